#include "header.hpp"

#include "failure.hpp"
#include "numbers.hpp"

#include <initializer_list>

namespace invert {
namespace {

/// The enumerator whose place in `names` is that of `word`.
template <class Choice>
Choice choose(std::string_view word, std::initializer_list<std::string_view> names,
              std::uint64_t line) {
  const std::string lowered = lower_case(word);
  std::string expected;
  int place = 0;
  for (const std::string_view name : names) {
    if (name == lowered) {
      return static_cast<Choice>(place);
    }
    expected.append(place++ == 0 ? "" : ", ").append(name);
  }
  refuse(line, "the banner has " + quote(word) + " where it needs one of: " + expected);
}

void read_banner(const lines& input, header& head) {
  const std::string model = "'%%MatrixMarket matrix coordinate real general'";
  const auto& words = input.words();
  const std::uint64_t line = input.number();
  if (words.size() > 1 && lower_case(words[1]) != "matrix") {
    refuse(line, "the file holds a " + quote(words[1]) + ", not a matrix");
  }
  if (words.size() != 5) {
    refuse(line, "the banner has " + count_words(input) + ", but needs five, such as " + model);
  }
  head.layout = choose<format>(words[2], {"coordinate", "array"}, line);
  head.values =
      choose<field>(words[3], {"real", "integer", "complex", "pattern", "unsigned-integer"}, line);
  head.mirror =
      choose<symmetry>(words[4], {"general", "symmetric", "skew-symmetric", "hermitian"}, line);
  if (head.values == field::pattern &&
      (head.layout == format::array || head.mirror == symmetry::skew_symmetric)) {
    refuse(line, "a pattern can be neither an array nor skew-symmetric");
  }
  // SciPy negates modulo a power of two here, and the file does not say which.
  if (head.values == field::unsigned_integer && head.mirror == symmetry::skew_symmetric) {
    refuse(line, "unsigned integers cannot be skew-symmetric; save the matrix as 'general'");
  }
}

void read_sizes(lines& input, header& head) {
  if (!input.next_data()) {
    refuse(input.number(), "the file ends before the size line");
  }
  const auto& words = input.words();
  const std::uint64_t line = head.size_line = input.number();
  const bool is_array = head.layout == format::array;
  if (words.size() != (is_array ? 2U : 3U)) {
    const std::string form = is_array ? "'rows columns'" : "'rows columns entries'";
    refuse(line, "expected the sizes " + form + ", but the line has " + count_words(input) +
                     ", starting with " + quote(words[0]));
  }
  const std::uint64_t n = head.order = parse_count(words[0], line);
  const std::uint64_t columns = parse_count(words[1], line);
  const std::string shape = std::to_string(n) + " x " + std::to_string(columns);
  if (n != columns) {
    refuse(line, "the matrix is " + shape + ", not square");
  }
  constexpr std::uint64_t largest_order = 4'000'000'000; // keeps n * (n + 1) within 64 bits
  if (n > largest_order) {
    refuse(line, shape + " is too large; the order may be up to " + std::to_string(largest_order));
  }
  head.entries = !is_array                                 ? parse_count(words[2], line)
                 : head.mirror == symmetry::general        ? n * n
                 : head.mirror == symmetry::skew_symmetric ? n * (n + 1) / 2 - n
                                                           : n * (n + 1) / 2;
  if (head.entries > n * n) {
    refuse(line, std::to_string(head.entries) + " entries do not fit a " + shape + " matrix");
  }
}

} // namespace

bool is_banner(const lines& input) {
  const std::string mark = lower_case(input.words()[0]);
  return mark == "%%matrixmarket" || mark == "%matrixmarket";
}

header read_header(lines& input) {
  header head;
  read_banner(input, head);
  read_sizes(input, head);
  return head;
}

} // namespace invert
