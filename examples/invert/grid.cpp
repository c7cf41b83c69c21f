#include "grid.hpp"

#include "failure.hpp"
#include "numbers.hpp"
#include "words.hpp"

#include <algorithm>
#include <set>

namespace invert {
namespace {

constexpr auto none = std::string_view::npos;

std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// `text` with all that stands in quotes or parentheses blotted out, since none of it separates.
std::string masked(std::string_view text) {
  std::string outside(text);
  char closing = 0;
  for (char& c : outside) {
    const bool is_inside = closing != 0;
    closing = c == closing ? '\0' : is_inside ? closing : c == '(' ? ')' : c == '"' ? '"' : '\0';
    c = is_inside ? '"' : c;
  }
  return outside;
}

bool is_pair(std::string_view cell) {
  return cell.starts_with('(') && cell.ends_with(')') && std::ranges::count(cell, ',') == 1;
}

bool is_comment(std::string_view text) {
  const std::string_view start = trim(text).substr(0, 2);
  return start.starts_with('%') || trim(start) == "#";
}

/// Whether the mark at `place` could separate thousands, as in 1,250.
bool may_group(std::string_view cell, std::size_t place) {
  const std::size_t start = cell.find_first_not_of("+-");
  return place > start && place - start <= 3 && cell[start] != '0' && cell.size() == place + 4 &&
         cell.find_first_not_of(digits, place + 1) == none;
}

} // namespace

grid::grid(lines& input, const hints& given) {
  sort_lines(input, given.skip.value_or(0));
  find_separator();
  find_columns();
  drop_labels(given);
  // A square that had lost a row would not be square.
  if (has_labels_ || width() != height() || width() == 3) {
    check_headings();
  }
  has_pairs_ = given.decimal != ',' && holds_only_pairs();
  if (given.decimal) {
    decimal_ = *given.decimal;
  } else if (!has_pairs_) {
    find_decimal_mark();
  }
}

void grid::sort_lines(lines& input, std::uint64_t skip) {
  do {
    const std::string& text = input.text();
    if (input.number() <= skip || text.find_first_not_of(any_gap) == none) {
      continue;
    }
    if (lower_case(text).find("%matrixmarket") != none) {
      refuse(input.number(), "a Matrix Market banner must start the file, and be split by spaces");
    }
    if (!is_comment(text) && (!rows_.empty() || is_like_row(text))) {
      rows_.push_back({input.number(), text});
    } else if (rows_.empty()) {
      headings_.push_back({input.number(), text});
    }
  } while (input.next());
  if (rows_.empty()) {
    refuse(input.number(), "found neither a Matrix Market banner nor a row of numbers");
  }
}

void grid::find_separator() {
  bool semicolon = false, tab = false, space = false, comma = false, bare_comma = false;
  for (const auto& [number, text] : rows_) {
    const auto is_digit = [&row = text](std::size_t k) {
      return k < row.size() && digits.find(row[k]) != none;
    };
    const std::size_t first = text.find_first_not_of(blanks), last = text.find_last_not_of(blanks);
    const std::string outside = masked(text);
    for (std::size_t k = 0; k < text.size(); ++k) {
      const char c = outside[k];
      const bool is_inside = first < k && k < last;
      semicolon |= c == ';';
      tab |= c == '\t' && is_inside;
      space |= c == ' ' && is_inside;
      comma |= c == ',';
      bare_comma |= c == ',' && !(is_digit(k - 1) && is_digit(k + 1));
    }
  }
  // A comma between digits is a decimal mark if anything else separates the cells.
  separator_ = semicolon ? ';' : bare_comma ? ',' : tab ? '\t' : comma && !space ? ',' : ' ';
}

std::vector<std::string_view> grid::split(std::string_view text) const {
  std::vector<std::string_view> found;
  const std::string outside = masked(text);
  for (std::size_t start = 0, k = 0; k <= text.size(); ++k) {
    if (k == text.size() || outside[k] == separator_) {
      const std::string_view cell = trim(text.substr(start, k - start));
      if (cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"')) {
        found.push_back(trim(cell.substr(1, cell.size() - 2)));
      } else if (!cell.empty() || separator_ != ' ') {
        found.push_back(cell);
      }
      start = k + 1;
    }
  }
  return found;
}

void grid::find_columns() {
  std::vector<std::uint64_t> filled_by_line;
  std::size_t fewest = none;
  std::uint64_t shortest_line = 0;
  for (const auto& [number, text] : rows_) {
    const auto all = split(text);
    filled_by_line.resize(std::max(filled_by_line.size(), all.size()));
    for (std::size_t j = 0; j < all.size(); ++j) {
      if (!all[j].empty() && filled_by_line[j] == 0) {
        filled_by_line[j] = number;
      }
    }
    if (all.size() < fewest) {
      fewest = all.size();
      shortest_line = number;
    }
  }
  for (std::size_t j = 0; j < filled_by_line.size(); ++j) {
    if (filled_by_line[j] == 0) {
      continue;
    }
    // Margins may be empty, and tabs may be doubled to line up the columns.
    if (!columns_.empty() && columns_.back() + 1 != j && separator_ != '\t') {
      refuse(line(0), "column " + std::to_string(j) + " is empty in every row");
    }
    // Spreadsheets leave off the empty cells at the end, but every row reaches the second column.
    if (j >= fewest && (separator_ == ' ' || columns_.size() < 2)) {
      refuse(shortest_line, "the row has no cell " + std::to_string(j + 1) + ", as line " +
                                std::to_string(filled_by_line[j]) + " has" +
                                (shortest_line == line(0)
                                     ? "; if it is a title, pass --skip " + std::to_string(line(0))
                                     : ""));
    }
    columns_.push_back(j);
  }
}

std::string grid::roles(std::string_view heading) const {
  auto names = split(heading);
  std::erase_if(names, [](auto name) { return name.empty() || name == "#" || name == "%"; });
  std::string found;
  for (const auto name :
       names.size() == 3 || names.size() == 4 ? names : split_words(heading, " \t,;\"#%")) {
    found += role_of(name);
  }
  return has_labels_ && found.size() == 4 ? found.substr(1) : found;
}

bool grid::names_diagonals(std::string_view heading) const {
  const std::string found = roles(heading);
  return std::ranges::is_permutation(found.substr(found.size() == 4), usual_order);
}

/// pandas numbers its columns, beside a corner that is empty or holds the name of the index. In
/// three columns such a row may well be data, so there it must open a table of order 2.
bool grid::starts_with_numbering(std::span<const std::string_view> labels,
                                 const hints& given) const {
  const auto top = cells(0);
  if (width() < 3 || height() == 1 || !counts_up(std::span(top).subspan(1))) {
    return false;
  }
  const bool is_counted =
      (top[0].empty() || !is_like_number(top[0])) && counts_up(labels.subspan(1));
  return width() > 3 ? is_counted || top[0].empty()
                     : is_counted && height() == 3 && headings_.empty() && !given.padding;
}

/// The first column labels the rows if its cells all differ, and either the header sets it apart or
/// they are no entries of a matrix: words, or a count of the rows.
void grid::drop_labels(const hints& given) {
  std::vector<std::string_view> labels;
  for (std::size_t i = 0; i < height(); ++i) {
    labels.push_back(cells(i)[0]);
  }
  const auto names = split(headings_.empty() ? std::string_view() : headings_.back().text);
  const auto is_named = [&](std::size_t j) { return j < names.size() && !names[j].empty(); };
  const bool has_diagonals =
      std::ranges::any_of(headings_, [&](auto& h) { return names_diagonals(h.text); });
  const bool is_numbered = !has_diagonals && starts_with_numbering(labels, given);
  const bool is_set_apart =
      is_numbered || (width() > 1 && !is_named(columns_[0]) &&
                      std::all_of(columns_.begin() + 1, columns_.end(), is_named));
  // In three columns a count could be the lower diagonal, unless R's short header is above it.
  const bool may_count = width() > 3 || (height() == 2 && names.size() == 2 && labels[0] == "1");
  const bool is_no_entry = height() > 1 && (std::ranges::none_of(labels, is_like_number) ||
                                            (may_count && counts_up(labels)));

  labels.erase(labels.begin(), labels.begin() + is_numbered);
  has_labels_ = (has_diagonals ? width() == 4 : is_set_apart || (width() > 2 && is_no_entry)) &&
                std::set(labels.begin(), labels.end()).size() == labels.size();
  if (has_labels_) {
    columns_.erase(columns_.begin());
    rows_.erase(rows_.begin(), rows_.begin() + is_numbered);
  }
}

/// Refuses a line above the rows that could be a damaged one: it is below the header, or has a
/// number among its cells. Words split by spaces count as cells only if they are as many.
void grid::check_headings() const {
  bool is_below_header = false;
  for (const auto& [number, text] : headings_) {
    auto filled = split(text);
    std::erase(filled, "");
    const bool is_full = filled.size() == width() + has_labels_;
    const bool has_number = (separator_ == ' ' ? is_full : filled.size() > 1) &&
                            std::ranges::any_of(filled, is_like_number);
    if (!is_comment(text) && !names_diagonals(text) && (is_below_header || has_number)) {
      // Skipping a line below the header would skip the names of the columns too.
      refuse(number, quote(text) + " could be a row, but is not all numbers; if it is not a row, " +
                         (is_below_header ? "start it with '# '"
                                          : "pass --skip " + std::to_string(number)));
    }
    is_below_header |= names_diagonals(text) || (is_full && separator_ != ' ' && !is_comment(text));
  }
}

/// Beside other numbers, or as a spreadsheet separates cells, (1,5) could be an accountant's -1.5.
bool grid::holds_only_pairs() const {
  bool all = separator_ == ' ' || separator_ == ',';
  for (std::size_t i = 0; all && i < height(); ++i) {
    all =
        std::ranges::all_of(cells(i), [](auto cell) { return is_pair(cell) || is_missing(cell); });
  }
  return all;
}

void grid::find_decimal_mark() {
  std::size_t doubtful_row = 0;
  std::string_view doubtful;
  bool has_integer = false;
  for (std::size_t i = 0; i < height(); ++i) {
    for (const std::string_view cell : cells(i)) {
      const std::size_t place = cell.find_last_of(".,");
      if (place == none) {
        has_integer |= !is_missing(cell);
        continue;
      }
      if (!may_group(cell, place)) {
        decimal_ = cell[place];
        return;
      }
      if (doubtful.empty()) {
        doubtful = cell;
        doubtful_row = i;
      }
    }
  }
  // Where points group thousands, spreadsheets write semicolons or tabs. But tabs with three
  // decimals in every cell come from the format %.3f.
  const bool is_comma = doubtful.find(',') != none;
  if (!doubtful.empty() && (is_comma || separator_ == ';' || (separator_ == '\t' && has_integer))) {
    const std::string mark = is_comma ? "comma" : "point";
    refuse(line(doubtful_row), quote(doubtful) + " is ambiguous: for a decimal " + mark +
                                   ", pass --decimal " + mark +
                                   "; if it separates thousands, save the table without it");
  }
}

std::vector<std::string_view> grid::cells(std::size_t row) const {
  const auto all = split(rows_[row].text);
  std::vector<std::string_view> kept(width());
  std::transform(columns_.begin(), columns_.end(), kept.begin(),
                 [&](std::size_t j) { return j < all.size() ? all[j] : std::string_view(); });
  return kept;
}

std::complex<double> grid::value(std::string_view cell, std::size_t row) const {
  if (cell.empty()) {
    refuse(line(row), "a cell on the band is empty; write 0 if it is zero");
  }
  if (has_pairs_ && is_pair(cell)) {
    const std::size_t comma = cell.find(',');
    return {parse_real(trim(cell.substr(1, comma - 1)), line(row)),
            parse_real(trim(cell.substr(comma + 1, cell.size() - comma - 2)), line(row))};
  }
  if (cell.find(decimal_ == '.' ? ',' : '.') != none) {
    refuse(line(row), quote(cell) + " does not fit a table with decimal " +
                          (decimal_ == '.' ? "points" : "commas") +
                          "; use one mark, and do not separate thousands");
  }
  std::string text(cell);
  std::replace(text.begin(), text.end(), ',', '.');
  return parse_complex(text, line(row));
}

} // namespace invert
