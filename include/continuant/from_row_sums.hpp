// A matrix given by its off-diagonals and its row sums, with a diagonal that is never rounded.
#pragma once

#include <continuant/detail/argument/derived_view.hpp>

namespace continuant::inline CONTINUANT_ABI {

/// A view of the matrix whose diagonal is exactly sums[i] - lower[i - 1] - upper[i].
///
/// The vectors are those of a `tridiagonal_view`. For column sums, pass `upper` first and take
/// `transposed()`. O(1). Throws `error` (size_mismatch) unless the lengths are n - 1, n and n - 1.
template <class Sums, class T = detail::deduced_element_t<Sums>, class Lower, class Upper>
[[nodiscard]] auto from_row_sums(Lower&& lower, Sums&& sums, Upper&& upper) {
  return detail::with_row_sums(detail::vector_argument<T>(std::forward<Lower>(lower)),
                               detail::vector_argument<T>(std::forward<Sums>(sums)),
                               detail::vector_argument<T>(std::forward<Upper>(upper)), T(0), T(0));
}

} // namespace continuant::inline CONTINUANT_ABI
