// The condition number, computed rather than estimated.
#pragma once

#include <continuant/detail/argument/ring.hpp>
#include <continuant/detail/solve/condition.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant {

/// The largest sum of absolute values over a column, or over a row.
enum class norm { one, infinity };

inline namespace CONTINUANT_ABI {

/// ||A|| ||A^-1||, within 1 ulp. Infinity if `a` is singular or T cannot hold it; 1 for n = 0.
///
/// O(n) time and memory. Throws `error` (not_finite, ill_conditioned, too_large).
template <floating_scalar T>
[[nodiscard]] detail::real_t<T> condition_number(tridiagonal_view<T> a, norm which = norm::one) {
  return detail::find_condition(detail::access::raw(which == norm::one ? a.transposed() : a),
                                detail::access::raw(a));
}

/// The same for a `shifted` or `from_row_sums` view.
template <floating_scalar T, class Kind>
[[nodiscard]] detail::real_t<T> condition_number(detail::derived_view<T, Kind> a,
                                                 norm which = norm::one) {
  return detail::find_condition(detail::chain_rows(which == norm::one ? a.transposed() : a),
                                detail::chain_rows(a));
}

} // namespace CONTINUANT_ABI
} // namespace continuant
