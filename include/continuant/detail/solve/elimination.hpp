// The first stage of a solve: elimination from both ends by the pivots c and e, with an error
// bound.
//
// In each lane, with r_k = 1 / c_k, l the entry that points outward and u the one that points
// inward:
//
//     z_k = r_k b_k - l r_k z_{k-1},    then    x_k = z_k - u r_k x_{k+1}.
//
// With m_k = |x_k| + |u r_k x_{k+1}|, which bounds z_k, rounding leaves in row k a residual of a
// few units of |c_k| m_k + |l| m_{k-1}. The error is the inverse times the residual. The two sweeps
// are the inverses of bidiagonal factors, whose entries are plain products, so the same sweeps in
// absolute values bound it. They may use the computed pivots, once those are known to a few digits.
#pragma once

#include <continuant/detail/minors/lane_rows.hpp>
#include <continuant/detail/minors/recurrence.hpp>
#include <continuant/detail/number/rounding.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// There are no exponents. The right-hand side is scaled by 2^headroom and moved by up to
/// `underflow_guard`, which keeps a decaying solution clear of the subnormals, and is as nothing
/// once scaled back.
template <class T> inline constexpr int headroom = 5 * std::numeric_limits<word_t<T>>::digits + 119;
template <class T>
inline constexpr word_t<T>
    underflow_guard = two_to<word_t<T>>(std::numeric_limits<word_t<T>>::min_exponent +
                                        4 * std::numeric_limits<word_t<T>>::digits + 9);

/// Numbers of type X over packs, one for each step. It owns no memory.
template <class X, class R> struct step_array {
  static constexpr std::size_t step = sizeof(X) / sizeof(R);
  R* cells;

  CONTINUANT_INLINE X operator[](std::size_t k) const { return load_words<X>(cells + k * step); }
  CONTINUANT_INLINE void set(std::size_t k, const X& x) const { store_words(cells + k * step, x); }
};

/// A solution, and the bounds on its errors.
template <class T, class V, std::size_t K = 2> struct bounded_array {
  using M = parts_t<T, words_t<V, K>>;

  /// The words that one step takes.
  static constexpr std::size_t words = step_array<M, word_t<T>>::step + V::width;

  step_array<M, word_t<T>> x;
  word_t<T>* errors;

  CONTINUANT_INLINE bounded_array(word_t<T>* memory, std::size_t steps)
      : x{memory}, errors(memory + steps * x.step) {}

  [[nodiscard]] CONTINUANT_INLINE V error(std::size_t k) const {
    return V::load(errors + k * V::width);
  }
  CONTINUANT_INLINE void set_error(std::size_t k, const V& e) const {
    e.store(errors + k * V::width);
  }
};

/// An input of the right-hand side as it enters the sweeps. That moves it by at most 4
/// `underflow_guard`.
template <class T, class X> CONTINUANT_INLINE X scaled_up(const X& b) {
  return map_words<X>(
      []<class V>(const V& word) CONTINUANT_INLINED {
        return multiply_add(word, V(two_to<word_t<T>>(headroom<T>)), V(underflow_guard<T>));
      },
      b);
}

/// |a r|, with a floor that stands for what underflows in the product. The sweeps multiply these
/// together, so a complex one needs its true modulus.
template <class T, class A, class M> CONTINUANT_INLINE auto gain(const A& a, const M& r) {
  using V = decltype(magnitude(r));
  const V floor = if_equal(rough_modulus(a), V(0), V(0), V(underflow_guard<T>));
  if constexpr (is_complex<T>) {
    const V re = multiply_add(a.re.hi, r.re.hi, -(a.im.hi * r.im.hi));
    const V im = multiply_add(a.re.hi, r.im.hi, a.im.hi * r.re.hi);
    return sqrt(multiply_add(re, re, multiply_add(im, im, floor)));
  } else {
    return multiply_add(abs(a.hi), abs(r.hi), floor);
  }
}

/// The reciprocal pivots of folded rows, one step after another.
template <class T, class V, std::size_t K = 2> struct folded_pivots {
  using M = parts_t<T, words_t<V, K>>;

  ratio_recurrence<M, watched_bound<T, V, K>> pivots;

  /// Step k of `r`, which is first written if it is `fresh`.
  template <class Rows>
  CONTINUANT_INLINE M next(const Rows& rows, std::size_t k, const step_array<M, word_t<T>>& r,
                           bool fresh) {
    if (!fresh) {
      return r[k];
    }
    pivots.advance(rows, k, k == rows.middle());
    const M r_k = reciprocal_of(pivots.c);
    r.set(k, r_k);
    return r_k;
  }

  /// Where this is below `first_digits` after the last step, the pivots may be used.
  [[nodiscard]] CONTINUANT_INLINE V error() const {
    return pivots.bound.error() + swapped(pivots.bound.error());
  }
};

