// An inverse spread over MPI ranks in ScaLAPACK's 2-D block-cyclic layout.
//
// Every rank builds the compact inverse, in O(n), and fills its own tiles with no communication.
// Only the check of A X = I, by pdgemm, sends messages.
#include "scalapack_api.hpp"

#include <continuant/continuant.hpp>
#include <mpi.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <vector>

namespace ct = continuant;

namespace {

constexpr int n = 1000, tile = 64, zero = 0, one = 1;

/// The rows, or the columns, that the process at `place` among `places` holds.
struct share {
  std::size_t place, places, count;

  share(int at, int of)
      : place(static_cast<std::size_t>(at)), places(static_cast<std::size_t>(of)),
        count(static_cast<std::size_t>(numroc_(&n, &tile, &at, &zero, &of))) {}

  [[nodiscard]] std::size_t global(std::size_t local) const {
    return (local / tile * places + place) * tile + local % tile;
  }
};

/// This rank's part of the inverse, column-major.
std::vector<double> local_inverse(ct::tridiagonal_view<double> A, share rows, share cols) {
  const ct::compact_inverse G{A};
  std::vector<double> X(rows.count * cols.count);
  for (std::size_t j = 0; j < cols.count; j += tile) {
    for (std::size_t i = 0; i < rows.count; i += tile) {
      const auto block =
          ct::column_major(&X[i + j * rows.count], std::min<std::size_t>(tile, rows.count - i),
                           std::min<std::size_t>(tile, cols.count - j), rows.count);
      if (G.block_into(rows.global(i), cols.global(j), block) != ct::status::ok) {
        MPI_Abort(MPI_COMM_WORLD, 1);
      }
    }
  }
  return X;
}

/// The Frobenius norm of A X - I. Every rank must call it.
double residual(ct::tridiagonal_view<double> A, const std::vector<double>& X, int context,
                share rows, share cols) {
  std::vector<double> dense_a(X.size()), R(X.size());
  for (std::size_t k = 0; k < X.size(); ++k) {
    const std::size_t i = rows.global(k % rows.count), j = cols.global(k / rows.count);
    dense_a[k] = i == j ? A.diag()[i] : i == j + 1 ? A.lower()[j] : j == i + 1 ? A.upper()[i] : 0;
    R[k] = i == j ? 1 : 0;
  }
  const int leading_dimension = std::max(1, static_cast<int>(rows.count));
  const double plus = 1, minus = -1;
  std::array<int, 9> layout{};
  int info = 0;
  descinit_(layout.data(), &n, &n, &tile, &tile, &zero, &zero, &context, &leading_dimension, &info);
  if (info != 0) {
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  pdgemm_("N", "N", &n, &n, &n, &plus, dense_a.data(), &one, &one, layout.data(), X.data(), &one,
          &one, layout.data(), &minus, R.data(), &one, &one, layout.data());
  double squares = std::inner_product(R.begin(), R.end(), R.begin(), 0.0);
  MPI_Allreduce(MPI_IN_PLACE, &squares, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  return std::sqrt(squares);
}

} // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int ranks = 0, context = 0, row = 0, col = 0;
  std::array<int, 2> grid{};
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  MPI_Dims_create(ranks, 2, grid.data());
  Cblacs_get(-1, 0, &context);
  Cblacs_gridinit(&context, "Row", grid[0], grid[1]);
  Cblacs_gridinfo(context, &grid[0], &grid[1], &row, &col);
  const share rows(row, grid[0]), cols(col, grid[1]);

  // Convection and diffusion: not symmetric, and no tile of the inverse is negligible.
  const auto A = ct::constant_tridiagonal(n, -1.001, 2.0, -0.999);
  const std::vector<double> X = local_inverse(A, rows, cols);

  const double error = residual(A, X, context, rows, cols);
  if (row == 0 && col == 0) {
    std::printf("order %d on a %d x %d grid\n|A X - I| = %.3g\n", n, grid[0], grid[1], error);
  }
  Cblacs_gridexit(context);
  MPI_Finalize();
  return error < 1e-9 ? 0 : 1;
}
