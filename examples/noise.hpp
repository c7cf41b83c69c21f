// Random numbers for made-up data. The standard fixes mt19937 but not its distributions, so these
// are written out to give the same data everywhere.
#pragma once

#include <cmath>
#include <numbers>
#include <random>

class noise {
public:
  /// Uniform on (0, 1).
  double uniform() { return (static_cast<double>(engine_()) + 0.5) * 0x1p-32; }

  /// Standard normal, by the Box-Muller transform.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

private:
  std::mt19937 engine_;
};
