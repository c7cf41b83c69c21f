// A number with an exponent of 64 bits, since minors soon leave the range of any T.
#pragma once

#include <continuant/detail/machine/bits.hpp>
#include <continuant/detail/machine/modes.hpp>
#include <continuant/detail/number/ranged.hpp>
#include <continuant/scalar.hpp>
#include <continuant/status.hpp>

#include <cmath>
#include <cstdint>

namespace continuant {
namespace detail {

struct nothing {
  friend bool operator==(nothing, nothing) = default;
};

/// The key to the constructor that takes the two parts of a complex number.
struct from_parts {};

} // namespace detail

namespace detail::inline CONTINUANT_ABI {

/// libc++ 14 has std::numbers::ln2_v to the precision of double only.
inline constexpr long double ln_2 = 0.693147180559945309417232121458176568L;

template <std::floating_point R> R times_two_to(R x, std::int64_t exponent) {
  constexpr int beyond = 1 << 20; // beyond every format's range, and within int's
  const auto k = exponent < -beyond ? -beyond : exponent > beyond ? beyond : exponent;
  return std::ldexp(x, static_cast<int>(k));
}

/// ln |x| for an exact type, which may lie far outside the range of double.
template <class T> double log_abs_exact(T x) {
  constexpr int bits = 512;
  const T step(two_to<double>(bits));
  double steps = 0;
  for (x = x < T(0) ? T(-x) : x; x > step; ++steps) {
    x = x / step;
  }
  for (; x != T(0) && T(x * step) < T(1); --steps) {
    x = x * step;
  }
  double rest = 0;
  if constexpr (requires { x.get_d(); }) { // GMP's classes have no conversions
    rest = x.get_d();
  } else {
    rest = static_cast<double>(x);
  }
  return std::log(rest) + steps * bits * static_cast<double>(ln_2);
}

} // namespace detail::inline CONTINUANT_ABI

/// The finite number mantissa() * 2^exponent().
///
/// The mantissa is zero, or its larger part lies in [0.5, 1) in size, as with `std::frexp`. For a
/// class type it is the whole value, and the exponent is 0, unless the value is out of T's range.
template <scalar T> class scaled {
public:
  /// Zero.
  scaled() = default;

  /// Throws `error` (not_finite) for NaN and infinity.
  CONTINUANT_ABI_TAG scaled(const T& value) : mantissa_(value) { normalise(); }

  /// value * 2^exponent. Here and in `*` and `/`, an exponent beyond ±2^61 throws (overflow).
  CONTINUANT_ABI_TAG scaled(const T& value, std::int64_t exponent) requires floating_scalar<T>
      : mantissa_(value), exponent_(checked(exponent)) {
    normalise();
  }

  CONTINUANT_ABI_TAG scaled(detail::from_parts /*key*/, const auto& re, const auto& im) {
    join(re, im);
  }

  template <class U> scaled(detail::from_parts /*key*/, const detail::ranged<U>& x) {
    const auto unique = x.canonical();
    const std::int64_t exponent = checked(unique.steps() * unique.step_bits);
    using limits = std::numeric_limits<T>;
    const bool fits =
        x.mantissa() == T(0) || (exponent + unique.step_bits > limits::min_exponent &&
                                 exponent < limits::max_exponent && detail::is_finite(x.value()));
    mantissa_ = fits ? x.value() : unique.mantissa();
    exponent_ = fits ? 0 : exponent;
  }

  [[nodiscard]] CONTINUANT_ABI_TAG T mantissa() const {
    if constexpr (detail::is_complex<T>) {
      return times_two_to(0);
    } else {
      return mantissa_;
    }
  }
  [[nodiscard]] std::int64_t exponent() const noexcept { return exponent_; }

  /// Rounded to T: a subnormal or zero if too small, a signed infinity if too large.
  [[nodiscard]] CONTINUANT_ABI_TAG T value() const {
    if constexpr (floating_scalar<T>) {
      return times_two_to(exponent_);
    } else if constexpr (detail::rounding_class<T>) {
      return exponent_ == 0 ? mantissa_ : in_range().value();
    } else {
      return mantissa_;
    }
  }

  /// -1, 0 or 1. For a complex T, the phase z / |z|, or 0.
  [[nodiscard]] CONTINUANT_ABI_TAG T sign() const {
    return detail::in_default_modes([&] {
      if constexpr (detail::is_complex<T>) {
        const std::complex<long double> z(mantissa());
        return mantissa_ == T(0) ? T(0) : T(z / std::abs(z));
      } else {
        return T(mantissa_ > T(0) ? 1 : mantissa_ < T(0) ? -1 : 0);
      }
    });
  }

  /// ln |value|, or minus infinity for zero. A real T, or a double if T is exact.
  [[nodiscard]] CONTINUANT_ABI_TAG auto log_abs() const {
    return detail::in_default_modes([&] {
      if constexpr (floating_scalar<T>) {
        const long double size = std::abs(std::complex<long double>(mantissa()));
        // Centred on 1, so that the two terms cannot cancel.
        const int shift = size < 0.75L ? 1 : 0;
        return static_cast<detail::real_t<T>>(std::log(size * (1 + shift)) +
                                              static_cast<long double>(exponent_ - shift) *
                                                  detail::ln_2);
      } else if constexpr (std::numeric_limits<T>::is_exact) {
        return detail::log_abs_exact(mantissa_);
      } else {
        using std::log;
        const T rest = T(log(T(mantissa_ * sign())));
        // In two halves, since a dual number may take nothing wider than an int.
        const T exponent = T(T(static_cast<int>(exponent_ / (1 << 30))) * T(1 << 30)) +
                           T(static_cast<int>(exponent_ % (1 << 30)));
        return exponent_ == 0 ? rest : T(rest + T(exponent * T(log(T(2)))));
      }
    });
  }

  friend bool operator==(const scaled&, const scaled&) = default;

  CONTINUANT_ABI_TAG friend scaled operator*(const scaled& a, const scaled& b) {
    if constexpr (detail::rounding_class<T>) {
      return {detail::from_parts{}, a.in_range() * b.in_range()};
    } else {
      return scaled(detail::in_default_modes([&] { return T(a.mantissa() * b.mantissa()); }))
          .with_added_exponent(a.exponent_ + b.exponent_);
    }
  }

  /// Throws `error` (not_finite) if `b` is zero.
  CONTINUANT_ABI_TAG friend scaled operator/(const scaled& a, const scaled& b) {
    if (b.mantissa_ == T(0)) {
      detail::raise(status::not_finite, {"a scaled number was divided by zero"});
    }
    if constexpr (detail::rounding_class<T>) {
      return {detail::from_parts{}, a.in_range() / b.in_range()};
    } else {
      return scaled(detail::in_default_modes([&] { return T(a.mantissa() / b.mantissa()); }))
          .with_added_exponent(a.exponent_ - b.exponent_);
    }
  }

private:
  static std::int64_t checked(std::int64_t exponent) {
    constexpr std::int64_t limit = std::int64_t{1} << 61U;
    if (exponent < -limit || exponent > limit) {
      detail::raise(status::overflow, {"a scaled number with the exponent ", exponent});
    }
    return exponent;
  }

  CONTINUANT_ABI_TAG void normalise() {
    if (!detail::is_finite(mantissa_)) {
      detail::raise(status::not_finite, {"the value given to scaled"});
    }
    if constexpr (detail::is_complex<T>) {
      using part = scaled<detail::real_t<T>>;
      join(part(mantissa_.real(), exponent_), part(mantissa_.imag(), exponent_));
    } else if constexpr (floating_scalar<T>) {
      int shift = 0;
      mantissa_ = detail::in_default_modes([&] { return std::frexp(mantissa_, &shift); });
      mantissa_ = mantissa_ == 0 ? 0 : mantissa_;
      exponent_ = mantissa_ == 0 ? 0 : exponent_ + shift;
    }
  }

  template <detail::rounding_class U = T> [[nodiscard]] detail::ranged<U> in_range() const {
    return detail::ranged<U>(mantissa_, exponent_ / detail::ranged<U>::step_bits);
  }

  CONTINUANT_ABI_TAG void join(const auto& re, const auto& im) {
    const bool both = re.mantissa() != 0 && im.mantissa() != 0;
    mantissa_ = {re.mantissa(), im.mantissa()};
    lag_ = both ? re.exponent() - im.exponent() : 0;
    exponent_ = re.mantissa() == 0 || lag_ < 0 ? im.exponent() : re.exponent();
  }

  /// mantissa() * 2^k, with one rounding.
  [[nodiscard]] CONTINUANT_ABI_TAG T times_two_to(std::int64_t k) const {
    return detail::in_default_modes([&]() -> T {
      if constexpr (detail::is_complex<T>) {
        return {detail::times_two_to(mantissa_.real(), k + (lag_ < 0 ? lag_ : 0)),
                detail::times_two_to(mantissa_.imag(), k - (lag_ > 0 ? lag_ : 0))};
      } else {
        return detail::times_two_to(mantissa_, k);
      }
    });
  }

  CONTINUANT_ABI_TAG scaled with_added_exponent(std::int64_t exponent) && {
    exponent_ += mantissa_ == T(0) ? 0 : checked(exponent);
    return *this;
  }

  T mantissa_ = T(0);
  std::int64_t exponent_ = 0;
  /// Each part of a complex `mantissa_` lies in [0.5, 1), so that value() loses neither. This is
  /// the exponent of the real part less that of the imaginary one.
  [[no_unique_address]] std::conditional_t<detail::is_complex<T>, std::int64_t, detail::nothing>
      lag_{};
};

} // namespace continuant
