// Eigenvalues in the caller's type.
#pragma once

#include <continuant/detail/spectrum/arguments.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class T>
std::vector<real_t<T>> list_eigenvalues(const any_rows<T>& a, std::size_t first, std::size_t count,
                                        unsigned threads) {
  using R = real_t<T>;
  std::vector<R> values = result_vector<R>(count);
  const verdict outcome = in_default_modes([&] {
    spectrum_of<T> spectrum;
    verdict found = spectrum.matrix.copy(a);
    found = found.ok() ? spectrum.chosen.find(first, count, threads) : found;
    for (const auto* e = spectrum.chosen.begin(); found.ok() && e != spectrum.chosen.end(); ++e) {
      values[e->place] = word_as<R>(word_times_two_to(e->value.whole, e->value.exponent));
      if (!is_finite(values[e->place])) {
        found = {status::overflow, "eigenvalue ", first + e->place};
      }
    }
    return found;
  });
  require_ok(outcome, a.n);
  return values;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
