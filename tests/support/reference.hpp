// The right answers for a matrix, computed without the library.
//
// Whatever can cancel is exact, in big integers. Products and quotients of that have 320 bits.
#pragma once

#include "terms.hpp"

#include <array>
#include <memory>

namespace test {

/// An error below 1 means that the result meets the contract, with no allowance of any kind.
///
/// Errors are in ulps. A zero, or any value that the type holds, must be exact. On the diagonal of
/// the inverse and in a solution, each part has its own ulp; elsewhere the modulus has.
class reference {
public:
  /// Exact minors take O(n^2) time and memory. A nonzero `bits` cuts them to that length, which
  /// suits only a matrix whose condition is known to be far below 2^bits.
  ///
  /// A ring has at most 64 rows. It offers the determinant, entries and solutions.
  explicit reference(const matrix_terms& a, int bits = 0);
  template <class T>
  reference(const std::vector<T>& lower, const std::vector<T>& diag, const std::vector<T>& upper,
            int bits = 0)
      : reference(matrix_terms(lower, diag, upper), bits) {}
  ~reference();

  enum class from { top, bottom };

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool singular() const;
  [[nodiscard]] bool minor_is_zero(from side, std::size_t order) const;
  /// log2 of the sum of |a_ij x_ji|.
  [[nodiscard]] double log2_determinant_condition() const;
  /// Eigenvalues below, at and above the shift, for a Hermitian matrix.
  [[nodiscard]] std::array<std::size_t, 3> inertia(long double shift) const;

  template <class Scaled> [[nodiscard]] double determinant_error(const Scaled& det) const {
    return minor_error(from::top, size(), det.mantissa(), det.exponent());
  }
  template <class T>
  [[nodiscard]] double minor_error(from side, std::size_t order, const T& mantissa,
                                   std::int64_t exponent) const {
    return ratio_error(side, order, 0, widened(mantissa), exponent);
  }
  template <class T>
  [[nodiscard]] double pivot_error(from side, std::size_t order, const T& mantissa,
                                   std::int64_t exponent) const {
    return ratio_error(side, order, order - 1, widened(mantissa), exponent);
  }
  template <class T>
  [[nodiscard]] double entry_error(std::size_t i, std::size_t j, const T& entry) const {
    return widened_entry_error(i, j, widened(entry));
  }
  /// In ulps of the modulus and no more, for a value that has been rounded more than once.
  [[nodiscard]] double entry_distance(std::size_t i, std::size_t j, any_scalar entry) const;
  template <class R> [[nodiscard]] double condition_error(bool one_norm, const R& condition) const {
    return widened_condition_error(one_norm, widened(condition).real());
  }

  /// The error of each component of x, as the solution of A x = b.
  [[nodiscard]] std::vector<double> solution_errors(const any_vector& b, const any_vector& x) const;
  /// The largest of them.
  template <class T>
  [[nodiscard]] double solution_error(const std::vector<T>& b, const std::vector<T>& x) const {
    double worst = 0;
    for (const double error : solution_errors(widened(b), widened(x))) {
      worst = error > worst ? error : worst;
    }
    return worst;
  }

private:
  /// Of the minor of order `top` over that of order `bottom`.
  [[nodiscard]] double ratio_error(from side, std::size_t top, std::size_t bottom,
                                   any_scalar mantissa, std::int64_t exponent) const;
  [[nodiscard]] double widened_entry_error(std::size_t i, std::size_t j, any_scalar entry) const;
  [[nodiscard]] double widened_condition_error(bool one_norm, long double condition) const;

  struct data;
  std::unique_ptr<data> data_;
};

} // namespace test
