// The local density of states of a tight-binding chain with random site energies.
//
// At site i it is Im G(i, i) / pi, where G is the inverse of H - (E + i eta). One real H serves
// every energy: `shifted` makes it complex without a copy.
#include "noise.hpp"

#include <continuant/continuant.hpp>

#include <complex>
#include <cstdio>
#include <numbers>
#include <numeric>
#include <vector>

namespace ct = continuant;
using complex = std::complex<double>;

int main() {
  constexpr std::size_t n = 10'000;
  constexpr double hopping = 1, disorder = 1.5, eta = 0.01;
  noise random;
  std::vector<double> site_energy(n);
  for (double& energy : site_energy) {
    energy = disorder * (random.uniform() - 0.5);
  }

  const std::vector<double> off(n - 1, -hopping);
  const ct::tridiagonal_view H{off, site_energy, off};

  const auto density = [](complex green) { return green.imag() / std::numbers::pi; };
  std::printf("%6s %16s %16s %16s\n", "energy", "first site", "middle site", "mean");
  for (int step = -6; step <= 6; ++step) {
    const double energy = 0.5 * step;
    const std::vector<complex> G = ct::inverse_diagonal(ct::shifted(H, complex{energy, eta}));
    const complex trace = std::accumulate(G.begin(), G.end(), complex{});
    std::printf("%6.2f %16.12f %16.12f %16.12f\n", energy, density(G[0]), density(G[n / 2]),
                density(trace) / n);
  }
}
