// The diagonal of the inverse by Theorem 1, alpha_ii = 1 / (c_i + e_i - d_i). Unlike a quotient of
// minors, that adds up no errors along the rows, and keeps a small imaginary part.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/inverse/entries_job.hpp>
#include <continuant/detail/machine/dispatch.hpp>
#include <continuant/detail/minors/lane_rows.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Words of memory that `quick_diagonal` needs.
template <class T> constexpr std::size_t diagonal_cells(std::size_t n, std::size_t words) {
  return saturated_product(n / 2 + 1, 2 * (words * (is_complex<T> ? 2 : 1) + 1));
}

/// Writes every entry, and marks in `open` the parts that lack their last digit. With no `open` it
/// gives up at the first of those. Returns whether the marks can be trusted.
///
/// The pivots run from both ends to the other. Until they cross, each lane keeps its term t and the
/// error of that. After, its pivot less the other lane's term is the reciprocal of an entry.
template <std::size_t K, class Pair, class Rows, class T>
CONTINUANT_INLINE bool quick_diagonal(const Rows& a, unsigned parts, word_t<T>* memory, T* out,
                                      std::uint8_t* open) {
  using M = parts_t<T, words_t<Pair, K>>;
  const std::size_t n = a.n;
  const both_ways<Rows, Pair, K> rows{n, a};
  ratio_recurrence<M, watched_bound<T, Pair, K>> pivots;
  struct kept {
    M t;
    Pair error;
  };
  const auto cells = [&](std::size_t k) CONTINUANT_INLINED {
    return memory + k * (sizeof(kept) / sizeof(word_t<T>));
  };
  const auto size = [](const M& x) CONTINUANT_INLINED { return rough_modulus(two_words(x)); };
  Pair relative(0);
  for (std::size_t k = 0; k < n; ++k) {
    pivots.advance(rows, k);
    if (2 * k < n) {
      (size(pivots.t) * pivots.bound.term).store(cells(k));
      store_words(cells(k) + 2, pivots.t);
      if (2 * k + 1 < n) {
        continue;
      }
    }
    const M reciprocal = pivots.c - swapped_words(load_words<M>(cells(n - 1 - k) + 2));
    const auto entries = reciprocal_of(two_words(reciprocal));
    const Pair absolute = multiply_add(size(pivots.c), pivots.bound.pivot + Pair(1),
                                       swapped(Pair::load(cells(n - 1 - k))));
    // An error in 1 / x moves x by that times |x|^2, and the factor 2 covers the second order. In
    // each part, the last division adds too little to matter.
    const Pair error =
        absolute * rough_modulus(entries) * rough_modulus(entries) * Pair(2 * unit_error<T, K>);
    pivots.bound.range(magnitude(two_words(reciprocal)));
    relative = multiply_add(absolute, rough_modulus(entries), relative);
    const auto result = finished<T>(one_word(entries), unscaled{});
    out[k] = to_scalar<T>(result, 0);
    out[n - 1 - k] = to_scalar<T>(result, 1);
    if (!all_less(error, least_tolerance<T>(high_words(entries), parts))) [[unlikely]] {
      if (open == nullptr) {
        return false;
      }
      open[k] = uncertain_parts<T>(high_words(entries), error, parts, 0);
      open[n - 1 - k] = uncertain_parts<T>(high_words(entries), error, parts, 1);
    }
  }
  const Pair error = multiply_add(relative, Pair(unit_error<T, K>), pivots.bound.error());
  return is_below(error[0] + error[1], first_digits);
}

template <std::size_t K, class Rows, class T>
bool run_quick_diagonal(const Rows& a, unsigned parts, T* out, std::uint8_t* open) {
  const scratch<word_t<T>, diagonal_cells<T>(small_order, K)> memory(diagonal_cells<T>(a.n, K));
  return memory.data() != nullptr && dispatch_pair<word_t<T>>([&]<class Pair>() CONTINUANT_INLINED {
           return quick_diagonal<K, Pair>(a, parts, memory.data(), out, open);
         });
}

/// The rungs above the first: three words, and then the ladder for what they leave.
template <class T>
status finish_diagonal(const any_rows<T>& a, unsigned parts, T* out, effort allowed) {
  const open_parts<T> open(a.n, 0);
  if (open.data() == nullptr) {
    return status::too_large;
  }
  if (!run_quick_diagonal<3>(a, parts, out, open.data())) {
    std::fill_n(out, a.n, T(0));
    std::memset(open.data(), static_cast<int>(parts), a.n);
  }
  return round_open<T>(
      open.data(), a.n, [&](std::size_t i) -> T& { return out[i]; }, a.n,
      entries_job(a, triangle::upper, 0), allowed);
}

/// Writes the n entries to `out`, which it may spoil on failure. They may be infinite.
template <class Rows, class T>
status find_diagonal(const Rows& a, T* out, effort allowed = effort::limited) {
  unsigned parts = all_parts<T>;
  if constexpr (is_complex<T>) {
    parts = has_real_minors<T>(a) ? real_part_bit : parts;
  }
  if (run_quick_diagonal<2>(a, parts, out, nullptr)) {
    return status::ok;
  }
  return all_finite(a) ? finish_diagonal<T>(a, parts, out, allowed) : status::not_finite;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
