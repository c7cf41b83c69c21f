// Decides which minors are zero, and whether the others can be trusted.
#pragma once

#include <continuant/detail/minors/recurrence.hpp>
#include <continuant/detail/number/residue.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// A running bound on rounding error, in units of one operation's error.
///
/// A pivot d - t inherits the relative error of t, which is that of the last pivot plus a product
/// and a quotient, magnified by |t| / |d - t|. A minor is a product of pivots, so it carries their
/// sum. The three-term step is the same subtraction times f_{k-1}, and obeys the same bound.
template <class V> struct running_error_bound {
  V pivot{0};
  V minor{0};

  [[nodiscard]] CONTINUANT_INLINE running_error_bound after(const V& cancellation) const {
    const V next = cancellation * (pivot + V(2)) + V(1);
    return {next, minor + next};
  }
};

/// Bits of one operation in the working number: 16 u^2, and four times that if complex.
template <class T>
inline constexpr int working_bits = 2 * std::numeric_limits<word_t<T>>::digits -
                                    (is_complex<T> ? 6 : 4);

/// Bits that a minor needs. An entry has three minors as factors, and with less than a quarter ulp
/// of error before its one rounding it is within an ulp, and exact where T holds it.
template <class T>
inline constexpr int last_digit_bits =
    floating_scalar<T> ? std::numeric_limits<real_t<T>>::digits + 3 : 0;

/// Enough for a sign, with the bound still safely of first order.
inline constexpr int sign_bits = 12;

/// The judge of the vector paths. It calls nothing zero, and leaves every doubtful case, zeros and
/// non-finite input among them, to `exact_judge`.
template <class T, class V> struct quick_judge {
  static constexpr bool finds_zeros = false;
  static constexpr double limit = two_to<double>(working_bits<T> - last_digit_bits<T>);

  running_error_bound<V> bound;

  template <class N> CONTINUANT_INLINE bool settle(std::size_t /*order*/, const N& x, const N& t) {
    bound = bound.after(size_ratio(t, x));
    return false;
  }

  /// Only a cue to stop early: under -ffast-math a NaN may pass.
  [[nodiscard]] CONTINUANT_INLINE bool within_limit() const {
    return all_less(bound.minor, V(limit));
  }

  /// `total` is a bound on a minor, plus the `range_penalty` of each chain.
  [[nodiscard]] CONTINUANT_INLINE static bool trusts(double total) {
    return is_finite(total) && total < limit;
  }
};

/// The minors modulo two primes, computed only as far as they are asked for.
template <class T> class exact_zeros {
public:
  exact_zeros(const diagonals<T>& a, const T& shift) : rows_{a.n, a, shift} {}

  /// `order` must not decrease between calls.
  bool minor_is_zero(std::size_t order) {
    for (; order_ < order; ++order_) {
      three_term_step(rows_, order_, f_before_, f_);
    }
    return f_ == residue(0);
  }

private:
  shifted_rows<residue, T> rows_;
  std::size_t order_ = 0;
  residue f_before_{0};
  residue f_{1};
};

/// The judge of last resort: where the error bound cannot tell, it asks `exact_zeros`.
template <class T> class exact_judge {
public:
  static constexpr bool finds_zeros = true;

  /// The minors may lose `spare_bits` and still be trusted.
  exact_judge(const diagonals<T>& a, const T& shift, int spare_bits)
      : zeros_(a, shift), limit_(pow2(V(static_cast<word_t<T>>(spare_bits))).v) {}

  template <class N> bool settle(std::size_t order, N& x, const N& t) {
    const number<T> value = measured(x);
    if constexpr (!extended_number<N>) {
      // Short entries, such as whole numbers, may cancel without end and lose nothing.
      if (is_exact(x)) {
        return is_zero(value);
      }
    }
    const number<T> term = measured(t);
    if (!is_zero(value) && trusted()) {
      const running_error_bound<V> next =
          bound_.after(is_zero(term) ? V(0) : size_ratio(term, value));
      if (is_finite(next.minor.v) && next.minor.v < limit_) {
        bound_ = next;
        return false;
      }
    }
    // With nothing subtracted, a zero is a product with a true zero.
    if ((is_zero(value) && is_zero(term)) || zeros_.minor_is_zero(order)) {
      x = constant<N>(0);
      bound_.pivot = V(0);
      return true;
    }
    bound_.minor = V(limit_);
    if constexpr (!extended_number<N>) {
      // A minor that is not zero must not look it. This value lies within its error.
      if (is_zero(value)) {
        x = x - t * to_big(T(1), -big_float::precision); // subtracted, to keep x marked inexact
      }
    }
    return false;
  }

  /// Whether every minor so far is right.
  [[nodiscard]] bool trusted() const { return bound_.minor.v < limit_; }

  template <class N> static number<T> measured(const N& x) {
    if constexpr (extended_number<N>) {
      return x;
    } else {
      return from_big<T>(x);
    }
  }

private:
  using V = lane<word_t<T>>;

  exact_zeros<T> zeros_;
  word_t<T> limit_;
  running_error_bound<V> bound_;
};

/// For exact and multiprecision types, zero is what their own arithmetic says.
struct literal_judge {
  static constexpr bool finds_zeros = true;

  template <class N> static bool settle(std::size_t /*order*/, const N& x, const N& /*t*/) {
    return detail::is_zero(x);
  }
};

} // namespace continuant::detail::inline CONTINUANT_ABI
