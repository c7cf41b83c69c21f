// Registers benchmarks as "table/matrix/n/method", the form that main.cpp turns into ratios.
#pragma once

#include "matrices.hpp"

#include <continuant/continuant.hpp>

#include <benchmark/benchmark.h>

#include <functional>

namespace bench {

using benchmark::DoNotOptimize;
using benchmark::State;
using ct::detail::path;

/// A call that failed would be timed as a fast one.
inline void expect_ok(ct::status code) {
  if (code != ct::status::ok) {
    throw std::runtime_error(ct::to_string(code));
  }
}

/// The same for a peer, whose code for success is 0.
inline void expect_ok(int code) {
  if (code != 0) {
    throw std::runtime_error("the peer returned " + std::to_string(code));
  }
}

/// Times `step`, after whatever set-up the caller did and one call to warm up.
template <class Step> void repeat(State& state, const Step& step) {
  step();
  for ([[maybe_unused]] auto iteration : state) {
    step();
    benchmark::ClobberMemory();
  }
}

/// AVX2 even where there is more, since that is what most machines have.
inline path usual_path() {
  static const path usual =
      ct::detail::cpu_supports(path::avx2) ? path::avx2 : ct::detail::active_path();
  return usual;
}

/// What a time is divided by.
struct unit {
  const char* name;
  std::size_t count;
};

inline unit entries(std::size_t n) { return {"an entry", n * n}; }

/// The ratios of a problem are taken against its method "continuant".
struct problem {
  std::string table;
  std::string kind;
  std::size_t n;
  unit per{"a row", n};

  /// `run(state, input)` sets up and calls `repeat`.
  template <class Input = matrix<double>, class Run>
  void add(const std::string& method, Run run, path on = usual_path()) const {
    enrol(method, on,
          [run, self = *this](State& state) { run(state, cached<Input>(self.kind, self.n)); });
  }

  /// Adds "continuant", and "AVX-512" if the machine has it.
  template <class Input = matrix<double>, class Run> void add_each_path(Run run) const {
    add<Input>("continuant", run);
    if (ct::detail::cpu_supports(path::avx512)) {
      add<Input>("AVX-512", run, path::avx512);
    }
  }

  void enrol(const std::string& method, path on, const std::function<void(State&)>& run) const;
};

void add_dense_benchmarks();
void add_general_peers(const problem& dense);
void add_batch_benchmarks();
void add_solve_batch_benchmarks();
void add_column_benchmarks();
void add_linear_benchmarks();
void add_hard_benchmarks();
void add_view_benchmarks();
void add_ring_benchmarks();
void add_spectrum_benchmarks();

} // namespace bench
