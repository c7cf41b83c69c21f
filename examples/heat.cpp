// The heat equation on the unit square, held at zero on its edge, by Peaceman-Rachford ADI steps.
//
// Each half step is implicit along one axis, with one matrix for all grid lines. The lines along x
// are columns in memory and those along y are rows. Both are solved where they lie.
#include <continuant/continuant.hpp>

#include <cmath>
#include <cstdio>
#include <numbers>
#include <stdexcept>
#include <vector>

namespace ct = continuant;
using grid = std::vector<double>; // point (i, j) is element i + j * nx

constexpr std::size_t nx = 79, ny = 49; // the points inside the edge
constexpr double dx = 1.0 / (nx + 1), dy = 1.0 / (ny + 1), dt = 0.001;

/// (I + r D) u, where D is the second difference along lines of n points that lie `stride` apart.
grid explicit_half(const grid& u, double r, std::size_t n, std::size_t stride) {
  grid v(u.size());
  for (std::size_t k = 0; k < u.size(); ++k) {
    const std::size_t place = k / stride % n;
    const double before = place > 0 ? u[k - stride] : 0, after = place + 1 < n ? u[k + stride] : 0;
    v[k] = u[k] + r * (before - 2 * u[k] + after);
  }
  return v;
}

/// Overwrites each column of `lines` with its solution for I - r D, which they all share.
void implicit_half(ct::matrix_view<double> lines, double r) {
  const auto a = ct::constant_tridiagonal(lines.rows(), -r, 1 + 2 * r, -r);
  const ct::status code = ct::solve_into(a, lines, lines);
  if (code != ct::status::ok) {
    throw std::runtime_error(ct::to_string(code));
  }
}

void step(grid& u) {
  constexpr double rx = dt / (2 * dx * dx), ry = dt / (2 * dy * dy);
  u = explicit_half(u, ry, ny, nx);
  implicit_half(ct::column_major(u.data(), nx, ny), rx);
  u = explicit_half(u, rx, nx, 1);
  implicit_half(ct::row_major(u.data(), ny, nx), ry);
}

int main() {
  constexpr double pi = std::numbers::pi;
  grid u(nx * ny);
  for (std::size_t j = 0; j < ny; ++j) {
    for (std::size_t i = 0; i < nx; ++i) {
      const double x = dx * static_cast<double>(i + 1), y = dy * static_cast<double>(j + 1);
      u[i + j * nx] =
          std::sin(pi * x) * std::sin(pi * y) + std::sin(2 * pi * x) * std::sin(3 * pi * y);
    }
  }

  for (int count = 0; count < 20; ++count) {
    step(u);
  }

  std::printf("%4s %4s %16s\n", "i", "j", "temperature");
  for (const std::size_t j : {0U, 20U, 48U}) {
    for (const std::size_t i : {0U, 25U, 60U, 78U}) {
      std::printf("%4zu %4zu %16.12f\n", i, j, u[i + j * nx]);
    }
  }
}
