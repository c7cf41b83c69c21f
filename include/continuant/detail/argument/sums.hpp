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

} // namespace continuant::detail
