// A matrix less a multiple of the identity, with a diagonal that is never rounded.
#pragma once

#include <continuant/detail/argument/exact_numbers.hpp>
#include <continuant/detail/argument/ring.hpp>

namespace continuant::inline CONTINUANT_ABI {

/// A view of a - sigma I, for any view `a`. Its diagonal is the exact difference.
///
/// `sigma` has the matrix's type, a narrower one, or is a whole number. A real matrix and a complex
/// shift give a complex matrix. O(1); the view holds the shift and refers to the arrays of `a`.
/// Throws `error` (out_of_range) for a whole number that the matrix's type would round.
template <detail::any_view View, class Shift>
[[nodiscard]] auto shifted(const View& a, const Shift& sigma) {
  using T = detail::joint_scalar_t<detail::view_scalar_t<View>, Shift>;
  return detail::shifted_by(a, detail::exact_number<T>(sigma));
}

} // namespace continuant::inline CONTINUANT_ABI
