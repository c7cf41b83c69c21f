// Looks for NaN and infinity in long arrays, a pack at a time.
#pragma once

#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/number/certainty.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Whether `lines` runs of `length` adjacent numbers are all finite. Only then is x * 0 a number.
template <class R>
bool are_finite_lines(const R* first, std::size_t lines, std::size_t length, std::ptrdiff_t step) {
  if constexpr (std::is_same_v<R, double>) {
    if (length >= 16) {
      return dispatch<R>([&]<class V>() CONTINUANT_INLINED {
        using P = twin<V>;
        const P zero = opaque(P(0));
        P sum = zero;
        for (std::size_t k = 0; k < lines; ++k) {
          for (std::size_t i = 0; i < length; i += P::width) {
            const R* const entries =
                first + static_cast<std::ptrdiff_t>(k) * step + (std::min)(i, length - P::width);
            sum = multiply_add(P::load(entries), zero, sum);
          }
        }
        return all_less(unless_below(sum, P(1)), P(1));
      });
    }
  }
  bool finite = true;
  for (std::size_t k = 0; k < lines && finite; ++k) {
    finite = all_finite(first + static_cast<std::ptrdiff_t>(k) * step, length);
  }
  return finite;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
