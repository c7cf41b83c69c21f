// The Gauss-Laguerre rule of 300 points, for integrals of f(x) e^-x over x > 0.
//
// The monic Laguerre polynomials obey p_{k+1} = (x - (2 k + 1)) p_k - k^2 p_{k-1}. The squared
// couplings k^2 go below the diagonal and ones above it, so no square root is rounded.
#include <continuant/continuant.hpp>

#include <cstdio>
#include <vector>

namespace ct = continuant;

int main() {
  constexpr std::size_t n = 300;
  std::vector<double> lower(n - 1), diag(n), upper(n - 1, 1);
  for (std::size_t k = 0; k < n; ++k) {
    diag[k] = static_cast<double>(2 * k + 1);
    if (k > 0) {
      lower[k - 1] = static_cast<double>(k * k);
    }
  }
  const ct::tridiagonal_view jacobi{lower, diag, upper};
  const std::vector<double> nodes = ct::eigenvalues(jacobi);
  const std::vector<ct::scaled<double>> weights = ct::gauss_weights(jacobi);
  std::printf("first: %.16e %s\n", nodes.front(), ct::to_string(weights.front()).c_str());
  std::printf("last:  %.16e %s\n", nodes.back(), ct::to_string(weights.back()).c_str());

  // The integral of x^m e^-x is m!, and the rule is exact up to m = 2 n - 1. A high moment comes
  // from weights far below 1e-16, and so shows whether they have digits of their own.
  std::printf("%6s %20s\n", "m", "moment over m!");
  for (const int m : {0, 1, 10, 100, 300, 599}) {
    double sum = 0;
    for (std::size_t k = 0; k < n; ++k) {
      ct::scaled<double> term = weights[k];
      for (int j = 1; j <= m; ++j) {
        term = term * (nodes[k] / j);
      }
      sum += term.value();
    }
    std::printf("%6d %20.16f\n", m, sum);
  }
}
