// Algorithms 1 and 2: pivots and principal minors.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/minors/careful_minors.hpp>
#include <continuant/detail/number/rounding.hpp>
#include <continuant/scaled.hpp>
#include <continuant/tridiagonal_view.hpp>

#include <algorithm>
#include <vector>

namespace continuant {
namespace detail::inline CONTINUANT_ABI {

/// f_0, ..., f_n of a finite matrix.
template <class T> std::vector<scaled<T>> list_minors(const diagonals<T>& a) {
  auto minors = result_vector<scaled<T>>(a.n + 1);
  minors[0] = T(1);
  const double noise = noise_level(a);
  const auto keep = [&](std::size_t order, const number<T>& f) {
    minors[order] = to_scaled<T>(f, noise);
    return true;
  };
  require_ok(careful_minors(a, keep).code, a);
  return minors;
}

/// c_1, c_2, ... of a finite matrix, by equation 7 from the minors before they are rounded.
template <class T> std::vector<scaled<T>> list_pivots(const diagonals<T>& a) {
  auto pivots = result_vector<scaled<T>>(a.n);
  const double noise = noise_level(a);
  auto f_before = constant<number<T>>(1);
  std::size_t count = 0;
  const auto keep = [&](std::size_t order, const number<T>& f) {
    pivots[order - 1] = to_scaled<T>(order == 1 ? f : number<T>(f / f_before), noise);
    f_before = f;
    count = order;
    return !detail::is_zero(f);
  };
  require_ok(careful_minors(a, keep).code, a);
  pivots.resize(count);
  return pivots;
}

template <class T> std::vector<T> reversed(std::vector<T> values) {
  std::reverse(values.begin(), values.end());
  return values;
}

} // namespace detail::inline CONTINUANT_ABI

inline namespace CONTINUANT_ABI {

/// The pivots c of elimination from the top without row swaps, up to and including the first zero.
///
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <scalar T> [[nodiscard]] std::vector<scaled<T>> forward_pivots(tridiagonal_view<T> a) {
  return detail::list_pivots(detail::finite_diagonals(a));
}

/// The pivots e of elimination from the bottom, in matrix order: from the first zero met, or from
/// row 0 if there is none, to the last row.
///
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <scalar T> [[nodiscard]] std::vector<scaled<T>> backward_pivots(tridiagonal_view<T> a) {
  return detail::reversed(detail::list_pivots(detail::finite_diagonals(a).rotated()));
}

/// The leading principal minors of `a`: element k is det a[:k, :k], so element 0 is 1.
///
/// Runs the ratio recurrence up to the first zero pivot and the three-term recurrence after it.
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <scalar T> [[nodiscard]] std::vector<scaled<T>> leading_minors(tridiagonal_view<T> a) {
  return detail::list_minors(detail::finite_diagonals(a));
}

/// The trailing principal minors of `a`: element k is det a[k:, k:], so element n is 1.
///
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <scalar T> [[nodiscard]] std::vector<scaled<T>> trailing_minors(tridiagonal_view<T> a) {
  return detail::reversed(detail::list_minors(detail::finite_diagonals(a).rotated()));
}

} // namespace CONTINUANT_ABI
} // namespace continuant
