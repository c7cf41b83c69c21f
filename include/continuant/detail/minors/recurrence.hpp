// Algorithm 1 of the paper (DETGTRIF), for any number type.
// Algorithm 2 (DETGTRIG) is the same on the rotated matrix.
//
// `rows` gives d(k) and ab(k) = a_k b_k, counted from zero.
#pragma once

#include <continuant/detail/minors/error_bound.hpp>
#include <continuant/detail/number/rescaling.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Equation 3: the pivot c = d - t of one row after another.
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

/// 0 or 1. Balls and residues take their precision or their primes from the rows.
template <class N, class Rows> CONTINUANT_INLINE N whole(const Rows& rows, int value) {
  if constexpr (requires { rows.whole(value); }) {
    return rows.whole(value);
  } else {
    return constant<N>(value);
  }
}

/// Calls `take(k, f_k)` for k = 1, ..., n, until it returns false.
///
/// Numbers with no division start at step 3. Numbers in vector lanes never reach it: a zero pivot
/// makes their `bound` fail, and the ladder takes over.
template <class Rows, class Bound, class Take>
CONTINUANT_INLINE void run_recurrence(const Rows& rows, Bound& bound, const Take& take) {
  using C = typename Rows::pivot_type;
  using N = typename Rows::minor_type;
  constexpr bool in_lanes = extended_number<N>;
  three_term_recurrence<N> f{whole<N>(rows, 0), whole<N>(rows, 1)};
  std::size_t m = 0;
  bool wanted = true;

  // Steps 1 and 2: the pivots c, up to the first zero.
  if constexpr (!std::is_void_v<C>) {
    ratio_recurrence<C, Bound> pivots;
    for (bool zero = false; m < rows.n && wanted && !zero;) {
      pivots.advance(rows, m);
      f.before = f.now;
      f.now = chained(pivots.c, f.now);
      bound = pivots.bound;
      wanted = take(++m, f.now);
      if constexpr (!in_lanes) {
        zero = detail::is_zero(pivots.c);
      }
    }
  }

  // Step 3: the three-term recurrence, which cannot break down.
  if constexpr (!in_lanes) {
    while (m < rows.n && wanted) {
      f.advance(rows.d(m), rows.ab(m - 1));
      wanted = take(++m, f.now);
    }
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
