/* continuant for C, and for whatever can call C. Arguments are in LAPACK's order.
 *
 *   n    the order, at least 0
 *   dl   the n - 1 entries below the diagonal
 *   d    the n entries of the diagonal
 *   du   the n - 1 entries above the diagonal
 *
 * Unlike LAPACK, no function writes dl, d or du. Matrices are column-major. Each function returns
 * LAPACK's `info`: 0 for success, -k if argument k is illegal, or one of the codes below. An output
 * is written only on success, except where its function says otherwise. No exception escapes.
 */
#ifndef CONTINUANT_C_H
#define CONTINUANT_C_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  CT_SINGULAR = 1,        /* the determinant is exactly zero */
  CT_OVERFLOW = 2,        /* a result is too large for double */
  CT_NOT_FINITE = 3,      /* an input is NaN or infinite */
  CT_ILL_CONDITIONED = 4, /* the last digit would take too much work */
  CT_NO_MEMORY = 5,
  CT_OVERLAP = 6, /* x of ct_dgtinv or b of ct_dgtsv shares memory with the matrix */
  CT_FAILED = 7   /* anything else */
};

/* The determinant, as mantissa * 2^exponent, which cannot overflow. It is 0 if A is singular. */
int ct_dgtdet(int n, const double* dl, const double* d, const double* du, double* mantissa,
              int64_t* exponent);

/* The n x n inverse, with ldx >= max(1, n). On CT_OVERFLOW it is written, with infinities. */
int ct_dgtinv(int n, const double* dl, const double* d, const double* du, double* x, int ldx);

/* The n entries of the diagonal of the inverse, in O(n). */
int ct_dgtdiag(int n, const double* dl, const double* d, const double* du, double* x);

/* Replaces the n x nrhs matrix b, with ldb >= max(1, n), by the solution of A x = b, as dgtsv does.
 * On CT_OVERFLOW it is written, with infinities. */
int ct_dgtsv(int n, int nrhs, const double* dl, const double* d, const double* du, double* b,
             int ldb);

#ifdef __cplusplus
}
#endif

#endif
