// The right answers for a stored matrix, computed without the library.
//
// Minors are exact, in big integers. What follows from them has 320 bits.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

namespace test {

/// Holds every scalar type exactly.
using any_scalar = std::complex<long double>;

struct format {
  int digits;
  int min_exponent;
  int max_exponent;

  template <class T> static format of() {
    using limits = std::numeric_limits<decltype(std::abs(T{}))>;
    return {limits::digits, limits::min_exponent, limits::max_exponent};
  }
};

/// Whether this program runs with subnormals flushed, as one linked with -ffast-math does.
bool flushes_subnormals();

/// Errors are in ulps of the smaller of the two values, so that below 1 a representable value is
/// exact. A true zero must be zero. A value that rests on a minor which relative changes of 2^-800
/// in the input would move has no error: the library's reserve of precision ends near there.
class reference {
public:
  /// Exact minors take O(n^2) time. A nonzero `bits` cuts them to that length.
  template <class T>
  reference(const std::vector<T>& lower, const std::vector<T>& diag, const std::vector<T>& upper,
            int bits = 0)
      : reference(widened(lower), widened(diag), widened(upper), format::of<T>(), bits) {}
  ~reference();

  enum class from { top, bottom };

  [[nodiscard]] bool minor_is_zero(from side, std::size_t order) const;
  [[nodiscard]] bool singular() const;
  /// log2 of the sum of |a_ij x_ji|.
  [[nodiscard]] double log2_determinant_condition() const;

  [[nodiscard]] double minor_error(from side, std::size_t order, any_scalar mantissa,
                                   std::int64_t exponent) const;
  [[nodiscard]] double pivot_error(from side, std::size_t order, any_scalar mantissa,
                                   std::int64_t exponent) const;
  [[nodiscard]] double entry_error(std::size_t i, std::size_t j, any_scalar entry) const;
  [[nodiscard]] double condition_error(bool one_norm, long double condition) const;

  /// The largest |x_i - exact| over the bound: 1 ulp + n 2^-bits (|X| (|A| |x| + |b|))_i.
  template <class T>
  [[nodiscard]] double solution_error(const std::vector<T>& b, const std::vector<T>& x,
                                      int bits) const {
    return widened_solution_error(widened(b), widened(x), bits);
  }

  /// Eigenvalues below, at and above the shift, for a Hermitian matrix.
  [[nodiscard]] std::array<std::size_t, 3> inertia(long double shift) const;
  /// Whether the determinant at that shift is zero or sensitive, and so is some nonzero minor.
  [[nodiscard]] bool inertia_is_sensitive(long double shift) const;

private:
  using list = std::vector<any_scalar>;

  template <class T> static list widened(const std::vector<T>& values) {
    list result;
    result.reserve(values.size());
    for (const T& x : values) {
      // Compared in its own type, so that a flushed subnormal counts as the zero that it acts as.
      result.emplace_back(std::real(x) == 0 ? 0 : std::real(x),
                          std::imag(x) == 0 ? 0 : std::imag(x));
    }
    return result;
  }

  reference(const list& lower, const list& diag, const list& upper, format type, int bits);
  [[nodiscard]] double widened_solution_error(const list& b, const list& x, int bits) const;

  struct data;
  std::unique_ptr<data> data_;
};

} // namespace test
