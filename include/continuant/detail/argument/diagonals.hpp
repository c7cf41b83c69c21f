// The three diagonals as the algorithms read them, with no checks.
#pragma once

#include <continuant/vector_view.hpp>

#include <array>

namespace continuant::detail {

/// The length of an off-diagonal.
constexpr std::size_t off_length(std::size_t n) { return n == 0 ? 0 : n - 1; }

/// In the paper's letters: b is below the diagonal, d on it, and a above it.
template <class T> struct diagonals {
  std::size_t n;
  strided<T> b;
  strided<T> d;
  strided<T> a;

  /// Rows and columns [first, first + count), for count > 0.
  [[nodiscard]] diagonals block(std::size_t first, std::size_t count) const {
    const std::size_t off = count > 1 ? first : 0;
    return {count, {&b[off], b.stride}, {&d[first], d.stride}, {&a[off], a.stride}};
  }

  /// J A J, the matrix turned by half a circle. Algorithm 1 on it is Algorithm 2 on A.
  [[nodiscard]] CONTINUANT_INLINE diagonals rotated() const {
    if (n < 2) {
      return *this;
    }
    return {n, {&a[n - 2], -a.stride}, {&d[n - 1], -d.stride}, {&b[n - 2], -b.stride}};
  }

  /// Calls `visit(name, entries, count)` for each diagonal.
  template <class Visit> void for_each(const Visit& visit) const {
    const std::size_t off = off_length(n);
    const std::array entries{b, d, a};
    for (std::size_t k = 0; k < entries.size(); ++k) {
      visit(std::array{"lower", "diag", "upper"}[k], entries[k], k == 1 ? n : off);
    }
  }
};

} // namespace continuant::detail
