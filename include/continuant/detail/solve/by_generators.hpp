// A stage for systems whose pivots are of no use, being zero or out of range: x = X b.
//
// Each term X_ij b_j has the relative error of an entry, and each sum adds a unit of its terms. So
// the error of x is at most that much of |X| |b|, which the same running sums give.
#pragma once

#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/number/rounding.hpp>
#include <continuant/detail/number/store.hpp>
#include <continuant/detail/solve/running_sums.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Writes x, and clears in `open` the parts that are certified. Without memory it does neither.
template <class T>
void solve_by_generators(const table<T>& t, strided<T> b, unsigned parts, T* x,
                         std::uint8_t* open) {
  using R = real_t<T>;
  using limits = std::numeric_limits<R>;
  const scratch<word_t<T>, apply_cells<T>(small_order)> memory(apply_cells<T>(t.n));
  const scratch<word_t<T>, apply_cells<R>(small_order)> more(apply_cells<R>(t.n));
  if (memory.data() == nullptr || more.data() == nullptr) {
    return;
  }
  dispatch_pair<word_t<T>>([&]<class V>() CONTINUANT_INLINED {
    const auto rhs = [&](std::size_t i) CONTINUANT_INLINED {
      return lift<T, V>([&](std::size_t k)
                            CONTINUANT_INLINED { return i + k < t.n ? b[i + k] : T(0); });
    };
    const table<R> errors(more.data(), t.n);
    constexpr std::size_t field = 0;
    const V share(2 * (t.error + static_cast<word_t<T>>(t.n + 16) * unit_error<T>));
    apply_inverse<V>(
        t, memory.data(), [](const auto& y) CONTINUANT_INLINED { return modulus(y); },
        [&](std::size_t i) CONTINUANT_INLINED { return modulus(rhs(i)); },
        [&](std::size_t i, const number<R, V>& sizes) CONTINUANT_INLINED {
          errors.store(field, i, normalised(make_extended(times(sizes.m, share), sizes.e)));
        });
    apply_inverse<V>(
        t, memory.data(), [](const auto& y) CONTINUANT_INLINED { return y; }, rhs,
        [&](std::size_t i, const number<T, V>& sums) CONTINUANT_INLINED {
          const number<T, V> y = normalised(sums);
          const number<R, V> bound = errors.template load<V>(field, i);
          const V error = bound.m.hi * pow2(clamped(bound.e - y.e, -500, 500));
          const auto result = only_parts(rounded<T>(y), parts);
          for (std::size_t k = 0; k < V::width && i + k < t.n; ++k) {
            x[i + k] = to_scalar<T>(result, k);
            // The mantissa is near 1, so the floor of the tolerance is moved out of the way.
            open[i + k] = bound.e[k] < limits::min_exponent - limits::digits - 4
                              ? 0
                              : uncertain_parts<T, -2 * exponent_bias<word_t<T>>>(high_words(y.m),
                                                                                  error, parts, k);
          }
        });
  });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
