// Algorithm 1 of the paper (DETGTRIF): its two recurrences, and the switch between them.
// Algorithm 2 (DETGTRIG) is the same on the rotated matrix.
//
// Rows count from zero, and ab is the product of the two couplings between a row and the one
// before.
#pragma once

#include <continuant/detail/minors/error_bound.hpp>
#include <continuant/detail/number/exactness.hpp>
#include <continuant/detail/number/rescaling.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The whole of Algorithm 1, in enclosures. It cannot break down.
///
/// The last two minors are `before` and `now`, times a common factor. A step divides both by `now`,
/// so that `before` is 1 and `now` is the pivot c: equation 3. A lane whose pivot is zero, or has
/// cancelled, divides by nothing: equation 10. It goes back to the ratios once a pivot exists.
template <class N> struct linked_recurrence {
  using V = typename N::pack;

  N before{0};
  N now{1};
  /// What the last step divided by, and the lanes in which that is 1 because it took equation 10.
  N divisor{1};
  V three_term{1};
  /// Whether there are any such lanes.
  bool switched = true;

  CONTINUANT_INLINE void advance(const N& d, const N& ab) {
    const N behind = switched ? where(three_term, ab * before, ab) : ab;
    N ahead = d;
    before = N(1);
    divisor = now;
    three_term = V(0);
    switched = false;
    if (!all_less(now.radius, sound_radius_)) {
      // A pivot that has cancelled is still worth dividing by if the next hardly depends on it.
      three_term = if_less(d.mid.e + now.mid.e, behind.mid.e,
                           if_less(now.radius, sound_radius_, V(0), V(1)), may_be_zero(now));
      switched = anywhere(three_term);
      ahead = where(three_term, d * now, d);
      before = where(three_term, now, before);
      divisor = where(three_term, N(1), now);
    }
    const N t = behind / divisor;
    N c = ahead - t;
    // Only exact steps can show that a pivot is zero.
    if (!all_less(V(0),
                  if_less(t.mid.e, V(zero_exponent / 2), V(0), divisor.radius) + three_term)) {
      const bool has_quotient = !all_less(t.mid.e, V(zero_exponent / 2));
      const N exact_t = has_quotient ? checked_quotient(t, behind, divisor) : t;
      c = checked_sum(ahead - exact_t, ahead, exact_t);
    }
    now = normalised(c);
    sound_radius_ = lesser(multiply_add(c.radius, V(256), V(N::least_radius)), clear_radius(now));
  }

private:
  /// With a radius below this, `now` is clear of zero, and has lost under 8 bits to cancellation.
  V sound_radius_{1};
};

/// Equation 3 alone, in plain words. It is quicker, but its `bound` fails at a pivot that is zero
/// or out of range.
template <class C, class Bound = no_bound> struct ratio_recurrence {
  C c = constant<C>(1);
  C t = constant<C>(0);
  Bound bound{};

  /// In the step that `meets`, lanes that came from the two ends share one row: c + e - d.
  template <class Rows>
  CONTINUANT_INLINE void advance(const Rows& rows, std::size_t k,
                                 [[maybe_unused]] bool meets = false) {
    t = k == 0 ? constant<C>(0) : C(rows.ab(k - 1) / c);
    C subtracted = t;
    if constexpr (requires { rows.middle(); }) {
      if (meets) {
        subtracted = t + swapped_words(t);
      }
    }
    c = rows.d(k) - subtracted;
    bound.note(c, t);
  }
};

/// Equation 10: f_{k+1} = d_k f_k - a_{k-1} b_{k-1} f_{k-1}.
template <class N> struct three_term_recurrence {
  N before;
  N now;

  void advance(const N& d, const N& ab) { before = std::exchange(now, N(d * now - ab * before)); }

  /// The same plus `term`. `leader` has just taken this step without one.
  void follow(const three_term_recurrence& /*leader*/, const N& d, const N& ab, const N& term) {
    advance(d, ab);
    now = now + term;
  }
};

template <class X> struct three_term_recurrence<ball<X>> {
  using N = ball<X>;

  N before;
  N now;
  pair_bound errors{};
  rough size_before_that{};

  void advance(const N& d, const N& ab) {
    size_before_that = before.size;
    errors.realign(before.size, now.size, d.size, ab.size);
    set_radii(rough(), rough());
    take(d * now - ab * before, *this);
  }

  void follow(const three_term_recurrence& leader, const N& d, const N& ab, const N& term) {
    errors.realign(leader.size_before_that, leader.before.size, d.size, ab.size);
    set_radii(rough(), rough());
    take(d * now - ab * before + term, leader);
  }

private:
  void set_radii(rough r_before, rough r_now) {
    before.radius = errors.before + errors.along * r_before;
    now.radius = errors.now + errors.along * r_now;
  }

  CONTINUANT_OUT_OF_LINE void take(const N& next, const three_term_recurrence& leader) {
    before = now;
    now = next;
    errors.before = std::exchange(errors.now, next.radius);
    errors.now = errors.now + errors.along * leader.errors.now;
    set_radii(leader.before.size, leader.now.size);
  }
};

/// In enclosures, the terms of equation 10 alone would have radii that grow exponentially.
template <class T, class V, std::size_t K> struct three_term_recurrence<enclosure<T, V, K>> {
  using N = enclosure<T, V, K>;

  N before;
  N now;

  /// `zero` is zero.
  CONTINUANT_INLINE three_term_recurrence(const N& zero, const N& first)
      : before(zero), now(first), common_(first) {}

  CONTINUANT_INLINE void advance(const N& d, const N& ab) {
    pivots_.advance(d, ab);
    before = normalised(now);
    common_ = pivots_.switched ? where(pivots_.three_term, common_, before) : before;
    now = common_ * pivots_.now;
  }

  /// For two terms that start at zero. With the leader's pair (u, v), the Wronskian u now - v
  /// before obeys a recurrence of first order, and gives the next term wherever u is 1.
  CONTINUANT_INLINE void follow(const three_term_recurrence& leader, const N& d, const N& ab,
                                const N& term) {
    const linked_recurrence<N>& led = leader.pivots_;
    const N added = led.switched ? term * led.before : term;
    common_ = normalised(added + ab * common_ / led.divisor);
    const N sum = common_ + led.now * now;
    N next = normalised(sum);
    if (anywhere(if_less(next.mid.e + V(8), sum.mid.e, V(1), led.three_term))) {
      const N direct = normalised(d * now - ab * before + term);
      next = where(led.three_term, direct, narrower(next, direct));
    }
    before = now;
    now = next;
  }

private:
  linked_recurrence<N> pivots_;
  /// The factor that `pivots_` leaves out; or the Wronskian, if this follows another.
  N common_;
};

/// Calls `take(k, f_k)` for k = 1, ..., n, until it returns false, by the ratios in plain words.
template <class Rows, class Bound, class Take>
CONTINUANT_INLINE void run_ratios(const Rows& rows, Bound& bound, const Take& take) {
  ratio_recurrence<typename Rows::pivot_type, Bound> pivots;
  auto f = constant<typename Rows::minor_type>(1);
  bool wanted = true;
  for (std::size_t k = 0; k < rows.n && wanted; ++k) {
    pivots.advance(rows, k);
    f = chained(pivots.c, f);
    bound = pivots.bound;
    wanted = take(k + 1, f);
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
