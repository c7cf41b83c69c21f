// Finds eigenvalues by their indices, as closely as a stage can. It proves nothing: counts do that.
//
// Each has a bracket. From an end that sees m eigenvalues together ahead, the next probe goes to
// sqrt(m) times its reach. That is Ostrowski's method, which triples the bits, up to the 50 or so
// that a step in one word has. It enters a cluster as quickly as it finds a simple zero. Otherwise
// the bracket is split among those that share it: evenly, or by exponents if the eigenvalues crowd
// towards one end.
#pragma once

#include <continuant/detail/spectrum/probe.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Eigenvalue `index` of a stage's rows is thought to lie within about 2^log_radius of x.
template <class Point> struct estimate {
  std::size_t index = 0;
  Point x;
  std::int64_t log_radius = log_of_unknown;
};

/// A search stops at `bits` bits of an eigenvalue or of 2^log_least, or at the stage's noise.
struct search_goal {
  std::int64_t bits = std::int64_t{1} << 40U;
  std::int64_t log_least = log_of_nothing;
};

template <class Stage> class eigenvalue_search {
public:
  using point = typename Stage::point;

  /// Improves up to `Stage::batch` estimates, whose indices ascend.
  eigenvalue_search(Stage& stage, estimate<point>* sought, std::size_t count, search_goal goal)
      : stage_(stage), sought_(sought), goal_(goal) {
    for (std::size_t i = 0; i < count; ++i) {
      if (sought[i].log_radius > log_goal(sought[i].x)) {
        open_[left_++] = i;
        brackets_[i].ends = {
            {{stage.lowest(), lean::up, {0}}, {stage.highest(), lean::up, {stage.size()}}}};
        brackets_[i].log_leap = sought[i].log_radius + 2;
      }
    }
  }

  CONTINUANT_OUT_OF_LINE void run() {
    if (left_ != 0 && sought_[open_[0]].log_radius == log_of_unknown) {
      choose_points();
    }
    while (left_ != 0) {
      for (std::size_t j = 0; j < left_; ++j) {
        probes_[j].x = sought_[open_[j]].x;
      }
      const std::size_t count = fill_idle_lanes();
      stage_.run(probes_.data(), count, true);
      bool crowded = false;
      for (std::size_t j = 0; j < left_; ++j) {
        bracket& b = brackets_[open_[j]];
        b.newer = probes_[j].seen.below > sought_[open_[j]].index ? 1 : 0;
        b.ends[b.newer] = probes_[j];
        crowded = crowded || b.inside() > 1;
      }
      if (crowded) {
        share_probes(count);
      }
      choose_points();
    }
  }

private:
  using W = typename Stage::word;

  struct bracket {
    std::array<probe<point>, 2> ends;
    /// Which end is its own last probe.
    std::size_t newer = 0;
    /// How far to look for the other end, beside an estimate from an earlier stage.
    std::int64_t log_leap = 0;
    std::int64_t log_last_step = log_of_unknown;
    int slow_steps = 0;
    int splits = 0;
    bool has_looked_close = false;

    [[nodiscard]] std::size_t inside() const { return ends[1].seen.below - ends[0].seen.below; }
  };

  [[nodiscard]] std::int64_t log_goal(const point& x) const {
    return (std::max)(stage_.log_size(x), goal_.log_least) - goal_.bits;
  }

  [[nodiscard]] bool is_within(const bracket& b, const point& x) const {
    return stage_.less(b.ends[0].x, x) && stage_.less(x, b.ends[1].x);
  }

  /// With few estimates left, more probes cut up the brackets that still hold several eigenvalues.
  std::size_t fill_idle_lanes() {
    const std::size_t each = (std::min)(stage_.probes_at_once(), Stage::batch) / left_;
    std::size_t count = left_;
    for (std::size_t j = 0; j < left_; ++j) {
      const bracket& b = brackets_[open_[j]];
      for (std::size_t i = 1; i < each && b.inside() > 1; ++i) {
        const W share = static_cast<W>(i * left_ + j) / static_cast<W>((each + 1) * left_);
        probes_[count++].x = stage_.between(b.ends[0].x, b.ends[1].x, share);
      }
    }
    return count;
  }

  /// A probe bounds the eigenvalues on each side of it, and through them those further on.
  void share_probes(std::size_t count) {
    const auto offer = [&](std::size_t j, std::size_t end, const probe<point>& p) {
      if (bracket& b = brackets_[open_[j]]; b.inside() > 1 && is_within(b, p.x)) {
        b.ends[end] = p;
      }
    };
    std::size_t above = 0;
    for (std::size_t j = 0; j < count; ++j) {
      const std::size_t below = probes_[j].seen.below;
      for (; above > 0 && sought_[open_[above - 1]].index >= below; --above) {
      }
      for (; above < left_ && sought_[open_[above]].index < below; ++above) {
      }
      if (above < left_) {
        offer(above, 0, probes_[j]);
      }
      if (above > 0) {
        offer(above - 1, 1, probes_[j]);
      }
    }
    for (std::size_t j = 1; j < left_; ++j) {
      offer(j, 0, brackets_[open_[j - 1]].ends[0]);
      offer(left_ - 1 - j, 1, brackets_[open_[left_ - j]].ends[1]);
    }
  }

  /// Sets the next point of each open estimate, and closes those that are good enough.
  void choose_points() {
    std::size_t kept = 0;
    for (std::size_t begin = 0, end = 0; begin < left_; begin = end) {
      const std::size_t beyond = brackets_[open_[begin]].ends[1].seen.below;
      for (end = begin + 1; end < left_ && sought_[open_[end]].index < beyond; ++end) {
      }
      for (std::size_t j = begin; j < end; ++j) {
        const double share =
            static_cast<double>(j - begin + 1) / static_cast<double>(end - begin + 1);
        if (goes_on(sought_[open_[j]], brackets_[open_[j]], share)) {
          open_[kept++] = open_[j];
        }
      }
    }
    left_ = kept;
  }

  bool goes_on(estimate<point>& e, bracket& b, double share) {
    const probe<point>& newer = b.ends[b.newer];
    const std::int64_t log_enough = (std::max)(newer.seen.noise, log_goal(newer.x));
    const std::int64_t log_width = stage_.log_distance(b.ends[0].x, b.ends[1].x);
    if (log_width > log_enough && (steps(e, b, b.newer) || steps(e, b, 1 - b.newer))) {
      const bool close_enough = e.log_radius <= log_enough;
      e.log_radius = (std::max)(e.log_radius, newer.seen.noise);
      if (close_enough || is_within(b, e.x)) {
        return !close_enough;
      }
    }
    e.log_radius = (std::max)(log_width, newer.seen.noise);
    if (log_width > log_enough) {
      e.x = split(b, share, log_width, log_enough);
      if (is_within(b, e.x)) {
        return true;
      }
    }
    e.x = stage_.between(b.ends[0].x, b.ends[1].x, W(0.5));
    return log_width > log_enough && is_within(b, e.x);
  }

  /// Takes Ostrowski's step from one end, if that is promising, and foretells the error after it.
  bool steps(estimate<point>& e, bracket& b, std::size_t end) {
    const reading& seen = b.ends[end].seen;
    const double direction = end == 0 ? 1 : -1;
    const bool is_clear = seen.is_clear();
    const std::size_t m = is_clear ? seen.multiplicity() : 1;
    const std::size_t to_pass = end == 0 ? e.index + 1 - seen.below : seen.below - e.index;
    const bool promising =
        is_clear ? seen.pull * direction > 0 && to_pass <= m : b.inside() == 1 && end == b.newer;
    if (seen.reach == 0 || !promising) {
      return false;
    }
    b.slow_steps += seen.log_reach > b.log_last_step - 4 ? 1 : 0;
    b.log_last_step = seen.log_reach;
    if (b.slow_steps > 2) {
      return false;
    }
    const double step = m == 1 ? seen.reach : seen.reach * std::sqrt(static_cast<double>(m));
    e.x = stage_.moved(b.ends[end].x, static_cast<W>(direction * step), seen.log_reach);
    // The misfit is of first order in the pull of the others, and of second in a cluster's width.
    const std::int64_t log_misfit = binade_of(seen.misfit() + 0x1p-32) / (m == 1 ? 1 : 2);
    e.log_radius = is_clear ? seen.log_reach + binade_of(step) + log_misfit + 2 : log_of_unknown;
    return true;
  }

  /// Where to probe if no step helps. `share` is the place of this estimate in its bracket.
  point split(bracket& b, double share, std::int64_t log_width, std::int64_t log_enough) {
    b.slow_steps = 0;
    b.log_last_step = log_of_unknown;
    ++b.splits;
    if (b.ends[b.newer].seen.log_reach < log_enough && !std::exchange(b.has_looked_close, true)) {
      return inward(b, b.newer, static_cast<double>(log_enough));
    }
    if (b.log_leap < log_width - 1) {
      const std::int64_t log_leap = (std::max)(b.log_leap, log_enough);
      b.log_leap = log_leap + (std::int64_t{2} << b.splits);
      return inward(b, b.newer, static_cast<double>(log_leap));
    }
    // The eigenvalues of a graded matrix crowd towards zero.
    if (point zero = stage_.at({0, 0, 0, false});
        b.splits > 2 && b.inside() > 1 && is_within(b, zero)) {
      return zero;
    }
    // Every fourth split is even, so the bracket shrinks whatever the slopes say.
    const auto [dense, seen_there] = denser_end(b, log_width);
    const std::int64_t log_reach = (std::max)(seen_there, log_enough);
    if (log_reach + log_of_count(b.inside()) + 4 < log_width && b.splits % 4 != 0) {
      const double way =
          (dense == 0 ? share : 1 - share) * static_cast<double>(log_width - log_reach);
      return inward(b, dense, static_cast<double>(log_reach) + way);
    }
    return stage_.between(b.ends[0].x, b.ends[1].x, static_cast<W>(share));
  }

  /// That end, and the logarithm of its reach. If one end sees a cluster at the other that has more
  /// eigenvalues than the bracket, the other lies inside it, whatever its own slopes say.
  static std::pair<std::size_t, std::int64_t> denser_end(const bracket& b, std::int64_t log_width) {
    const reading& newer = b.ends[b.newer].seen;
    const std::int64_t other = b.ends[1 - b.newer].seen.log_reach;
    if (newer.is_clear() && newer.multiplicity() > b.inside() &&
        newer.log_reach + log_of_count(newer.multiplicity()) / 2 + 3 > log_width) {
      return {1 - b.newer, other < log_width - 16 ? other : log_of_nothing};
    }
    return other < newer.log_reach ? std::pair{1 - b.newer, other}
                                   : std::pair{b.newer, newer.log_reach};
  }

  [[nodiscard]] point inward(const bracket& b, std::size_t end, double log_distance) const {
    const double whole = std::floor(log_distance);
    const double m = (end == 0 ? 1 : -1) * std::exp2(log_distance - whole);
    return stage_.moved(b.ends[end].x, static_cast<W>(m), static_cast<std::int64_t>(whole));
  }

  static std::int64_t log_of_count(std::size_t count) {
    return static_cast<std::int64_t>(std::bit_width(count));
  }

  Stage& stage_;
  estimate<point>* sought_;
  search_goal goal_;
  std::array<bracket, Stage::batch> brackets_;
  std::array<probe<point>, Stage::batch> probes_;
  /// The estimates that are still open.
  std::array<std::size_t, Stage::batch> open_;
  std::size_t left_ = 0;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
