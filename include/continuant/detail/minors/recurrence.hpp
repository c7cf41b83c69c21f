// Algorithm 1 of the paper (DETGTRIF), for any number type.
// Algorithm 2 (DETGTRIG) is the same on `diagonals::rotated()`.
#pragma once

#include <continuant/detail/argument/diagonals.hpp>
#include <continuant/detail/number/big_float.hpp>
#include <continuant/detail/number/extended.hpp>
#include <continuant/detail/number/rescaling.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Equation 10: turns f_{k-1} and f_k into f_k and f_{k+1}. Returns the term that it subtracted.
template <class Rows, class N>
CONTINUANT_INLINE N three_term_step(const Rows& rows, std::size_t k, N& f_before, N& f) {
  N t = k == 0 ? constant<N>(0) : N(rows.ab(k - 1) * f_before);
  f_before = f;
  f = rows.d(k) * f - t;
  return t;
}

/// Calls `emit(k, f_k)` for k = 1, ..., n, until it returns false.
///
/// `rows` gives d_k and a_k b_k, counted from zero. In rounded arithmetic a zero is not obvious, so
/// `judge.settle(k, x, t)` decides whether x, from which t was subtracted, stands for a zero minor
/// of order k, and if so makes it zero.
template <class Rows, class Judge, class Emit>
CONTINUANT_INLINE void run_recurrence(const Rows& rows, Judge& judge, const Emit& emit) {
  using C = typename Rows::pivot_type;
  using N = typename Rows::minor_type;
  N f_before = constant<N>(0);
  N f = constant<N>(1);
  std::size_t m = 0;

  // Steps 1 and 2: the pivots c, up to the first zero.
  if constexpr (!std::is_void_v<C>) {
    C c = constant<C>(1);
    for (bool zero = false; m < rows.n && !zero;) {
      const C t = m == 0 ? constant<C>(0) : C(rows.ab(m - 1) / c);
      c = rows.d(m) - t;
      zero = judge.settle(++m, c, t);
      f_before = f;
      f = chained(c, f);
      if (!emit(m, f)) {
        return;
      }
    }
  }

  // Step 3: the three-term recurrence, which cannot break down.
  if constexpr (Judge::finds_zeros) {
    while (m < rows.n) {
      const N t = three_term_step(rows, m, f_before, f);
      judge.settle(++m, f, t);
      if (!emit(m, f)) {
        return;
      }
    }
  }
}

/// The rows of one matrix to each lane of V, with no exponents; `matrix(i)` is lane i's
/// `diagonals`.
template <class T, class V, class Matrix> struct lane_rows {
  using minor_type = number<T, V>;
  using pivot_type = typename minor_type::mantissa;

  std::size_t n;
  Matrix matrix;

  [[nodiscard]] CONTINUANT_INLINE auto a(std::size_t k) const {
    return plain_entries<T, V>([&](std::size_t i) CONTINUANT_INLINED { return matrix(i).a[k]; });
  }
  [[nodiscard]] CONTINUANT_INLINE auto b(std::size_t k) const {
    return plain_entries<T, V>([&](std::size_t i) CONTINUANT_INLINED { return matrix(i).b[k]; });
  }
  [[nodiscard]] CONTINUANT_INLINE auto d(std::size_t k) const {
    return plain_entries<T, V>([&](std::size_t i) CONTINUANT_INLINED { return matrix(i).d[k]; });
  }
  [[nodiscard]] CONTINUANT_INLINE pivot_type ab(std::size_t k) const { return a(k) * b(k); }
};

template <class T, class V, class Matrix>
CONTINUANT_INLINE lane_rows<T, V, Matrix> rows_of(std::size_t n, const Matrix& matrix) {
  return {n, matrix};
}

/// The first `count` rows of A in lane 0 and of its rotation in lane 1: Algorithms 1 and 2 at once.
template <class Pair, class T>
CONTINUANT_INLINE auto rows_both_ways(const diagonals<T>& a, std::size_t count) {
  return rows_of<T, Pair>(count, [a, rotated = a.rotated()](std::size_t i)
                                     CONTINUANT_INLINED { return i == 0 ? a : rotated; });
}

template <class N, class T> CONTINUANT_INLINE auto to_number(const T& x) {
  if constexpr (std::is_same_v<N, number<T>>) {
    return lift<T, lane<word_t<T>>>([&](std::size_t) CONTINUANT_INLINED { return x; });
  } else {
    return N(to_big(x));
  }
}

/// The rows of A - shift I, as numbers of type N.
template <class N, class T> struct shifted_rows {
  using minor_type = N;
  /// `big_float` and `residue` have no division, and use the three-term recurrence from the start.
  using pivot_type = std::conditional_t<std::is_same_v<N, number<T>>, N, void>;

  std::size_t n;
  diagonals<T> matrix;
  T shift;

  [[nodiscard]] N d(std::size_t k) const { return to_number<N>(matrix.d[k]) - to_number<N>(shift); }
  [[nodiscard]] N ab(std::size_t k) const {
    return to_number<N>(matrix.a[k]) * to_number<N>(matrix.b[k]);
  }
};

} // namespace continuant::detail::inline CONTINUANT_ABI
