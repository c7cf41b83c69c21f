// A ring by Cramer's rule and Laplace's expansion, which know nothing of its structure.
#pragma once

#include "exact_chain.hpp"

#include <bit>
#include <map>
#include <stdexcept>

namespace test {

class exact_ring {
public:
  explicit exact_ring(const matrix_terms& a) : rows_(a.diag.size()) {
    const std::size_t n = rows_.size();
    if (n > 64) {
      throw std::length_error("the reference for a ring takes at most 64 rows");
    }
    const auto add = [&](std::size_t i, std::size_t j, const exact_value& x) {
      rows_[i][j] = rows_[i][j] + x;
    };
    for (std::size_t i = 0; i < n; ++i) {
      add(i, i, exact_sum(a.diag[i]));
      add(i, (i + 1) % n, exact(i + 1 < n ? a.upper[i] : a.bottom_left));
      add((i + 1) % n, i, exact(i + 1 < n ? a.lower[i] : a.top_right));
    }
  }

  [[nodiscard]] exact_value determinant() const { return expand(rows_); }

  /// Component i of the solution of A x = b, times the determinant.
  [[nodiscard]] exact_value numerator(std::size_t i, const any_vector& b) const {
    std::vector<row> replaced = rows_;
    for (std::size_t k = 0; k < b.size(); ++k) {
      replaced[k][i] = exact(b[k]);
    }
    return expand(replaced);
  }

  /// Entry (i, j) of the inverse, times the determinant.
  [[nodiscard]] exact_value cofactor(std::size_t i, std::size_t j) const {
    any_vector unit(rows_.size());
    unit[j] = 1;
    return numerator(i, unit);
  }

private:
  using row = std::map<std::size_t, exact_value>;
  using columns = std::uint64_t;

  /// The sum over all permutations, row by row, gathered by the set of columns taken so far. A
  /// sparse matrix has few such sets, once those are dropped that no later row can complete.
  static exact_value expand(const std::vector<row>& rows) {
    const std::size_t n = rows.size();
    std::vector<columns> reach_from(n + 1);
    for (std::size_t i = n; i-- > 0;) {
      reach_from[i] = reach_from[i + 1];
      for (const auto& [j, entry] : rows[i]) {
        reach_from[i] |= is_zero(entry) ? 0 : columns{1} << j;
      }
    }
    std::map<columns, exact_value> sums{{0, exact(1)}};
    for (std::size_t i = 0; i < n; ++i) {
      std::map<columns, exact_value> next;
      for (const auto& [taken, sum] : sums) {
        for (const auto& [j, entry] : rows[i]) {
          const columns now = taken | columns{1} << j;
          if (now != taken && !is_zero(entry) &&
              std::popcount(now | reach_from[i + 1]) == static_cast<int>(n)) {
            const bool odd = std::popcount(taken >> j) % 2 != 0;
            next[now] = next[now] + sum * (odd ? -entry : entry);
          }
        }
      }
      sums = std::move(next);
    }
    return sums.empty() ? exact_value{} : sums.begin()->second;
  }

  std::vector<row> rows_;
};

} // namespace test
