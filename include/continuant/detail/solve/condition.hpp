// The norms of a matrix and of its inverse.
#pragma once

#include <continuant/detail/inverse/generators.hpp>
#include <continuant/detail/solve/running_sums.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class N> CONTINUANT_INLINE N larger(const N& a, const N& b) {
  using V = typename N::pack;
  const V difference = (a - b).m.hi;
  return map_words<N>([&](const V& x, const V& y)
                          CONTINUANT_INLINED { return if_less(difference, V(0), y, x); },
                      a, b);
}

template <class N> CONTINUANT_INLINE N largest_lane(const N& x) {
  N largest = x;
  for (std::size_t i = 1; i < N::pack::width; ++i) {
    largest = larger(largest, lane_of<N>(x, i));
  }
  return lane_of<N>(largest, 0);
}

/// The largest row sum of |A| times that of |X|. The row sums of |X| are |X| times a vector of
/// ones.
template <class V, class T>
CONTINUANT_INLINE real_t<T> product_of_norms(const diagonals<T>& a, const table<T>& t,
                                             cell_t<T>* memory) {
  using N = number<real_t<T>, V>;
  const auto size_of = [](const auto& x) CONTINUANT_INLINED { return modulus(x); };
  // Entries first, first + 1, ... with zeros outside [0, count). `first` may have wrapped from -1.
  const auto sizes = [&](strided<T> x, std::size_t first, std::size_t count) CONTINUANT_INLINED {
    return modulus(lift<T, V>(
        [&](std::size_t k) CONTINUANT_INLINED { return first + k < count ? x[first + k] : T(0); }));
  };
  const auto in_matrix = [&](std::size_t i, const N& x) CONTINUANT_INLINED {
    const V rows = gather<V>([](std::size_t k) CONTINUANT_INLINED { return k; });
    const V left(static_cast<word_t<T>>(a.n - i));
    return zero_unless_equal(x, lesser(rows + V(1), left), rows + V(1));
  };
  const auto ones = [&](std::size_t i) CONTINUANT_INLINED { return in_matrix(i, constant<N>(1)); };

  N norm_a = constant<N>(0);
  N norm_x = constant<N>(0);
  apply_inverse<V>(t, memory, size_of, ones, [&](std::size_t i, const N& sums) CONTINUANT_INLINED {
    norm_a =
        larger(norm_a, sizes(a.b, i - 1, a.n - 1) + sizes(a.d, i, a.n) + sizes(a.a, i, a.n - 1));
    norm_x = larger(norm_x, in_matrix(i, normalised(sums)));
  });
  const N product = largest_lane(norm_a) * largest_lane(norm_x);
  return to_scalar<real_t<T>>(rounded<real_t<T>>(product), 0);
}

} // namespace continuant::detail::inline CONTINUANT_ABI
