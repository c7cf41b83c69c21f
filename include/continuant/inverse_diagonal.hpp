// One diagonal of the inverse, in O(n).
#pragma once

#include <continuant/compact_inverse.hpp>
#include <continuant/detail/argument/ring.hpp>
#include <continuant/detail/inverse/bands.hpp>

#include <vector>

namespace continuant::inline CONTINUANT_ABI {

/// The n - |k| entries (i, i + k) of the inverse: k > 0 lies above the diagonal.
///
/// O(n) time. Throws `error` (overflow, too_large, or out_of_range if |k| > n).
template <scalar T>
[[nodiscard]] std::vector<T> inverse_diagonal(const compact_inverse<T>& g, std::ptrdiff_t k = 0) {
  return detail::access::raw(g).with(
      [&](const detail::table<T>& t, const auto&) { return detail::find_band(t, k); });
}

/// The same from the matrix, in O(n) time and memory. Also throws as `compact_inverse` does.
template <scalar T>
[[nodiscard]] std::vector<T> inverse_diagonal(tridiagonal_view<T> a, std::ptrdiff_t k = 0) {
  return detail::find_band(detail::access::raw(a), k);
}

/// The same for a `shifted` or `from_row_sums` view.
template <scalar T, class Kind>
[[nodiscard]] std::vector<T> inverse_diagonal(detail::derived_view<T, Kind> a,
                                              std::ptrdiff_t k = 0) {
  return detail::find_band(detail::chain_rows(a), k);
}

/// The main diagonal for a ring, which has no other. O(n) time and memory.
template <scalar T, class View>
[[nodiscard]] std::vector<T> inverse_diagonal(detail::derived_view<T, detail::ring_of<View>> a) {
  return find_ring_diagonal(detail::access::raw(a));
}

} // namespace continuant::inline CONTINUANT_ABI
