// How the stages of a solve apply to an open chain. A ring has a method with the same members.
#pragma once

#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/solve/elimination.hpp>
#include <continuant/detail/solve/sums_job.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Where the unknowns lie in an array of pairs: the first `folded` as in `folded_rows`, and any
/// other in both lanes of one more step.
struct folded_order {
  std::size_t folded;
  std::size_t n;

  [[nodiscard]] CONTINUANT_INLINE constexpr std::size_t middle() const { return folded / 2; }
  [[nodiscard]] CONTINUANT_INLINE constexpr std::size_t steps() const {
    return middle() + 1 + n - folded;
  }

  /// n for the row of the identity.
  [[nodiscard]] CONTINUANT_INLINE std::size_t row(std::size_t k, std::size_t lane) const {
    const std::size_t mirror = 2 * middle() - k;
    return k > middle() ? folded : lane == 0 ? k : mirror < folded ? mirror : n;
  }

  /// Where the first word of a row lies in an array with `words` words to a lane.
  [[nodiscard]] CONTINUANT_INLINE std::size_t cell(std::size_t row, std::size_t words) const {
    return row >= folded     ? (middle() + 1) * 2 * words
           : row <= middle() ? row * 2 * words
                             : (2 * middle() - row) * 2 * words + 1;
  }
};

template <class Rows> struct chain_method {
  using rows_type = Rows;
  using T = scalar_of<Rows>;
  static constexpr bool wraps = false;

  static constexpr folded_order order(std::size_t n) { return {n, n}; }

  static auto job(const any_rows<T>& a, strided<T> b) { return sums_job<chain_side>(a, b); }

  /// The words that are kept from one right-hand side to the next.
  static constexpr std::size_t factor_cells(std::size_t n) {
    return (n / 2 + 1) * (is_complex<T> ? 8 : 4);
  }

  /// As `eliminate`. If `fresh`, it first writes `factors`, and returns whether they may be used.
  template <class Pair, class B, class BError, class Take>
  CONTINUANT_INLINE static bool solve(const Rows& a, std::size_t n, word_t<T>* factors, bool fresh,
                                      const B& b, const BError& b_error,
                                      const bounded_array<T, Pair>& out, const Take& take) {
    const folded_rows<Rows, Pair> rows{n, a};
    const step_array<parts_t<T, double_word<Pair>>, word_t<T>> r{factors};
    folded_pivots<T, Pair> pivots;
    const auto reciprocal = [&](std::size_t k)
                                CONTINUANT_INLINED { return pivots.next(rows, k, r, fresh); };
    eliminate(rows, reciprocal, r, b, b_error, out, take);
    return !fresh || is_below(pivots.error()[0], first_digits);
  }
};

} // namespace continuant::detail::inline CONTINUANT_ABI
