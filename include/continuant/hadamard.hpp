// Remark 3: the inverse as the entrywise product R o S.
#pragma once

#include <continuant/detail/argument/ring.hpp>
#include <continuant/detail/generic/table.hpp>
#include <continuant/detail/inverse/hadamard.hpp>
#include <continuant/scaled.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant {

/// R or S: an n x n matrix whose entries are computed on demand. Outlives the matrix it came from.
template <scalar T> class hadamard_factor {
public:
  hadamard_factor(detail::access /*key*/, detail::stored_table<T> factors,
                  detail::hadamard_part part)
      : factors_(std::move(factors)), part_(part) {}

  /// The order n.
  [[nodiscard]] std::size_t size() const noexcept { return factors_.size(); }

  /// O(1) time. Throws `error` (out_of_range).
  [[nodiscard]] CONTINUANT_ABI_TAG scaled<T> operator()(std::size_t i, std::size_t j) const {
    detail::check_index(i, j, size(), size());
    return factors_.with(
        [&](const detail::table<T>& t, const auto&) { return hadamard_entry(t, part_, i, j); });
  }

private:
  detail::stored_table<T> factors_;
  detail::hadamard_part part_;
};

template <scalar T> struct hadamard_pair {
  /// Symmetric: two minors over the determinant.
  hadamard_factor<T> r;
  /// Products of minus the off-diagonal entries, and 1 on the diagonal.
  hadamard_factor<T> s;
};

namespace detail {

template <class T> hadamard_pair<T> factor_pair(const stored_table<T>& factors) {
  return {{access{}, factors, hadamard_part::r}, {access{}, factors, hadamard_part::s}};
}

} // namespace detail

inline namespace CONTINUANT_ABI {

/// R and S, such that entry (i, j) of the inverse is R(i, j) * S(i, j).
///
/// O(n) time and memory. Throws `error` (singular, ill_conditioned, not_finite, too_large).
template <scalar T> [[nodiscard]] hadamard_pair<T> hadamard_factors(tridiagonal_view<T> a) {
  return detail::factor_pair(detail::stored_factors(detail::access::raw(a)));
}

/// The same for a `shifted` or `from_row_sums` view.
template <scalar T, class Kind>
[[nodiscard]] hadamard_pair<T> hadamard_factors(detail::derived_view<T, Kind> a) {
  return detail::factor_pair(detail::stored_factors(detail::chain_rows(a)));
}

} // namespace CONTINUANT_ABI
} // namespace continuant
