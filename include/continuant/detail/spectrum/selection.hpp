// The eigenvalues with a range of indices: which blocks they belong to, and their order.
//
// The order is by rounded value, then by block, then by index in the block.
#pragma once

#include <continuant/detail/machine/threads.hpp>
#include <continuant/detail/spectrum/values.hpp>

#include <algorithm>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class W> class selection {
public:
  const jacobi_matrix<W>& matrix;
  const number_grid<W> grid;

  selection(const jacobi_matrix<W>& a, const number_grid<W>& cells) : matrix(a), grid(cells) {}

  /// Those that were chosen, block by block.
  [[nodiscard]] eigenvalue<W>* begin() const { return chosen_.data(); }
  [[nodiscard]] eigenvalue<W>* end() const { return begin() + chosen_.size(); }
  /// The size of the largest of their blocks.
  [[nodiscard]] std::size_t most_rows() const { return most_rows_; }

  /// Chooses and rounds the eigenvalues with the indices first, ..., first + count - 1.
  CONTINUANT_OUT_OF_LINE verdict find(std::size_t first, std::size_t count, unsigned threads) {
    status code = count == 0 ? status::ok : choose(first, count);
    if (code == status::ok) {
      const std::size_t parts = thread_parts(threads, capacity, value_cost);
      code = in_parts(parts, capacity, [&](std::size_t, const auto& for_each_group) {
        word_rows<W> rows;
        value_finder<W> finder(matrix, grid, rows);
        const auto round = [&](eigenvalue<W>* group, std::size_t size) {
          return finder.find(group, size);
        };
        return rows.reserve(most_rows_) ? for_each_group(round) : status::too_large;
      });
    }
    return {code == status::ok ? put_in_order() : code};
  }

  /// How many threads to use for groups of `size`, if a row of each costs like `cost` entries.
  [[nodiscard]] std::size_t thread_parts(unsigned threads, std::size_t size,
                                         std::size_t cost) const {
    return thread_count(threads, (chosen_.size() + size - 1) / size,
                        saturated_product(rows_in_all_, cost * relative_cost<W>));
  }

  /// Calls `work(part, for_each_group)` on each thread. `for_each_group(visit)` calls
  /// `visit(first, count)` for that thread's groups, until one fails. A group has up to `size`
  /// eigenvalues of one block. Groups do not depend on `parts`, and so neither does any result.
  template <class Work>
  status in_parts(std::size_t parts, std::size_t size, const Work& work) const {
    const auto run_part = [&](std::size_t part, std::size_t from, std::size_t to) {
      const status code = work(part, [&](const auto& visit) {
        return visit_groups(from * size, (std::min)(to * size, chosen_.size()), size, visit);
      });
      return code == status::ok ? 0U : code == status::too_large ? 1U : 2U;
    };
    const unsigned failures = in_parallel(parts, 0, (chosen_.size() + size - 1) / size, run_part);
    return failures == 0 ? status::ok : failures == 2 ? status::ill_conditioned : status::too_large;
  }

private:
  static constexpr std::size_t capacity = open_eigenvalues<W>::capacity;
  static constexpr std::size_t value_cost = 64;

  /// A group ends at each multiple of `size`, and where its block does.
  template <class Visit>
  status visit_groups(std::size_t from, std::size_t to, std::size_t size,
                      const Visit& visit) const {
    status code = status::ok;
    for (std::size_t next = from + 1; next <= to && code == status::ok; ++next) {
      if (next == to || next % size == 0 ||
          begin()[next].block.begin != begin()[from].block.begin) {
        code = visit(begin() + from, next - from);
        from = next;
      }
    }
    return code;
  }

  status choose(std::size_t first, std::size_t count) {
    std::size_t blocks = 0;
    for (std::size_t row = 0; row < matrix.n; row = matrix.block_from(row).end()) {
      ++blocks;
    }
    const scratch<std::size_t, 48> memory(3 * blocks);
    std::size_t* const from = memory.data();
    if (from == nullptr || !chosen_.allocate(count)) {
      return status::too_large;
    }
    std::size_t* const to = from + blocks;
    status code = share_out(first, blocks, from, to + blocks);
    code = code == status::ok ? share_out(first + count, blocks, to, to + blocks) : code;
    row_range block;
    for (std::size_t b = 0, i = 0; b < blocks && code == status::ok; ++b) {
      block = matrix.block_from(block.end());
      for (std::size_t index = from[b]; index < to[b]; ++index, ++i) {
        begin()[i] = {block, {index, {}}, {}, false, i};
        most_rows_ = (std::max)(most_rows_, block.size);
        rows_in_all_ += block.size;
      }
    }
    return code;
  }

  /// Sets shares[b] to how many of the first `count` eigenvalues block b has. Exact ranks at the
  /// borders of the next one's cell tell those below it, and those in it go to the earliest blocks.
  status share_out(std::size_t count, std::size_t blocks, std::size_t* shares,
                   std::size_t* in_cell) const {
    row_range block;
    if (blocks == 1 || count == 0 || count == matrix.n) {
      for (std::size_t b = 0; b < blocks; ++b) {
        block = matrix.block_from(block.end());
        shares[b] = (std::min)(count, block.size);
      }
      return status::ok;
    }
    word_rows<W> rows;
    eigenvalue<W> next{{0, matrix.n}, {count, {}}, {}};
    status code = rows.reserve(matrix.n) ? value_finder<W>(matrix, grid, rows).find(&next, 1)
                                         : status::too_large;
    rank_finder<W> rank(matrix);
    const auto exact_rank = [&](const cell_border<W>& b) {
      for (std::int64_t bits = first_big_bits; code == status::ok; bits *= 2) {
        big_stage<W> stage(matrix, block, rows.scale, bits);
        const rank_bounds found = rank(stage, block, b);
        if (found.least == found.most && !stage.lost) {
          return found.least;
        }
        code = stage.lost                              ? status::too_large
               : may_count_in<W>(2 * bits, block.size) ? status::ok
                                                       : status::ill_conditioned;
      }
      return std::size_t{0};
    };
    for (std::size_t b = 0; b < blocks; ++b) {
      block = matrix.block_from(block.end());
      shares[b] = exact_rank(grid.below(next.value));
      in_cell[b] = exact_rank(grid.above(next.value)) - shares[b];
      count -= shares[b];
    }
    for (std::size_t b = 0; b < blocks; ++b) {
      const std::size_t taken = (std::min)(count, in_cell[b]);
      shares[b] += taken;
      count -= taken;
    }
    return code;
  }

  status put_in_order() {
    const std::size_t count = chosen_.size();
    if (count == 0 || begin()->block.begin == (end() - 1)->block.begin) {
      return status::ok;
    }
    const scratch<eigenvalue<W>*, small_order> order(count);
    if (order.data() == nullptr) {
      return status::too_large;
    }
    for (std::size_t i = 0; i < count; ++i) {
      order.data()[i] = begin() + i;
    }
    std::sort(order.data(), order.data() + count,
              [](const eigenvalue<W>* a, const eigenvalue<W>* b) {
                return a->value < b->value || (!(b->value < a->value) && a < b);
              });
    for (std::size_t i = 0; i < count; ++i) {
      order.data()[i]->place = i;
    }
    return status::ok;
  }

  buffer<eigenvalue<W>> chosen_;
  std::size_t most_rows_ = 0;
  std::size_t rows_in_all_ = 0;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
