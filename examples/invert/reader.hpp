// From a Matrix Market file to three diagonals.
#pragma once

#include <complex>
#include <cstdio>
#include <variant>
#include <vector>

namespace invert {

template <class T> struct band { std::vector<T> lower, diag, upper; };

struct matrix {
  std::variant<band<double>, band<std::complex<double>>> diagonals;
  /// The file gave only positions, and each was taken as 1.
  bool is_pattern = false;
};

/// Reads `file` to its end. Every entry of the result is finite.
///
/// Time and memory are linear in the length of the file. Throws `failure` with the line and the
/// cause unless the file holds exactly one tridiagonal matrix.
matrix read_matrix(std::FILE* file);

} // namespace invert
