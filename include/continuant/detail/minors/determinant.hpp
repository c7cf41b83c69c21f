// The determinant, from both ends at once.
#pragma once

#include <continuant/detail/minors/lists.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Runs Algorithms 1 and 2 side by side to the middle row k, and joins them by equation 15:
/// det = f_{k-1} g_{k+1} (c_k + e_k - d_k). Returns a bound on the relative error.
template <class Rows, class Det> auto quick_determinant(const Rows& a, Det& det) {
  using T = scalar_of<Rows>;
  return dispatch_pair<word_t<T>>([&]<class Pair>() CONTINUANT_INLINED {
    using N = number<T, Pair>;
    const folded_rows<Rows, Pair> rows{a.n, a};
    ratio_recurrence<typename N::mantissa, pivot_bound<T, Pair>> pivots;
    N f = constant<N>(1);
    for (std::size_t k = 0; k < rows.middle(); ++k) {
      pivots.advance(rows, k);
      f = chained(pivots.c, f);
      if (!pivots.bound.may_hold()) {
        return word_t<T>(1);
      }
    }
    pivots.advance(rows, rows.middle(), true);
    det = lane_of<number<T>>(chained(pivots.c, f) * swapped_words(f), 0);
    const Pair error = pivots.bound.error() + range_penalty(chained(pivots.c, f));
    return error[0] + error[1];
  });
}

template <class Rows, class T> auto determinant_job(const Rows& /*rows*/, const any_rows<T>& a) {
  return minors_job(a, a.n);
}

template <class T, class Job> scaled<T> determinant_by_ladder(std::size_t n, const Job& job) {
  scaled<T> det;
  const auto store = [&](std::size_t, const unrounded<T>& x, unsigned) {
    det = to_scaled<T>(x);
    return true;
  };
  require_ok(find_all<T>(1, accuracy::number, store, n, job), n);
  return det;
}

/// Whether the one result of `job` is zero. That takes only the residues.
template <class T, class Job> bool gives_zero(const Job& job) {
  std::uint8_t open = all_parts<T>;
  const auto ignore = [](std::size_t, const unrounded<T>&, unsigned) { return true; };
  pending_results<T> pending(&open, 1, accuracy::sign, ignore);
  residue_stage<T> stage(pending);
  job(stage);
  return pending.done();
}

template <class Rows, class T = scalar_of<Rows>> scaled<T> find_determinant(const Rows& rows) {
  return in_default_modes([&] {
    const any_rows<T> a(rows);
    scaled<T> det(T(1));
    if (a.n == 0) {
      return det;
    }
    if constexpr (floating_scalar<T>) {
      number<T> x = constant<number<T>>(1);
      const word_t<T> error = quick_determinant(rows, x);
      bool certain = round_if_certain(det, x, error, false);
      if constexpr (is_complex<T>) {
        certain = certain || (!requires { rows.ends; } && has_real_minors(a) &&
                              round_if_certain(det, x, error, true));
      }
      if (certain) {
        return det;
      }
    }
    require_finite(rows);
    return determinant_by_ladder<T>(a.n, determinant_job(rows, a));
  });
}

template <class Rows, class T = scalar_of<Rows>> bool has_zero_determinant(const Rows& rows) {
  return in_default_modes([&] {
    if constexpr (floating_scalar<T>) {
      number<T> det;
      if (rows.n == 0 || is_below(quick_determinant(rows, det), first_digits)) {
        return false;
      }
      require_finite(rows);
      const any_rows<T> a(rows);
      return gives_zero<T>(determinant_job(rows, a));
    } else {
      return find_determinant(rows).sign() == T(0);
    }
  });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
