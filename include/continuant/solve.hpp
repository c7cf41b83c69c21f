// Linear systems, through the generators of the inverse.
#pragma once

#include <continuant/compact_inverse.hpp>
#include <continuant/detail/solve/systems.hpp>

#include <initializer_list>
#include <vector>

namespace continuant {
inline namespace CONTINUANT_ABI {

/// Writes to `x` the solution of A X = B, for each column of `b`. `x` may be `b` itself.
///
/// O(n) time for each column and O(n) memory for each thread. Returns `ok` or `overflow`; or, with
/// `x` untouched, `not_finite`, `size_mismatch`, `overlap` or `too_large`.
template <floating_scalar T>
[[nodiscard]] status solve_into(const compact_inverse<T>& g,
                                std::type_identity_t<matrix_view<const T>> b,
                                std::type_identity_t<matrix_view<T>> x, options how = {}) {
  const auto from = detail::access::raw(b);
  const auto to = detail::access::raw(x);
  const status code = detail::check_systems(g.size(), from, to);
  return code == status::ok ? detail::solve_systems(detail::access::raw(g), from, to, how.threads)
                            : code;
}

/// The same from the matrix. It may also return `singular` or `ill_conditioned`.
template <floating_scalar T>
[[nodiscard]] status solve_into(tridiagonal_view<T> a, std::type_identity_t<matrix_view<const T>> b,
                                std::type_identity_t<matrix_view<T>> x, options how = {}) {
  const auto entries = detail::access::raw(a);
  const auto from = detail::access::raw(b);
  const auto to = detail::access::raw(x);
  status code = detail::check_systems(a.size(), from, to);
  if (code != status::ok) {
    return code;
  }
  if (detail::overlaps(to, entries)) {
    return status::overlap;
  }
  detail::local_table<T> generators(a.size());
  code = detail::find_generators(entries, generators.get());
  return code == status::ok ? detail::solve_systems(generators.get(), from, to, how.threads) : code;
}

/// The solution x of A x = rhs, where `a` is the matrix or its `compact_inverse`.
///
/// O(n) time and memory. Throws `error` (singular, ill_conditioned, overflow, not_finite,
/// size_mismatch, too_large).
template <detail::floating_system System, class T = detail::system_scalar_t<System>,
          detail::vector_of<T> Rhs = std::initializer_list<T>>
[[nodiscard]] std::vector<T> solve(const System& a, const Rhs& rhs) {
  const vector_view<T> b(rhs);
  if (b.size() != a.size()) {
    detail::raise(status::size_mismatch,
                  {"rhs has length ", b.size(), ", but the order is ", a.size()});
  }
  const detail::strided<T> given = detail::access::raw(b);
  auto x = detail::result_vector<T>(b.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = given[i];
  }
  const auto column = column_major(x.data(), x.size(), 1);
  const status code = solve_into(a, column, column);
  if (code == status::not_finite) {
    detail::require_finite("rhs", given, b.size());
    if constexpr (std::is_same_v<System, tridiagonal_view<T>>) {
      detail::require_finite(detail::access::raw(a));
    }
  }
  detail::require_ok(code, a.size());
  return x;
}

} // namespace CONTINUANT_ABI
} // namespace continuant
