// Many small inverses at once: vector lanes across matrices, threads across the batch.
#pragma once

#include <continuant/detail/argument/adjacent.hpp>
#include <continuant/detail/batch/inverses.hpp>
#include <continuant/inverse.hpp>

#include <algorithm>
#include <span>

namespace continuant {
inline namespace CONTINUANT_ABI {

/// Inverts `statuses.size()` matrices of order n, which lie one after another in each flat array:
/// n - 1, n and n - 1 entries to a matrix, and n * n in `outs`, column-major.
///
/// Each matrix gets its own status, with the guarantees of `inverse_into`. Returns the first
/// status that is not `ok`; or, with nothing written, `size_mismatch` or `overlap`.
template <class Outs, floating_scalar T = detail::vector_element_t<Outs>>
requires std::convertible_to<Outs, std::span<T>>
[[nodiscard]] status inverse_batch_into(std::size_t n,
                                        std::type_identity_t<detail::adjacent<const T>> lowers,
                                        std::type_identity_t<detail::adjacent<const T>> diags,
                                        std::type_identity_t<detail::adjacent<const T>> uppers,
                                        Outs&& outs, std::span<status> statuses, options how = {}) {
  return detail::invert_batch<T>(n, lowers, diags, uppers, detail::adjacent<T>(outs), statuses,
                                 how.threads);
}

} // namespace CONTINUANT_ABI
} // namespace continuant
