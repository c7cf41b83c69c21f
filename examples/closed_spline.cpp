// A smooth closed curve through seven points: the periodic cubic spline, by chord length.
//
// The last point is a neighbour of the first, which puts two corners in the matrix. A point is the
// complex number x + iy, so one solve with the real matrix gives both coordinates.
#include <continuant/continuant.hpp>

#include <complex>
#include <cstdio>
#include <vector>

namespace ct = continuant;
using point = std::complex<double>;

int main() {
  const std::vector<point> p{{0, 0}, {3, -1}, {5, 1}, {4, 4}, {2.5, 2}, {1, 5}, {-1, 2}};
  const std::size_t n = p.size();
  std::vector<double> h(n), diag(n); // h[i] is the distance from point i to the next
  for (std::size_t i = 0; i < n; ++i) {
    h[i] = std::abs(p[(i + 1) % n] - p[i]);
  }

  // The equations for the second derivatives m, which make the slope continuous at each point.
  std::vector<point> rhs(n);
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t before = (i + n - 1) % n, after = (i + 1) % n;
    diag[i] = 2 * (h[before] + h[i]);
    rhs[i] = 6.0 * ((p[after] - p[i]) / h[i] - (p[i] - p[before]) / h[before]);
  }
  const ct::tridiagonal_view chain{n, h.data(), diag.data(), h.data()};
  const auto ring = ct::periodic(chain, {.top_right = h.back(), .bottom_left = h.back()});
  const std::vector<point> m = ct::solve(ring, rhs);

  std::printf("%16s %16s %16s\n", "parameter", "x", "y");
  double start = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t after = (i + 1) % n;
    for (const double v : {0.0, 0.25, 0.5, 0.75}) {
      const double u = 1 - v;
      const point bend = (u * u - 1) * u * m[i] + (v * v - 1) * v * m[after];
      const point at = u * p[i] + v * p[after] + h[i] * h[i] / 6 * bend;
      std::printf("%16.12f %16.12f %16.12f\n", start + v * h[i], at.real(), at.imag());
    }
    start += h[i];
  }
}
