// The banner and the size line of a Matrix Market file.
#pragma once

#include "lines.hpp"

#include <cstdint>

namespace invert {

enum class format { coordinate, array };
enum class field { real, integer, complex, pattern, unsigned_integer };
enum class symmetry { general, symmetric, skew_symmetric, hermitian };

struct header {
  format layout{};
  field values{};
  symmetry mirror{};
  std::uint64_t order = 0;
  /// How many lines of data follow.
  std::uint64_t entries = 0;
  std::uint64_t size_line = 0;
};

/// Whether the current line starts as a Matrix Market file does.
bool is_banner(const lines& input);

/// Reads from the banner to the size line. Throws `failure` unless it is a square matrix's.
header read_header(lines& input);

} // namespace invert
