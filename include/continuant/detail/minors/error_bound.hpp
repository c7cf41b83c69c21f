// Running bounds on the rounding errors of the two recurrences.
#pragma once

#include <continuant/detail/machine/twin.hpp>
#include <continuant/detail/number/ball.hpp>
#include <continuant/detail/number/certainty.hpp>
#include <continuant/detail/number/multiword.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The relative errors of the pivots of the ratio recurrence, in units of `unit_error` (Wilkinson).
///
/// A pivot d - t inherits the error of t, which is that of the last pivot plus a product and a
/// quotient, magnified by |t| / |d - t|. A minor is a product of pivots, so it carries their sum.
/// That holds while no pivot leaves the range: see `chained` and `watched_bound`.
template <class T, class V, std::size_t K = 2> struct pivot_bound {
  /// The errors of t and of the last pivot, and the sum of the latter.
  V term{0};
  V pivot{0};
  V minor{0};

  template <class C> CONTINUANT_INLINE void note(const C& c, const C& t) {
    term = pivot + V(2);
    pivot = multiply_add(size_ratio(two_words(t), two_words(c)), term, V(1));
    minor = minor + pivot;
  }

  /// A bound on the relative error of every minor so far. It is huge or NaN after a pivot that is
  /// zero or not finite.
  [[nodiscard]] CONTINUANT_INLINE V error() const { return minor * V(unit_error<T, K>); }

  /// Only a cue to stop early: under -ffast-math a NaN may pass.
  [[nodiscard]] CONTINUANT_INLINE bool may_hold() const {
    return all_less(minor, V(1 / unit_error<T, K>));
  }
};

/// Pivots have no exponent. While they stay within 2^±reach, what underflows is below a unit.
template <class T, class V> struct range_watch {
  static constexpr int reach = is_complex<T> ? 200 : 320;

  V least{1};
  V greatest{1};

  CONTINUANT_INLINE void operator()(const V& size) {
    least = lesser(least, size);
    greatest = greater(greatest, size);
  }

  /// 0 if they did, and otherwise more than any error may be.
  [[nodiscard]] CONTINUANT_INLINE V penalty() const {
    constexpr auto top = two_to<word_t<T>>(reach);
    return if_less(least, V(1 / top), V(1), if_less(greatest, V(top), V(0), V(1)));
  }
};

/// For pivots that are not multiplied into minors, whose rescaling would watch their range.
template <class T, class V, std::size_t K = 2> struct watched_bound : pivot_bound<T, V, K> {
  range_watch<T, V> range;

  template <class C> CONTINUANT_INLINE void note(const C& c, const C& t) {
    pivot_bound<T, V, K>::note(c, t);
    range(magnitude(two_words(c)));
  }
  [[nodiscard]] CONTINUANT_INLINE V error() const {
    return pivot_bound<T, V, K>::error() + range.penalty();
  }
  [[nodiscard]] CONTINUANT_INLINE bool may_hold() const {
    return all_less(error(), V(first_digits));
  }
};

/// In plain words, every result is certified; or some need more digits; or a pivot is of no use.
enum class outcome { certain, bounded, failed };

/// For numbers that need no bound.
struct no_bound {
  template <class C> static void note(const C& /*c*/, const C& /*t*/) {}
};

/// The errors of the last two terms of a three-term recurrence in balls.
///
/// Separate radii would grow exponentially wherever the terms oscillate. So the errors are held as
/// a multiple, at most `along`, of a computed solution r of the recurrence, plus `before` and
/// `now`. A step maps that multiple to itself, but for the step's own error in r. Before each step
/// the error `now` is rewritten as a further multiple of r and an error in the earlier term alone,
/// unless r nearly vanishes there. All of this is linear, so it holds for errors of any size.
struct pair_bound {
  rough along;
  rough before;
  rough now;

  /// The sizes are those of r's two terms and of the step's coefficients.
  void realign(rough r_before, rough r_now, rough d, rough ab) {
    if (!is_zero(now) && !is_zero(r_now) && ab * r_before <= d * r_now * rough(0x1p32)) {
      const rough multiple = now / r_now;
      along = along + multiple;
      before = before + multiple * r_before;
      now = rough();
    }
  }
};

} // namespace continuant::detail::inline CONTINUANT_ABI
