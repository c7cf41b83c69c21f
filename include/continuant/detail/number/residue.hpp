// Exact arithmetic modulo two primes.
//
// A floating-point number is a whole number times a power of two, so it has a residue, and sums and
// products of residues are the residues of the exact sums and products. A nonzero residue proves a
// nonzero value. A nonzero value passes for zero only if both primes divide it: 1 chance in 2^125.
#pragma once

#include <continuant/detail/number/big_float.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The high 64 bits of a * b.
constexpr std::uint64_t high_product(std::uint64_t a, std::uint64_t b) {
#if defined(__SIZEOF_INT128__)
  return static_cast<std::uint64_t>(static_cast<__uint128_t>(a) * b >> 64U);
#else
  constexpr std::uint64_t low = 0xffffffff;
  const std::uint64_t first = (a >> 32U) * (b & low) + ((a & low) * (b & low) >> 32U);
  const std::uint64_t second = (a & low) * (b >> 32U) + (first & low);
  return (a >> 32U) * (b >> 32U) + (first >> 32U) + (second >> 32U);
#endif
}

/// A number modulo the prime P < 2^63, in Montgomery's form: x is stored as x * 2^64.
/// `Root` squares to -1, and stands for the imaginary unit.
template <std::uint64_t P, std::uint64_t Root> class modular {
public:
  explicit modular(std::uint64_t whole) : stored_(reduced_product(whole, two_to_128)) {}

  CONTINUANT_OUT_OF_LINE explicit modular(const big_float& x) {
    const modular limb_base(std::uint64_t{1} << 32U);
    for (std::int64_t k = x.top() - 1; k >= x.bottom(); --k) {
      *this = *this * limb_base - -modular(x.limb(k));
    }
    // Stored as 2^32, a number is 2^-32.
    modular square = x.bottom() < 0 ? stored_as(std::uint64_t{1} << 32U) : limb_base;
    for (std::int64_t rest = x.bottom() < 0 ? -x.bottom() : x.bottom(); rest > 0; rest /= 2) {
      *this = rest % 2 == 1 ? *this * square : *this;
      square = square * square;
    }
    *this = x.negative() ? -*this : *this;
  }

  explicit modular(const complex_of<big_float>& x)
      : modular(modular(x.re) - -modular(Root) * modular(x.im)) {}

  friend bool operator==(modular, modular) = default;
  friend modular operator-(modular a) { return stored_as(difference(0, a.stored_)); }
  friend modular operator-(modular a, modular b) {
    return stored_as(difference(a.stored_, b.stored_));
  }
  friend modular operator*(modular a, modular b) {
    return stored_as(reduced_product(a.stored_, b.stored_));
  }

private:
  modular() = default;

  static modular stored_as(std::uint64_t stored) {
    modular x;
    x.stored_ = stored;
    return x;
  }

  static constexpr std::uint64_t difference(std::uint64_t a, std::uint64_t b) {
    return a - b + (a < b ? P : 0);
  }

  /// a * b / 2^64.
  static constexpr std::uint64_t reduced_product(std::uint64_t a, std::uint64_t b) {
    return difference(high_product(a, b), high_product(a * b * inverse_of_p, P));
  }

  // Newton's iteration modulo 2^64 doubles the correct bits, of which P itself has three.
  static constexpr std::uint64_t inverse_of_p = [] {
    std::uint64_t x = P;
    for (int step = 0; step < 5; ++step) {
      x *= 2 - P * x;
    }
    return x;
  }();

  static constexpr std::uint64_t two_to_128 = [] {
    std::uint64_t x = 1;
    for (int step = 0; step < 128; ++step) {
      x = 2 * x % P;
    }
    return x;
  }();

  std::uint64_t stored_ = 0;
};

/// The primes were drawn at random among those of the form 4q + 1 with q prime. Then -1 has a
/// square root, and no two powers of two in range share a residue, as they would modulo 2^61 - 1.
struct residue {
  modular<0x735d635856f53cdd, 0x3257320c3c102614> first;
  modular<0x4727dc9e3daa5805, 0x12c415d82198cd60> second;

  /// For whole >= 0.
  explicit residue(int whole)
      : first(static_cast<std::uint64_t>(whole)), second(static_cast<std::uint64_t>(whole)) {}
  template <one_of<big_float, complex_of<big_float>> Big>
  explicit residue(const Big& x) : first(x), second(x) {}
  residue(decltype(first) a, decltype(second) b) : first(a), second(b) {}

  friend bool operator==(const residue&, const residue&) = default;
  friend residue operator-(const residue& a, const residue& b) {
    return {a.first - b.first, a.second - b.second};
  }
  friend residue operator*(const residue& a, const residue& b) {
    return {a.first * b.first, a.second * b.second};
  }
};

} // namespace continuant::detail::inline CONTINUANT_ABI
