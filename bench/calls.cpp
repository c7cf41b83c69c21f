#include "calls.hpp"

namespace bench {

template void time_determinant(State&, const ct::tridiagonal_view<double>&);
template void time_solve(State&, const ct::tridiagonal_view<double>&, const std::vector<double>&);
template void time_diagonal(State&, const ct::tridiagonal_view<double>&);
template void time_diagonal(State&, const ct::tridiagonal_view<complex>&);
template void time_compact(State&, const ct::tridiagonal_view<double>&);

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
