// One diagonal of the inverse, in O(n).
#pragma once

#include <continuant/compact_inverse.hpp>

#include <vector>

namespace continuant::inline CONTINUANT_ABI {

/// The n - |k| entries (i, i + k) of the inverse: k > 0 lies above the diagonal.
///
/// O(n) time. Throws `error` (overflow, too_large, or out_of_range if |k| > n).
template <scalar T>
[[nodiscard]] std::vector<T> inverse_diagonal(const compact_inverse<T>& g, std::ptrdiff_t k = 0) {
  const std::size_t offset = k < 0 ? 0 - static_cast<std::size_t>(k) : static_cast<std::size_t>(k);
  const auto refuse = [&](status code) {
    detail::raise(code, {"diagonal ", k, " of an inverse of order ", g.size()});
  };
  if (offset > g.size()) {
    refuse(status::out_of_range);
  }
  auto entries = detail::result_vector<T>(g.size() - offset);
  if (detail::fill_diagonal(detail::access::raw(g), k < 0 ? offset : 0, k < 0 ? 0 : offset,
                            entries.data(), entries.size()) != status::ok) {
    refuse(status::overflow);
  }
  return entries;
}

/// The same from the matrix, in O(n) time and memory. Also throws as `compact_inverse` does.
template <scalar T>
[[nodiscard]] std::vector<T> inverse_diagonal(tridiagonal_view<T> a, std::ptrdiff_t k = 0) {
  return inverse_diagonal(compact_inverse<T>(a), k);
}

} // namespace continuant::inline CONTINUANT_ABI
