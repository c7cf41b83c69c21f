// Adjacent rows in words with no exponent, scaled by a power of two so that every entry is below 1.
#pragma once

#include <continuant/detail/number/multiword.hpp>
#include <continuant/detail/spectrum/cell.hpp>
#include <continuant/detail/spectrum/jacobi.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The lanes run in up to this many words. The first K of them are the same number in K words.
inline constexpr std::size_t most_words = 3;
template <class W> using word_list = std::array<W, most_words>;

template <class C, class W> CONTINUANT_INLINE C from_list(const word_list<W>& list) {
  C x;
  for_words([&]<class V>(std::size_t k, V& word) CONTINUANT_INLINED { word = V(list[k]); }, x);
  return x;
}

template <class C, class W = typename C::pack::real> word_list<W> to_list(const C& x) {
  word_list<W> list{};
  store_words(list.data(), x);
  return list;
}

template <class W> class word_rows {
public:
  struct row {
    word_list<W> d;
    /// The product that couples it to the row before. It is zero in the rows 0 and `size`.
    word_list<W> ab;
  };

  row_range range;
  /// The words are those of A / 2^scale.
  std::int64_t scale = 0;
  /// Gershgorin's bounds on its eigenvalues, with some room.
  W lowest = 0;
  W highest = 0;

  [[nodiscard]] bool reserve(std::size_t size) {
    return rows_.allocate(size + 1) && exponents_.allocate(size);
  }
  [[nodiscard]] CONTINUANT_INLINE const row& operator[](std::size_t k) const {
    return rows_.data()[k];
  }

  /// `wanted` ends where a block does. False if there is not enough memory.
  [[nodiscard]] bool load(const jacobi_matrix<W>& a, row_range wanted, std::int64_t least_scale) {
    if (wanted.begin == range.begin && wanted.size == range.size) {
      return true;
    }
    range = wanted;
    scale = least_scale;
    row* const rows = rows_.data();
    bool complete = true;
    for (std::size_t k = 0; k < range.size; ++k) {
      const auto [d, ab] = exponents_.data()[k] =
          read_row(a, range.begin + k, rows[k].d, rows[k + 1].ab, complete);
      scale = (std::max)({scale, d + 1, ab / 2 + 1});
    }
    rows[0].ab = rows[range.size].d = {};
    lowest = 1;
    highest = -1;
    W widest = 0;
    for (std::size_t k = 0; k < range.size; ++k) {
      const auto [d, ab] = exponents_.data()[k];
      rescale(rows[k].d, d - scale);
      rescale(rows[k + 1].ab, ab - 2 * scale);
      lowest = (std::min)(lowest, rows[k].d[0]);
      highest = (std::max)(highest, rows[k].d[0]);
      widest = (std::max)(widest, rows[k + 1].ab[0]);
    }
    // The two sides differ so that no bisection starts at a point of symmetry, where pivots vanish.
    lowest -= W(2.03) * std::sqrt(widest) + W(0x1p-30);
    highest += W(2.01) * std::sqrt(widest) + W(0x1p-31);
    return complete;
  }

private:
  /// Sets the mantissas of d_k and a_k b_k, which are below 2, and returns their exponents.
  static std::array<std::int64_t, 2> read_row(const jacobi_matrix<W>& a, std::size_t k,
                                              word_list<W>& d, word_list<W>& ab, bool& complete) {
    const auto from_two_words = [](const number<W>& x, word_list<W>& words) {
      words = to_list(x.m);
      return binade_of(x);
    };
    const auto from_big = [&](const big_float& x, word_list<W>& words) {
      complete = complete && is_zero(loss_of(x));
      const std::int64_t exponent = size_of(x).exponent();
      words = to_list(
          from_list<multiword<lane<W>, most_words>>(x.words<W, most_words>(exponent)).distilled());
      return exponent;
    };
    if (!a.is_plain()) {
      return {from_big(a.d(k), d), from_big(a.ab(k), ab)};
    }
    const auto lifted = [](W x) { return lift<W, lane<W>>([x](std::size_t) { return x; }); };
    const auto [lower, upper] = a.beside(k);
    return {from_two_words(widened(a.first_term(k)), d),
            from_two_words(normalised(lifted(lower) * lifted(upper)), ab)};
  }

  static void rescale(word_list<W>& words, std::int64_t exponent) {
    const power_of_two factor(lane<W>(static_cast<W>(exponent)));
    for (W& word : words) {
      word = factor(lane(word)).v;
    }
  }

  buffer<row> rows_;
  buffer<std::array<std::int64_t, 2>> exponents_;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
