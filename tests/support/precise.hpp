// The arithmetic of the reference: exact dyadic numbers, and rounded ones of 320 bits.
#pragma once

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>

namespace test {

namespace mp = boost::multiprecision;

using integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;
using precise =
    mp::number<mp::cpp_bin_float<320, mp::digit_base_2, void, std::int32_t>, mp::et_off>;

/// whole * 2^exponent.
struct dyadic {
  integer whole;
  int exponent = 0;

  dyadic(integer w, int e) : whole(std::move(w)), exponent(e) {}
  dyadic() = default;
  explicit dyadic(long double x) {
    long double rest = std::frexp(std::fabs(x), &exponent);
    for (; rest != 0; exponent -= 16) {
      rest *= 65536;
      const auto digit = static_cast<unsigned>(rest);
      whole = (whole << 16U) + digit;
      rest -= digit;
    }
    const unsigned zeros = whole == 0 ? 0 : static_cast<unsigned>(lsb(whole));
    whole = (x < 0 ? -1 : 1) * (whole >> zeros);
    exponent += static_cast<int>(zeros);
  }

  [[nodiscard]] dyadic truncated(int bits) const {
    const integer size = abs(whole);
    const int dropped = whole == 0 ? 0 : std::max(0, static_cast<int>(msb(size)) + 1 - bits);
    return {whole.sign() * (size >> static_cast<unsigned>(dropped)), exponent + dropped};
  }

  [[nodiscard]] precise rounded() const {
    const dyadic cut = truncated(320);
    return ldexp(precise(cut.whole), cut.exponent);
  }

  friend dyadic operator*(const dyadic& a, const dyadic& b) {
    return {a.whole * b.whole, a.exponent + b.exponent};
  }
  friend dyadic operator+(const dyadic& a, const dyadic& b) {
    if (a.whole == 0 || b.whole == 0) {
      return a.whole == 0 ? b : a;
    }
    const dyadic& coarse = a.exponent > b.exponent ? a : b;
    const dyadic& fine = a.exponent > b.exponent ? b : a;
    return {(coarse.whole << static_cast<unsigned>(coarse.exponent - fine.exponent)) + fine.whole,
            fine.exponent};
  }
  friend dyadic operator-(const dyadic& a) { return {-a.whole, a.exponent}; }
  friend dyadic operator-(const dyadic& a, const dyadic& b) { return a + -b; }
};

template <class R> struct complex_number {
  R re;
  R im;

  friend complex_number operator+(const complex_number& a, const complex_number& b) {
    return {a.re + b.re, a.im + b.im};
  }
  friend complex_number operator-(const complex_number& a) { return {-a.re, -a.im}; }
  friend complex_number operator-(const complex_number& a, const complex_number& b) {
    return {a.re - b.re, a.im - b.im};
  }
  friend complex_number operator*(const complex_number& a, const complex_number& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
};

using exact_value = complex_number<dyadic>;
using value = complex_number<precise>;

inline exact_value exact(const std::complex<long double>& x) {
  return {dyadic(x.real()), dyadic(x.imag())};
}

inline value rounded(const exact_value& x) { return {x.re.rounded(), x.im.rounded()}; }

inline bool is_zero(const value& x) { return x.re == 0 && x.im == 0; }

inline bool is_zero(const exact_value& x) { return x.re.whole == 0 && x.im.whole == 0; }

/// As from `std::frexp`, but below every other exponent for zero.
inline int exponent_of(const precise& x) {
  int exponent = 0;
  frexp(x, &exponent);
  return x == 0 ? -(1 << 30) : exponent;
}

/// The exponent of the larger part.
inline int exponent_of(const value& x) { return std::max(exponent_of(x.re), exponent_of(x.im)); }

inline value operator/(const value& a, const value& b) {
  const precise norm = b.re * b.re + b.im * b.im;
  return a * value{b.re / norm, -b.im / norm};
}

inline precise modulus(const value& x) {
  if (x.im == 0 || x.re == 0) {
    return abs(x.re + x.im);
  }
  // Newton's method from a double, which is far quicker than the library's bit-by-bit root.
  int exponent = 0;
  const precise square = x.re * x.re + x.im * x.im;
  const auto fraction = static_cast<double>(frexp(square, &exponent));
  precise root = ldexp(precise(std::sqrt(std::ldexp(fraction, exponent % 2))), exponent / 2);
  for (int step = 0; step < 2; ++step) {
    root = ldexp(root + square / root, -1);
  }
  return root;
}

/// Whether each part of `x`, a rounded sum of terms below 2^scale, has kept 200 of its bits.
inline bool has_own_digits(const value& x, int scale, bool known_real) {
  return exponent_of(x.re) > scale - 100 && (known_real || exponent_of(x.im) > scale - 100);
}

/// top / bottom, with 200 right bits in each part, however small that part is.
inline value quotient(const exact_value& top, const exact_value& bottom) {
  const value divisor = rounded(bottom);
  value rough = rounded(top) / divisor;
  if (divisor.im == 0 || has_own_digits(rough, exponent_of(rough), false)) {
    return rough;
  }
  return rounded(top * exact_value{bottom.re, -bottom.im}) /
         value{divisor.re * divisor.re + divisor.im * divisor.im, 0};
}

} // namespace test
