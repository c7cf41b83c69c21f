// A block of the inverse, cut into the pieces that one pair of generators fills.
#pragma once

#include <continuant/detail/argument/adapters.hpp>
#include <continuant/detail/inverse/entries.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// A block of the inverse. A line is a column, or a row; positions count along it.
template <class T> struct region {
  layout<T> out;
  /// The line and the position of `out`'s first entry in the inverse.
  std::size_t first_line;
  std::size_t first_position;
  bool stream;

  /// The diagonal cuts a line into the halves 0 and 1. A column starts in the upper triangle.
  [[nodiscard]] CONTINUANT_INLINE generator_pair pair(std::size_t half) const {
    return pair_for((half == 0) != out.by_rows ? triangle::upper : triangle::lower, out.by_rows);
  }

  /// Calls `write(half, line, position, pointer, count)` for what lies in the positions [from, to).
  template <class Write>
  CONTINUANT_INLINE void for_halves(std::size_t from, std::size_t to, const Write& write) const {
    for (std::size_t k = 0; k < out.lines; ++k) {
      const std::size_t line = first_line + k;
      // The diagonal belongs to the upper triangle.
      const std::size_t border = out.by_rows ? line : line + 1;
      const std::size_t cut = border < from ? from : border > to ? to : border;
      if (from < cut) {
        write(std::size_t{0}, line, from, out.line(k) + (from - first_position), cut - from);
      }
      if (cut < to) {
        write(std::size_t{1}, line, cut, out.line(k) + (cut - first_position), to - cut);
      }
    }
  }

  [[nodiscard]] CONTINUANT_INLINE std::size_t end_position() const {
    return first_position + out.length;
  }
};

/// Rows [begin, end) in which a generator has one exponent and one run.
struct stretch {
  std::size_t begin;
  std::size_t end;
};

/// The next stretches from the row `from` that are long enough to pay for their set-up.
class stretch_list {
public:
  template <class T>
  CONTINUANT_OUT_OF_LINE stretch_list(const table<T>& t, generator_pair pair, std::size_t from,
                                      std::size_t to) {
    constexpr std::size_t shortest = 16;
    const cell_t<T>* const exponents = t.array_of(pair.moving);
    const cell_t<T>* const runs = t.has_runs ? t.runs(pair.side) : exponents;
    for (reach_ = from; reach_ < to && size_ < list_.size();) {
      const std::size_t begin = reach_;
      while (reach_ < to && exponents[reach_] == exponents[begin] && runs[reach_] == runs[begin]) {
        ++reach_;
      }
      if (reach_ - begin >= shortest) {
        list_[size_++] = {begin, reach_};
      }
    }
  }

  [[nodiscard]] const stretch* begin() const { return list_.data(); }
  [[nodiscard]] const stretch* end() const { return list_.data() + size_; }
  /// The row at which the search stopped.
  [[nodiscard]] std::size_t reach() const { return reach_; }

private:
  std::array<stretch, 64> list_;
  std::size_t size_ = 0;
  std::size_t reach_ = 0;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
