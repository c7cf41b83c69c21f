// The determinant, and the exact test for singularity.
#pragma once

#include <continuant/detail/minors/determinant.hpp>
#include <continuant/scaled.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant {
inline namespace CONTINUANT_ABI {

/// det a, which is zero exactly when `a` is singular, and 1 for n = 0.
///
/// O(n) time and O(1) memory, or O(n) memory if a minor cancels beyond the reserve of precision.
/// Throws `error` (not_finite, ill_conditioned).
template <scalar T> [[nodiscard]] scaled<T> determinant(tridiagonal_view<T> a) {
  const detail::diagonals<T> entries = detail::access::raw(a);
  auto det = detail::constant<detail::number<T>>(1);
  bool found = false;
  if constexpr (floating_scalar<T>) {
    found = detail::quick_determinant(entries, det);
  }
  if (!found) {
    detail::require_finite(entries);
    const auto keep = [&](std::size_t, const detail::number<T>& f) {
      det = f;
      return true;
    };
    detail::require_ok(detail::careful_minors(entries, keep).code, entries);
  }
  return detail::to_scaled<T>(det, detail::noise_level(entries));
}

/// Whether the determinant of the stored numbers is exactly zero, however ill-conditioned it is.
///
/// O(n) time and O(1) memory. Throws `error` (not_finite).
template <scalar T> [[nodiscard]] bool is_singular(tridiagonal_view<T> a) {
  if constexpr (floating_scalar<T>) {
    detail::number<T> det;
    return !detail::quick_determinant(detail::access::raw(a), det) &&
           detail::careful_is_singular(detail::finite_diagonals(a));
  } else {
    return determinant(a).sign() == T(0);
  }
}

} // namespace CONTINUANT_ABI
} // namespace continuant
