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
template <class V, class Rows, class T>
CONTINUANT_INLINE real_t<T> product_of_norms(const Rows& a, const table<T>& t, cell_t<T>* memory) {
  using N = number<real_t<T>, V>;
  const auto size_of = [](const auto& x) CONTINUANT_INLINED { return modulus(x); };
  const auto entries = [&](std::size_t i, std::size_t count, const auto& entry) CONTINUANT_INLINED {
    // `i` may have wrapped from -1.
    return lift<T, V>([&](std::size_t k)
                          CONTINUANT_INLINED { return i + k < count ? entry(i + k) : T(0); });
  };
  const auto row_sums = [&](std::size_t i) CONTINUANT_INLINED {
    return modulus(entries(i - 1, a.n - 1, [&](std::size_t k) { return a.lower(k); })) +
           modulus(entries(i, a.n, [&](std::size_t k) { return a.term(k, 0); })) +
           modulus(entries(i, a.n - 1, [&](std::size_t k) { return a.upper(k); }));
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
    norm_a = larger(norm_a, row_sums(i));
    norm_x = larger(norm_x, in_matrix(i, normalised(sums)));
  });
  const N product = largest_lane(norm_a) * largest_lane(norm_x);
  return to_scalar<real_t<T>>(rounded<real_t<T>>(product), 0);
}

/// The condition number in the infinity norm. A fault is named as it stands in `original`.
template <class Rows, class T = scalar_of<Rows>>
real_t<T> find_condition(const Rows& a, const Rows& original) {
  return in_default_modes([&]() -> real_t<T> {
    using R = real_t<T>;
    if (a.n == 0) {
      return 1;
    }
    const local_table<T> generators(a, nullptr, false);
    if (generators.code() == status::singular) {
      // By overflow at run time, since -ffast-math may drop a constant infinity.
      return pinned(pinned((std::numeric_limits<R>::max)()) * 2);
    }
    require_ok(generators.code(), original);
    const scratch<cell_t<T>, apply_cells<R>(small_order)> memory(apply_cells<R>(a.n));
    require_ok(memory.data() == nullptr ? status::too_large : status::ok, a.n);
    return dispatch<word_t<T>>([&]<class V>() CONTINUANT_INLINED {
      return product_of_norms<V>(a, generators.get(), memory.data());
    });
  });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
