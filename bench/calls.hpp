// Times the library's functions on any view, and the LAPACK calls that several tables share.
#pragma once

#include "lapack.hpp"
#include "suite.hpp"

namespace bench {

template <class View> void time_determinant(State& state, const View& a) {
  repeat(state, [&] { DoNotOptimize(ct::determinant(a).log_abs()); });
}

template <class View, class T>
void time_solve(State& state, const View& a, const std::vector<T>& b) {
  std::vector<T> x(b.size());
  repeat(state, [&] { expect_ok(ct::solve_into(a, b, x)); });
}

template <class View> void time_diagonal(State& state, const View& a) {
  repeat(state, [&] { DoNotOptimize(ct::inverse_diagonal(a)); });
}

template <class View> void time_compact(State& state, const View& a) {
  repeat(state, [&] { DoNotOptimize(ct::compact_inverse(a)); });
}

template <class T, class View> void time_inverse(State& state, const View& a) {
  const std::size_t n = a.size();
  std::vector<T> x(n * n);
  repeat(state, [&] { expect_ok(ct::inverse_into(a, ct::column_major(x.data(), n, n))); });
}

template <class T>
using ring_view = decltype(ct::periodic(std::declval<ct::tridiagonal_view<T>>(), {}));

// Each takes seconds to compile, so calls.cpp does it once for all tables.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define BENCH_CALLS(how, View, T)                                                                  \
  how void time_determinant(State&, const View<T>&);                                               \
  how void time_solve(State&, const View<T>&, const std::vector<T>&);                              \
  how void time_diagonal(State&, const View<T>&);                                                  \
  how void time_inverse<T>(State&, const View<T>&);
// NOLINTEND(bugprone-macro-parentheses)

BENCH_CALLS(extern template, ct::tridiagonal_view, double)
BENCH_CALLS(extern template, ct::tridiagonal_view, complex)
BENCH_CALLS(extern template, ring_view, double)
BENCH_CALLS(extern template, ring_view, complex)
extern template void time_compact(State&, const ct::tridiagonal_view<double>&);

/// `solve_into` for a chain, or for that chain with corners of -1.
ct::status solve_many(const ct::tridiagonal_view<double>& a, bool ring,
                      ct::matrix_view<const double> b, ct::matrix_view<double> x);

void further_rhs(State& state, const matrix<double>& a);
void dgttrs(State& state, const matrix<double>& a);

/// LAPACK's time includes copying its inputs, since it overwrites them.
template <class T> auto gtsv(const char* rhs_kind = "random") {
  return [=](State& state, const matrix<T>& a) {
    lapack<T> solver(a.size());
    const std::vector<T>& b = rhs<T>(a.size(), rhs_kind);
    auto x = b;
    repeat(state, [&] {
      solver.load(a);
      x = b;
      expect_ok(solver.gtsv(x.data(), 1));
    });
  };
}

} // namespace bench
