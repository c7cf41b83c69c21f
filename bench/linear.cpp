// The O(n) functions. LAPACK's time includes copying its inputs, since it overwrites them.
#include "lapack.hpp"
#include "suite.hpp"

#include <cmath>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

namespace bench {
namespace {

using benchmark::DoNotOptimize;
using benchmark::State;

/// Times `call(view, rhs)`.
template <class Call> auto ours(Call call) {
  return [=](State& state, const matrix<double>& a) {
    const auto rhs = uniform<double>(a.size(), 4);
    repeat(state, [&] { DoNotOptimize(call(a.view(), rhs)); });
  };
}

/// Times loading the matrix and `call(solver)`.
template <class Call> auto theirs(Call call) {
  return [=](State& state, const matrix<double>& a) {
    lapack solver(a.size());
    repeat(state, [&] {
      solver.load(a);
      DoNotOptimize(call(solver));
    });
  };
}

void dgtsv(State& state, const matrix<double>& a) {
  lapack solver(a.size());
  const auto rhs = uniform<double>(a.size(), 4);
  auto x = rhs;
  repeat(state, [&] {
    solver.load(a);
    x = rhs;
    solver.gtsv(x.data(), 1);
  });
}

void dgttrs(State& state, const matrix<double>& a) {
  lapack solver(a.size());
  solver.load(a);
  solver.gttrf();
  const auto rhs = uniform<double>(a.size(), 4);
  auto x = rhs;
  repeat(state, [&] {
    x = rhs;
    solver.gttrs(x.data());
  });
}

void further_rhs(State& state, const matrix<double>& a) {
  const ct::compact_inverse g(a.view());
  const auto rhs = uniform<double>(a.size(), 4);
  auto x = rhs;
  repeat(state, [&] { expect_ok(ct::solve_into(g, rhs, x)); });
}

void build_compact(State& state, const matrix<double>& a) {
  repeat(state, [&] { DoNotOptimize(ct::compact_inverse(a.view())); });
#if defined(__GLIBC__)
  const auto in_use = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
  const double before = in_use();
  const ct::compact_inverse g(a.view());
  state.counters["bytes a row"] = (in_use() - before) / static_cast<double>(g.size());
#endif
}

double sum_of_logs(lapack& solver) {
  double sum = 0;
  for (const double pivot : solver.gttrf()) {
    sum += std::log(std::abs(pivot));
  }
  return sum;
}

double estimate_condition(lapack& solver) {
  const double norm = solver.one_norm();
  solver.gttrf();
  return solver.gtcon(norm);
}

} // namespace

void add_linear_benchmarks() {
  for (const std::size_t n : {1'000'000U, 10'000'000U}) {
    const auto compare = [n](const char* table, auto run, const char* peer, auto run_peer) {
      const problem p{table, "random", n};
      p.add("continuant", run);
      p.add(peer, run_peer);
    };
    compare("determinant", ours([](auto a, const auto&) { return ct::determinant(a).log_abs(); }),
            "dgttrf and logs", theirs(sum_of_logs));
    compare("condition_number", ours([](auto a, const auto&) { return ct::condition_number(a); }),
            "dgttrf and dgtcon", theirs(estimate_condition));
    compare("inverse_diagonal", ours([](auto a, const auto&) { return ct::inverse_diagonal(a); }),
            "one dgtsv", dgtsv);
    compare("solve", ours([](auto a, const auto& rhs) { return ct::solve(a, rhs); }), "dgtsv",
            dgtsv);
    compare("further_rhs", further_rhs, "dgttrs", dgttrs);
    problem{"compact_inverse", "random", n}.add("continuant", build_compact);
  }
  for (const char* tier : {"careful", "reserve"}) {
    problem{"compact_inverse", tier, 1'000'000}.add("continuant", build_compact);
  }
  problem{"one_entry", "random", 1000}.add("continuant", [](State& state, const matrix<double>& a) {
    const ct::compact_inverse g(a.view());
    std::size_t k = 0;
    repeat(state, [&] {
      k = (k + 1) % 512;
      DoNotOptimize(g(k, 900 - k));
    });
  });
}

} // namespace bench
