// The signs of the eigenvalues of a symmetric or Hermitian matrix, from those of its pivots.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/minors/careful_minors.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant {

/// How many eigenvalues lie below, at and above a shift.
struct eigenvalue_counts {
  std::size_t negative = 0;
  std::size_t zero = 0;
  std::size_t positive = 0;

  friend bool operator==(const eigenvalue_counts&, const eigenvalue_counts&) = default;
};

namespace detail::inline CONTINUANT_ABI {

template <class T> diagonals<T> hermitian_diagonals(const tridiagonal_view<T>& view) {
  const diagonals<T> a = finite_diagonals(view);
  const auto mirrors = [](const T& x, const T& y) {
    if constexpr (is_complex<T>) {
      return x == std::conj(y);
    } else {
      return x == y;
    }
  };
  for (std::size_t i = 0; i < a.n; ++i) {
    if (!mirrors(a.d[i], a.d[i])) {
      raise(status::not_symmetric, {"diag[", i, "] is not real"});
    }
    if (i + 1 < a.n && !mirrors(a.a[i], a.b[i])) {
      raise(status::not_symmetric, {"lower[", i, "] does not mirror upper[", i, "]"});
    }
  }
  return a;
}

/// Sturm's count for a block with no zero beside the diagonal: each change of sign in the minors is
/// a negative eigenvalue. An inner zero lies between opposite signs, so it can be skipped.
template <class T> void count_block(const diagonals<T>& a, const T& shift, eigenvalue_counts& all) {
  std::size_t changes = 0;
  bool negative = false;
  const auto count = [&](std::size_t order, const number<T>& f) {
    if (order == 1) {
      changes = 0;
      negative = false;
    }
    if (!detail::is_zero(f) && detail::is_negative(f) != negative) {
      ++changes;
      negative = !negative;
    }
    return true;
  };
  const minors_outcome outcome = careful_minors(a, count, shift, sign_bits);
  // The count is that of a nearby matrix, which only a trusted determinant ties to this one.
  require_ok(outcome.singular && !outcome.all_trusted ? status::ill_conditioned : outcome.code, a);
  const std::size_t zero = outcome.singular ? 1 : 0;
  all.negative += changes;
  all.zero += zero;
  all.positive += a.n - changes - zero;
}

} // namespace detail::inline CONTINUANT_ABI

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
