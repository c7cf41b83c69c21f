// Algorithm 3 of the paper (HINVGTRI), up to the last product of each entry.
//
// Counting from zero, with f_i and g_i the minors before and after row i, equation 18 gives
//
//     alpha_ij = (f_i g_j / det) * (p_i ... p_{j-1})      for i <= j,
//
// which is R o S. With P_i = p_0 ... p_{i-1}, that is (f_i / P_i) * (g_j P_j / det): a factor for
// the row times one for the column. The lower triangle is the same with q.
#pragma once

#include <continuant/detail/careful_minors.hpp>
#include <continuant/detail/checks.hpp>
#include <continuant/detail/dispatch.hpp>
#include <continuant/detail/rounding.hpp>
#include <continuant/detail/table.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// P_i or Q_i: the product so far of minus an off-diagonal. Its zeros are counted and left out.
template <class N, class V> struct running_product {
  N value;
  V zeros;

  CONTINUANT_INLINE static running_product empty() { return {constant<N>(1), V(0)}; }

  template <class Entry>
  [[nodiscard]] CONTINUANT_INLINE running_product times(const Entry& entry) const {
    const N product = unchecked_product(-entry, value);
    if (in_band(product)) [[likely]] {
      return {product, zeros};
    }
    const V size = magnitude(entry);
    const auto unless_zero = [&](const V& before, const V& after)
                                 CONTINUANT_INLINED { return if_equal(size, V(0), before, after); };
    return {back_in_band(map_words<N>(unless_zero, value, product)),
            zeros + if_equal(size, V(0), V(1), V(0))};
  }
};

template <class N> struct row_generators { N upper_row, upper_col, lower_row, lower_col; };

/// Step 3, for one row.
template <class N>
CONTINUANT_INLINE row_generators<N> generators_of(const N& f, const N& g, const N& p, const N& q,
                                                  const N& reciprocal_det) {
  const auto kept = [](const N& x) CONTINUANT_INLINED {
    if constexpr (wide_number<N>) {
      return make_wide(balanced(x.m), x.e);
    } else {
      return x;
    }
  };
  const N g_over_det = g * reciprocal_det;
  return {kept(f / p), kept(g_over_det * p), kept(g_over_det * q), kept(f / q)};
}

/// Gives successive packs of one generator the same exponent, for as long as they fit.
template <class N> class exponent_sharer {
public:
  CONTINUANT_INLINE N operator()(const N& x) {
    if constexpr (wide_number<N>) {
      N shared = x;
      if (share(x, shared)) [[likely]] {
        return shared;
      }
      const N alone = normalised(x);
      // A generator tends to keep growing or shrinking, so the new band lies mostly ahead of it.
      const V reached(alone.e[V::width - 1]);
      constexpr int lead = shared_bits * 3 / 4;
      exponent_ = reached + if_less(reached, exponent_, V(-lead), V(lead));
      moved_ = true;
      return share(x, shared) ? shared : alone;
    } else {
      return x;
    }
  }

  [[nodiscard]] CONTINUANT_INLINE bool moved() const { return moved_; }

private:
  using V = typename std::conditional_t<wide_number<N>, N, number<double>>::pack;

  CONTINUANT_INLINE bool share(const N& x, N& shared) const {
    shared = {times(x.m, pow2(clamped(x.e - exponent_, -700, 700))), exponent_};
    return all_within(if_equal(magnitude(x.m), V(0), V(1), magnitude(shared.m)),
                      std::integral_constant<int, shared_bits>{});
  }

  V exponent_{0};
  bool moved_ = false;
};

template <class T>
void number_runs(const table<T>& t, triangle side, const strided<T>& off_diagonal) {
  cell_t<T>* const runs = t.runs(side);
  runs[0] = 0;
  for (std::size_t i = 1; i < t.n + t.padding; ++i) {
    runs[i] = runs[i - 1] + (i < t.n && off_diagonal[i - 1] == T(0) ? 1 : 0);
  }
}

/// Steps 1 and 2 and the products in two lanes. False if the careful path has to take over.
template <class Pair, class T>
CONTINUANT_INLINE bool quick_factors(const diagonals<T> a, table<T>& out, number<T>& det) {
  using N = number<T>;
  const table<T> t = out;
  quick_judge<T, Pair> judge;
  auto products = running_product<number<T, Pair>, Pair>::empty();
  auto last = products.value;
  const auto keep = [&](std::size_t k, const number<T, Pair>& minors) CONTINUANT_INLINED {
    last = minors;
    if (k == t.n) {
      return false;
    }
    products = products.times(plain_entries<T, Pair>(
        [&](std::size_t i) CONTINUANT_INLINED { return i == 0 ? a.a[k - 1] : a.b[k - 1]; }));
    t.store(factor::f, k, lane_of<N>(minors, 0));
    t.store(factor::g, t.n - 1 - k, lane_of<N>(minors, 1));
    t.store(factor::p, k, lane_of<N>(products.value, 0));
    t.store(factor::q, k, lane_of<N>(products.value, 1));
    return judge.hopeful();
  };
  run_recurrence(rows_both_ways<Pair>(a, t.n), judge, keep);
  det = lane_of<N>(last, 0);
  out.has_runs = products.zeros[0] + products.zeros[1] != 0;
  const Pair total = judge.bound.minor + spoilage(last) + spoilage(products.value);
  return judge.trusts(total[0]) && judge.trusts(total[1]);
}

