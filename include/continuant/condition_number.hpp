// The condition number, computed rather than estimated.
#pragma once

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
  using R = detail::real_t<T>;
  const tridiagonal_view<T> by_rows = which == norm::one ? a.transposed() : a;
  const detail::diagonals<T> entries = detail::access::raw(by_rows);
  if (a.size() == 0) {
    return 1;
  }
  detail::local_table<T> generators(a.size());
  const status code = detail::find_generators(entries, generators.get());
  if (code == status::singular) {
    // By overflow at run time, since -ffast-math may drop a constant infinity.
    return detail::pinned((std::numeric_limits<R>::max)()) * 2;
  }
  detail::require_ok(code, detail::access::raw(a));
  const detail::scratch<detail::cell_t<T>, detail::apply_cells<R>(detail::small_order)> memory(
      detail::apply_cells<R>(a.size()));
  detail::require_ok(memory.data() == nullptr ? status::too_large : status::ok, a.size());
  return detail::dispatch<detail::word_t<T>>([&]<class V>() CONTINUANT_INLINED {
    return detail::product_of_norms<V>(entries, generators.get(), memory.data());
  });
}

} // namespace CONTINUANT_ABI
} // namespace continuant
