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

template <class T> struct ring_method {
  using R = word_t<T>;
  using open = chain_method<T>;
  static constexpr bool wraps = true;

  static constexpr folded_order order(std::size_t n) { return {n - 1, n}; }
  static auto job(const any_rows<T>& a, strided<T> b) { return sides_job<ring_sums>(a, b); }

  template <std::size_t K>
  static void enclose(const stored_rows<T>& a, strided<T> b, open_entries<T>& x) {
    enclose_all_rows<ring_sums, K>(a, b, x);
  }

  /// The pivots of C, and the `border`.
  static constexpr std::size_t factor_cells(std::size_t n) {
    return open::factor_cells(n - 1) +
           (order(n).steps() + 1) * bounded_array<T, twin<lane<R>>>::words;
  }

  template <class Chain> static bool prepare(const ring_rows<Chain>& a, R* cells) {
    return a.n > 2 && dispatch_pair<R>([&]<class Pair>() CONTINUANT_INLINED {
             const std::size_t m = a.n - 1;
             const folded_order steps = order(a.n);
             const std::size_t last = steps.steps() - 1;
             const bounded_array<T, Pair> z = border<Pair>(cells, a.n);
             const auto column = [&](std::size_t k) CONTINUANT_INLINED {
               return scaled_up<T>(plain_entries<T, Pair>([&](std::size_t lane) CONTINUANT_INLINED {
                 const std::size_t i = steps.row(k, lane);
                 return i == 0 ? a.lower(m) : i + 1 == m ? a.upper(m - 1) : T(0);
               }));
             };
             auto chain = open::template factors<Pair>(a.chain, m, cells, true);
             if (!eliminate(chain, column, exact_input{}, z, keep_errors(z))) {
               return false;
             }
             const auto w =
                 in_words<2>(plain_entries<T, Pair>([&](std::size_t lane) CONTINUANT_INLINED {
                   return lane == 0 ? a.upper(m) : a.lower(m - 1);
                 }));
             const Pair down(two_to<R>(-headroom<T>));
             Pair error(0);
             const auto d = diagonal_entries<Pair, 2>(
                 a, [&](std::size_t, std::size_t j) CONTINUANT_INLINED { return a.term(m, j); });
             const auto s = d - times(times_ends(w, z, m, error), down);
             error =
                 multiply_add(error, down, rough_modulus(d) * Pair(unit_error<T>)) / magnitude(s);
             z.x.set(last, reciprocal_of(s));
             z.set_error(last, multiply_add(error, Pair(2), Pair(3 * unit_error<T>)));
             z.x.set(last + 1, w);
             range_watch<T, Pair> range;
             range(magnitude(s));
             return is_below((error + range.penalty() + chain.faults())[0], first_digits);
           });
  }

  template <class Pair, class Chain>
  CONTINUANT_INLINE static auto factors(const ring_rows<Chain>& a, std::size_t n, R* cells,
                                        bool /*fresh*/) {
    return open::template factors<Pair>(a.chain, n - 1, cells, false);
  }

  template <class Factors, class B, class BError, class V, class Take>
  CONTINUANT_INLINE static bool solve(Factors& chain, std::size_t n, R* cells, const B& b,
                                      [[maybe_unused]] const BError& b_error,
                                      const bounded_array<T, V>& out, const Take& take) {
    using M = parts_t<T, double_word<V>>;
    const std::size_t last = order(n).steps() - 1;
    const auto kept = border<twin<lane<R>>>(cells, n);
    const auto z = [&](std::size_t k)
                       CONTINUANT_INLINED { return load_ends<M>(kept.x.cells + k * kept.x.step); };
    const auto z_error = [&](std::size_t k)
                             CONTINUANT_INLINED { return load_ends<V>(kept.errors + 2 * k); };
    const auto b_last = b(last);
    V error = rough_modulus(b_last) * V(unit_error<T>);
    if constexpr (!std::is_same_v<BError, exact_input>) {
      error = error + b_error(last);
    }
    eliminate(chain, b, b_error, out, keep_errors(out));
    const M x_last = renormalised((b_last - times_ends(z(last + 1), out, n - 1, error)) * z(last));
    error =
        multiply_add(error * V(2), rough_modulus(z(last)),
                     multiply_add(rough_modulus(x_last), z_error(last), V(4 * underflow_guard<T>)));

    // Both x and z are scaled up. One of the scales goes in two halves, which keeps all in range.
    const V first_half(two_to<R>(-headroom<T> / 2));
    const V second_half(two_to<R>(headroom<T> / 2 - headroom<T>));
    const auto multiple = times(x_last, first_half);
    const V size = rough_modulus(multiple);
    const V size_error = multiply_add(size, V(2 * unit_error<T>), error * first_half);
    for (std::size_t k = 0; k < last; ++k) {
      const V carried =
          multiply_add(size + size_error, z_error(k), size_error * rough_modulus(z(k)));
      take(k, out.x[k] - times(multiple * z(k), second_half),
           multiply_add(carried, second_half,
                        multiply_add(rough_modulus(out.x[k]), V(unit_error<T>), out.error(k))));
    }
    take(last, x_last, error);
    return true;
  }

private:
  /// z, then a step with 1 / s and its relative error, and one with the two entries of w.
  template <class Pair>
  CONTINUANT_INLINE static bounded_array<T, Pair> border(R* cells, std::size_t n) {
    return {cells + open::factor_cells(n - 1), order(n).steps() + 1};
  }

  template <class V> CONTINUANT_INLINE static auto keep_errors(const bounded_array<T, V>& x) {
    return [&x](std::size_t k, const auto&, const V& error)
               CONTINUANT_INLINED { x.set_error(k, error); };
  }

  /// w x, with its error added to `error`. The ends of a chain of m rows lie in its first two
  /// steps.
  template <class M, class V>
  CONTINUANT_INLINE static M times_ends(const M& w, const bounded_array<T, V>& x, std::size_t m,
                                        V& error) {
    const std::size_t end = m % 2 == 0 ? 1 : 0;
    const auto pick = [](const V& top, const V& bottom)
                          CONTINUANT_INLINED { return halves(top, bottom); };
    const M ends = map_words<M>(pick, x.x[0], x.x[end]);
    const V each = multiply_add(
        rough_modulus(w),
        multiply_add(rough_modulus(ends), V(3 * unit_error<T>), pick(x.error(0), x.error(end))),
        V(underflow_error<T>));
    error = error + (each + swapped(each));
    return w * ends + swapped_words(w * ends);
  }
};

template <class Chain> struct method_for<ring_rows<Chain>> {
  using type = ring_method<scalar_of<Chain>>;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
