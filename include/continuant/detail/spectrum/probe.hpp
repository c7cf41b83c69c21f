// What one run of Algorithm 1 on A - x I tells about the eigenvalues near the shift x.
//
// Each run *leans*: it moves every pivot to one side by a margin that exceeds the rounding errors
// of its row. The computed pivots are then the exact ones of A + D - x I, for a diagonal D of that
// one sign and at most four margins in size. Eigenvalues move the way that D does, so by
// Sylvester's law
//
//     negative pivots, leaning up  <=  eigenvalues < x  <=  eigenvalues <= x  <=  those, leaning
//     down.
//
// That holds in any precision, and no pivot is ever zero.
#pragma once

#include <continuant/detail/spectrum/cell.hpp>

#include <algorithm>

namespace continuant::detail::inline CONTINUANT_ABI {

enum class lean { down = -1, up = 1 };

/// Logarithms of lengths beyond any that occur.
inline constexpr std::int64_t log_of_nothing = -(std::int64_t{1} << 61U);
inline constexpr std::int64_t log_of_unknown = std::int64_t{1} << 61U;

/// Derivatives of the logarithm of the determinant, as sums over the pivots. They only steer the
/// search, and nothing is certified by them.
template <class N> struct slopes {
  /// The sums of 1 / (eigenvalue - x) and of its square.
  N first;
  N second;
  /// The first sum, with each term times the distance by which the margins move that eigenvalue.
  N moved;

  CONTINUANT_INLINE explicit slopes(const N& zero)
      : first(zero), second(zero), moved(zero), first_(zero), carry_(zero), moved_(zero) {}

  /// Differentiates c = d - x - t, where t is a constant over the pivot before.
  CONTINUANT_INLINE void note(const N& reciprocal_of_c, const N& t, const N& margin) {
    const N ratio = t * reciprocal_of_c;
    first_ = multiply_add(ratio, first_, reciprocal_of_c);
    moved_ = multiply_add(ratio, moved_, margin * reciprocal_of_c);
    const N term = multiply_add(first_, first_, ratio * carry_);
    carry_ = multiply_add(first_, first_, term);
    first = first + first_;
    second = second + term;
    moved = moved + moved_;
  }

private:
  N first_;
  N carry_;
  N moved_;
};

struct reading {
  /// The number of negative pivots.
  std::size_t below = 0;
  /// log2 of the distance within which this precision cannot place an eigenvalue.
  std::int64_t noise = log_of_nothing;
  /// reach * 2^log_reach is second^(-1/2), with reach in [1, 2). No eigenvalue is nearer, and m
  /// that lie close together, far from the others, are sqrt(m) times as far.
  std::int64_t log_reach = log_of_unknown;
  double reach = 0;
  /// first / sqrt(second), which for those is sqrt(m) if they lie above and -sqrt(m) if below.
  double pull = 0;

  /// That m, or the nearest whole number, and how far the slopes are from it.
  [[nodiscard]] std::size_t multiplicity() const {
    return pull * pull < 1.5
               ? 1
               : static_cast<std::size_t>(static_cast<std::int64_t>(pull * pull + 0.5));
  }
  [[nodiscard]] double misfit() const {
    return std::fabs(pull * pull - static_cast<double>(multiplicity()));
  }
  [[nodiscard]] bool is_clear() const { return misfit() < 0.125; }

  /// The sums are first * 2^exponent, second * 4^exponent and about 2^log_moved. A run has a
  /// noise from `least` to `most`. Sums that overflow or cancel tell only that something is close.
  template <class W>
  void set_slopes(W first, W second, std::int64_t exponent, std::int64_t log_moved,
                  std::int64_t least, std::int64_t most) {
    noise = log_reach = least;
    if (is_finite(first) && is_finite(second) && second > W(0x1p-20)) {
      const W distance = 1 / std::sqrt(second);
      log_reach = binade_of(distance) - exponent;
      reach = static_cast<double>(word_times_two_to(distance, -binade_of(distance)));
      pull = static_cast<double>(clamped(lane<W>(first * distance), -0x1p30, 0x1p30).v);
      noise = std::clamp(log_moved + log_reach + 2, least, most > least ? most : least);
    }
  }
};

template <class Point> struct probe {
  Point x;
  lean side = lean::up;
  reading seen;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
