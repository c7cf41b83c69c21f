// The inverse in O(n) memory: any entry or block on demand.
#pragma once

#include <continuant/detail/argument/ring.hpp>
#include <continuant/detail/generic/row_exchanges.hpp>
#include <continuant/detail/generic/table.hpp>
#include <continuant/detail/inverse/fill.hpp>
#include <continuant/detail/solve/systems.hpp>
#include <continuant/matrix_view.hpp>
#include <continuant/options.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant {

/// The inverse of a nonsingular matrix, as four generators to a row. With its pivots and a copy of
/// the matrix, that is 152 bytes in double.
///
/// It does not refer to the matrix after it is built. It never changes, so many threads may read
/// it, and copies share its memory. Its entries have the same bits as the dense inverse.
template <scalar T> class compact_inverse {
public:
  /// O(n) time and memory. Throws `error` (singular, ill_conditioned, not_finite, too_large).
  CONTINUANT_ABI_TAG explicit compact_inverse(tridiagonal_view<T> a)
      : generators_(detail::stored_inverse(detail::access::raw(a))) {}

  /// The same for a `shifted` or `from_row_sums` view.
  template <class Kind>
  CONTINUANT_ABI_TAG explicit compact_inverse(detail::derived_view<T, Kind> a)
      : generators_(detail::stored_inverse(detail::chain_rows(a))) {}

  /// The order n.
  [[nodiscard]] std::size_t size() const noexcept { return generators_.size(); }

  /// Entry (i, j), which is a signed infinity if too large for T.
  ///
  /// O(1) time, but O(n) for a complex value that T may hold exactly and that has a tiny or zero
  /// part. Throws `error` (out_of_range).
  [[nodiscard]] CONTINUANT_ABI_TAG T operator()(std::size_t i, std::size_t j) const {
    detail::check_index(i, j, size(), size());
    return generators_.with([&](const detail::table<T>& t, const auto&) {
      T entry{};
      const status code = detail::fill_diagonal(t, i, j, &entry, 1);
      detail::require_ok(code == status::overflow ? status::ok : code, t.n);
      return entry;
    });
  }

  /// Writes the block that has the shape of `out` and its first entry at (row, col).
  ///
  /// O(1) time for each entry, and no memory. Returns `ok` or `overflow`; or, with `out` untouched,
  /// `out_of_range` or `size_mismatch`.
  [[nodiscard]] CONTINUANT_ABI_TAG status block_into(std::size_t row, std::size_t col,
                                                     matrix_view<T> out, options how = {}) const {
    if (row > size() || col > size() || out.rows() > size() - row || out.cols() > size() - col) {
      return status::out_of_range;
    }
    const detail::layout<T> target = detail::access::raw(out);
    return generators_.with([&](const detail::table<T>& t, const auto&) {
      return detail::is_sound(target) ? detail::fill_block(t, row, col, target, how.threads)
                                      : status::size_mismatch;
    });
  }

private:
  friend detail::access;

  [[nodiscard]] const detail::stored_table<T>& raw() const { return generators_; }

  detail::stored_table<T> generators_;
};

} // namespace continuant
