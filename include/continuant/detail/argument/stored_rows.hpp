// A copy of any source of rows, for the objects that outlive their matrix, and for the kernels that
// are compiled once for all kinds of view.
#pragma once

#include <continuant/detail/argument/diagonals.hpp>

namespace continuant::detail {

/// Arrays of length n, one after another: lower, upper, and each term. It owns no memory.
template <class T> struct stored_rows {
  using scalar_type = T;

  std::size_t n;
  std::size_t terms;
  const T* entries;
  /// Whether it is a ring. Otherwise lower(n - 1) and upper(n - 1) are zero.
  bool wraps;

  /// Copies `rows` to `memory`, which holds n (2 + terms) numbers.
  template <class Rows> CONTINUANT_ABI_TAG static stored_rows copy_of(const Rows& rows, T* memory) {
    const std::size_t order = rows.n;
    for (std::size_t k = 0; k < order; ++k) {
      const bool coupled = k + 1 < order || has_corners(rows);
      memory[k] = coupled ? rows.lower(k) : T(0);
      memory[order + k] = coupled ? rows.upper(k) : T(0);
      for (std::size_t j = 0; j < rows.terms; ++j) {
        memory[(2 + j) * order + k] = rows.term(k, j);
      }
    }
    return {order, rows.terms, memory, has_corners(rows)};
  }

  [[nodiscard]] CONTINUANT_INLINE T lower(std::size_t k) const { return entries[k]; }
  [[nodiscard]] CONTINUANT_INLINE T upper(std::size_t k) const { return entries[n + k]; }
  [[nodiscard]] CONTINUANT_INLINE T term(std::size_t k, std::size_t j) const {
    return entries[(2 + j) * n + k];
  }

  /// The caller's arrays are gone, and were checked.
  template <class Visit> void for_each(const Visit& /*visit*/) const {}
};

} // namespace continuant::detail
