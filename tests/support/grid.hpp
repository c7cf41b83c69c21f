// A dense matrix for the tests of batches.
#pragma once

#include "matrix.hpp"

namespace test {

/// A matrix in either layout, with sevens between its lines and after them.
template <class T> struct grid {
  std::size_t rows, cols;
  bool by_rows = false;
  std::size_t gap = 0;
  std::vector<T> memory = std::vector<T>((by_rows ? rows : cols) * ld() + 1, T(7));

  [[nodiscard]] std::size_t ld() const { return (by_rows ? cols : rows) + gap; }
  T& operator()(std::size_t i, std::size_t j) {
    return memory[by_rows ? i * ld() + j : i + j * ld()];
  }

  ct::matrix_view<T> view() {
    return by_rows ? ct::row_major(memory.data(), rows, cols, ld())
                   : ct::column_major(memory.data(), rows, cols, ld());
  }

  void put(std::size_t j, const std::vector<T>& column) {
    for (std::size_t i = 0; i < rows; ++i) {
      (*this)(i, j) = column[i];
    }
  }

  /// Leaves sevens in its place.
  std::vector<T> take(std::size_t j) {
    std::vector<T> column(rows);
    for (std::size_t i = 0; i < rows; ++i) {
      column[i] = (*this)(i, j);
      (*this)(i, j) = 7;
    }
    return column;
  }
};

} // namespace test
