// The first stage of a ring's solve: the last row and column border the open chain C of the others.
//
// With C z = the last column, C y = b, w the last row and s = d_{n-1} - w z:
//
//     x_{n-1} = (b_{n-1} - w y) / s,    x = y - x_{n-1} z.
//
// That fails if C is singular and cancels if it is ill-conditioned. The bounds then say so.
#pragma once

#include <continuant/detail/argument/ring.hpp>
#include <continuant/detail/periodic/formula.hpp>
#include <continuant/detail/solve/systems.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class Chain> struct ring_method {
  using rows_type = ring_rows<Chain>;
  using T = scalar_of<Chain>;
  using R = word_t<T>;
  using open = chain_method<Chain>;
  static constexpr bool wraps = true;

  static constexpr folded_order order(std::size_t n) { return {n - 1, n}; }
  static auto job(const any_rows<T>& a, strided<T> b) { return sums_job<ring_sums>(a, b); }

  /// The pivots of C, and z. The last step of z holds 1 / s and its relative error.
  static constexpr std::size_t factor_cells(std::size_t n) {
    return open::factor_cells(n - 1) + order(n).steps() * bounded_array<T, twin<lane<R>>>::words;
  }

  template <class Pair, class B, class BError, class Take>
  CONTINUANT_INLINE static bool solve(const rows_type& a, std::size_t m, R* factors, bool fresh,
                                      const B& b, const BError& b_error,
                                      const bounded_array<T, Pair>& out, const Take& take) {
    const std::size_t last = order(m + 1).steps() - 1;
    const bounded_array<T, Pair> z(factors + open::factor_cells(m), last + 1);
    if (m < 2 || (fresh && !factor(a, factors))) {
      return false;
    }
    open::template solve<Pair>(a.chain, m, factors, false, b, b_error, out,
                               [&](std::size_t k, const auto&, const Pair& error)
                                   CONTINUANT_INLINED { out.set_error(k, error); });
    Pair error = multiply_add(rough_modulus(b(last)), Pair(unit_error<T>), b_error(last));
    const auto x_last = renormalised((b(last) - times_last_row(a, out, error)) * z.x[last]);
    error =
        multiply_add(error * Pair(2), rough_modulus(z.x[last]),
                     multiply_add(rough_modulus(x_last), z.error(last), Pair(underflow_guard<T>)));

    // Both x and z are scaled up. One of the scales goes in two halves, which keeps all in range.
    const Pair first_half(two_to<R>(-headroom<T> / 2));
    const Pair second_half(two_to<R>(headroom<T> / 2 - headroom<T>));
    const auto multiple = times(x_last, first_half);
    const Pair size = rough_modulus(multiple);
    const Pair size_error = multiply_add(size, Pair(2 * unit_error<T>), error * first_half);
    for (std::size_t k = 0; k < last; ++k) {
      const Pair carried =
          multiply_add(size + size_error, z.error(k), size_error * rough_modulus(z.x[k]));
      take(k, out.x[k] - times(multiple * z.x[k], second_half),
           multiply_add(carried, second_half,
                        multiply_add(rough_modulus(out.x[k]), Pair(unit_error<T>), out.error(k))));
    }
    take(last, x_last, error);
    return true;
  }

private:
  /// w x, with its error added to `error`. The ends of the chain lie in the first two steps.
  template <class Pair>
  CONTINUANT_INLINE static auto times_last_row(const rows_type& a, const bounded_array<T, Pair>& x,
                                               Pair& error) {
    const std::size_t m = a.n - 1;
    const std::size_t end = m % 2 == 0 ? 1 : 0;
    const auto w = plain_entries<T, Pair>([&](std::size_t lane) CONTINUANT_INLINED {
      return lane == 0 ? a.upper(m) : a.lower(m - 1);
    });
    const auto pick = [](const Pair& top, const Pair& bottom)
                          CONTINUANT_INLINED { return Pair::from(top[0], bottom[1]); };
    const auto ends = map_words<parts_t<T, double_word<Pair>>>(pick, x.x[0], x.x[end]);
    const Pair each = multiply_add(
        rough_modulus(w),
        multiply_add(rough_modulus(ends), Pair(3 * unit_error<T>), pick(x.error(0), x.error(end))),
        Pair(underflow_guard<T>));
    error = error + (each + swapped(each));
    return w * ends + swapped_words(w * ends);
  }

  CONTINUANT_OUT_OF_LINE static bool factor(const rows_type& a, R* factors) {
    return dispatch_pair<R>([&]<class Pair>() CONTINUANT_INLINED {
      const std::size_t m = a.n - 1;
      const folded_order steps = order(a.n);
      const std::size_t last = steps.steps() - 1;
      const bounded_array<T, Pair> z(factors + open::factor_cells(m), last + 1);
      const auto column = [&](std::size_t k) CONTINUANT_INLINED {
        return scaled_up<T>(plain_entries<T, Pair>([&](std::size_t lane) CONTINUANT_INLINED {
          const std::size_t i = steps.row(k, lane);
          return i == 0 ? a.lower(m) : i + 1 == m ? a.upper(m - 1) : T(0);
        }));
      };
      const bool usable = open::template solve<Pair>(
          a.chain, m, factors, true, column,
          [](std::size_t) CONTINUANT_INLINED { return Pair(4 * underflow_guard<T>); }, z,
          [&](std::size_t k, const auto&, const Pair& error)
              CONTINUANT_INLINED { z.set_error(k, error); });
      const Pair down(two_to<R>(-headroom<T>));
      Pair error(0);
      const auto d = diagonal_entries<Pair, 2>(a, [&](std::size_t, std::size_t j)
                                                      CONTINUANT_INLINED { return a.term(m, j); });
      const auto s = d - times(times_last_row(a, z, error), down);
      error = multiply_add(error, down, rough_modulus(d) * Pair(unit_error<T>)) / magnitude(s);
      z.x.set(last, reciprocal_of(s));
      z.set_error(last, multiply_add(error, Pair(2), Pair(3 * unit_error<T>)));
      range_watch<T, Pair> range;
      range(magnitude(s));
      return usable && is_below((error + range.penalty())[0], first_digits);
    });
  }
};

template <class Chain> struct method_for<ring_rows<Chain>> { using type = ring_method<Chain>; };

} // namespace continuant::detail::inline CONTINUANT_ABI
