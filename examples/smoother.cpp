// Smooths a random walk of a million steps, seen through noise and with a gap in the readings.
//
// The posterior precision matrix is tridiagonal. The diagonal of its inverse holds the posterior
// variances, and its determinant, near 10^2043000, enters the log-likelihood. It is given by
// its row sums, since a diagonal of 2 / q + 1 / r would round the readings away as q gets small.
#include "noise.hpp"

#include <continuant/continuant.hpp>

#include <cmath>
#include <cstdio>
#include <numbers>
#include <vector>

namespace ct = continuant;

int main() {
  constexpr std::size_t n = 1'000'000;
  constexpr double q = 0.01, r = 1; // the variances of a step, from 0 at first, and of a reading
  const auto seen = [](std::size_t t) { return t < 600'000 || t >= 601'000; };

  noise random;
  std::vector<double> y(n), sums(n), off(n - 1, -1 / q), rhs(n);
  double walk = 0;
  for (std::size_t t = 0; t < n; ++t) {
    walk += std::sqrt(q) * random.normal();
    y[t] = walk + std::sqrt(r) * random.normal();
    sums[t] = (t == 0 ? 1 / q : 0) + (seen(t) ? 1 / r : 0);
    rhs[t] = seen(t) ? y[t] / r : 0;
  }

  const auto precision = ct::from_row_sums(off, sums, off);
  const ct::compact_inverse covariance{precision};
  const std::vector<double> mean = ct::solve(covariance, rhs);
  const std::vector<double> variance = ct::inverse_diagonal(covariance);

  // p(y) = p(y | x) p(x) / p(x | y) for any path x. At the mean, p(x | y) is only a determinant.
  double deviance = ct::determinant(precision).log_abs() + n * std::log(q);
  for (std::size_t t = 0; t < n; ++t) {
    const double step = mean[t] - (t == 0 ? 0 : mean[t - 1]), miss = y[t] - mean[t];
    deviance += step * step / q;
    deviance += seen(t) ? miss * miss / r + std::log(2 * std::numbers::pi * r) : 0;
  }

  std::printf("%8s %16s %16s\n", "t", "mean", "variance");
  for (const std::size_t t : {0U, 10U, 300'000U, 599'999U, 600'500U, 601'000U, 999'999U}) {
    std::printf("%8zu %16.10f %16.12f\n", t, mean[t], variance[t]);
  }
  std::printf("log-likelihood %.4f\n", -deviance / 2);
}
