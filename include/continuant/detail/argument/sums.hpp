// Sources of rows whose diagonal is a sum. See diagonals.hpp for what a source is.
#pragma once

#include <continuant/detail/argument/diagonals.hpp>

namespace continuant::detail {

/// Base - shift I. T is the scalar type of Base, or its complex form.
template <class T, class Base> struct shifted_rows {
  using scalar_type = T;
  static constexpr std::size_t terms = Base::terms + 1;

  std::size_t n;
  Base base;
  T shift;

  [[nodiscard]] CONTINUANT_INLINE T lower(std::size_t k) const { return base.lower(k); }
  [[nodiscard]] CONTINUANT_INLINE T upper(std::size_t k) const { return base.upper(k); }
  [[nodiscard]] CONTINUANT_INLINE T term(std::size_t k, std::size_t j) const {
    return j < Base::terms ? T(base.term(k, j)) : T(-shift);
  }

  template <class Visit> void for_each(const Visit& visit) const {
    base.for_each(visit);
    visit("the shift", strided<T>{&shift, 0}, 1);
  }
};

/// Each entry of the diagonal is a given sum less the entries beside it in the `given` matrix.
template <class T> struct row_sum_rows {
  using scalar_type = T;
  static constexpr std::size_t terms = 3;

  std::size_t n;
  diagonals<T> given;
  /// The given off-diagonals, exchanged in a transpose.
  strided<T> b;
  strided<T> a;
  /// The corners of a ring, or zero.
  T before_first;
  T after_last;

  [[nodiscard]] CONTINUANT_INLINE T lower(std::size_t k) const { return b[k]; }
  [[nodiscard]] CONTINUANT_INLINE T upper(std::size_t k) const { return a[k]; }
  [[nodiscard]] CONTINUANT_INLINE T term(std::size_t k, std::size_t j) const {
    return j == 0   ? given.d[k]
           : j == 1 ? T(-(k > 0 ? given.b[k - 1] : before_first))
                    : T(-(k + 1 < n ? given.a[k] : after_last));
  }

  template <class Visit> void for_each(const Visit& visit) const { given.for_each(visit, "sums"); }
};

} // namespace continuant::detail
