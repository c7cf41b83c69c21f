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
#include <continuant/detail/solve/steps.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// There are no exponents. The right-hand side is scaled by 2^headroom, and each z is moved by
/// `underflow_guard`, which keeps a decaying solution clear of the subnormals. The guard has the
/// scale of the solution, whatever that of the rows, and is as nothing once scaled back.
template <class T> inline constexpr int headroom = 5 * std::numeric_limits<word_t<T>>::digits + 119;
template <class T>
inline constexpr word_t<T>
    underflow_guard = two_to<word_t<T>>(std::numeric_limits<word_t<T>>::min_exponent +
                                        4 * std::numeric_limits<word_t<T>>::digits + 9);

/// What may underflow in a few products of an entry of the matrix and a number of two words.
template <class T>
inline constexpr word_t<T> underflow_error = 16 * (std::numeric_limits<word_t<T>>::min)();

/// An input of the right-hand side as it enters the sweeps.
template <class T, class X> CONTINUANT_INLINE X scaled_up(const X& b) {
  return times(b, decltype(magnitude(b))(two_to<word_t<T>>(headroom<T>)));
}

/// `z` with the guard added to the last word of each part.
template <class T, class M> CONTINUANT_INLINE M guarded(M z) {
  if constexpr (complex_words<M>) {
    return {guarded<T>(z.re), guarded<T>(z.im)};
  } else {
    for_words(
        []<class V>(std::size_t k, V& word)
            CONTINUANT_INLINED { word = k + 1 == M::words ? word + V(underflow_guard<T>) : word; },
        z);
    return z;
  }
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

/// The factors of folded rows as the sweeps read them. Only the reciprocal pivots `r` are stored.
/// If they are `fresh`, the first sweep writes them as it goes.
template <class T, class Rows, class V, std::size_t K = 2> struct running_factors {
  using M = parts_t<T, words_t<V, K>>;

  Rows rows;
  step_array<M, word_t<T>> r;
  bool fresh;
  ratio_recurrence<M, watched_bound<T, V, K>> pivots{};

  [[nodiscard]] CONTINUANT_INLINE std::size_t middle() const { return rows.middle(); }

  /// Called once for each step, in order. False if it is plain that the pivots are of no use. In
  /// single words the lanes hold different systems, so it goes on.
  CONTINUANT_INLINE bool prepare(std::size_t k) {
    if (fresh) {
      pivots.advance(rows, k, k == middle());
      r.set(k, reciprocal_of(pivots.c));
    }
    return K == 1 || k % 16 != 0 || pivots.bound.may_hold();
  }

  /// Zero in the lanes whose pivots may be used, after the last step.
  [[nodiscard]] CONTINUANT_INLINE V faults() const {
    return unless_below(pivots.bound.error() + swapped(pivots.bound.error()), V(first_digits));
  }

  [[nodiscard]] CONTINUANT_INLINE M reciprocal(std::size_t k) const { return r[k]; }
  /// -l r_k and -u r_k, and bounds on their sizes.
  [[nodiscard]] CONTINUANT_INLINE M outward(std::size_t k) const {
    return quick_product(r[k], -rows.outward(k - 1));
  }
  [[nodiscard]] CONTINUANT_INLINE M inward(std::size_t k) const {
    return quick_product(r[k], -rows.inward(k));
  }
  [[nodiscard]] CONTINUANT_INLINE V outward_gain(std::size_t k) const {
    return gain<T>(rows.outward(k - 1), r[k]);
  }
  [[nodiscard]] CONTINUANT_INLINE V inward_gain(std::size_t k) const {
    return gain<T>(rows.inward(k), r[k]);
  }
};

/// Solves for the right-hand side `b(k)` into `out`, and calls `note(k, m_k)` for each step.
/// Returns false if the factors gave up.
template <class T, class Factors, class M, class B, class Note>
CONTINUANT_INLINE bool substitute(Factors& factors, const B& b, const step_array<M, word_t<T>> out,
                                  const Note& note) {
  const std::size_t middle = factors.middle();
  M z = constant<M>(0);
  for (std::size_t k = 0; k <= middle; ++k) {
    if (!factors.prepare(k)) {
      return false;
    }
    // The products with r_k do not wait for z.
    if (k > 0) {
      z = quick_product(factors.outward(k), z);
    }
    if (k == middle) {
      z = z + swapped_words(z);
    }
    z = guarded<T>(quick_product(factors.reciprocal(k), b(k))) + z;
    out.set(k, z);
  }
  M x = z;
  note(middle, rough_modulus(x));
  for (std::size_t k = middle; k-- > 0;) {
    const auto carried = factors.inward_gain(k) * rough_modulus(x);
    x = out[k] + quick_product(factors.inward(k), x);
    out.set(k, x);
    note(k, rough_modulus(x) + carried);
  }
  return true;
}

/// For a right-hand side that has no error.
struct exact_input {};

/// The same for a right-hand side whose error is at most `b_error(k)`. Then `take(k, x, error)`
/// gets each step. NaN and overflow show in the errors.
template <class T, class V, std::size_t K, class Factors, class B, class BError, class Take>
CONTINUANT_INLINE bool eliminate(Factors& factors, const B& b, const BError& b_error,
                                 const bounded_array<T, V, K> out, const Take& take) {
  const std::size_t middle = factors.middle();
  const auto note = [&](std::size_t k, const V& m) CONTINUANT_INLINED {
    // The roundings of a row add up to less than 8 units.
    V error = multiply_add(m, V(8 * unit_error<T, K>), V(4 * underflow_guard<T>));
    if constexpr (!std::is_same_v<BError, exact_input>) {
      error = multiply_add(rough_modulus(factors.reciprocal(k)), b_error(k), error);
    }
    out.set_error(k, error);
  };
  if (!substitute<T>(factors, b, out.x, note)) {
    return false;
  }
  V error = out.error(0);
  for (std::size_t k = 1; k < middle; ++k) {
    error = multiply_add(factors.outward_gain(k), error, out.error(k));
    out.set_error(k, error);
  }
  if (middle > 0) {
    error = factors.outward_gain(middle) * error;
    error = out.error(middle) + (error + swapped(error));
  }
  for (std::size_t k = middle;; --k) {
    take(k, out.x[k], error);
    if (k == 0) {
      return true;
    }
    error = multiply_add(factors.inward_gain(k - 1), error, out.error(k - 1));
  }
}

/// Watches results go by, and tells in which lanes they were all certified.
template <class T, class V> class certifier {
public:
  CONTINUANT_INLINE explicit certifier(unsigned parts) : parts_(parts) {}

  template <class M> CONTINUANT_INLINE void operator()(const M& x, const V& error) {
    sizes_ = sizes_ + rough_modulus(x);
    errors_ = errors_ + error;
    margin_ = lesser(margin_, least_tolerance<T, headroom<T>>(high_words(x), parts_) - error);
  }

  /// Zero in the lanes where every result is certified.
  [[nodiscard]] CONTINUANT_INLINE V failures() const {
    return overflows() + if_less(V(0), margin_, V(0), V(1));
  }

  /// For a pair. A solution that is not near the last digit even in norm is of no use: its pivots
  /// were tiny, and refining it would gain too little.
  [[nodiscard]] CONTINUANT_INLINE outcome verdict() const {
    const V limit = (sizes_ + swapped(sizes_)) * V(last_digit<word_t<T>> * 0x1p16);
    return all_less(failures(), V(1))                                ? outcome::certain
           : all_less(overflows(), V(1)) && all_less(errors_, limit) ? outcome::bounded
                                                                     : outcome::failed;
  }

private:
  /// Zero in the lanes where nothing overflowed, so that the bounds mean something, and where no
  /// result is near the top of the range of T.
  [[nodiscard]] CONTINUANT_INLINE V overflows() const {
    constexpr int top =
        (std::min)(exponent_bias<word_t<T>>, exponent_bias<real_t<T>> + headroom<T>);
    return unless_below(sizes_ + errors_, V(two_to<word_t<T>>(top)));
  }

  unsigned parts_;
  V sizes_{0};
  V errors_{0};
  V margin_{1};
};

/// Solves a chain or a ring of order n into `out`, with its bounds. False if the factors gave up.
template <class Method, class Factors, class B, class T, class V>
CONTINUANT_INLINE bool solve_plainly(Factors& factors, std::size_t n, word_t<T>* cells, const B& b,
                                     const bounded_array<T, V> out, certifier<T, V>& judge) {
  return Method::solve(factors, n, cells, b, exact_input{}, out,
                       [&](std::size_t k, const auto& x, const V& error) CONTINUANT_INLINED {
                         judge(x, error);
                         if constexpr (Method::wraps) {
                           out.x.set(k, x);
                         }
                         out.set_error(k, error);
                       });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
