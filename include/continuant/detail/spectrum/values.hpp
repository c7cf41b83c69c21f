// Rounds eigenvalues: a search names a cell, and counts at its two borders prove it.
#pragma once

#include <continuant/detail/spectrum/ranks.hpp>
#include <continuant/detail/spectrum/search.hpp>
#include <continuant/detail/spectrum/word_stage.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class W> struct eigenvalue {
  row_range block;
  /// Its index in the block is that of the estimate, whose words are in the block's scale.
  estimate<word_list<W>> guess;
  cell<W> value;
  /// Whether counts with few bits have shown that the block has no other eigenvalue in that cell.
  bool alone = false;
  /// Its place among those that were asked for.
  std::size_t place = 0;
};

/// The eigenvalues of one block that no stage has settled yet.
template <class W> struct open_eigenvalues {
  static constexpr std::size_t capacity = word_stage<W, 1>::batch;

  std::array<eigenvalue<W>*, capacity> items;
  std::size_t count = 0;

  /// Searches in K words. Then `settle(stage, estimates, settled)` marks those that it can prove.
  template <std::size_t K, class Settle>
  void try_words(const word_rows<W>& rows, search_goal goal, const Settle& settle) {
    if (count == 0) {
      return;
    }
    word_stage<W, K> stage(rows);
    using point = typename word_stage<W, K>::point;
    std::array<estimate<point>, capacity> sought;
    for (std::size_t i = 0; i < count; ++i) {
      const estimate<word_list<W>>& guess = items[i]->guess;
      sought[i] = {guess.index, from_list<point>(guess.x), guess.log_radius};
    }
    eigenvalue_search(stage, sought.data(), count, goal).run();
    std::array<bool, capacity> settled{};
    settle(stage, sought.data(), settled.data());
    const std::size_t tried = std::exchange(count, 0);
    for (std::size_t i = 0; i < tried; ++i) {
      items[i]->guess = {sought[i].index, to_list(sought[i].x), sought[i].log_radius};
      items[count] = items[i];
      count += settled[i] ? 0U : 1U;
    }
  }
};

template <class W> class value_finder {
public:
  value_finder(const jacobi_matrix<W>& a, const number_grid<W>& grid, word_rows<W>& rows)
      : a_(a), grid_(grid), rows_(rows), rank_(a) {}

  /// Rounds up to `capacity` eigenvalues of the same rows, whose indices ascend.
  status find(eigenvalue<W>* first, std::size_t count) {
    if (!rows_.load(a_, first->block, grid_.finest)) {
      return status::too_large;
    }
    for (open_.count = 0; open_.count < count; ++open_.count) {
      open_.items[open_.count] = first + open_.count;
    }
    constexpr int word_digits = std::numeric_limits<W>::digits;
    if (first->block.size == 1) {
      first->guess = {0, rows_[0].d, rows_.scale - 2 * word_digits};
    } else {
      const int bits = (std::min)(grid_.digits + spare_bits, word_digits - spare_bits);
      open_.template try_words<1>(rows_, goal_of(bits), [](const auto&...) {});
    }
    try_words<2>(grid_.digits + spare_bits);
    try_words<3>(grid_.digits + 3 * spare_bits);
    status code = status::ok;
    for (std::size_t i = 0; i < open_.count && code == status::ok; ++i) {
      code = climb_for(*open_.items[i]);
    }
    return code;
  }

private:
  /// An estimate with this many bits beyond the last digit seldom names the wrong cell.
  static constexpr int spare_bits = 12;

  [[nodiscard]] search_goal goal_of(int bits) const { return {bits, grid_.finest + grid_.digits}; }

  template <std::size_t K> void try_words(int bits) {
    using point = typename word_stage<W, K>::point;
    const auto settle = [&](word_stage<W, K>& stage, const estimate<point>* sought, bool* settled) {
      std::array<probe<point>, 2 * open_eigenvalues<W>::capacity> borders;
      std::array<std::size_t, open_eigenvalues<W>::capacity> tested;
      std::size_t tests = 0;
      for (std::size_t i = 0; i < open_.count; ++i) {
        if (sought[i].log_radius < log_spacing(stage.log_size(sought[i].x))) {
          const cell<W> c = open_.items[i]->value = grid_.around(stage.value_of(sought[i].x));
          borders[2 * tests] = {stage.at(grid_.below(c)), lean::down, {}};
          borders[2 * tests + 1] = {stage.at(grid_.above(c)), lean::up, {}};
          tested[tests++] = i;
        }
      }
      stage.run(borders.data(), 2 * tests, false);
      for (std::size_t j = 0; j < tests; ++j) {
        settled[tested[j]] = proves(*open_.items[tested[j]], borders[2 * j].seen.below,
                                    borders[2 * j + 1].seen.below);
      }
    };
    open_.template try_words<K>(rows_, goal_of(bits), settle);
  }

  [[nodiscard]] std::int64_t log_spacing(std::int64_t log_size) const {
    return (std::max)(log_size + 1 - grid_.digits, grid_.finest);
  }

  /// At most `before` eigenvalues lie below a cell, and at least `through` below its upper border.
  static bool proves(eigenvalue<W>& e, std::size_t before, std::size_t through) {
    e.alone = before + 1 == through;
    return before <= e.guess.index && e.guess.index < through;
  }

  /// For zeros, ties, and what lies too far below the norm or too near a border for three words.
  CONTINUANT_OUT_OF_LINE status climb_for(eigenvalue<W>& e) {
    estimate<big_float> sought{e.guess.index, big_stage<W>::from_words(e.guess.x, rows_.scale),
                               e.guess.log_radius};
    for (std::int64_t bits = first_big_bits; may_count_in<W>(bits, e.block.size); bits *= 2) {
      big_stage<W> stage(a_, e.block, rows_.scale, bits);
      const auto lies_in = [&](const cell<W>& c, const cell_border<W>& below,
                               const cell_border<W>& above) {
        e.value = c;
        return proves(e, rank_(stage, e.block, below).most, rank_(stage, e.block, above).least);
      };
      bool found = stage.log_size(sought.x) < sought.log_radius + 4 &&
                   lies_in({0, grid_.finest}, {0, 0, 0, false}, {0, 0, 0, true});
      if (!found) {
        eigenvalue_search(stage, &sought, 1, goal_of(grid_.digits + 3 * spare_bits)).run();
      }
      if (!found && sought.log_radius < log_spacing(stage.log_size(sought.x))) {
        const cell<W> c = grid_.around(stage.value_of(sought.x));
        for (const cell<W>& tried : {c, grid_.next(c), grid_.previous(c)}) {
          found = found || lies_in(tried, grid_.below(tried), grid_.above(tried));
        }
        sought.log_radius = c.exponent;
      }
      if (found || stage.lost) {
        e.alone = e.alone && bits <= 4 * first_big_bits;
        return stage.lost ? status::too_large : status::ok;
      }
    }
    return status::ill_conditioned;
  }

  const jacobi_matrix<W>& a_;
  number_grid<W> grid_;
  word_rows<W>& rows_;
  rank_finder<W> rank_;
  open_eigenvalues<W> open_;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
