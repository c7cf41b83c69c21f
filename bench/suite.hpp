// Registers benchmarks as "table/matrix/n/method", the form that main.cpp turns into ratios.
#pragma once

#include <continuant/continuant.hpp>

#include <benchmark/benchmark.h>

#include <array>
#include <cmath>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

namespace ct = continuant;

/// "laplacian" is tridiag(-1, 2, -1), "decaying" is tridiag(-1, 4, -1), and "random" is uniform on
/// [-1, 1] in each part.
inline constexpr std::array<const char*, 3> kinds{"laplacian", "decaying", "random"};

template <class T> std::vector<T> uniform(std::size_t count, unsigned seed) {
  std::mt19937_64 engine(seed);
  std::uniform_real_distribution<ct::detail::real_t<T>> draw(-1, 1);
  std::vector<T> values(count);
  for (T& value : values) {
    value = draw(engine);
    if constexpr (ct::detail::is_complex<T>) {
      value.imag(draw(engine));
    }
  }
  return values;
}

template <class T> struct matrix {
  std::vector<T> lower, diag, upper;

  matrix(const std::string& kind, std::size_t order)
      : lower(order - 1, T(-1)), diag(order, kind == "laplacian" ? T(2) : T(4)), upper(lower) {
    if (kind == "random") {
      lower = uniform<T>(order - 1, 1);
      diag = uniform<T>(order, 2);
      upper = uniform<T>(order - 1, 3);
    } else if (kind == "careful") { // every other minor is zero
      diag.assign(order, T(0));
    } else if (kind == "reserve") { // every fourth minor nearly cancels
      diag.assign(order, std::sqrt(T(2)));
    }
  }

  [[nodiscard]] std::size_t size() const { return diag.size(); }
  [[nodiscard]] ct::tridiagonal_view<T> view() const { return {lower, diag, upper}; }
};

/// A call that failed would be timed as a fast one.
inline void expect_ok(ct::status code) {
  if (code != ct::status::ok) {
    throw std::runtime_error(ct::to_string(code));
  }
}

/// Times `step`, after whatever set-up the caller did and one call to warm up.
template <class Step> void repeat(benchmark::State& state, const Step& step) {
  step();
  for ([[maybe_unused]] auto iteration : state) {
    step();
    benchmark::ClobberMemory();
  }
}

/// The ratios of a problem are taken against its method "continuant".
struct problem {
  std::string table;
  std::string kind;
  std::size_t n;

  /// `run(state, matrix)` sets up and calls `repeat`.
  template <class T = double, class Run> void add(const std::string& method, Run run) const {
    const std::string name = table + "/" + kind + "/" + std::to_string(n) + "/" + method;
    benchmark::RegisterBenchmark(name.c_str(), [run, self = *this](benchmark::State& state) {
      run(state, matrix<T>(self.kind, self.n));
    })->UseRealTime();
  }
};

void add_dense_benchmarks();
void add_general_peers(const problem& dense);
void add_batch_benchmarks();
void add_linear_benchmarks();

} // namespace bench
