// The dense inverses of Eigen and Armadillo, given the same matrix in full.
#include "suite.hpp"

#include <Eigen/LU>
#include <armadillo>

namespace bench {
namespace {

template <class Dense> void write_diagonals(const matrix<double>& a, Dense& full) {
  double* const first = &full(0, 0);
  const std::size_t n = a.size();
  std::fill_n(first, n * n, 0.0);
  for (std::size_t i = 0; i < n; ++i) {
    first[i + i * n] = a.diag[i];
    if (i + 1 < n) {
      first[i + 1 + i * n] = a.lower[i];
      first[i + (i + 1) * n] = a.upper[i];
    }
  }
}

} // namespace

void add_general_peers(const problem& dense) {
  // They take O(n^3) time.
  if (dense.n > 1000) {
    return;
  }
  dense.add("Eigen", [](benchmark::State& state, const matrix<double>& a) {
    const auto n = static_cast<Eigen::Index>(a.size());
    Eigen::MatrixXd full(n, n);
    Eigen::MatrixXd x(n, n);
    write_diagonals(a, full);
    repeat(state, [&] { x = full.inverse(); });
  });
  dense.add("Armadillo", [](benchmark::State& state, const matrix<double>& a) {
    arma::mat full(a.size(), a.size());
    arma::mat x(a.size(), a.size());
    write_diagonals(a, full);
    repeat(state, [&] { x = arma::inv(full); });
  });
}

} // namespace bench
