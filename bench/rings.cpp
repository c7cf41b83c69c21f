// Solves and dense inverses of rings. ring_accuracy.cpp has the errors of the same methods.
#include "calls.hpp"
#include "ring.hpp"

namespace bench {
namespace {

void add_solves(const problem& p) {
  p.add<ring>("continuant",
              [](State& state, const ring& a) { time_solve(state, a.view(), rhs(a.size())); });
  p.add<ring>("GSL", [](State& state, const ring& a) {
    const auto& b = rhs(a.size());
    auto x = b;
    repeat(state, [&] { expect_ok(gsl_solve(a, b.data(), x.data())); });
  });
  p.add<ring>("dgbsv", [](State& state, const ring& a) {
    folded_band solver(a);
    const auto& b = rhs(a.size());
    auto x = b;
    repeat(state, [&] { expect_ok(solver.solve(b.data(), x.data())); });
  });
}

void add_inverses(const problem& p) {
  p.add<ring>("continuant",
              [](State& state, const ring& a) { time_inverse<double>(state, a.view()); });
  p.add<ring>("GSL", [](State& state, const ring& a) {
    const std::size_t n = a.size();
    std::vector<double> b(n);
    std::vector<double> x(n * n);
    repeat(state, [&] {
      for (std::size_t j = 0; j < n; ++j) {
        b[j] = 1;
        expect_ok(gsl_solve(a, b.data(), &x[j * n]));
        b[j] = 0;
      }
    });
  });
  // The result stays in the folded order, which favours the peer.
  p.add<ring>("dgbsv", [](State& state, const ring& a) {
    folded_band solver(a);
    std::vector<double> x(a.size() * a.size());
    repeat(state, [&] {
      write_identity(x.data(), a.size());
      expect_ok(solver.gbsv(x.data(), static_cast<int>(a.size())));
    });
  });
}

} // namespace

void add_ring_benchmarks() {
  for (const char* kind : {"(-1,2.01,-1)", "random"}) {
    add_solves({"ring_solve_into", kind, 1000});
    add_solves({"ring_solve_into", kind, 1'000'000});
    add_inverses({"ring_inverse_into", kind, 1000, entries(1000)});
  }
}

} // namespace bench
