// What a word or a line of a plain table looks like: a number, a gap, a count or a name.
#pragma once

#include <span>
#include <string_view>

namespace invert {

constexpr std::string_view digits = "0123456789";
/// All that may stand between two cells.
constexpr std::string_view any_gap = " \t\v\f\x1A,;\"";
/// The lower, main and upper diagonal.
constexpr std::string_view usual_order = "ldu";

/// What programs write for a missing value: nothing, NaN or NA.
bool is_missing(std::string_view cell);

/// Errs towards yes, as for 1/2, inf and Excel's #REF!: a row is then refused, not passed over.
bool is_like_number(std::string_view word);

/// A title may hold numbers, as "Matrix of order 4" does, and a row may hold a slip of the pen.
bool is_like_row(std::string_view text);

/// Whether `words`, of which there is at least one, are 0, 1, 2, ... or 1, 2, 3, ...
bool counts_up(std::span<const std::string_view> words);

/// The letter in `usual_order` of the diagonal that `name` stands for, or '?'.
char role_of(std::string_view name);

} // namespace invert
