// Certifies eigenvectors: two counts enclose the eigenvalue, and its radius enters the minors'
// bound.
#pragma once

#include <continuant/detail/machine/callback.hpp>
#include <continuant/detail/spectrum/column.hpp>
#include <continuant/detail/spectrum/selection.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// A gap of 2^-k of the norm takes from k to 2 k bits. The shift is as long as the minors, so
/// beyond the free bits a stage runs only while its rows times the square of its bits are within
/// the limit.
inline constexpr std::int64_t free_vector_bits = 4096;
inline constexpr std::uint64_t vector_work_limit = std::uint64_t{1} << 36U;

/// A real unit vector on the rows of a block, in one lane of `swept_rows`.
template <class W> struct found_vector {
  const eigenvalue<W>& of;
  const number<W>& weight;
  const W* memory;
  std::size_t lanes;

  [[nodiscard]] W rounded_component(std::size_t k) const { return word(k, 3); }
  [[nodiscard]] number<W> component(std::size_t k) const {
    return {{lane(word(k, 1)), lane(word(k, 2))}, lane(word(k, 0))};
  }

private:
  [[nodiscard]] W word(std::size_t k, std::size_t j) const {
    return memory[(k * swept_rows<lane<W>>::words_per_row + j) * lanes];
  }
};

template <class W> struct vector_request {
  /// Whether the vectors are those of the symmetric matrix with positive couplings.
  bool symmetric;
  callback<bool(const eigenvalue<W>&)> wants;
  callback<void(const found_vector<W>&)> take;
  /// False once output has been written, when it is too late to give up.
  bool may_refuse = true;
};

/// The work of one thread.
template <class W> class vector_finder {
public:
  /// Small enough to keep threads busy, and large enough to fill the lanes of a search.
  static constexpr std::size_t group_size = 32;

  /// The place of an eigenvalue whose vector was refused.
  std::size_t refused = SIZE_MAX;

  [[nodiscard]] bool reserve(const selection<W>& chosen) {
    chosen_ = &chosen;
    const std::size_t n = chosen.most_rows();
    return rows_.reserve(n) && beside_.allocate(n) &&
           memory_.allocate(saturated_product(n, swept_rows<lane<W>>::words_per_row *
                                                     word_stage<W, 2>::sweeps_at_once()));
  }

  status find(const eigenvalue<W>* first, std::size_t count, const vector_request<W>& request) {
    request_ = &request;
    std::array<eigenvalue<W>, group_size> copies;
    open_.count = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (request.wants(first[i])) {
        open_.items[open_.count++] = &(copies[i] = first[i]);
      }
    }
    if (open_.count != 0 && !load(first->block)) {
      return status::too_large;
    }
    const auto settle = [&](auto& stage, const auto* sought, bool* settled) {
      certify(stage, open_.items.data(), sought, open_.count, settled);
    };
    open_.template try_words<2>(rows_, {}, settle);
    open_.template try_words<3>(rows_, {}, settle);
    status code = status::ok;
    for (std::size_t i = 0; i < open_.count && code == status::ok; ++i) {
      code = climb_for(open_.items[i]);
    }
    return code;
  }

