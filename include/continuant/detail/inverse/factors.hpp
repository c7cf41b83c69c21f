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
    return {map_words<N>(unless_zero, value, normalised(-with_exponent(entry) * value)),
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

/// The products, and steps 1 and 2 in plain words. False if those do not certify the minors.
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
    return true;
  };
  run_ratios(both_ways<Rows, Pair>{t.n, a}, bound, keep);
  det = lane_of<N>(last, 0);
  out.has_runs = products.zeros[0] + products.zeros[1] != 0;
  const Pair error = bound.error() + range_penalty(last);
  out.error = 2 * error[0] + error[1];
  return is_below(error[0], last_digit<T>) && is_below(error[1], last_digit<T>);
}

/// Steps 1 and 2, for any finite matrix.
template <class T> class table_minors {
public:
  explicit table_minors(table<T>& t)
      : t_(t), open_{open_parts<T>(t.n), open_parts<T>(t.n)}, unresolved_{
                                                                  open_parts<T>(t.n + 1, 0),
                                                                  open_parts<T>(t.n + 1, 0)} {}

  status find(number<T>& det, effort allowed) {
    for (std::size_t end = 0; end < 2; ++end) {
      if (open_[end].data() == nullptr || unresolved_[end].data() == nullptr) {
        return status::too_large;
      }
    }
    open_[1].data()[t_.n - 1] = 0; // the determinant again
    const leftover left = enclose<2>();
    for (std::size_t end = 0; end < 2; ++end) {
      const bool known_singular =
          open_[0].data()[t_.n - 1] == 0 && is_zero(t_.load(factor::f, t_.n));
      const status code = known_singular              ? status::singular
                          : left == leftover::nothing ? status::ok
                                                      : climb_from(end, left, allowed);
      if (code != status::ok) {
        return code;
      }
    }
    det = t_.load(factor::f, t_.n);
    t_.error = 3 * error_;
    return !t_.has_unresolved_minors ||
                   (are_negligible(t_, det, factor::f, unresolved_[0].data()) &&
                    are_negligible(t_, det, factor::g, unresolved_[1].data()))
               ? status::ok
               : status::ill_conditioned;
  }

private:
  /// `end` is 0 for the leading minors and 1 for the trailing ones. Returns the row.
  std::size_t store(std::size_t end, std::size_t order, const number<T>& minor) {
    const std::size_t row = end == 0 ? order : t_.n - 1 - order;
    t_.store(end == 0 ? factor::f : factor::g, row, minor);
    return row;
  }

  template <std::size_t K> leftover enclose() {
    leftover left = leftover::nothing;
    enclose_minors<K, T>(*t_.matrix,
                         [&](std::size_t order, const std::array<approximation<T>, 2>& x) {
                           for (std::size_t end = 0; end < 2; ++end) {
                             std::uint8_t& open = open_[end].data()[order - 1];
                             if (open != 0 && x[end].error < last_digit<T>) {
                               store(end, order, rescaled(x[end].value));
                               error_ = (std::max)(error_, x[end].error);
                               open = 0;
                             } else if (open != 0) {
                               left = (std::max)(left, leftover_of<T>(x[end].error));
                             }
                           }
                         });
    return left;
  }

  /// Minors that are beyond the limit on work get a bound on their size, and are marked by row.
  status climb_from(std::size_t end, leftover left, effort allowed) {
    const auto keep = [&](std::size_t i, const unrounded<T>& minor, unsigned parts) {
      const std::size_t row = store(end, i + 1, joined<T>(minor));
      unresolved_[end].data()[row] = parts == 0 ? 1 : 0;
      return row < t_.n || !is_zero(joined<T>(minor));
    };
    pending_results<T> pending(open_[end].data(), t_.n, accuracy::factor, keep);
    const any_rows<T> rows = end == 0 ? *t_.matrix : t_.matrix->rotated();
    const status code = climb(pending, t_.n, minors_job(rows, 1), allowed, left, [&] {
      if (!std::exchange(had_three_words_, true)) {
        enclose<3>();
      }
    });
    if (code != status::ill_conditioned || allowed == effort::first_stage) {
      return code;
    }
    t_.has_unresolved_minors = true;
    pending.accept_bounds();
    ball_stage<T> stage(pending, free_bits, UINT64_MAX);
    minors_job(rows, 1)(stage);
    return unresolved_[end].data()[t_.n] == 0 ? status::ok : code;
  }

  table<T>& t_;
  std::array<open_parts<T>, 2> open_;
  std::array<open_parts<T>, 2> unresolved_;
  word_t<T> error_ = factor_error<T>;
  bool had_three_words_ = false;
};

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
    const status code = all_finite(a) ? table_minors<T>(t).find(det, allowed) : status::not_finite;
    if (code != status::ok) {
      return code;
    }
  }
  // A range of the products takes a unit for each row, and the generators a few more.
  t.error += static_cast<word_t<T>>(a.n + 8) * unit_error<T>;
  if constexpr (is_complex<T>) {
    t.minors_on_axes = has_minors_on_axes(*t.matrix);
    const word_t<T> last_product = std::is_same_v<T, std::complex<float>> ? 0x1p-50 : 0;
    t.part_error = t.minors_on_axes && lies_on_axes(*t.matrix) ? 0 : t.error + last_product;
  }
  if (t.has_runs) {
    number_runs(t, triangle::upper);
    number_runs(t, triangle::lower);
  }
  return status::ok;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
