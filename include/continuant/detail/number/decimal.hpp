// Decimal digits of a number whose exponent is beyond printf.
#pragma once

#include <continuant/detail/number/big_float.hpp>

#include <string>

namespace continuant::detail::inline CONTINUANT_ABI {

inline big_float power_of_ten(std::int64_t k) {
  big_float power(1);
  big_float square = k < 0 ? big_float::tenth() : big_float(10);
  for (std::int64_t rest = k < 0 ? -k : k; rest > 0; rest /= 2) {
    power = rest % 2 == 1 ? power * square : power;
    square = square * square;
  }
  return power;
}

/// x * 2^exponent as "-d.ddde+dd" with `count` digits, rounded to nearest, halves away from zero.
template <std::floating_point R>
std::string decimal_text(R x, std::int64_t exponent, std::size_t count) {
  std::string digits(count, '0');
  std::int64_t tens = 0;
  big_float rest = big_float::from(static_cast<word_t<R>>(std::fabs(x)), exponent);
  if (!is_zero(rest)) {
    // An estimate that is never too high, then steps up.
    const auto bits = static_cast<long double>(32 * (rest.top() - 1));
    tens = static_cast<std::int64_t>(std::floor(bits * 0.30102999566398119521L)) - 1;
    rest = rest * power_of_ten(-tens);
    const big_float half_digit = big_float(5) * power_of_ten(-static_cast<std::int64_t>(count));
    // The nudge makes up for truncation, so that an exact half counts as one.
    const big_float bias = half_digit + big_float::from(1.0, -800);
    for (; (rest + bias).top() > 1 || (rest + bias).limb(0) >= 10; ++tens) {
      rest = rest * big_float::tenth();
    }
    rest = rest + bias;
    for (char& digit : digits) {
      const auto whole = static_cast<int>(rest.limb(0));
      digit = static_cast<char>('0' + whole);
      rest = (rest - big_float(whole)) * big_float(10);
    }
  }
  const std::string power = std::to_string(tens < 0 ? -tens : tens);
  std::string text = x < 0 ? "-" : "";
  text.append(digits, 0, 1).append(count > 1 ? "." : "").append(digits, 1);
  return text.append(tens < 0 ? "e-" : "e+").append(power.size() < 2 ? "0" : "").append(power);
}

} // namespace continuant::detail::inline CONTINUANT_ABI
