// The three diagonals as the algorithms read them, with no checks: the plainest source of rows.
//
// Every source has the order `n`, the entries `lower(k)` = (k + 1, k) and `upper(k)` = (k, k + 1),
// and a diagonal whose entry k is the exact sum of `term(k, j)` for j < `terms`.
#pragma once

#include <continuant/vector_view.hpp>

namespace continuant::detail {

/// The length of an off-diagonal.
constexpr std::size_t off_length(std::size_t n) { return n == 0 ? 0 : n - 1; }

template <class Rows> using scalar_of = typename Rows::scalar_type;

/// Whether the source is a ring, which also has lower(n - 1) and upper(n - 1).
template <class Rows> constexpr bool has_corners(const Rows& rows) {
  if constexpr (requires { rows.wraps; }) {
    return rows.wraps;
  } else {
    return false;
  }
}

/// In the paper's letters: b is below the diagonal, d on it, and a above it.
template <class T> struct diagonals {
  using scalar_type = T;
  static constexpr std::size_t terms = 1;

  std::size_t n;
  strided<T> b;
  strided<T> d;
  strided<T> a;

  [[nodiscard]] CONTINUANT_INLINE T lower(std::size_t k) const { return b[k]; }
  [[nodiscard]] CONTINUANT_INLINE T upper(std::size_t k) const { return a[k]; }
  [[nodiscard]] CONTINUANT_INLINE T term(std::size_t k, std::size_t /*j*/) const { return d[k]; }

  /// Calls `visit(name, entries, count)` for each of the caller's arrays.
  template <class Visit> void for_each(const Visit& visit, const char* middle = "diag") const {
    visit("lower", b, off_length(n));
    visit(middle, d, n);
    visit("upper", a, off_length(n));
  }
};

} // namespace continuant::detail
