// All minors or pivots of a matrix.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/certify/ladder.hpp>
#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/minors/lane_rows.hpp>
#include <continuant/detail/minors/recurrence.hpp>

#include <algorithm>
#include <vector>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The job whose results are the minors of order `first`, first + 1, ...
template <class T> auto minors_job(const any_rows<T>& a, std::size_t first) {
  return [&a, first](auto& stage) {
    no_bound none;
    run_recurrence(rows_in(stage, a), none, [&](std::size_t k, const auto& f) {
      if (k >= first && stage.wants(k - first)) {
        stage.offer(k - first, f);
      }
      return stage.going();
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
  return [&a](auto& stage) {
    no_bound none;
    auto f_before = stage.lift(T(1));
    run_recurrence(rows_in(stage, a), none, [&](std::size_t k, const auto& f) {
      if (stage.wants(k - 1) && stage.divides_by(f_before)) {
        stage.offer_quotient(k - 1, [&](const auto& cut) { return cut(f); });
      }
      if (is_known_zero(f)) {
        stage.drop_from(k);
      }
      f_before = f;
      return stage.going();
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
    certain = certain && (real || may_be_representable<T>(x.m, error).v == 0);
  }
  if (certain) {
    out = to_scaled<T>(x);
  }
  return certain;
}

enum class listed { minors, pivots };

enum class side { top, bottom };

/// The first stage. Only the lane that starts at `end` counts.
template <class Rows, class T>
bool quick_list(const Rows& a, side end, listed kind, scaled<T>* out) {
  const std::size_t lane = end == side::top ? 0 : 1;
  bool real = true;
  if constexpr (is_complex<T>) {
    real = has_real_minors<T>(a);
  }
  return dispatch_pair<word_t<T>>([&]<class Pair>() CONTINUANT_INLINED {
    using N = number<T, Pair>;
    pivot_bound<T, Pair> bound;
    N f_before = constant<N>(1);
    bool certain = true;
    run_recurrence(
        both_ways<Rows, Pair>{a.n, a}, bound, [&](std::size_t k, const N& f) CONTINUANT_INLINED {
          const N x = kind == listed::minors ? f : f / f_before;
          const Pair error = bound.error() + range_penalty(f) + Pair(unit_error<T>);
          f_before = f;
          certain = round_if_certain(out[k - 1], lane_of<number<T>>(x, lane), error[lane], real);
          return certain;
        });
    return certain;
  });
}

/// Writes f_1, ..., f_n, or c_1, c_2, ... up to the first zero, and returns how many.
template <class T> std::size_t list_by_ladder(const any_rows<T>& a, listed kind, scaled<T>* out) {
  std::size_t length = a.n;
  const auto store = [&](std::size_t i, const unrounded<T>& x, unsigned) {
    out[i] = to_scaled<T>(x);
    length = kind == listed::pivots && out[i].mantissa() == T(0) ? i + 1 : length;
    return true;
  };
  require_ok(kind == listed::minors
                 ? find_all<T>(a.n, accuracy::number, store, a.n, minors_job(a, 1))
                 : find_all<T>(a.n, accuracy::number, store, a.n, pivots_job(a)),
             a.n);
  return length;
}

/// The list from either end, in matrix order. That of the minors includes the one of order 0.
template <class Rows, class T = scalar_of<Rows>>
std::vector<scaled<T>> list_from(side end, const Rows& rows, listed kind) {
  const std::size_t skipped = kind == listed::minors ? 1 : 0;
  auto list = result_vector<scaled<T>>(rows.n + skipped);
  in_default_modes([&] {
    scaled<T>* const out = list.data() + skipped;
    std::fill(list.data(), out, scaled<T>(T(1)));
    if constexpr (floating_scalar<T>) {
      if (quick_list(rows, end, kind, out)) {
        return;
      }
    }
    require_finite(rows);
    const any_rows<T> a(rows);
    list.resize(skipped + list_by_ladder(end == side::top ? a : a.rotated(), kind, out));
  });
  if (end == side::bottom) {
    std::reverse(list.begin(), list.end());
  }
  return list;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
