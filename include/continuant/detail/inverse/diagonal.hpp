// The diagonal of the inverse by Theorem 1, alpha_ii = 1 / (c_i + e_i - d_i). Unlike a quotient of
// minors, that adds up no errors along the rows, and keeps a small imaginary part.
#pragma once

#include <continuant/detail/argument/axes.hpp>
#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/inverse/entries_job.hpp>
#include <continuant/detail/inverse/part_bounds.hpp>
#include <continuant/detail/minors/lane_rows.hpp>
#include <continuant/detail/minors/minor_side.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Words of memory that `quick_diagonal` needs.
template <class T> constexpr std::size_t diagonal_cells(std::size_t n, std::size_t words) {
  return saturated_product(n / 2 + 1, 2 * (is_complex<T> ? 2 * words + 3 : words + 1));
}

/// 2^Scale / x, in an order that lets no tiny part underflow.
template <int Scale, class M> CONTINUANT_INLINE M scaled_reciprocal(const M& x) {
  if constexpr (Scale == 0) {
    return reciprocal_of(x);
  } else {
    using V = decltype(x.re.hi);
    const auto factor =
        times(reciprocal_of(squared_modulus(x)), V(two_to<typename V::real>(Scale)));
    return {x.re * factor, -x.im * factor};
  }
}

/// Writes every entry, and marks in `open` the parts that lack their last digit. With no `open` it
/// gives up at the first of those.
///
/// The pivots run from both ends to the other. Until they cross, each lane keeps its term t and the
/// error of that. After, its pivot less the other lane's term is the reciprocal of an entry.
template <std::size_t K, class Pair, class Rows, class T>
CONTINUANT_INLINE outcome quick_diagonal(const Rows& a, unsigned parts, word_t<T>* memory, T* out,
                                         std::uint8_t* open) {
  using M = parts_t<T, words_t<Pair, K>>;
  constexpr word_t<T> unit = unit_error<T, K>;
  // With a bound for each part, the matrix is scaled up so that a tiny part stays normal.
  constexpr bool by_parts = is_complex<T> && K > 2;
  constexpr int scale = by_parts ? 2 * std::numeric_limits<word_t<T>>::digits + 14 : 0;
  const std::size_t n = a.n;
  const both_ways<Rows, Pair, K, scale> rows{n, a};
  ratio_recurrence<M, watched_bound<T, Pair, K>> pivots;
  const auto cells = [&](std::size_t k)
                         CONTINUANT_INLINED { return memory + k * diagonal_cells<T>(0, K); };
  constexpr std::size_t first_word = is_complex<T> ? 6 : 2;
  const auto size = [](const M& x) CONTINUANT_INLINED { return rough_modulus(two_words(x)); };
  const auto top = [](const M& x) CONTINUANT_INLINED { return high_words(two_words(x)); };
  Pair relative(0);
  [[maybe_unused]] complex_of<Pair> part_errors{Pair(0), Pair(0)};
  for (std::size_t k = 0; k < n; ++k) {
    [[maybe_unused]] const M before = pivots.c;
    [[maybe_unused]] const Pair error_before = size(before) * pivots.bound.pivot * Pair(unit);
    pivots.advance(rows, k);
    if constexpr (by_parts) {
      part_errors = quotient_errors<T>(top(pivots.t), top(before), part_errors, error_before, unit);
      if (2 * k < n) {
        part_errors.re.store(cells(k) + 2);
        part_errors.im.store(cells(k) + 4);
      }
      part_errors = difference_errors(top(pivots.c), top(pivots.t), part_errors, unit);
    }
    if (k % 16 == 0 && !pivots.bound.may_hold()) {
      return outcome::failed;
    }
    if (2 * k < n) {
      (size(pivots.t) * pivots.bound.term).store(cells(k));
      store_words(cells(k) + first_word, pivots.t);
      if (2 * k + 1 < n) {
        continue;
      }
    }
    const auto others = [&](std::size_t word) CONTINUANT_INLINED {
      return swapped(Pair::load(cells(n - 1 - k) + word));
    };
    const M other = swapped_words(load_words<M>(cells(n - 1 - k) + first_word));
    const M reciprocal = pivots.c - other;
    const auto entries = scaled_reciprocal<2 * scale>(two_words(reciprocal));
    const Pair absolute =
        multiply_add(size(pivots.c), pivots.bound.pivot + Pair(1), others(0)) * Pair(unit);
    // A relative error in 1 / x is one in x, and the factor 2 covers the second order. In each
    // part, the last division adds too little to matter.
    const Pair share = absolute * rough_modulus(entries) * Pair(two_to<word_t<T>>(-2 * scale));
    const Pair error = share * rough_modulus(entries) * Pair(2);
    pivots.bound.range(magnitude(two_words(reciprocal)));
    relative = relative + share;
    const auto result = rounded<T, scale>(entries);
    out[k] = to_scalar<T>(result, 0);
    out[n - 1 - k] = to_scalar<T>(result, 1);
    if (all_less(error, least_tolerance<T, scale>(high_words(entries), parts))) [[likely]] {
      continue;
    }
    if (open == nullptr) {
      return pivots.bound.may_hold() ? outcome::bounded : outcome::failed;
    }
    for (std::size_t lane = 0; lane < 2; ++lane) {
      unsigned left = uncertain_parts<T, scale>(high_words(entries), error, parts, lane);
      if constexpr (by_parts) {
        const complex_of<Pair> errors = quotient_errors<T>(
            high_words(entries), top(reciprocal),
            difference_errors(top(reciprocal), top(other),
                              part_errors + make_complex(others(2), others(4)), unit),
            absolute, unit);
        left = uncertain_parts<T, scale>(high_words(entries), errors.re * Pair(2),
                                         left & real_part_bit, lane) |
               uncertain_parts<T, scale>(high_words(entries), errors.im * Pair(2),
                                         left & imaginary_part_bit, lane);
      }
      open[lane == 0 ? k : n - 1 - k] = static_cast<std::uint8_t>(left);
    }
  }
  const Pair error = relative + pivots.bound.error();
  const bool sound = is_below(error[0] + error[1], first_digits);
  return !sound ? outcome::failed : open == nullptr ? outcome::certain : outcome::bounded;
}

