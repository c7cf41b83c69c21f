// The paper's Theorem 1 in plain double: about the least work that an inverse can be.
//
// It breaks down at a zero pivot, loses digits near one, and checks nothing. It is a baseline only.
#pragma once

#include <cstddef>
#include <vector>

// The same vector units as the library uses, so that the comparison is about the method.
#if defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__) && defined(__linux__)
#define BENCH_VECTORISED                                                                           \
  __attribute__((target_clones("avx512f", "avx2", "default"), optimize("O3")))
#else
#define BENCH_VECTORISED
#endif

namespace bench {

/// Equation 16 on the transpose, so that each half column is a multiple of its neighbour and the
/// inner loops vectorise. `work` has 4 n elements.
BENCH_VECTORISED inline void unprotected_inverse(std::size_t n, const double* b, const double* d,
                                                 const double* a, double* work, double* x) {
  double* const c = work;
  double* const e = work + n;
  double* const to_left = work + 2 * n;
  double* const to_right = work + 3 * n;
  c[0] = d[0];
  e[n - 1] = d[n - 1];
  for (std::size_t i = 0, k = n - 1; k > 0; ++i, --k) {
    to_left[i] = -b[i] / c[i];
    c[i + 1] = d[i + 1] + a[i] * to_left[i];
    to_right[k] = -a[k - 1] / e[k];
    e[k - 1] = d[k - 1] + b[k - 1] * to_right[k];
  }
  for (std::size_t j = 0; j < n; ++j) {
    x[j + j * n] = 1 / (c[j] - d[j] + e[j]);
  }
  const auto scale = [](double* __restrict to, const double* __restrict from, double factor,
                        std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      to[i] = from[i] * factor;
    }
  };
  for (std::size_t j = 1; j < n; ++j) {
    const std::size_t k = n - j;
    scale(x + j * n, x + (j - 1) * n, to_right[j], j);
    scale(x + (k - 1) * n + k, x + k * n + k, to_left[k - 1], j);
  }
}

} // namespace bench
