// The signs of the eigenvalues of a symmetric or Hermitian matrix, from those of its pivots.
#pragma once

#include <continuant/detail/argument/ring.hpp>
#include <continuant/detail/minors/sturm.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant {

inline namespace CONTINUANT_ABI {

/// How many eigenvalues of the real symmetric or Hermitian `a` lie below, at and above `shift`.
///
/// Exact: the shift is subtracted without rounding to T. O(n) time.
/// Throws `error` (not_finite, not_symmetric, ill_conditioned).
template <scalar T>
[[nodiscard]] eigenvalue_counts inertia(tridiagonal_view<T> a,
                                        const detail::real_t<T>& shift = detail::real_t<T>(0)) {
  return detail::find_inertia(detail::access::raw(a), shift);
}

/// The same for a `shifted` or `from_row_sums` view.
template <scalar T, class Kind>
[[nodiscard]] eigenvalue_counts inertia(detail::derived_view<T, Kind> a,
                                        const detail::real_t<T>& shift = detail::real_t<T>(0)) {
  return detail::find_inertia(detail::chain_rows(a), shift);
}

/// Whether every pivot of the real symmetric or Hermitian `a` is positive. False if semidefinite.
///
/// O(n) time. Throws `error` (not_finite, not_symmetric, ill_conditioned).
template <scalar T> [[nodiscard]] bool is_positive_definite(tridiagonal_view<T> a) {
  return detail::all_pivots_positive(detail::access::raw(a));
}

/// The same for a `shifted` or `from_row_sums` view.
template <scalar T, class Kind>
[[nodiscard]] bool is_positive_definite(detail::derived_view<T, Kind> a) {
  return detail::all_pivots_positive(detail::chain_rows(a));
}

} // namespace CONTINUANT_ABI
} // namespace continuant