template <std::size_t K, class Rows, class T>
outcome run_quick_diagonal(const Rows& a, unsigned parts, T* out, std::uint8_t* open) {
  const scratch<word_t<T>, diagonal_cells<T>(small_order, K)> memory(diagonal_cells<T>(a.n, K));
  return memory.data() == nullptr
             ? outcome::failed
             : dispatch_pair<word_t<T>>([&]<class Pair>() CONTINUANT_INLINED {
                 return quick_diagonal<K, Pair>(a, parts, memory.data(), out, open);
               });
}

/// What plain double words leave. If their pivots were sound, a third word is the quickest way on.
template <class T>
status finish_diagonal(const any_rows<T>& given, outcome first, unsigned parts, T* out,
                       effort allowed) {
  const local_rows<T> copy(given);
  const stored_rows<T>& a = copy.get();
  const open_parts<T> open(a.n, 0);
  if (const status code = open.data() == nullptr ? status::too_large : copy.code();
      code != status::ok) {
    return code;
  }
  open_entries<T> entries{out, 1, open.data(), a.n};
  if (first == outcome::bounded &&
      run_quick_diagonal<3>(a, parts, out, open.data()) == outcome::bounded) {
    entries.left = leftover::zeros;
  } else {
    std::fill_n(out, a.n, T(0));
    std::memset(open.data(), static_cast<int>(parts), a.n);
    enclose_all_rows<minor_side, 2>(a, no_entries<T>(), entries);
  }
  const any_rows<T> rows(a);
  return round_open<T>(open.data(), a.n, entries, a.n, entries_job(rows, triangle::upper, 0),
                       allowed, entries.left,
                       [&] { enclose_all_rows<minor_side, 3>(a, no_entries<T>(), entries); });
}

/// Writes the n entries to `out`, which it may spoil on failure. They may be infinite.
template <class Rows, class T>
status find_diagonal(const Rows& a, T* out, effort allowed = effort::limited) {
  const unsigned parts = pivot_parts<T>(a);
  const outcome first = run_quick_diagonal<2>(a, parts, out, nullptr);
  return first == outcome::certain ? status::ok : finish_diagonal<T>(a, first, parts, out, allowed);
}

} // namespace continuant::detail::inline CONTINUANT_ABI
