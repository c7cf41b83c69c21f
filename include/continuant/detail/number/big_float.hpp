// A 928-bit floating-point number with sums and products only: the slow reserve of precision.
#pragma once

#include <continuant/detail/number/extended.hpp>

#include <algorithm>
#include <array>
#include <cstdint>

namespace continuant::detail::inline CONTINUANT_ABI {

/// ± sum of limb(k) * 2^(32 k), for k in [bottom(), top()). Results are truncated. An operation
/// costs in proportion to the limbs in use, so one with an input value is cheap.
class big_float {
public:
  static constexpr std::size_t capacity = 30;
  /// Bits that every result keeps; the leading limb may hold just one more.
  static constexpr int precision = 32 * (static_cast<int>(capacity) - 1);

  big_float() = default;
  explicit big_float(int whole) : size_(whole == 0 ? 0 : 1), negative_(whole < 0) {
    limbs_[0] = static_cast<std::uint32_t>(whole < 0 ? -whole : whole);
  }

  /// x * 2^exponent, exactly, for a finite x.
  template <class R> CONTINUANT_OUT_OF_LINE static big_float from(R x, std::int64_t exponent = 0) {
    big_float result;
    const auto split = lift<R, lane<R>>([&](std::size_t) { return x; });
    if (is_zero(split)) {
      return result;
    }
    constexpr std::size_t count = (std::numeric_limits<R>::digits + 31) / 32 + 1;
    exponent += static_cast<std::int64_t>(static_cast<double>(split.e.v));
    // The mantissa is below 4, so this leading limb is below 2^33 and needs one more above it.
    R rest = std::fabs(split.m.hi.v) * static_cast<R>(std::uint64_t{1} << (exponent & 31)) / base;
    std::array<std::uint32_t, count + 1> digits{};
    for (std::size_t k = digits.size(); k-- > 0;) {
      digits[k] = static_cast<std::uint32_t>(rest);
      rest = pinned(rest - static_cast<R>(digits[k])) * base;
    }
    result.assign(digits.data(), digits.size(),
                  (exponent >> 5) + 1 - static_cast<std::int64_t>(count), x < 0);
    return result;
  }

  /// 1/10, truncated.
  static big_float tenth() {
    std::array<std::uint32_t, capacity> digits{};
    digits.fill(0x99999999);
    digits.back() = 0x19999999;
    big_float result;
    result.assign(digits.data(), capacity, -static_cast<std::int64_t>(capacity), false);
    result.exact_ = false;
    return result;
  }

  [[nodiscard]] bool negative() const { return negative_; }
  [[nodiscard]] std::int64_t bottom() const { return bottom_; }
  [[nodiscard]] std::int64_t top() const { return bottom_ + static_cast<std::int64_t>(size_); }
  [[nodiscard]] std::uint32_t limb(std::int64_t k) const {
    const auto index = static_cast<std::uint64_t>(k - bottom_);
    return index < size_ ? limbs_[static_cast<std::size_t>(index)] : 0;
  }

  /// Rounded to a working number.
  template <class R> [[nodiscard]] CONTINUANT_OUT_OF_LINE number<R> rounded() const {
    using V = lane<R>;
    constexpr std::int64_t count = 2 * std::numeric_limits<R>::digits / 32 + 2;
    double_word<V> m{V(0), V(0)};
    for (std::int64_t k = top() - 1; k >= top() - count; --k) {
      m = times(m, V(base)) + single_word<V>{V(static_cast<R>(limb(k)))};
    }
    return normalised(make_extended(negative_ ? -m : m, V(static_cast<R>(32 * (top() - count)))));
  }

  friend bool is_zero(const big_float& x) { return x.size_ == 0; }

  /// Whether no operation that led to `x` dropped a bit.
  friend bool is_exact(const big_float& x) { return x.exact_; }

  friend big_float operator-(big_float x) {
    x.negative_ = !x.negative_ && x.size_ != 0;
    return x;
  }

  CONTINUANT_OUT_OF_LINE friend big_float operator+(const big_float& a, const big_float& b) {
    big_float sum = a.size_ == 0        ? b
                    : b.size_ == 0      ? a
                    : a.smaller_than(b) ? ordered_sum(b, a)
                                        : ordered_sum(a, b);
    sum.exact_ = sum.exact_ && a.exact_ && b.exact_;
    return sum;
  }

