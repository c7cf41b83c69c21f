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

  [[nodiscard]] bool reserve(std::size_t size) { return rows_.allocate(size + 1); }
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
    for (std::size_t k = range.begin; k < range.end(); ++k) {
      scale =
          (std::max)({scale, size_of(a.d(k)).exponent() + 1, size_of(a.ab(k)).exponent() / 2 + 1});
    }
    row* const rows = rows_.data();
    rows[0].ab = rows[range.size].d = {};
    lowest = 1;
    highest = -1;
    W widest = 0;
    bool complete = true;
    const auto in_words = [&](const big_float& x, std::int64_t exponent) {
      complete = complete && is_zero(loss_of(x));
      return to_list(
          from_list<multiword<lane<W>, most_words>>(x.words<W, most_words>(exponent)).distilled());
    };
    for (std::size_t k = 0; k < range.size; ++k) {
      rows[k].d = in_words(a.d(range.begin + k), scale);
      rows[k + 1].ab = in_words(a.ab(range.begin + k), 2 * scale);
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
  buffer<row> rows_;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
