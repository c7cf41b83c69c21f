// The inverse times a vector in O(n): each triangle has rank one, so it needs one running sum.
//
//     x_i = lower_row_i * (sum of lower_col_j b_j over j <  i)
//         + upper_row_i * (sum of upper_col_j b_j over j >= i)
#pragma once

#include <continuant/detail/inverse/table.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Each lane takes the one `Offset` lanes below it, or the nearest that exists.
template <int Offset, class V> CONTINUANT_INLINE V slid(const V& x) {
  return shuffled(x, x, [](std::size_t i) {
    constexpr int last = static_cast<int>(V::width) - 1;
    const int from = static_cast<int>(i) - Offset;
    return static_cast<std::size_t>(from < 0 ? 0 : from > last ? last : from);
  });
}

template <int Offset, class M, class V>
CONTINUANT_INLINE extended<M, V> slid(const extended<M, V>& x) {
  return map_words<extended<M, V>>(
      [](const V& word) CONTINUANT_INLINED { return slid<Offset>(word); }, x);
}

/// Partial sums across lanes and across calls, towards higher rows (`Direction` 1) or lower ones
/// (-1). A sum starts afresh wherever the run changes.
template <class N, int Direction> class running_sum {
public:
  using V = typename N::pack;

  CONTINUANT_INLINE N operator()(const N& terms, const V& runs) {
    constexpr int across = -Direction * static_cast<int>(V::width);
    N sums = loose_sum(within_pack<1>(terms, runs), zero_unless_equal(carry_, carry_run_, runs));
    carry_ = normalised(slid<across>(sums));
    carry_run_ = slid<across>(runs);
    return sums;
  }

private:
  template <int Reach> CONTINUANT_INLINE static N within_pack(const N& x, const V& runs) {
    if constexpr (Reach >= static_cast<int>(V::width)) {
      return x;
    } else {
      // Run numbers are never negative, so -1 marks the lanes that have nothing to take.
      const V has_source = gather<V>([](std::size_t i) CONTINUANT_INLINED {
        return (Direction > 0 ? i : V::width - 1 - i) >= std::size_t{Reach};
      });
      const V source_run = if_equal(has_source, V(0), V(-1), slid<Direction * Reach>(runs));
      return within_pack<2 * Reach>(
          loose_sum(x, zero_unless_equal(slid<Direction * Reach>(x), source_run, runs)), runs);
    }
  }

  N carry_ = constant<N>(0);
  V carry_run_{0};
};

/// Cells of working memory that `apply_inverse` needs.
template <class T> constexpr std::size_t apply_cells(std::size_t n) {
  return table<T>::words * table<T>::array_size(n);
}

/// Calls `take(i, x)` with the rows of X b from i on, not yet normalised, for the last pack first.
///
/// `rhs(i)` gives the rows of b from i on, with zeros past the end. `view` maps each generator
/// before it is used.
template <class V, class T, class View, class Rhs, class Take>
CONTINUANT_INLINE void apply_inverse(const table<T> t, cell_t<T>* memory, const View& view,
                                     const Rhs& rhs, const Take& take) {
  const auto load = [&](generator field, std::size_t i)
                        CONTINUANT_INLINED { return view(rescaled(t.template load<V>(field, i))); };
  const auto runs = [&](triangle side, std::size_t i) CONTINUANT_INLINED {
    return t.has_runs ? V::load(t.runs(side) + i) : V(0);
  };
  using N = decltype(load(generator::upper_row, 0));
  // The lower triangle's share of x, in the arrays of one field.
  using Share = std::conditional_t<complex_words<typename N::mantissa>, T, real_t<T>>;
  const table<Share> lower(memory, t.n);
  constexpr std::size_t share = 0;

  lower.store(share, 0, constant<N>(0));
  running_sum<N, 1> before;
  std::size_t i = 0;
  for (; i < t.n; i += V::width) {
    const V run = runs(triangle::lower, i);
    const N sums = before(load(generator::lower_col, i) * rhs(i), run);
    lower.store(share, i + 1,
                zero_unless_equal(load(generator::lower_row, i + 1) * sums, run,
                                  runs(triangle::lower, i + 1)));
  }
  running_sum<N, -1> after;
  while (i > 0) {
    i -= V::width;
    const N sums = after(load(generator::upper_col, i) * rhs(i), runs(triangle::upper, i));
    take(i, loose_sum(load(generator::upper_row, i) * sums, lower.template load<V>(share, i)));
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
