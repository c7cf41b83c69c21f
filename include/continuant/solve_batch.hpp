// Many systems at once: vector lanes across systems, threads across the batch.
#pragma once

#include <continuant/dense.hpp>
#include <continuant/detail/batch/systems.hpp>
#include <continuant/options.hpp>

namespace continuant {
namespace detail {

template <class X> struct output_scalar { using type = std::remove_cv_t<element_t<X>>; };
template <class T> struct output_scalar<matrix_view<T>> { using type = T; };
template <class T> struct output_scalar<dense<T>> { using type = T; };

} // namespace detail

inline namespace CONTINUANT_ABI {

/// Solves `statuses.size()` systems. Their numbers lie in columns, so column-major is packed and
/// row-major is interleaved. `lowers` and `uppers` have n - 1 rows, and the others n.
///
/// Each of the three diagonals has one column for each system, or one for all. `b` and `x` have m
/// columns for each system, and system k owns those from k m on. `x` may be `b`.
///
/// Each system gets its own status, with the guarantees of `solve_into`: one that fails leaves all
/// its columns untouched. Returns the first status that is not `ok`; or, with nothing written,
/// `size_mismatch` or `overlap`.
template <class Out,
          floating_scalar T = typename detail::output_scalar<std::remove_cvref_t<Out>>::type>
[[nodiscard]] status solve_batch_into(std::type_identity_t<matrix_view<const T>> lowers,
                                      std::type_identity_t<matrix_view<const T>> diags,
                                      std::type_identity_t<matrix_view<const T>> uppers,
                                      std::type_identity_t<matrix_view<const T>> b, Out&& x,
                                      std::span<status> statuses, options how = {}) {
  using detail::access;
  const matrix_view<T> out = std::forward<Out>(x);
  return detail::solve_batch<T, T>({access::raw(lowers), access::raw(diags), access::raw(uppers)},
                                   access::raw(b), access::raw(out), statuses, how.threads);
}

/// The same for real matrices and complex columns.
template <class Out,
          floating_scalar Z = typename detail::output_scalar<std::remove_cvref_t<Out>>::type>
requires detail::is_complex<Z>
[[nodiscard]] status solve_batch_into(matrix_view<const detail::real_t<Z>> lowers,
                                      matrix_view<const detail::real_t<Z>> diags,
                                      matrix_view<const detail::real_t<Z>> uppers,
                                      std::type_identity_t<matrix_view<const Z>> b, Out&& x,
                                      std::span<status> statuses, options how = {}) {
  using detail::access;
  const matrix_view<Z> out = std::forward<Out>(x);
  return detail::solve_batch<detail::real_t<Z>, Z>(
      {access::raw(lowers), access::raw(diags), access::raw(uppers)}, access::raw(b),
      access::raw(out), statuses, how.threads);
}

} // namespace CONTINUANT_ABI
} // namespace continuant
