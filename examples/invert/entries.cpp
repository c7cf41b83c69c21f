#include "entries.hpp"

#include "failure.hpp"
#include "numbers.hpp"

namespace invert {
namespace {

void check_word_count(const lines& input, const header& head) {
  const bool has_indices = head.layout == format::coordinate;
  const std::size_t parts = head.values == field::complex   ? 2
                            : head.values == field::pattern ? 0
                                                            : 1;
  if (input.words().size() != (has_indices ? 2 : 0) + parts) {
    std::string form = has_indices ? " row column" : "";
    form += parts == 2 ? " real imaginary" : parts == 1 ? " value" : "";
    refuse(input.number(),
           "expected '" + form.substr(1) + "', but the line has " + count_words(input));
  }
}

std::uint64_t parse_index(std::string_view word, const header& head, std::uint64_t line) {
  const std::uint64_t index = parse_count(word, line);
  if (index == 0 || index > head.order) {
    refuse(line, "index " + std::to_string(index) + " is not between 1 and " +
                     std::to_string(head.order));
  }
  return index - 1;
}

std::complex<double> parse_value(const lines& input, field values) {
  const auto& words = input.words();
  const std::uint64_t line = input.number();
  if (values == field::complex) {
    return {parse_real(words[words.size() - 2], line), parse_real(words.back(), line)};
  }
  if (values == field::unsigned_integer && words.back().starts_with('-')) {
    refuse(line, quote(words.back()) + " has a minus, though the banner says 'unsigned-integer'");
  }
  return values == field::pattern ? 1
         : values == field::real  ? parse_real(words.back(), line)
                                  : parse_integer(words.back(), line);
}

/// An array lists its columns in turn, each from this row down.
std::uint64_t first_row(symmetry mirror, std::uint64_t column) {
  return mirror == symmetry::general ? 0 : mirror == symmetry::skew_symmetric ? column + 1 : column;
}

} // namespace

void admit(const entry& e, std::uint64_t order, std::vector<entry>& entries) {
  const bool is_corner =
      (e.row == 0 && e.column + 1 == order) || (e.column == 0 && e.row + 1 == order);
  if (is_on_band(e) || is_corner) {
    entries.push_back(e);
  } else if (e.value != 0.0) {
    refuse(e.line,
           name_of(e) +
               " is off the band and not zero: the matrix is not tridiagonal, nor periodic");
  }
}

std::vector<entry> read_entries(lines& input, const header& head) {
  const std::string promise =
      std::to_string(head.entries) + " that line " + std::to_string(head.size_line) + " calls for";
  std::vector<entry> entries;
  entry e{first_row(head.mirror, 0), 0, 0, {}};
  for (std::uint64_t count = 0; count < head.entries; ++count) {
    if (!input.next_data()) {
      refuse(input.number(),
             "the file ends after " + std::to_string(count) + " entries of the " + promise);
    }
    check_word_count(input, head);
    e.line = input.number();
    if (head.layout == format::coordinate) {
      e.row = parse_index(input.words()[0], head, e.line);
      e.column = parse_index(input.words()[1], head, e.line);
    } else if (count > 0 && ++e.row == head.order) {
      e.row = first_row(head.mirror, ++e.column);
    }
    e.value = parse_value(input, head.values);
    admit(e, head.order, entries);
  }
  if (input.next_data()) {
    refuse(input.number(), "more entries than the " + promise);
  }
  return entries;
}

} // namespace invert
