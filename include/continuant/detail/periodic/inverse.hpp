// The diagonal and the dense inverse of a ring. The two terms of an entry can cancel, so each entry
// has its own check, and what fails it is found again by formula.hpp.
#pragma once

#include <continuant/detail/inverse/bands.hpp>
#include <continuant/detail/periodic/bordering.hpp>
#include <continuant/detail/periodic/generators.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Writes the n entries to `out`, which it may spoil on failure. `t` may be null.
template <class T>
status ring_diagonal(const any_rows<T>& a, const ring_table<T>* t, T* out, effort allowed) {
  const open_parts<T> open(a.n);
  if (open.data() == nullptr) {
    return status::too_large;
  }
  if (t != nullptr) {
    dispatch<word_t<T>>([&]<class V>() CONTINUANT_INLINED {
      for (std::size_t i = 0; i < a.n; i += V::width) {
        const auto x = t->entry(t->chain.template load<V>(generator::upper_row, i),
                                t->chain.template load<V>(generator::upper_col, i),
                                t->borders.template load<V>(border::row, i),
                                t->borders.template load<V>(border::col, i));
        const std::size_t count = (std::min)(a.n - i, V::width);
        const V doubts = t->doubts(x, true);
        put(out + i, rounded<T>(x), count);
        for (std::size_t k = 0; k < count; ++k) {
          open.data()[i + k] = doubts[k] == 0 ? 0 : all_parts<T>;
        }
      }
    });
  }
  const T zero(0);
  return round_open<T>(
      open.data(), a.n, [&](std::size_t i) -> T& { return out[i]; }, a.n,
      sums_job<ring_minors>(a, strided<T>{&zero, 0}), allowed);
}

/// Writes the lines of `r`, and marks in `doubtful` each column that has an entry in doubt. Returns
/// whether an entry came near overflow.
template <class T>
bool fill_ring(const ring_table<T>& ring, const region<T>& r, std::uint8_t* doubtful) {
  return dispatch<word_t<T>>([&]<class V>() CONTINUANT_INLINED {
    using N = number<T, V>;
    const ring_table<T> t = ring;
    const border moving = r.out.by_rows ? border::col : border::row;
    const border other = r.out.by_rows ? border::row : border::col;
    overflow_watch<T, V> watch;
    const auto write = [&](std::size_t half, std::size_t line, std::size_t first, T* out,
                           std::size_t count) CONTINUANT_INLINED {
      const generator_pair pair = r.pair(half);
      const N y = spread<N>(t.chain.load(pair.other, line));
      const N w = spread<N>(t.borders.load(other, line));
      const auto run = [&]() CONTINUANT_INLINED { return V(t.chain.runs(pair.side)[line]); };
      const auto entries = [&](std::size_t k) CONTINUANT_INLINED {
        const N x = t.entry(load_in_run<V>(t.chain, pair, first + k, run), y,
                            t.borders.template load<V>(moving, first + k), w);
        if (const V doubts = t.doubts(x, false); !all_less(doubts, V(1))) [[unlikely]] {
          for (std::size_t lane = 0; lane < V::width && k + lane < count; ++lane) {
            const std::size_t position = first + k + lane;
            if (doubts[lane] != 0 && !(is_complex<T> && position == line)) {
              doubtful[r.out.by_rows ? position : line] = 1;
            }
          }
        }
        const auto result = rounded<T>(x);
        watch(result);
        return result;
      };
      run_writer<V, T> writer(out, count, false);
      writer.packs(count, entries);
      writer.tail(entries);
    };
    r.for_halves(0, r.out.length, write);
    return watch.alarmed();
  });
}

/// Solves for the columns of the identity that are marked in `wanted`.
template <class Chain, class T>
status solve_marked(const ring_rows<Chain>& a, const std::uint8_t* wanted, const layout<T>& out,
                    unsigned threads, effort allowed) {
  const scratch<std::size_t, small_order> marked(a.n);
  const scratch<T, 2 * small_order> unit(2 * a.n);
  if (marked.data() == nullptr || unit.data() == nullptr) {
    return status::too_large;
  }
  std::size_t count = 0;
  for (std::size_t j = 0; j < a.n; ++j) {
    marked.data()[count] = j;
    count += wanted[j] != 0 ? 1 : 0;
  }
  std::fill_n(unit.data(), 2 * a.n, T(0));
  unit.data()[a.n] = 1;
  const auto columns = [&](std::size_t k) {
    const std::size_t j = marked.data()[k];
    return column<T>{{unit.data() + a.n - j, 1}, out.column(j), out.row_step()};
  };
  return count == 0
             ? status::ok
             : solve_columns<ring_method<Chain>>(a, count, column_list<T>(columns), threads,
                                                 static_cast<factorisation<T>*>(nullptr), allowed);
}

template <class Chain, class T>
status write_inverse(const ring_rows<Chain>& a, const layout<T>& out, unsigned threads) {
  if (a.n == 0 || !all_finite(a)) {
    return a.n == 0 ? status::ok : status::not_finite;
  }
  const stretch_of_rows<Chain> open{a.n - 1, a.chain, 0};
  const local_ring_table<T> generators(a, open);
  const ring_table<T>* const t = generators.get();
  const std::size_t parts = thread_count(threads, a.n, 4 * relative_cost<T> * a.n * a.n);
  const open_parts<T> doubtful(parts * a.n, t == nullptr ? 1 : 0);
  const scratch<T, is_complex<T> ? small_order : 1> diagonal(is_complex<T> ? a.n : 0);
  if (doubtful.data() == nullptr || diagonal.data() == nullptr) {
    return status::too_large;
  }
  if (t == nullptr) {
    return solve_marked(a, doubtful.data(), out, threads, effort::limited);
  }
  // The determinant is known to some digits, so what follows need not be limited.
  const auto fill_lines = [&](std::size_t part, std::size_t first, std::size_t last) {
    const layout<T> share{out.line(first), last - first, out.length, out.step, out.by_rows};
    return fill_ring(*t, region<T>{share, first, 0, false}, doubtful.data() + part * a.n) ? 1U : 0U;
  };
  const bool alarmed = in_parallel(parts, 0, a.n, fill_lines) != 0;
  for (std::size_t k = a.n; k < parts * a.n; ++k) {
    doubtful.data()[k % a.n] |= doubtful.data()[k];
  }
  status code = solve_marked(a, doubtful.data(), out, threads, effort::unlimited);
  if constexpr (is_complex<T>) {
    if (ring_diagonal<T>(a, t, diagonal.data(), effort::unlimited) != status::ok) {
      return status::too_large;
    }
    for (std::size_t i = 0; i < a.n; ++i) {
      out.line(i)[i] = diagonal.data()[i];
    }
    code = code == status::ok && !all_finite(diagonal.data(), a.n) ? status::overflow : code;
  }
  return code == status::ok && alarmed ? overflow_status(out) : code;
}

template <class Chain, class T = scalar_of<Chain>>
std::vector<T> find_ring_diagonal(const ring_rows<Chain>& a) {
  require_finite(a);
  return band_vector<T>(a.n, 0, [&](std::size_t, std::size_t, T* out, std::size_t count) {
    return count == 0 ? status::ok : in_default_modes([&] {
      const stretch_of_rows<Chain> open{a.n - 1, a.chain, 0};
      const local_ring_table<T> generators(a, open);
      const status code = ring_diagonal<T>(a, generators.get(), out, effort::limited);
      return code == status::ok && !all_finite(out, count) ? status::overflow : code;
    });
  });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
