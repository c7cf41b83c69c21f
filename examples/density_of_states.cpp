// The local density of states of a tight-binding chain with random site energies.
//
// At site i it is -Im G(i, i) / pi, where the Green's function G is the inverse of E + i eta - H.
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

  const auto density = [](complex green) { return -green.imag() / std::numbers::pi; };
  std::vector<complex> diag(n), off(n - 1, hopping);
  std::printf("%6s %16s %16s %16s\n", "energy", "first site", "middle site", "mean");
  for (int step = -6; step <= 6; ++step) {
    const double energy = 0.5 * step;
    for (std::size_t i = 0; i < n; ++i) {
      diag[i] = {energy - site_energy[i], eta};
    }
    const std::vector<complex> G = ct::inverse_diagonal(ct::tridiagonal_view{off, diag, off});
    const complex trace = std::accumulate(G.begin(), G.end(), complex{});
    std::printf("%6.2f %16.12f %16.12f %16.12f\n", energy, density(G[0]), density(G[n / 2]),
                density(trace) / n);
  }
}
