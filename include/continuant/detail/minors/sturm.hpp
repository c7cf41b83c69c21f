// Sturm's count of the eigenvalues below a shift.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/minors/careful_minors.hpp>
#include <continuant/eigenvalue_counts.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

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

} // namespace continuant::detail::inline CONTINUANT_ABI
