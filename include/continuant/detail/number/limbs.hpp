// Whole numbers in digits of 64 bits, and floating-point numbers taken apart into them.
#pragma once

#include <continuant/detail/machine/bits.hpp>

#include <array>

namespace continuant::detail::inline CONTINUANT_ABI {

using limb = std::uint64_t;
inline constexpr int limb_bits = 64;

struct limb_pair {
  limb low;
  limb high;
};

/// a * b + c + d, which always fits.
constexpr limb_pair full_product(limb a, limb b, limb c = 0, limb d = 0) {
#if defined(__SIZEOF_INT128__)
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  auto low = static_cast<limb>(product);
  auto high = static_cast<limb>(product >> 64U);
#else
  constexpr limb half = 0xffffffff;
  const limb first = (a >> 32U) * (b & half) + ((a & half) * (b & half) >> 32U);
  const limb second = (a & half) * (b >> 32U) + (first & half);
  limb low = a * b;
  limb high = (a >> 32U) * (b >> 32U) + (first >> 32U) + (second >> 32U);
#endif
  low += c;
  high += low < c ? 1 : 0;
  low += d;
  return {low, high + (low < d ? 1 : 0)};
}

/// ± the sum of digits[k] * 2^(64 (bottom + k)).
template <std::size_t Count> struct short_number {
  std::array<limb, Count> digits;
  std::int64_t bottom;
  bool negative;
};

/// A finite `x` times 2^exponent, exactly. R is double or long double.
template <class R> auto limbs_of(const R& x, std::int64_t exponent = 0) {
  constexpr int digits = std::numeric_limits<R>::digits;
  constexpr std::size_t count = digits > limb_bits ? 2 : 1;
  const int field = exponent_field(x);
  std::array<limb, count> mantissa{};
  std::memcpy(mantissa.data(), &x, sizeof mantissa);
  if constexpr (count == 2 && std::endian::native == std::endian::big) {
    mantissa = {mantissa[1], mantissa[0]};
  }
  if constexpr (digits != limb_bits) { // the other formats leave out the leading bit
    constexpr limb leading = limb{1} << ((digits - 1) % limb_bits);
    mantissa.back() = (mantissa.back() & (leading - 1)) | (field == 0 ? 0 : leading);
  }
  exponent += (field == 0 ? 1 : field) - exponent_bias<R> - (digits - 1);
  short_number<count + 1> result{{}, exponent >> 6, sign_and_exponent(x) > 0x7fff};
  const auto shift = static_cast<unsigned>(exponent & 63);
  for (std::size_t k = 0; k < count; ++k) {
    result.digits[k] |= mantissa[k] << shift;
    result.digits[k + 1] = mantissa[k] >> 1U >> (63 - shift);
  }
  return result;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
