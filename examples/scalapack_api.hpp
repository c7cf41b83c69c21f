// The BLACS and ScaLAPACK routines that the example calls. ScaLAPACK installs no C header.
#pragma once

extern "C" {
void Cblacs_get(int context, int what, int* value);
void Cblacs_gridinit(int* context, const char* order, int rows, int cols);
void Cblacs_gridinfo(int context, int* rows, int* cols, int* row, int* col);
void Cblacs_gridexit(int context);
int numroc_(const int* n, const int* tile, const int* process, const int* first_process,
            const int* processes);
void descinit_(int* descriptor, const int* rows, const int* cols, const int* tile_rows,
               const int* tile_cols, const int* first_row, const int* first_col, const int* context,
               const int* leading_dimension, int* info);
void pdgemm_(const char* transpose_a, const char* transpose_b, const int* m, const int* n,
             const int* k, const double* alpha, const double* a, const int* ia, const int* ja,
             const int* descriptor_a, const double* b, const int* ib, const int* jb,
             const int* descriptor_b, const double* beta, double* c, const int* ic, const int* jc,
             const int* descriptor_c);
}
