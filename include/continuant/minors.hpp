// Algorithms 1 and 2: pivots and principal minors.
#pragma once

#include <continuant/detail/argument/ring.hpp>
#include <continuant/detail/minors/lists.hpp>
#include <continuant/scaled.hpp>
#include <continuant/tridiagonal_view.hpp>

#include <vector>

namespace continuant {
inline namespace CONTINUANT_ABI {

/// The pivots c of elimination from the top without row swaps, up to and including the first zero.
///
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <scalar T> [[nodiscard]] std::vector<scaled<T>> forward_pivots(tridiagonal_view<T> a) {
  return detail::list_from(detail::side::top, detail::access::raw(a), detail::listed::pivots);
}

/// The same for a `shifted` or `from_row_sums` view.
template <scalar T, class Kind>
[[nodiscard]] std::vector<scaled<T>> forward_pivots(detail::derived_view<T, Kind> a) {
  return detail::list_from(detail::side::top, detail::chain_rows(a), detail::listed::pivots);
}

/// The pivots e of elimination from the bottom, in matrix order: from the first zero met, or from
/// row 0 if there is none, to the last row.
///
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <scalar T> [[nodiscard]] std::vector<scaled<T>> backward_pivots(tridiagonal_view<T> a) {
  return detail::list_from(detail::side::bottom, detail::access::raw(a), detail::listed::pivots);
}

/// The same for a `shifted` or `from_row_sums` view.
template <scalar T, class Kind>
[[nodiscard]] std::vector<scaled<T>> backward_pivots(detail::derived_view<T, Kind> a) {
  return detail::list_from(detail::side::bottom, detail::chain_rows(a), detail::listed::pivots);
}

/// The leading principal minors of `a`: element k is det a[:k, :k], so element 0 is 1.
///
/// Runs the ratio recurrence up to the first zero pivot and the three-term recurrence after it.
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <scalar T> [[nodiscard]] std::vector<scaled<T>> leading_minors(tridiagonal_view<T> a) {
  return detail::list_from(detail::side::top, detail::access::raw(a), detail::listed::minors);
}

/// The same for a `shifted` or `from_row_sums` view.
template <scalar T, class Kind>
[[nodiscard]] std::vector<scaled<T>> leading_minors(detail::derived_view<T, Kind> a) {
  return detail::list_from(detail::side::top, detail::chain_rows(a), detail::listed::minors);
}

/// The trailing principal minors of `a`: element k is det a[k:, k:], so element n is 1.
///
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <scalar T> [[nodiscard]] std::vector<scaled<T>> trailing_minors(tridiagonal_view<T> a) {
  return detail::list_from(detail::side::bottom, detail::access::raw(a), detail::listed::minors);
}

/// The same for a `shifted` or `from_row_sums` view.
template <scalar T, class Kind>
[[nodiscard]] std::vector<scaled<T>> trailing_minors(detail::derived_view<T, Kind> a) {
  return detail::list_from(detail::side::bottom, detail::chain_rows(a), detail::listed::minors);
}

} // namespace CONTINUANT_ABI
} // namespace continuant
