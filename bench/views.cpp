// Views with an exact diagonal. Here "continuant" is the plain view of the rounded matrix.
#include "calls.hpp"

namespace bench {
namespace {

constexpr double sigma = 0.1;

/// The row sums of a + shift I, rounded.
std::vector<double> row_sums(const matrix<double>& a, double shift) {
  std::vector<double> sums = a.diag;
  for (std::size_t i = 0; i < a.size(); ++i) {
    sums[i] += shift + (i > 0 ? a.lower[i - 1] : 0) + (i + 1 < a.size() ? a.upper[i] : 0);
  }
  return sums;
}

/// Each view is the problem's matrix up to rounding, so that all are equally hard.
template <class Time> void add_views(const problem& p, Time time) {
  p.add("continuant", [=](State& state, const matrix<double>& a) { time(state, a.view()); });
  p.add("shifted", [=](State& state, const matrix<double>& a) {
    matrix<double> raised = a;
    for (double& entry : raised.diag) {
      entry += sigma;
    }
    time(state, ct::shifted(raised.view(), sigma));
  });
  p.add("from_row_sums", [=](State& state, const matrix<double>& a) {
    const auto sums = row_sums(a, 0);
    time(state, ct::from_row_sums(a.lower, sums, a.upper));
  });
  p.add("both", [=](State& state, const matrix<double>& a) {
    const auto sums = row_sums(a, sigma);
    time(state, ct::shifted(ct::from_row_sums(a.lower, sums, a.upper), sigma));
  });
}

void add_complex_shift(const problem& p) {
  static constexpr complex z{sigma, 0.01};
  p.add("continuant", [](State& state, const matrix<double>& a) {
    const std::vector<complex> lower(a.lower.begin(), a.lower.end());
    const std::vector<complex> upper(a.upper.begin(), a.upper.end());
    std::vector<complex> diag(a.diag.begin(), a.diag.end());
    for (complex& entry : diag) {
      entry -= z;
    }
    time_diagonal(state, ct::tridiagonal_view<complex>(lower, diag, upper));
  });
  p.add("complex shift", [](State& state, const matrix<double>& a) {
    time_diagonal(state, ct::shifted(a.view(), z));
  });
}

} // namespace

void add_view_benchmarks() {
  constexpr std::size_t n = 10'000;
  for (const char* kind : {"dominant", "random"}) {
    add_views({"views_determinant", kind, n},
              [](State& state, const auto& a) { time_determinant(state, a); });
    add_views({"views_solve_into", kind, n},
              [](State& state, const auto& a) { time_solve(state, a, rhs(a.size())); });
    add_views({"views_inverse_diagonal", kind, n},
              [](State& state, const auto& a) { time_diagonal(state, a); });
    add_views({"views_compact_inverse", kind, n},
              [](State& state, const auto& a) { time_compact(state, a); });
    add_views({"views_inverse_into", kind, 250, entries(250)},
              [](State& state, const auto& a) { time_inverse<double>(state, a); });
    add_complex_shift({"views_complex_inverse_diagonal", kind, n});
  }
}

} // namespace bench