/// Solves for the right-hand side `b(k)` into `out`, and calls `note(k, m_k)` for each step.
///
/// `reciprocal(k)` is called once for each step, in order, and must leave its result in `r`.
template <class T, class Rows, class Reciprocal, class M, class B, class Note>
CONTINUANT_INLINE void substitute(const Rows& rows, const Reciprocal& reciprocal,
                                  const step_array<M, word_t<T>> r, const B& b,
                                  const step_array<M, word_t<T>> out, const Note& note) {
  const std::size_t middle = rows.middle();
  M z = constant<M>(0);
  for (std::size_t k = 0; k <= middle; ++k) {
    const M r_k = reciprocal(k);
    // The products with r_k do not wait for z.
    if (k > 0) {
      z = (rows.outward(k - 1) * r_k) * z;
    }
    if (k == middle) {
      z = z + swapped_words(z);
    }
    z = b(k) * r_k - z;
    out.set(k, z);
  }
  M x = z;
  out.set(middle, x);
  note(middle, rough_modulus(x));
  for (std::size_t k = middle; k-- > 0;) {
    const auto u = rows.inward(k);
    const auto carried = gain<T>(u, r[k]) * rough_modulus(x);
    x = out[k] - (u * r[k]) * x;
    out.set(k, x);
    note(k, rough_modulus(x) + carried);
  }
}

/// The same for a right-hand side whose error is at most `b_error(k)`. Then `take(k, x, error)`
/// gets each step. NaN and overflow show in the errors.
template <class T, class V, std::size_t K, class Rows, class Reciprocal, class M, class B,
          class BError, class Take>
CONTINUANT_INLINE void
eliminate(const Rows& rows, const Reciprocal& reciprocal, const step_array<M, word_t<T>> r,
          const B& b, const BError& b_error, const bounded_array<T, V, K> out, const Take& take) {
  const std::size_t middle = rows.middle();
  substitute<T>(rows, reciprocal, r, b, out.x, [&](std::size_t k, const V& m) CONTINUANT_INLINED {
    // The roundings of a row add up to less than 8 units.
    out.set_error(
        k, multiply_add(m, V(8 * unit_error<T, K>),
                        multiply_add(rough_modulus(r[k]), b_error(k), V(underflow_guard<T>))));
  });
  V error = out.error(0);
  for (std::size_t k = 1; k < middle; ++k) {
    error = multiply_add(gain<T>(rows.outward(k - 1), r[k]), error, out.error(k));
    out.set_error(k, error);
  }
  if (middle > 0) {
    error = gain<T>(rows.outward(middle - 1), r[middle]) * error;
    error = out.error(middle) + (error + swapped(error));
  }
  for (std::size_t k = middle;; --k) {
    take(k, out.x[k], error);
    if (k == 0) {
      break;
    }
    error = multiply_add(gain<T>(rows.inward(k - 1), r[k - 1]), error, out.error(k - 1));
  }
}

/// Watches results go by, and tells in which lanes they were all certified.
template <class T, class V> class certifier {
public:
  CONTINUANT_INLINE explicit certifier(unsigned parts) : parts_(parts) {}

  template <class M> CONTINUANT_INLINE void operator()(const M& x, const V& error) {
    total_ = total_ + multiply_add(rough_modulus(x), V(unit_error<T>), error);
    margin_ = lesser(margin_, least_tolerance<T, headroom<T>>(high_words(x), parts_) - error);
  }

  /// Zero in the lanes where nothing overflowed, so that the bounds mean something.
  [[nodiscard]] CONTINUANT_INLINE V overflows() const {
    return unless_below(total_, V((std::numeric_limits<word_t<T>>::max)()));
  }

  /// Zero in the lanes where every result is certified.
  [[nodiscard]] CONTINUANT_INLINE V failures() const {
    return overflows() + if_less(V(0), margin_, V(0), V(1));
  }

private:
  unsigned parts_;
  V total_{0};
  V margin_{1};
};

} // namespace continuant::detail::inline CONTINUANT_ABI
