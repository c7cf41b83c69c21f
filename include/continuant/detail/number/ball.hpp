// Midpoint-radius arithmetic on big floats: each result carries a bound on its own error.
#pragma once

#include <continuant/detail/number/big_float.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

using big_complex = complex_of<big_float>;

inline rough size_of(const big_complex& x) { return hypot(size_of(x.re), size_of(x.im)); }
inline rough loss_of(const big_complex& x) { return loss_of(x.re) + loss_of(x.im); }

// Each of these sets `out` to `limbs` digits, and returns a bound on the error.
inline rough multiply(big_float& out, const big_float& a, const big_float& b, std::size_t limbs) {
  out.assign_product(a, b);
  return out.truncate(limbs);
}

inline rough multiply(big_complex& out, const big_complex& a, const big_complex& b,
                      std::size_t limbs) {
  big_float first;
  big_float second;
  first.assign_product(a.re, b.re);
  second.assign_product(a.im, b.im);
  const rough error = out.re.assign_sum(first, second, true, limbs);
  first.assign_product(a.re, b.im);
  second.assign_product(a.im, b.re);
  return error + out.im.assign_sum(first, second, false, limbs);
}

inline rough add(big_float& out, const big_float& a, const big_float& b, bool subtract,
                 std::size_t limbs) {
  return out.assign_sum(a, b, subtract, limbs);
}

inline rough add(big_complex& out, const big_complex& a, const big_complex& b, bool subtract,
                 std::size_t limbs) {
  return add(out.re, a.re, b.re, subtract, limbs) + add(out.im, a.im, b.im, subtract, limbs);
}

/// The true value lies within `radius` of `mid`, which is real or complex. The radius stays zero
/// for as long as nothing is rounded, so short numbers may cancel without end.
template <class X> struct ball {
  X mid;
  /// |mid|. For a complex number it is the true modulus, since a cheaper norm would compound.
  rough size;
  rough radius;
  /// The precision. A result has that of its less precise operand.
  std::size_t limbs = 0;

  /// Not defaulted, which would clear the digits.
  ball() {} // NOLINT(modernize-use-equals-default)

  template <floating_scalar T>
  CONTINUANT_OUT_OF_LINE ball(const T& x, std::size_t precision)
      : mid(exactly(x)), size(size_of(mid)), limbs(precision) {}

  /// The same with at most `precision` digits.
  [[nodiscard]] CONTINUANT_OUT_OF_LINE ball shortened(std::size_t precision) const {
    ball x = *this;
    if constexpr (complex_words<X>) {
      x.radius = x.radius + x.mid.re.truncate(precision) + x.mid.im.truncate(precision);
    } else {
      x.radius = x.radius + x.mid.truncate(precision);
    }
    x.limbs = precision;
    return x;
  }

  CONTINUANT_OUT_OF_LINE friend ball operator*(const ball& a, const ball& b) {
    ball x;
    x.limbs = a.limbs < b.limbs ? a.limbs : b.limbs;
    x.radius = multiply(x.mid, a.mid, b.mid, x.limbs);
    x.size = size_of(x.mid);
    if (!is_zero(b.radius)) {
      x.radius = x.radius + a.size * b.radius;
    }
    if (!is_zero(a.radius)) {
      x.radius = x.radius + a.radius * (b.size + b.radius);
    }
    return x;
  }
  friend ball operator+(const ball& a, const ball& b) { return sum(a, b, false); }
  friend ball operator-(const ball& a, const ball& b) { return sum(a, b, true); }

  /// Whether it is known to be zero.
  friend bool is_zero(const ball& x) { return is_zero(x.size) && is_zero(x.radius); }

  friend ball conjugate(ball x) {
    x.mid.im.negate();
    return x;
  }

private:
  template <class T> static X exactly(const T& x) {
    if constexpr (is_complex<T>) {
      return {big_float(limbs_of<word_t<T>>(x.real())), big_float(limbs_of<word_t<T>>(x.imag()))};
    } else {
      return big_float(limbs_of<word_t<T>>(x));
    }
  }

  CONTINUANT_OUT_OF_LINE static ball sum(const ball& a, const ball& b, bool subtract) {
    ball x;
    x.limbs = a.limbs < b.limbs ? a.limbs : b.limbs;
    x.radius = add(x.mid, a.mid, b.mid, subtract, x.limbs) + (a.radius + b.radius);
    x.size = size_of(x.mid);
    return x;
  }
};

} // namespace continuant::detail::inline CONTINUANT_ABI
