// Error bars of the natural cubic spline through 5,000 noisy, unevenly spaced points.
//
// The spline's value is a weighted sum of the data, so its variance is sigma^2 times the sum of the
// squared weights. The weights come from two rows of the inverse of the spline matrix, whose minors
// leave the range of double within the first 200 rows.
#include "noise.hpp"

#include <continuant/continuant.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <vector>

namespace ct = continuant;
using numbers = std::vector<double>;

/// The weight of each data point in the spline's value at `at`, for x.front() <= at < x.back().
numbers weights(const numbers& x, const ct::compact_inverse<double>& G, double at) {
  const auto k = static_cast<std::size_t>(std::upper_bound(x.begin(), x.end(), at) - x.begin()) - 1;
  const double h = x[k + 1] - x[k], v = (at - x[k]) / h, u = 1 - v;
  numbers w(x.size());
  w[k] = u;
  w[k + 1] = v;
  for (std::size_t j = 1; j + 1 < x.size(); ++j) {
    // Right-hand side j is the change of slope at knot j. It bends the spline at `at` by this much.
    const double bend = h * h / 6 * ((u * u - 1) * u * G(k, j) + (v * v - 1) * v * G(k + 1, j));
    const double left = bend / (x[j] - x[j - 1]), right = bend / (x[j + 1] - x[j]);
    w[j - 1] += left;
    w[j] -= left + right;
    w[j + 1] += right;
  }
  return w;
}

int main() {
  constexpr std::size_t n = 5000;
  constexpr double sigma = 0.05;
  noise random;
  numbers x(n), y(n);
  for (std::size_t i = 0; i < n; ++i) {
    x[i] = i == 0 ? 0 : x[i - 1] + 0.001 + 0.002 * random.uniform();
    y[i] = std::sin(x[i]) + sigma * random.normal();
  }

  // The equations for the second derivatives. The first and last rows set theirs to zero.
  numbers lower(n - 1), diag(n, 1), upper(n - 1);
  for (std::size_t i = 1; i + 1 < n; ++i) {
    lower[i - 1] = (x[i] - x[i - 1]) / 6;
    diag[i] = (x[i + 1] - x[i - 1]) / 3;
    upper[i] = (x[i + 1] - x[i]) / 6;
  }
  const ct::compact_inverse G{ct::tridiagonal_view{lower, diag, upper}};

  std::printf("%8s %16s %16s\n", "x", "spline", "standard error");
  for (const double at : {0.0005, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0}) {
    const numbers w = weights(x, G, at);
    std::printf("%8.4f %16.12f %16.12f\n", at,
                std::inner_product(w.begin(), w.end(), y.begin(), 0.0),
                sigma * std::sqrt(std::inner_product(w.begin(), w.end(), w.begin(), 0.0)));
  }
}
