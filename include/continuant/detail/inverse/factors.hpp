// Steps 1 and 2 of Algorithm 3: the minors f and g of each row, which make up R, and the running
// products P and Q, which make up S.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/inverse/table.hpp>
#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/minors/careful_minors.hpp>
#include <continuant/detail/number/rounding.hpp>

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
    return judge.within_limit();
  };
  run_recurrence(rows_both_ways<Pair>(a, t.n), judge, keep);
  det = lane_of<N>(last, 0);
  out.has_runs = products.zeros[0] + products.zeros[1] != 0;
  const Pair total = judge.bound.minor + range_penalty(last) + range_penalty(products.value);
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

} // namespace continuant::detail::inline CONTINUANT_ABI
