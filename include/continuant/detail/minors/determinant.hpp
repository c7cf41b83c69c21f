// The determinant from both ends at once.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/minors/careful_minors.hpp>
#include <continuant/detail/number/rounding.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Runs Algorithms 1 and 2 side by side to the middle, and joins them there by expanding along the
/// coupling: det = f_h g_{h+1} - a_h b_h f_{h-1} g_{h+2}. False if the result cannot be trusted.
template <floating_scalar T> bool quick_determinant(const diagonals<T>& a, number<T>& det) {
  using N = number<T>;
  using Lane = lane<word_t<T>>;
  struct state {
    N minor = constant<N>(1);
    running_error_bound<Lane> bound;
  };
  const std::size_t half = (a.n + 1) / 2;
  // For each direction, the orders half, half - 1 and half - 2.
  std::array<std::array<state, 3>, 2> last{};

  const auto sweep = [&]<class Pair>() CONTINUANT_INLINED {
    quick_judge<T, Pair> judge;
    const auto keep = [&](std::size_t order, const number<T, Pair>& f) CONTINUANT_INLINED {
      if (half - order < 3) {
        for (std::size_t i = 0; i < 2; ++i) {
          last[i][half - order] = {
              lane_of<N>(f, i),
              {Lane(judge.bound.pivot[i]), Lane((judge.bound.minor + range_penalty(f))[i])}};
        }
      }
      return judge.within_limit();
    };
    run_recurrence(rows_both_ways<Pair>(a, half), judge, keep);
    return judge.trusts(judge.bound.minor[0] + judge.bound.minor[1]);
  };
  if (a.n < 2 || !dispatch_pair<word_t<T>>(sweep) || !is_finite(a.a[half - 1]) ||
      !is_finite(a.b[half - 1])) {
    return false;
  }

  const state& f = last[0][0];
  const state& g = last[1][a.n % 2];
  const N t = shifted_rows<N, T>{a.n, a, T(0)}.ab(half - 1) *
              normalised(last[0][1].minor * last[1][a.n % 2 + 1].minor);
  det = normalised(f.minor * g.minor) - t;
  if (is_zero(det)) {
    return false;
  }
  const running_error_bound<Lane> both{f.bound.pivot + g.bound.pivot + Lane(2),
                                       f.bound.minor + g.bound.minor};
  return quick_judge<T, Lane>::trusts(static_cast<double>(both.after(size_ratio(t, det)).minor.v));
}

/// For a finite matrix. It never needs the reserve of precision.
template <floating_scalar T> bool careful_is_singular(const diagonals<T>& a) {
  const minors_outcome outcome = attempt_minors<number<T>, T>(
      a, T(0), working_bits<T> - sign_bits, [](std::size_t, const number<T>&) { return true; });
  return outcome.all_trusted ? outcome.singular : exact_zeros<T>(a, T(0)).minor_is_zero(a.n);
}

} // namespace continuant::detail::inline CONTINUANT_ABI
