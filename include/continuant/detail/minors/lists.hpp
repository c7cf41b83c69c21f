// All minors or pivots of a matrix.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/minors/ladder.hpp>
#include <continuant/detail/minors/lane_rows.hpp>
#include <continuant/detail/minors/recurrence.hpp>

#include <algorithm>
#include <vector>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The job whose results are the minors of order `first`, first + 1, ...
template <class T> auto minors_job(const any_rows<T>& a, std::size_t first) {
  return [&a, first](auto& rung) {
    no_bound none;
    run_recurrence(rows_in(rung, a), none, [&](std::size_t k, const auto& f) {
      if (k >= first && rung.wants(k - first)) {
        rung.offer(k - first, f);
      }
      return rung.going();
    });
    return true;
  };
}

template <class N> bool is_known_zero(const N& x) {
  if constexpr (requires { x == x; }) {
    return detail::is_zero(x);
  } else {
    return is_zero(x);
  }
}

/// The job whose results are the pivots up to the first zero, by equation 7.
template <class T> auto pivots_job(const any_rows<T>& a) {
  return [&a](auto& rung) {
    no_bound none;
    auto f_before = rung.lift(T(1));
    run_recurrence(rows_in(rung, a), none, [&](std::size_t k, const auto& f) {
      if (rung.wants(k - 1) && rung.divides_by(f_before)) {
        rung.offer_quotient(k - 1, [&](const auto& cut) { return cut(f); });
      }
      if (is_known_zero(f)) {
        rung.drop_from(k);
      }
      f_before = f;
      return rung.going();
    });
    return true;
  };
}

/// Rounds `x` into `out`, and returns whether a relative `error` certifies that. `real` tells that
/// a complex x is known to be real.
template <class T>
CONTINUANT_OUT_OF_LINE bool round_if_certain(scaled<T>& out, const number<T>& x, word_t<T> error,
                                             [[maybe_unused]] bool real) {
  bool certain = is_below(error, last_digit<T>);
  if constexpr (is_complex<T>) {
    certain = certain && (real || may_be_held<T>(x.m, error).v == 0);
  }
  if (certain) {
    out = to_scaled<T>(x);
  }
  return certain;
}

enum class listed { minors, pivots };

/// The first rung. Only lane 0 counts.
template <class T> bool quick_list(const any_rows<T>& a, listed kind, scaled<T>* out) {
  bool real = true;
  if constexpr (is_complex<T>) {
    real = has_real_minors(a);
  }
  return dispatch_pair<word_t<T>>([&]<class Pair>() CONTINUANT_INLINED {
    using N = number<T, Pair>;
    pivot_bound<T, Pair> bound;
    N f_before = constant<N>(1);
    bool certain = true;
    run_recurrence(both_ways<any_rows<T>, Pair>{a.n, a}, bound,
                   [&](std::size_t k, const N& f) CONTINUANT_INLINED {
                     const N x = kind == listed::minors ? f : f / f_before;
                     const Pair error = bound.error() + range_penalty(f) + Pair(unit_error<T>);
                     f_before = f;
                     certain =
                         round_if_certain(out[k - 1], lane_of<number<T>>(x, 0), error[0], real);
                     return certain;
                   });
    return certain;
  });
}

/// f_0, ..., f_n, or c_1, c_2, ... up to the first zero, for a finite matrix.
template <class T> std::vector<scaled<T>> list_from_top(const any_rows<T>& a, listed kind) {
  const std::size_t skipped = kind == listed::minors ? 1 : 0;
  auto list = result_vector<scaled<T>>(a.n + skipped);
  scaled<T>* const out = list.data() + skipped;
  std::fill(list.data(), out, scaled<T>(T(1)));
  if constexpr (floating_scalar<T>) {
    if (quick_list(a, kind, out)) {
      return list;
    }
  }
  std::size_t length = list.size();
  const auto store = [&](std::size_t i, const unrounded<T>& x, unsigned) {
    out[i] = to_scaled<T>(x);
    length = kind == listed::pivots && out[i].mantissa() == T(0) ? i + 1 : length;
    return true;
  };
  require_ok(kind == listed::minors
                 ? find_all<T>(a.n, accuracy::number, store, a.n, minors_job(a, 1))
                 : find_all<T>(a.n, accuracy::number, store, a.n, pivots_job(a)),
             a.n);
  list.resize(length);
  return list;
}

enum class side { top, bottom };

/// The list from either end, in matrix order.
template <class Rows> auto list_from(side end, const Rows& rows, listed kind) {
  return in_default_modes([&] {
    require_finite(rows);
    const any_rows<scalar_of<Rows>> a(rows);
    auto list = list_from_top(end == side::top ? a : a.rotated(), kind);
    if (end == side::bottom) {
      std::reverse(list.begin(), list.end());
    }
    return list;
  });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
