// The data lines of a Matrix Market file.
#pragma once

#include "header.hpp"

#include <complex>
#include <vector>

namespace invert {

/// Indices start at zero.
struct entry {
  std::uint64_t row, column, line;
  std::complex<double> value;
};

/// Where an entry stands, as the file counts: "entry (1, 1)" for the first.
inline std::string name_of(const entry& e) {
  return "entry (" + std::to_string(e.row + 1) + ", " + std::to_string(e.column + 1) + ")";
}

inline bool is_on_band(const entry& e) { return e.row <= e.column + 1 && e.column <= e.row + 1; }

/// Appends `e` if it is on the band or in a corner of a matrix of that `order`. Drops a zero
/// elsewhere, and throws `failure` otherwise.
void admit(const entry& e, std::uint64_t order, std::vector<entry>& entries);

/// The entries on the three diagonals and in the corners, as the rest of the file lists them.
///
/// Memory grows with what is read, not with what `head` promises. Throws `failure` for a malformed
/// line, a nonzero anywhere else, and too few or too many lines.
std::vector<entry> read_entries(lines& input, const header& head);

} // namespace invert
