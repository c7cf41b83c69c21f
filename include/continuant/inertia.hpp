// The signs of the eigenvalues of a symmetric or Hermitian matrix, from those of its pivots.
#pragma once

#include <continuant/detail/minors/sturm.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant {

inline namespace CONTINUANT_ABI {

/// How many eigenvalues of the real symmetric or Hermitian `a` lie below, at and above `shift`.
///
/// Exact: the shift is subtracted without rounding to T. O(n) time.
/// Throws `error` (not_finite, not_symmetric, ill_conditioned).
template <scalar T>
[[nodiscard]] eigenvalue_counts inertia(tridiagonal_view<T> a,
                                        const detail::real_t<T>& shift = detail::real_t<T>(0)) {
  const detail::diagonals<T> entries = detail::hermitian_diagonals(a);
  if (!detail::is_finite(shift)) {
    detail::raise(status::not_finite, {"the shift"});
  }
  eigenvalue_counts counts;
  for (std::size_t first = 0, end = 1; end <= entries.n; ++end) {
    if (end == entries.n || entries.a[end - 1] == T(0)) {
      detail::count_block(entries.block(first, end - first), T(shift), counts);
      first = end;
    }
  }
  return counts;
}

/// Whether every pivot of the real symmetric or Hermitian `a` is positive. False if semidefinite.
///
/// O(n) time. Throws `error` (not_finite, not_symmetric, ill_conditioned).
template <scalar T> [[nodiscard]] bool is_positive_definite(tridiagonal_view<T> a) {
  const detail::diagonals<T> entries = detail::hermitian_diagonals(a);
  bool positive = true;
  const auto test = [&](std::size_t, const detail::number<T>& f) {
    positive = !detail::is_zero(f) && !detail::is_negative(f);
    return positive;
  };
  // The first pivot that is not positive may be too close to call, and the whole matrix not be.
  return detail::careful_minors(entries, test, T(0), detail::sign_bits).code == status::ok
             ? positive
             : inertia(a).positive == a.size();
}

} // namespace CONTINUANT_ABI
} // namespace continuant
