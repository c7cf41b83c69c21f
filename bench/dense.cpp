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

auto on_path(ct::detail::path path) {
  return [=](benchmark::State& state, const matrix<double>& a) {
    const ct::detail::path before = std::exchange(ct::detail::active_path(), path);
    into<double>()(state, a);
    ct::detail::active_path() = before;
  };
}

auto set_memory(int byte) {
  return [=](benchmark::State& state, const matrix<double>& a) {
    std::vector<double> x(a.size() * a.size());
    benchmark::DoNotOptimize(x.data());
    repeat(state, [&] { std::memset(x.data(), byte, x.size() * sizeof(double)); });
  };
}

void dgtsv(benchmark::State& state, const matrix<double>& a) {
  lapack solver(a.size());
  std::vector<double> x(a.size() * a.size());
  repeat(state, [&] {
    solver.load(a);
    solver.invert(x.data());
  });
}

void unprotected(benchmark::State& state, const matrix<double>& a) {
  const std::size_t n = a.size();
  std::vector<double> x(n * n);
  std::vector<double> work(4 * n);
  repeat(state, [&] {
    unprotected_inverse(n, a.lower.data(), a.diag.data(), a.upper.data(), work.data(), x.data());
  });
  // A baseline is worth timing only if it computes the inverse.
  const ct::compact_inverse right(a.view());
  if (std::abs(x[2] / right(2, 0) - 1) + std::abs(x[2 * n] / right(0, 2) - 1) > 1e-6) {
    throw std::runtime_error("the unprotected inverse is wrong");
  }
}

void add_forms(const problem& p) {
  p.add("continuant", into<double>());
  p.add("row-major", into<double>(true));
  p.add("2 threads", into<double>(false, 2));
  p.add("allocating", [](benchmark::State& state, const matrix<double>& a) {
    repeat(state, [&] { benchmark::DoNotOptimize(ct::inverse(a.view()).data()); });
  });
  if (ct::detail::cpu_supports(ct::detail::path::avx2)) {
    p.add("AVX2", on_path(ct::detail::path::avx2));
  }
  p.add("portable", on_path(ct::detail::path::portable));
  p.add<float>("float", into<float>());
  p.add<std::complex<double>>("complex", into<std::complex<double>>());
  p.add<long double>("long double", into<long double>());
}

} // namespace

void add_dense_benchmarks() {
  // Away from powers of two, where dgtsv is several times slower.
  for (const std::size_t n : {10U, 20U, 60U, 250U, 1000U, 4000U}) {
    for (const char* kind : kinds) {
      const problem p{"inverse", kind, n};
      p.add("continuant", into<double>());
      p.add("dgtsv", dgtsv);
      p.add("unprotected", unprotected);
      add_general_peers(p);
      // Some processors write zeros faster than any other data.
      p.add("memset 0", set_memory(0));
      p.add("memset 1", set_memory(1));
    }
    add_forms({"forms", "random", n});
  }
}

} // namespace bench
