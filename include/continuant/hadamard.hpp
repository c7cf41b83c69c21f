// Remark 3: the inverse as the entrywise product R o S.
#pragma once

#include <continuant/detail/inverse/factors.hpp>
#include <continuant/detail/inverse/stored_table.hpp>
#include <continuant/scaled.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant {

/// R or S: an n x n matrix whose entries are computed on demand. Outlives the matrix it came from.
template <scalar T> class hadamard_factor {
public:
  hadamard_factor(detail::access /*key*/, detail::stored_table<T> factors, bool is_r)
      : factors_(std::move(factors)), is_r_(is_r) {}

  /// The order n.
  [[nodiscard]] std::size_t size() const noexcept { return factors_.size(); }

  /// O(1) time. Throws `error` (out_of_range).
  [[nodiscard]] CONTINUANT_ABI_TAG scaled<T> operator()(std::size_t i, std::size_t j) const {
    using detail::factor;
    detail::check_index(i, j, size(), size());
    const detail::table<T> t = factors_.get();
    const std::size_t first = i < j ? i : j;
    const std::size_t last = i < j ? j : i;
    if (is_r_) { // equation 21, with the determinant stored as the last f
      return detail::to_scaled<T>(
          t.load(factor::f, first) * t.load(factor::g, last) / t.load(factor::f, t.n), t.noise);
    }
    const auto* const runs = t.runs(i < j ? detail::triangle::upper : detail::triangle::lower);
    if (t.has_runs && runs[first] != runs[last]) {
      return {};
    }
    const factor products = i < j ? factor::p : factor::q; // equation 22
    return detail::to_scaled<T>(t.load(products, last) / t.load(products, first), t.noise);
  }

private:
  detail::stored_table<T> factors_;
  bool is_r_;
};

template <scalar T> struct hadamard_pair {
  /// Symmetric: two minors over the determinant.
  hadamard_factor<T> r;
  /// Products of minus the off-diagonal entries, and 1 on the diagonal.
  hadamard_factor<T> s;
};

inline namespace CONTINUANT_ABI {

/// R and S, such that entry (i, j) of the inverse is R(i, j) * S(i, j).
///
/// O(n) time and memory. Throws `error` (singular, ill_conditioned, not_finite, too_large).
template <scalar T> [[nodiscard]] hadamard_pair<T> hadamard_factors(tridiagonal_view<T> a) {
  const detail::stored_table<T> factors(a.size(), [&](detail::table<T>& t) {
    const detail::diagonals<T> entries = detail::access::raw(a);
    detail::number<T> det;
    detail::require_ok(detail::find_factors(entries, t, det), entries);
    t.store(detail::factor::f, t.n, det);
  });
  return {{detail::access{}, factors, true}, {detail::access{}, factors, false}};
}

} // namespace CONTINUANT_ABI
} // namespace continuant
