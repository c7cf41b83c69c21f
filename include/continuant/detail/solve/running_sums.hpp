// The row sums of |X| in O(n): each triangle has rank one, so it needs one running sum.
//
//     |lower_row_i| * (sum of |lower_col_j| over j <  i)
//   + |upper_row_i| * (sum of |upper_col_j| over j >= i)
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

/// `x` in its first `count` lanes, and zero in the others.
template <class N, class V = typename N::pack>
CONTINUANT_INLINE N within_rows(const N& x, std::size_t count) {
  const V place = gather<V>([](std::size_t k) CONTINUANT_INLINED { return k + 1; });
  return zero_unless_equal(x, lesser(place, V(static_cast<typename V::real>(count))), place);
}

/// Calls `take(i, sums)` for the rows from i on, not yet normalised, for the last pack first. Lanes
/// past the last row hold nothing of use. `lower` has room for one field.
template <class V, class T, class Take>
CONTINUANT_INLINE void absolute_row_sums(const table<T> t, const table<real_t<T>> lower,
                                         const Take& take) {
  using N = number<real_t<T>, V>;
  const auto load = [&](generator field, std::size_t i) CONTINUANT_INLINED {
    return modulus(rescaled(t.template load<V>(field, i)));
  };
  const auto term = [&](generator field, std::size_t i)
                        CONTINUANT_INLINED { return within_rows(load(field, i), t.n - i); };
  const auto runs = [&](triangle side, std::size_t i) CONTINUANT_INLINED {
    return t.has_runs ? V::load(t.runs(side) + i) : V(0);
  };
  constexpr std::size_t share = 0;

  lower.store(share, 0, constant<N>(0));
  running_sum<N, 1> before;
  std::size_t i = 0;
  for (; i < t.n; i += V::width) {
    const V run = runs(triangle::lower, i);
    const N sums = before(term(generator::lower_col, i), run);
    lower.store(share, i + 1,
                zero_unless_equal(load(generator::lower_row, i + 1) * sums, run,
                                  runs(triangle::lower, i + 1)));
  }
  running_sum<N, -1> after;
  while (i > 0) {
    i -= V::width;
    const N sums = after(term(generator::upper_col, i), runs(triangle::upper, i));
    take(i, loose_sum(load(generator::upper_row, i) * sums, lower.template load<V>(share, i)));
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