  friend big_float operator-(const big_float& a, const big_float& b) { return a + -b; }

  CONTINUANT_OUT_OF_LINE friend big_float operator*(const big_float& a, const big_float& b) {
    std::array<std::uint32_t, 2 * capacity> digits{};
    for (std::size_t i = 0; i < a.size_; ++i) {
      std::uint64_t carry = 0;
      for (std::size_t j = 0; j < b.size_; ++j) {
        carry += std::uint64_t{a.limbs_[i]} * b.limbs_[j] + digits[i + j];
        digits[i + j] = static_cast<std::uint32_t>(carry);
        carry >>= 32U;
      }
      digits[i + b.size_] = static_cast<std::uint32_t>(carry);
    }
    big_float result;
    result.assign(digits.data(), a.size_ + b.size_, a.bottom_ + b.bottom_,
                  a.negative_ != b.negative_);
    result.exact_ = result.exact_ && a.exact_ && b.exact_;
    return result;
  }

private:
  static constexpr double base = 0x1p32;

  /// Takes the leading limbs, without zeros at either end.
  CONTINUANT_OUT_OF_LINE void assign(const std::uint32_t* digits, std::size_t end,
                                     std::int64_t bottom, bool negative) {
    while (end > 0 && digits[end - 1] == 0) {
      --end;
    }
    std::size_t begin = end > capacity ? end - capacity : 0;
    exact_ = std::all_of(digits, digits + begin, [](std::uint32_t digit) { return digit == 0; });
    while (begin < end && digits[begin] == 0) {
      ++begin;
    }
    size_ = end - begin;
    bottom_ = size_ == 0 ? 0 : bottom + static_cast<std::int64_t>(begin);
    negative_ = negative && size_ != 0;
    std::memcpy(limbs_.data(), digits + begin, size_ * sizeof(std::uint32_t));
  }

  [[nodiscard]] bool smaller_than(const big_float& other) const {
    if (top() != other.top()) {
      return top() < other.top();
    }
    for (std::int64_t k = top() - 1; k >= bottom_ || k >= other.bottom_; --k) {
      if (limb(k) != other.limb(k)) {
        return limb(k) < other.limb(k);
      }
    }
    return false;
  }

  /// For |large| >= |small| > 0.
  static big_float ordered_sum(const big_float& large, const big_float& small) {
    const std::int64_t lowest = large.bottom_ < small.bottom_ ? large.bottom_ : small.bottom_;
    const std::int64_t cut = large.top() - static_cast<std::int64_t>(capacity);
    const std::int64_t bottom = lowest > cut ? lowest : cut;
    const std::int64_t sign = large.negative_ == small.negative_ ? 1 : -1;
    std::array<std::uint32_t, capacity + 1> digits{};
    std::size_t count = 0;
    std::int64_t carry = 0;
    for (std::int64_t k = bottom; k <= large.top(); ++k) {
      carry += large.limb(k) + sign * small.limb(k);
      digits[count++] = static_cast<std::uint32_t>(carry);
      carry >>= 32;
    }
    big_float result;
    result.assign(digits.data(), count, bottom, large.negative_);
    result.exact_ = result.exact_ && lowest >= cut;
    return result;
  }

  std::array<std::uint32_t, capacity> limbs_{};
  std::size_t size_ = 0;
  std::int64_t bottom_ = 0;
  bool negative_ = false;
  bool exact_ = true;
};

inline bool is_exact(const complex_of<big_float>& x) { return is_exact(x.re) && is_exact(x.im); }

template <class T> using big = parts_t<T, big_float>;

/// x * 2^exponent.
template <floating_scalar T> big<T> to_big(const T& x, std::int64_t exponent = 0) {
  if constexpr (is_complex<T>) {
    return {to_big(x.real(), exponent), to_big(x.imag(), exponent)};
  } else {
    return big_float::from(static_cast<word_t<T>>(x), exponent);
  }
}

template <floating_scalar T> number<T> from_big(const big<T>& x) {
  if constexpr (is_complex<T>) {
    const auto re = from_big<real_t<T>>(x.re);
    const auto im = from_big<real_t<T>>(x.im);
    const auto e = greater(re.e, im.e);
    return {{aligned(re, e), aligned(im, e)}, e};
  } else {
    return x.template rounded<word_t<T>>();
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
