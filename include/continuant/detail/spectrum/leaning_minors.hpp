// The three-term recurrence at a shift, in big floats.
#pragma once

#include <continuant/detail/spectrum/jacobi.hpp>
#include <continuant/detail/spectrum/probe.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The digits with which a sum errs by at most 2^(1 - bits) of its larger term.
inline std::size_t limbs_for(std::int64_t bits) {
  return static_cast<std::size_t>(bits / limb_bits + 1);
}

/// The minors of a run that leans: see probe.hpp. A pivot is the quotient of two of them.
class leaning_minors {
public:
  /// In the latest row: ab times the minor two rows back.
  big_float subtracted;
  /// log2 of the margin of that row times the size of the minor before it.
  std::int64_t log_push = 0;

  /// The entries are below 2^scale, which sets a floor for the margin.
  leaning_minors(const big_float& x, lean side, std::int64_t bits, std::int64_t scale)
      : x_(x), size_of_x_(size_of(x) + rough(1, scale - bits)), bits_(bits), up_(side == lean::up) {
    minors_[0] = big_from(1.0);
  }

  [[nodiscard]] const big_float& now() const { return minors_[latest_]; }
  [[nodiscard]] const big_float& before() const { return minors_[1 - latest_]; }
  [[nodiscard]] bool changes_sign() const { return now().negative() != before().negative(); }

  /// At least |d - x|.
  [[nodiscard]] rough diagonal_bound() const {
    return size_of(diagonal_) + size_of_terms_ * rough(2, -bits_);
  }

  /// Products are exact. The three sums err by 6 * 2^-bits of the terms, and the push is over 8.
  CONTINUANT_OUT_OF_LINE void advance(const big_float& d, const big_float& ab) {
    diagonal_.assign_sum(d, x_, true, limbs_for(bits_));
    product_.assign_product(diagonal_, now());
    subtracted.assign_product(ab, before());
    difference_.assign_sum(product_, subtracted, true, limbs_for(bits_));
    size_of_terms_ = size_of(d) + size_of_x_;
    log_push = (size_of_terms_ * size_of(now()) + size_of(subtracted)).exponent() + 4 - bits_;
    const big_float push = big_from(up_ != now().negative() ? 1.0 : -1.0, log_push);
    latest_ = 1 - latest_;
    minors_[latest_].assign_sum(difference_, push, false, limbs_for(bits_));
    if (is_zero(now()) && is_zero(loss_of(now()))) {
      minors_[latest_] = push;
    }
  }

private:
  const big_float& x_;
  rough size_of_x_;
  rough size_of_terms_;
  std::int64_t bits_;
  bool up_;
  std::array<big_float, 2> minors_;
  std::size_t latest_ = 0;
  big_float diagonal_;
  big_float product_;
  big_float difference_;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
