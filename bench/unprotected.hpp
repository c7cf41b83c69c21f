// About the least work that an inverse or a solve can be.
//
// These break down at a zero pivot, lose digits near one, and check nothing. They are baselines
// only.
#pragma once

#include <cstddef>
#include <vector>

// The same vector units as the method "continuant" uses, so that the comparison is about the
// method.
#if defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__) && defined(__linux__)
#define BENCH_VECTORISED __attribute__((target_clones("avx2", "default"), optimize("O3")))
#else
#define BENCH_VECTORISED
#endif

namespace bench {

/// The paper's Theorem 1 in plain double.
///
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

/// The Thomas algorithm on `count` interleaved systems, with vector lanes across them. `work` has n
/// count elements.
BENCH_VECTORISED inline void
unprotected_thomas(std::size_t n, std::size_t count, const double* __restrict lower,
                   const double* __restrict diag, const double* __restrict upper,
                   const double* __restrict b, double* __restrict work, double* __restrict x) {
  for (std::size_t k = 0; k < count; ++k) {
    work[k] = 1 / diag[k];
    x[k] = b[k] * work[k];
  }
  for (std::size_t row = count; row < n * count; row += count) {
    for (std::size_t k = row; k < row + count; ++k) {
      const std::size_t above = k - count;
      work[k] = 1 / (diag[k] - lower[above] * upper[above] * work[above]);
      x[k] = (b[k] - lower[above] * x[above]) * work[k];
    }
  }
  for (std::size_t i = n - 1; i-- > 0;) {
    for (std::size_t k = i * count; k < (i + 1) * count; ++k) {
      x[k] -= upper[k] * work[k] * x[k + count];
    }
  }
}

/// The same for `count` interleaved columns of one matrix. `work` has n elements.
BENCH_VECTORISED inline void unprotected_columns(std::size_t n, std::size_t count,
                                                 const double* lower, const double* diag,
                                                 const double* upper, const double* __restrict b,
                                                 double* __restrict work, double* __restrict x) {
  work[0] = 1 / diag[0];
  for (std::size_t k = 0; k < count; ++k) {
    x[k] = b[k] * work[0];
  }
  for (std::size_t i = 1; i < n; ++i) {
    work[i] = 1 / (diag[i] - lower[i - 1] * upper[i - 1] * work[i - 1]);
    for (std::size_t k = i * count; k < (i + 1) * count; ++k) {
      x[k] = (b[k] - lower[i - 1] * x[k - count]) * work[i];
    }
  }
  for (std::size_t i = n - 1; i-- > 0;) {
    for (std::size_t k = i * count; k < (i + 1) * count; ++k) {
      x[k] -= upper[i] * work[i] * x[k + count];
    }
  }
}

/// Elimination without pivoting against the identity, a column at a time. It skips the zeros above
/// the 1. `work` has 2 n elements.
template <class T>
void unprotected_elimination(std::size_t n, const T* lower, const T* diag, const T* upper, T* work,
                             T* x) {
  T* const reciprocals = work;
  T* const multipliers = work + n;
  reciprocals[0] = 1 / diag[0];
  for (std::size_t i = 1; i < n; ++i) {
    multipliers[i] = lower[i - 1] * reciprocals[i - 1];
    reciprocals[i] = 1 / (diag[i] - multipliers[i] * upper[i - 1]);
  }
  for (std::size_t j = 0; j < n; ++j) {
    T* const column = x + j * n;
    T last = column[j] = 1;
    for (std::size_t i = j + 1; i < n; ++i) {
      column[i] = last = -multipliers[i] * last;
    }
    column[n - 1] = last = last * reciprocals[n - 1];
    for (std::size_t i = n - 1; i-- > 0;) {
      column[i] = last = ((i < j ? 0 : column[i]) - upper[i] * last) * reciprocals[i];
    }
  }
}

} // namespace bench
