// Algorithm 3 with one small matrix to each vector lane.
#pragma once

#include <continuant/detail/inverse/entries.hpp>
#include <continuant/detail/inverse/generators.hpp>
#include <continuant/detail/number/store.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Above this order one matrix keeps the vector units busy by itself.
inline constexpr std::size_t batch_order = 24;

/// Matrices of order n >= 1, one after another in flat arrays.
template <class T> struct batch {
  std::size_t n;
  const T* lowers;
  const T* diags;
  const T* uppers;
  T* outs;

  [[nodiscard]] CONTINUANT_INLINE diagonals<T> matrix(std::size_t k) const {
    return {n, {lowers + k * (n - 1), 1}, {diags + k * n, 1}, {uppers + k * (n - 1), 1}};
  }
  [[nodiscard]] CONTINUANT_INLINE T* out(std::size_t k) const { return outs + k * n * n; }
};

/// Rows already gathered into lanes, read from the top or, as the rotated matrix, from the bottom.
template <class N, class Entry> struct gathered_rows {
  using minor_type = N;
  using pivot_type = typename N::mantissa;

  std::size_t n;
  const Entry* ds;
  const pivot_type* abs;
  bool rotated;

  [[nodiscard]] CONTINUANT_INLINE const Entry& d(std::size_t k) const {
    return ds[rotated ? n - 1 - k : k];
  }
  [[nodiscard]] CONTINUANT_INLINE const pivot_type& ab(std::size_t k) const {
    return abs[rotated ? n - 2 - k : k];
  }
};

/// Row K of the square `packs`, after its blocks of the sizes below `Size` have been transposed.
template <std::size_t K, std::size_t Size, class V>
CONTINUANT_INLINE V transposed_row(const V* packs) {
  if constexpr (Size == 1) {
    return packs[K];
  } else {
    constexpr std::size_t half = Size / 2;
    const V top = transposed_row<K & ~half, half>(packs);
    const V bottom = transposed_row<K | half, half>(packs);
    return shuffled(top, bottom, [](std::size_t i) {
      return ((i & half) == 0 ? 0 : V::width) + ((i & ~half) | (K & half));
    });
  }
}

/// Calls `take(k, lane k of every pack)`. The compiler shares the shuffles between the rows.
template <class V, class Take>
CONTINUANT_INLINE void for_each_transposed(const V* packs, const Take& take) {
  [&]<std::size_t... K>(std::index_sequence<K...>) CONTINUANT_INLINED {
    const std::array<V, V::width> rows{transposed_row<K, V::width>(packs)...};
    (take(K, rows[K]), ...);
  }
  (std::make_index_sequence<V::width>{});
}

/// Inverts the real matrices first, first + 1, ..., and sets the status of each that it finishes to
/// `ok`. The others get another status, and are left for `inverse_into` to judge.
template <class V, class T>
CONTINUANT_INLINE void invert_lanes(const batch<T> all, std::size_t first, status* statuses) {
  using N = number<T, V>;
  const std::size_t n = all.n;
  const auto entries = [&](const T* all_of_them, std::size_t length, std::size_t k)
                           CONTINUANT_INLINED {
                             return plain_entries<T, V>([&](std::size_t i) CONTINUANT_INLINED {
                               return all_of_them[(first + i) * length + k];
                             });
                           };
  using Entry = single_word<V>;

  std::array<Entry, batch_order> d;
  std::array<typename N::mantissa, batch_order> ab;
  std::array<running_product<N, V>, batch_order> p;
  std::array<running_product<N, V>, batch_order> q;
  p[0] = q[0] = running_product<N, V>::empty();
  d[0] = entries(all.diags, n, 0);
  for (std::size_t k = 1; k < n; ++k) {
    const Entry a = entries(all.uppers, n - 1, k - 1);
    const Entry b = entries(all.lowers, n - 1, k - 1);
    d[k] = entries(all.diags, n, k);
    ab[k - 1] = a * b;
    p[k] = p[k - 1].times(a);
    q[k] = q[k - 1].times(b);
  }

  // minors[0][k] and minors[1][k] are the leading and the trailing minor of order k.
  std::array<std::array<N, batch_order + 1>, 2> minors;
  V worst = range_penalty(p[n - 1].value) + range_penalty(q[n - 1].value);
  for (std::size_t side = 0; side < 2; ++side) {
    pivot_bound<T, V> bound;
    minors[side][0] = constant<N>(1);
    run_recurrence(gathered_rows<N, Entry>{n, d.data(), ab.data(), side == 1}, bound,
                   [&](std::size_t k, const N& f) CONTINUANT_INLINED {
                     minors[side][k] = f;
                     return true;
                   });
    worst = worst + bound.error() + range_penalty(minors[side][n]);
  }

  std::array<row_generators<N>, batch_order> row;
  const N reciprocal_det = constant<N>(1) / minors[0][n];
  for (std::size_t i = 0; i < n; ++i) {
    row[i] =
        generators_of(minors[0][i], minors[1][n - 1 - i], p[i].value, q[i].value, reciprocal_det);
  }

  std::array<T, batch_order * batch_order> discarded;
  std::array<T*, V::width> outs;
  for (std::size_t k = 0; k < V::width; ++k) {
    const bool trusted = is_below(worst[k], last_digit<T>);
    statuses[first + k] = trusted ? status::ok : status::ill_conditioned;
    outs[k] = trusted ? all.out(first + k) : discarded.data();
  }
  entry_maker<T, V> make{0};
  // Entries wait in a ring until there are as many as lanes, and each matrix gets a pack of them.
  constexpr std::size_t ring = batch_order + 8;
  std::array<V, ring> waiting;
  for (std::size_t k = n * n; k < ring && k % V::width != 0; ++k) {
    waiting[k] = V(0);
  }
  const bool has_runs = !all_less(p[n - 1].zeros + q[n - 1].zeros, V(1));
  const auto entry = [&](const N& from_row, const N& from_col, const V& row_run,
                         const V& col_run) CONTINUANT_INLINED {
    return make(has_runs ? zero_unless_equal(from_row, row_run, col_run) : from_row, from_col);
  };
  for (std::size_t j = 0, made = 0, written = 0; j < n; ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      waiting[made++ % ring] = entry(row[i].upper_row, row[j].upper_col, p[i].zeros, p[j].zeros);
    }
    for (std::size_t i = j + 1; i < n; ++i) {
      waiting[made++ % ring] = entry(row[i].lower_row, row[j].lower_col, q[i].zeros, q[j].zeros);
    }
    for (; written + V::width <= made || (j + 1 == n && written < made); written += V::width) {
      const std::size_t count = made - written < V::width ? made - written : V::width;
      for_each_transposed(&waiting[written % ring],
                          [&](std::size_t k, const V& entries)
                              CONTINUANT_INLINED { put(outs[k] + written, entries, count); });
    }
  }
  for (std::size_t k = 0; k < V::width && make.watch.alarmed(); ++k) {
    if (!all_finite(outs[k], n * n)) {
      statuses[first + k] = status::overflow;
    }
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
