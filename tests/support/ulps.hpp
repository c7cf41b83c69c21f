// How far a result lies from the right value, by the rules of the contract.
#pragma once

#include "precise.hpp"
#include "terms.hpp"

#include <optional>

namespace test {

/// The error of a NaN, and of a miss where the result has to be exact.
inline constexpr double wrong = 1e300;

/// An infinity stands for every value beyond the largest, so for the one nearest to `right`.
inline precise as_found(long double x, const precise& right, format type) {
  if (std::isinf(x)) {
    const precise beyond = ldexp(precise(1), type.max_exponent);
    return x > 0 ? std::max(beyond, right) : std::min(-beyond, right);
  }
  return dyadic(x).rounded();
}

inline int ulp_exponent(int exponent, format type) {
  return std::max(exponent, type.min_exponent) - type.digits;
}

inline double in_ulps(const precise& gap, int exponent, format type) {
  const precise ulps = ldexp(abs(gap), -ulp_exponent(exponent, type));
  return exponent_of(ulps) > 900 ? wrong : exponent_of(ulps) < -60 ? 0 : static_cast<double>(ulps);
}

/// In ulps of the smaller of the two, so that below 1 a value that the type holds is exact.
inline double part_error(long double got, const precise& right, format type) {
  if (std::isnan(got) || right == 0) {
    return got == 0 ? 0 : wrong;
  }
  const precise found = as_found(got, right, type);
  return in_ulps(found - right, std::min(exponent_of(found), exponent_of(right)), type);
}

inline double error_by_parts(any_scalar got, const value& right, format type) {
  return std::max(part_error(got.real(), right.re, type), part_error(got.imag(), right.im, type));
}

inline double error_by_modulus(any_scalar got, const value& right, format type) {
  if (std::isnan(got.real()) || std::isnan(got.imag()) || is_zero(right)) {
    return got == any_scalar(0) ? 0 : wrong;
  }
  const int size = (exponent_of(right.re * right.re + right.im * right.im) + 1) >> 1;
  return std::hypot(in_ulps(as_found(got.real(), right.re, type) - right.re, size, type),
                    in_ulps(as_found(got.imag(), right.im, type) - right.im, size, type));
}

/// The number of the type that agrees with `x` to about 180 bits, if there is one.
inline std::optional<long double> held_near(const precise& x, format type) {
  if (x == 0) {
    return 0;
  }
  const int ulp = ulp_exponent(exponent_of(x), type);
  const precise ulps = ldexp(x, -ulp);
  const precise whole = floor(ulps + 0.5);
  if (exponent_of(ulps - whole) > exponent_of(ulps) - 180 ||
      exponent_of(whole) + ulp > type.max_exponent) {
    return std::nullopt;
  }
  return std::ldexp(static_cast<long double>(whole), ulp);
}

/// False if the larger part of `x` already shows that the type does not hold it.
inline bool may_be_held(const value& x, format type) {
  return held_near(abs(x.re) > abs(x.im) ? x.re : x.im, type).has_value();
}

/// top / bottom, if the type holds both of its parts exactly.
inline std::optional<any_scalar> held(const exact_value& top, const exact_value& bottom,
                                      format type) {
  const value x = quotient(top, bottom);
  const std::optional<long double> re = held_near(x.re, type);
  const std::optional<long double> im = held_near(x.im, type);
  if (re && im && is_zero(exact({*re, *im}) * bottom - top)) {
    return any_scalar(*re, *im);
  }
  return std::nullopt;
}

} // namespace test
