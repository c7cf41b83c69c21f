// The dense inverse, beside its peers and in its other forms.
#include "lapack.hpp"
#include "suite.hpp"
#include "unprotected.hpp"

#include <cmath>
#include <complex>
#include <cstring>

namespace bench {
namespace {

template <class T> auto into(bool by_rows = false, unsigned threads = 1) {
  return [=](benchmark::State& state, const matrix<T>& a) {
    const std::size_t n = a.size();
    std::vector<T> x(n * n);
    const auto out = by_rows ? ct::row_major(x.data(), n, n) : ct::column_major(x.data(), n, n);
    repeat(state, [&] { expect_ok(ct::inverse_into(a.view(), out, {.threads = threads})); });
  };
}

auto set_memory(int byte) {
  return [=](benchmark::State& state, const matrix<double>& a) {
    std::vector<double> x(a.size() * a.size());
    benchmark::DoNotOptimize(x.data());
    repeat(state, [&] { std::memset(x.data(), byte, x.size() * sizeof(double)); });
  };
}

template <class T> void gtsv_on_identity(benchmark::State& state, const matrix<T>& a) {
  lapack<T> solver(a.size());
  std::vector<T> x(a.size() * a.size());
  repeat(state, [&] {
    solver.load(a);
    expect_ok(solver.invert(x.data()));
  });
}

/// `invert` is one of the unprotected baselines.
template <class T, auto invert> void unprotected(benchmark::State& state, const matrix<T>& a) {
  const std::size_t n = a.size();
  std::vector<T> x(n * n);
  std::vector<T> work(4 * n);
  repeat(state,
         [&] { invert(n, a.lower.data(), a.diag.data(), a.upper.data(), work.data(), x.data()); });
  // A baseline is worth timing only if it computes the inverse.
  const ct::compact_inverse right(a.view());
  if (std::abs(x[2] / right(2, 0) - 1) + std::abs(x[2 * n] / right(0, 2) - 1) > 1e-6) {
    throw std::runtime_error("the unprotected inverse is wrong");
  }
}

template <class T> void add_beside_gtsv(const problem& p, const char* peer) {
  p.add_each_path<matrix<T>>(into<T>());
  p.add<matrix<T>>(peer, gtsv_on_identity<T>);
}

void add_long_double(const problem& p) {
  using T = long double;
  p.add_each_path<matrix<T>>(into<T>());
  p.add("dgtsv", gtsv_on_identity<double>);
  p.add<matrix<T>>("elimination", unprotected<T, unprotected_elimination<T>>);
}

void add_forms(const problem& p) {
  p.add("continuant", into<double>());
  p.add("row-major", into<double>(true));
  p.add("2 threads", into<double>(false, 2));
  p.add("allocating", [](benchmark::State& state, const matrix<double>& a) {
    repeat(state, [&] { benchmark::DoNotOptimize(ct::inverse(a.view()).data()); });
  });
  p.add("portable", into<double>(), path::portable);
  p.add<matrix<float>>("float", into<float>());
  p.add<matrix<complex>>("complex", into<complex>());
  p.add<matrix<long double>>("long double", into<long double>());
}

} // namespace

void add_dense_benchmarks() {
  // Away from powers of two, where dgtsv is several times slower.
  for (const std::size_t n : {10U, 20U, 60U, 250U, 300U, 1000U, 4000U}) {
    for (const char* kind : {"laplacian", "dominant", "random"}) {
      const problem p{"inverse", kind, n, entries(n)};
      add_beside_gtsv<double>(p, "dgtsv");
      p.add("unprotected", unprotected<double, unprotected_inverse>);
      add_general_peers(p);
      // Some processors write zeros faster than any other data.
      p.add("memset 0", set_memory(0));
      p.add("memset 1", set_memory(1));
      if (n == 1000) {
        add_long_double({"inverse_long_double", kind, n, entries(n)});
      }
    }
    add_beside_gtsv<double>({"inverse_zero_pivots", "zero_diagonal", n, entries(n)}, "dgtsv");
    add_beside_gtsv<float>({"inverse_float", "random", n, entries(n)}, "sgtsv");
    add_beside_gtsv<complex>({"inverse_complex", "random", n, entries(n)}, "zgtsv");
    add_forms({"inverse_forms", "random", n, entries(n)});
  }
}

} // namespace bench
