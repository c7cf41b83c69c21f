// Steps 1 and 2 of Algorithm 3: the minors f and g of each row, which make up R, and the running
// products P and Q, which make up S.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/inverse/small_parts.hpp>
#include <continuant/detail/inverse/unresolved_minors.hpp>
#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/minors/lists.hpp>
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

template <class T> void number_runs(const table<T>& t, triangle side) {
  cell_t<T>* const runs = t.runs(side);
  runs[0] = 0;
  for (std::size_t i = 1; i < t.n + t.padding; ++i) {
    runs[i] = runs[i - 1] + (i < t.n && coupling(*t.matrix, side, i - 1) == T(0) ? 1 : 0);
  }
}

/// Steps 1 and 2 and the products in two lanes. False if the ladder has to take over.
template <class Pair, class Rows, class T>
CONTINUANT_INLINE bool quick_factors(const Rows& a, table<T>& out, number<T>& det) {
  using N = number<T>;
  const table<T>& t = out;
  pivot_bound<T, Pair> bound;
  auto products = running_product<number<T, Pair>, Pair>::empty();
  auto last = products.value;
  const auto keep = [&](std::size_t k, const number<T, Pair>& minors) CONTINUANT_INLINED {
    last = minors;
    if (k == t.n) {
      return false;
    }
    products = products.times(plain_entries<T, Pair>([&](std::size_t i) CONTINUANT_INLINED {
      return i == 0 ? a.upper(k - 1) : a.lower(k - 1);
    }));
    t.store(factor::f, k, lane_of<N>(minors, 0));
    t.store(factor::g, t.n - 1 - k, lane_of<N>(minors, 1));
    t.store(factor::p, k, lane_of<N>(products.value, 0));
    t.store(factor::q, k, lane_of<N>(products.value, 1));
    return bound.may_hold();
  };
  run_recurrence(both_ways<Rows, Pair>{t.n, a}, bound, keep);
  det = lane_of<N>(last, 0);
  out.has_runs = products.zeros[0] + products.zeros[1] != 0;
  const Pair error = bound.error() + range_penalty(last) + range_penalty(products.value);
  out.error = 2 * error[0] + error[1];
  return is_below(error[0], last_digit<T>) && is_below(error[1], last_digit<T>);
}

template <class T> void store_products(table<T>& t, factor field, triangle side) {
  for (std::size_t k = 1; k < t.n; ++k) {
    const number<T> before = t.load(field, k - 1);
    const T entry = coupling(*t.matrix, side, k - 1);
    t.has_runs |= entry == T(0);
    t.store(field, k, entry == T(0) ? before : chained(widened(T(-entry)), before));
  }
}

/// Step 1 or step 2, for any finite matrix. The minors that are unresolved are marked in
/// `unresolved`, by row.
template <class T>
status minors_by_ladder(table<T>& t, factor field, std::uint8_t* unresolved, effort allowed) {
  const std::size_t n = t.n;
  const std::size_t count = field == factor::f ? n : n - 1;
  const open_parts<T> open(count);
  if (open.data() == nullptr) {
    return status::too_large;
  }
  const auto store = [&](std::size_t i, const unrounded<T>& minor, unsigned parts) {
    const std::size_t row = field == factor::f ? i + 1 : n - 2 - i;
    t.store(field, row, joined<T>(minor));
    unresolved[row] = parts == 0 ? 1 : 0;
    return row < n || !is_zero(joined<T>(minor));
  };
  pending_results<T> pending(open.data(), count, accuracy::factor, store);
  const any_rows<T> rows = field == factor::f ? *t.matrix : t.matrix->rotated();
  const status code = climb(pending, n, minors_job(rows, 1), allowed);
  if (code != status::ill_conditioned || allowed == effort::first_stage) {
    return code;
  }
  t.has_unresolved_minors = true;
  pending.accept_bounds();
  ball_stage<T> stage(pending, free_bits, UINT64_MAX);
  minors_job(rows, 1)(stage);
  return unresolved[n] == 0 ? status::ok : code;
}

/// Steps 1 and 2 and the products, for any finite matrix.
template <class T> status factors_by_ladder(table<T>& t, number<T>& det, effort allowed) {
  const open_parts<T> unresolved_f(t.n + 1, 0);
  const open_parts<T> unresolved_g(t.n + 1, 0);
  if (unresolved_f.data() == nullptr || unresolved_g.data() == nullptr) {
    return status::too_large;
  }
  status code = minors_by_ladder(t, factor::f, unresolved_f.data(), allowed);
  if (code == status::ok) {
    det = t.load(factor::f, t.n);
    code = is_zero(det) ? status::singular
                        : minors_by_ladder(t, factor::g, unresolved_g.data(), allowed);
  }
  if (code != status::ok) {
    return code;
  }
  store_products(t, factor::p, triangle::upper);
  store_products(t, factor::q, triangle::lower);
  t.error = 3 * factor_error<T>;
  return !t.has_unresolved_minors || (are_negligible(t, det, factor::f, unresolved_f.data()) &&
                                      are_negligible(t, det, factor::g, unresolved_g.data()))
             ? status::ok
             : status::ill_conditioned;
}

/// Fills `t` with the factors f, g, P and Q of `a`, which is its matrix, and sets `det`.
template <class Rows, class T>
status find_factors(const Rows& a, table<T>& t, number<T>& det, effort allowed = effort::limited) {
  det = constant<number<T>>(1);
  if (a.n == 0) {
    return status::ok;
  }
  t.store(factor::f, 0, det);
  t.store(factor::g, a.n - 1, det);
  t.store(factor::p, 0, det);
  t.store(factor::q, 0, det);
  const bool found = dispatch_pair<word_t<T>>(
      [&]<class Pair>() CONTINUANT_INLINED { return quick_factors<Pair>(a, t, det); });
  if (!found) {
    const status code = all_finite(a) ? factors_by_ladder(t, det, allowed) : status::not_finite;
    if (code != status::ok) {
      return code;
    }
  }
  // A range of the products takes a unit for each row, and the generators a few more.
  t.error += static_cast<word_t<T>>(a.n + 8) * unit_error<T>;
  if constexpr (is_complex<T>) {
    t.real_minors = has_real_minors(*t.matrix);
    const word_t<T> last_product = std::is_same_v<T, std::complex<float>> ? 0x1p-50 : 0;
    t.part_error = t.real_minors && lies_on_axes(*t.matrix) ? 0 : t.error + last_product;
  }
  if (t.has_runs) {
    number_runs(t, triangle::upper);
    number_runs(t, triangle::lower);
  }
  return status::ok;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
