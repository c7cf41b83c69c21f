#include "calls.hpp"

namespace bench {

BENCH_CALLS(template, ct::tridiagonal_view, double)
BENCH_CALLS(template, ring_view, double)
template void time_compact(State&, const ct::tridiagonal_view<double>&);

ct::status solve_many(const ct::tridiagonal_view<double>& a, bool ring,
                      ct::matrix_view<const double> b, ct::matrix_view<double> x) {
  return ring ? ct::solve_into(ct::periodic(a, {-1, -1}), b, x) : ct::solve_into(a, b, x);
}

void further_rhs(State& state, const matrix<double>& a) {
  time_solve(state, ct::compact_inverse(a.view()), rhs(a.size()));
}

void dgttrs(State& state, const matrix<double>& a) {
  lapack_factors solver(a.size());
  solver.load(a);
  solver.gttrf();
  const auto& b = rhs(a.size());
  auto x = b;
  repeat(state, [&] {
    x = b;
    solver.gttrs(x.data());
  });
}

} // namespace bench