template <class T> void store_products(table<T>& t, factor field, const strided<T>& off_diagonal) {
  for (std::size_t k = 1; k < t.n; ++k) {
    const number<T> before = t.load(field, k - 1);
    const bool zero = off_diagonal[k - 1] == T(0);
    t.has_runs |= zero;
    t.store(field, k,
            zero ? before : chained(to_number<number<T>>(T(-off_diagonal[k - 1])), before));
  }
}

/// Steps 1 and 2 and the products, for any matrix.
template <class T> status careful_factors(const diagonals<T>& a, table<T>& t, number<T>& det) {
  if (!all_finite(a)) {
    return status::not_finite;
  }
  const minors_outcome forward = careful_minors(a, [&](std::size_t k, const number<T>& f) {
    if (k < a.n) {
      t.store(factor::f, k, f);
    }
    det = f;
    return true;
  });
  if (forward.singular || forward.code != status::ok) {
    return forward.singular ? status::singular : forward.code;
  }
  const minors_outcome backward =
      careful_minors(a.rotated(), [&](std::size_t k, const number<T>& g) {
        if (k < a.n) {
          t.store(factor::g, a.n - 1 - k, g);
        }
        return true;
      });
  store_products(t, factor::p, a.a);
  store_products(t, factor::q, a.b);
  return backward.code;
}

/// Calls `kernel<V>()` with the widest pack for T. Exact types have no lanes.
template <class T, class Kernel> auto dispatch_for(const Kernel& kernel) {
  if constexpr (floating_scalar<T>) {
    return dispatch<word_t<T>>(kernel);
  } else {
    return kernel.template operator()<lane<double>>();
  }
}

/// Fills `t` with the factors f, g, P and Q of `a`, and sets `det`.
template <class T> status find_factors(const diagonals<T>& a, table<T>& t, number<T>& det) {
  det = constant<number<T>>(1);
  if (a.n == 0) {
    return status::ok;
  }
  t.store(factor::f, 0, det);
  t.store(factor::g, a.n - 1, det);
  t.store(factor::p, 0, det);
  t.store(factor::q, 0, det);
  const bool found = dispatch_pair<cell_t<T>>(
      [&]<class Pair>() CONTINUANT_INLINED { return quick_factors<Pair>(a, t, det); });
  const status code = found ? status::ok : careful_factors(a, t, det);
  if (code == status::ok) {
    t.noise = noise_level(a);
    if (t.has_runs) {
      number_runs(t, triangle::upper, a.a);
      number_runs(t, triangle::lower, a.b);
    }
  }
  return code;
}

/// Fills `out` with the generators of the inverse of `a`. Its memory may be null: `too_large`.
template <class T> status find_generators(const diagonals<T>& a, table<T>& out) {
  if (out.cells == nullptr) {
    return status::too_large;
  }
  number<T> det;
  const status code = find_factors(a, out, det);
  if (code != status::ok) {
    return code;
  }
  dispatch_for<T>([&]<class V>() CONTINUANT_INLINED {
    using N = number<T, V>;
    const table<T> t = out;
    const N reciprocal_det = constant<N>(1) / spread<N>(det);
    // The rows past the end get generators of zero.
    const N zero = constant<N>(0);
    const auto store_row = [&](std::size_t i, const row_generators<N>& row) CONTINUANT_INLINED {
      t.store(generator::upper_row, i, row.upper_row);
      t.store(generator::upper_col, i, row.upper_col);
      t.store(generator::lower_row, i, row.lower_row);
      t.store(generator::lower_col, i, row.lower_col);
    };
    store_row(t.n, {zero, zero, constant<N>(1), constant<N>(1)});
    std::array<exponent_sharer<N>, 4> share;
    std::size_t i = 0;
    for (; i < t.n; i += V::width) {
      const auto row = generators_of(
          t.template load<V>(factor::f, i), t.template load<V>(factor::g, i),
          t.template load<V>(factor::p, i), t.template load<V>(factor::q, i), reciprocal_det);
      store_row(i, {share[0](row.upper_row), share[1](row.upper_col), share[2](row.lower_row),
                    share[3](row.lower_col)});
    }
    for (; i < t.n + t.padding; i += V::width) {
      store_row(i, {zero, zero, zero, zero});
    }
    out.flat = !(t.has_runs || share[0].moved() || share[1].moved() || share[2].moved() ||
                 share[3].moved());
  });
  return status::ok;
}

/// A table for the length of one call, on the stack if the matrix is small.
template <class T> class local_table {
public:
  /// Its rows are aligned like the entries of `like`, so that loads line up with stores to there.
  /// The cells are a multiple of the padding, so the `|` adds room for that and cannot overflow.
  explicit local_table(std::size_t n, const T* like = nullptr)
      : memory_(table<T>::cells_for(n) | (table<T>::padding - 1)), table_(memory_.data(), n) {
    if (table_.cells != nullptr && n > small_order) {
      table_.cells += reinterpret_cast<std::uintptr_t>(like) / sizeof(T) % table<T>::padding;
    }
  }

  table<T>& get() { return table_; }

private:
  scratch<cell_t<T>, floating_scalar<T> ? table<T>::cells_for(small_order) + table<T>::padding : 1>
      memory_;
  table<T> table_;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