private:
  bool load(row_range block) {
    const jacobi_matrix<W>& a = chosen_->matrix;
    if (block.begin == rows_.range.begin && block.size == rows_.range.size) {
      return true;
    }
    for (std::size_t k = 0; k + 1 < block.size; ++k) {
      if (request_->symmetric) {
        const big_float product = a.ab(block.begin + k);
        if (is_zero(product)) {
          return false;
        }
        const number<W> p = -square_root(big_stage<W>::value_of(product));
        beside_.data()[k] = {p, p};
      } else {
        const auto [lower, upper] = a.beside(block.begin + k);
        beside_.data()[k] = {widened(-upper), widened(-lower)};
      }
    }
    return rows_.load(a, block, chosen_->grid.finest);
  }

  template <class Stage, class Point>
  void certify(Stage& stage, eigenvalue<W>* const* items, const estimate<Point>* sought,
               std::size_t count, bool* settled) {
    constexpr std::size_t most = (std::min)(Stage::batch, group_size);
    std::array<probe<Point>, 2 * most> ends;
    for (std::size_t i = 0; i < count; ++i) {
      ends[2 * i] = {stage.moved(sought[i].x, -1, sought[i].log_radius + log_room), lean::down, {}};
      ends[2 * i + 1] = {
          stage.moved(sought[i].x, 1, sought[i].log_radius + log_room), lean::up, {}};
    }
    stage.run(ends.data(), 2 * count, false);
    std::array<std::size_t, most> enclosed;
    std::array<Point, most> x;
    std::array<std::int64_t, most> log_radius;
    std::size_t ready = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (ends[2 * i].seen.below == sought[i].index &&
          ends[2 * i + 1].seen.below == sought[i].index + 1) {
        x[ready] = sought[i].x;
        log_radius[ready] = sought[i].log_radius + log_room;
        enclosed[ready++] = i;
      }
    }
    const std::size_t lanes = stage.sweeps_at_once();
    for (std::size_t done = 0; done < ready; done += lanes) {
      const std::size_t used = (std::min)(lanes, ready - done);
      stage.sweep(&x[done], &log_radius[done], used, memory_.data());
      build_columns(lanes);
      for (std::size_t j = 0; j < used && !stage.lost; ++j) {
        const std::size_t i = enclosed[done + j];
        settled[i] = outcomes_[j].certified;
        if (settled[i]) {
          request_->take({*items[i], outcomes_[j].weight, memory_.data() + j, lanes});
        }
      }
    }
  }

  CONTINUANT_OUT_OF_LINE void build_columns(std::size_t lanes) {
    const auto build = [&]<class V>() CONTINUANT_INLINED {
      static_assert(V::width <= most_lanes);
      column_builder<V>(memory_.data(), rows_.range.size)
          .build(beside_.data(), chosen_->grid.digits, outcomes_.data());
    };
    lanes == 1 ? build.template operator()<lane<W>>() : dispatch<W>(build);
  }

  /// An eigenvalue that is alone in its cell is in no cluster, and its vector is never refused.
  CONTINUANT_OUT_OF_LINE status climb_for(eigenvalue<W>* e) {
    estimate<big_float> sought{e->guess.index, big_stage<W>::from_words(e->guess.x, rows_.scale),
                               e->guess.log_radius};
    for (std::int64_t bits = first_big_bits;; bits *= 2) {
      if (request_->may_refuse && !e->alone && bits > free_vector_bits &&
          e->block.size > vector_work_limit / static_cast<std::uint64_t>(bits * bits)) {
        refused = e->place;
        return status::ill_conditioned;
      }
      big_stage<W> stage(chosen_->matrix, e->block, rows_.scale, bits);
      eigenvalue_search(stage, &sought, 1, {}).run();
      bool settled = false;
      certify(stage, &e, &sought, 1, &settled);
      if (settled || stage.lost) {
        return settled ? status::ok : status::too_large;
      }
    }
  }

  /// The search leans up and the count below it down, so an enclosure is wider than an estimate.
  static constexpr std::int64_t log_room = 3;
  static constexpr std::size_t most_lanes = 8;

  const selection<W>* chosen_ = nullptr;
  const vector_request<W>* request_ = nullptr;
  word_rows<W> rows_;
  buffer<couplings<W>> beside_;
  buffer<W> memory_;
  open_eigenvalues<W> open_;
  std::array<column_outcome<W>, most_lanes> outcomes_;
};

/// Finds the vectors of a selection on several threads, whose memory it takes beforehand.
template <class W> class vector_team {
public:
  vector_team(const selection<W>& chosen, unsigned threads) : chosen_(chosen) {
    constexpr std::size_t cost = 160;
    ready_ = finders_.allocate(chosen.thread_parts(threads, group_size(), cost));
    for (std::size_t part = 0; part < finders_.size(); ++part) {
      ready_ = ready_ && finders_.data()[part].reserve(chosen);
    }
  }

  CONTINUANT_OUT_OF_LINE verdict find(const vector_request<W>& request) {
    const auto work = [&](std::size_t part, const auto& for_each_group) {
      return for_each_group([&](const eigenvalue<W>* group, std::size_t count) {
        return finders_.data()[part].find(group, count, request);
      });
    };
    const status code =
        ready_ ? chosen_.in_parts(finders_.size(), group_size(), work) : status::too_large;
    for (std::size_t part = 0; code == status::ill_conditioned && part < finders_.size(); ++part) {
      if (finders_.data()[part].refused != SIZE_MAX) {
        return {code, "eigenvalue ", finders_.data()[part].refused,
                " lies in a cluster too tight to separate; `eigenvalues` still finds it"};
      }
    }
    return {code};
  }

private:
  /// A few long vectors are worth several threads.
  [[nodiscard]] std::size_t group_size() const {
    return chosen_.most_rows() < 100'000 ? vector_finder<W>::group_size : 8;
  }

  const selection<W>& chosen_;
  buffer<vector_finder<W>> finders_;
  bool ready_;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
