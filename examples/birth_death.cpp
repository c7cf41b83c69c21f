// A birth-death chain: the number of infected among 60 people, who recover and can fall ill again.
//
// The diagonal of the generator Q is minus the sum of two rates. Rounding that sum acts as a leak
// far larger than the rate at which the epidemic dies out, so -Q is given by its row sums.
#include <continuant/continuant.hpp>

#include <cstdio>
#include <numeric>
#include <span>
#include <vector>

namespace ct = continuant;

int main() {
  constexpr std::size_t n = 60; // the states are 0 to n
  constexpr double contact = 0.6, outside = 0.001, recovery = 0.1;
  std::vector<double> lower(n), upper(n);
  for (std::size_t i = 0; i < n; ++i) {
    const auto infected = static_cast<double>(i);
    upper[i] = -(outside + contact * infected / n) * (n - infected); // from i to i + 1
    lower[i] = -recovery * (infected + 1);                           // from i + 1 to i
  }

  // The mean times to reach 0 solve -Q t = 1 on the states 1 to n. Only the first of those rows
  // has a nonzero sum: the rate of leaving for 0.
  std::vector<double> leaving(n);
  leaving[0] = -lower[0];
  const auto transient =
      ct::from_row_sums(std::span(lower).subspan(1), leaving, std::span(upper).subspan(1));
  const std::vector<double> time = ct::solve(transient, std::vector<double>(n, 1));

  // The stationary distribution solves p Q = 0: it is the first eigenvector of the transpose. The
  // next eigenvalue is the rate at which any other distribution relaxes to it.
  const std::vector<double> zeros(n + 1);
  const auto generator = ct::from_row_sums(lower, zeros, upper).transposed();
  const std::vector<double> rates = ct::eigenvalues(generator, 0, 2);
  std::vector<double> p(n + 1);
  if (ct::eigenvectors_into(generator, 0, p) != ct::status::ok) {
    return 1;
  }
  const double total = std::accumulate(p.begin(), p.end(), 0.0);

  std::printf("the two slowest rates are %g and %.14e\n", rates[0], rates[1]);
  std::printf("%8s %22s %22s\n", "infected", "mean time to 0", "probability");
  for (const std::size_t i : {0U, 1U, 2U, 5U, 20U, 40U, 50U, 60U}) {
    std::printf("%8zu %22.14e %22.14e\n", i, i == 0 ? 0 : time[i - 1], p[i] / total);
  }
}
