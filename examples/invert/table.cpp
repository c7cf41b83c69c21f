#include "table.hpp"

#include "failure.hpp"
#include "grid.hpp"
#include "words.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace invert {
namespace {

/// The order of the three columns, such as "udl", if a heading names them all. Otherwise empty.
std::string named_order(const grid& g) {
  std::string order;
  for (const auto& [line, text] : g.headings()) {
    const std::string roles = g.roles(text);
    const auto is_astray = [&](std::size_t k) {
      return roles[k] != '?' && roles[k] != usual_order[k];
    };
    if (std::ranges::is_permutation(roles, usual_order)) {
      order = roles;
    } else if (roles.size() == 3 ? is_astray(0) || is_astray(1) || is_astray(2)
                                 : roles.find('l', roles.find('u')) != std::string::npos) {
      refuse(line,
             quote(text) +
                 " leaves the order of the columns in doubt; name them lower, diagonal and upper, "
                 "or pass --skip " +
                 std::to_string(line) + " if they are in that order");
    }
  }
  return order;
}

/// Whether the first two columns could be rows and columns on the band, or the first the row.
bool may_hold_indices(const grid& g) {
  std::vector<std::string_view> labels;
  std::set<std::pair<double, double>> places;
  for (std::size_t i = 0; i < g.height(); ++i) {
    const auto row = g.cells(i);
    labels.push_back(row[0]);
    if (places.size() == i && !is_missing(row[0]) && !is_missing(row[1])) {
      const double r = g.value(row[0], i).real(), c = g.value(row[1], i).real();
      if (r >= 0 && c >= 0 && r == std::floor(r) && c == std::floor(c) && std::abs(r - c) <= 1) {
        places.emplace(r, c);
      }
    }
  }
  return g.height() > 1 && (places.size() == g.height() || counts_up(labels));
}

/// Whether the padding of column `j`, the diagonal called `name`, is in the first row.
bool find_padding(const grid& g, std::size_t j, const std::string& name) {
  // An empty cell is a surer sign than a zero.
  const auto sign = [&](std::size_t i) {
    const std::string_view cell = g.cells(i)[j];
    return is_missing(cell) ? 2 : g.value(cell, i) == 0.0 ? 1 : 0;
  };
  const int first = sign(0), last = sign(g.height() - 1);
  if (first == 0 && last == 0) {
    refuse(g.line(0),
           "the " + name +
               " diagonal needs a 0 or an empty cell as padding, in the first or the last row; "
               "a list of 'row column value' needs a Matrix Market banner");
  }
  for (std::size_t i = 1; first == last && i + 1 < g.height(); ++i) {
    if (sign(i) == 0) {
      refuse(g.line(0), "either end of the " + name +
                            " diagonal could be its padding; pass --padding L,U with "
                            "first or last for the lower and the upper, such as --padding "
                            "first,last if line i is row i");
    }
  }
  return first >= last;
}

table read_diagonals(const grid& g, const hints& given, const std::string& named) {
  const std::size_t n = g.height();
  const std::string first_line = std::to_string(g.line(0));
  if (named.empty() && !given.skip && (g.starts_short() || counts_up(g.cells(0)))) {
    refuse(g.line(0), "this row could be sizes or column numbers: pass --skip " + first_line +
                          " if it is, or --skip 0 if it is data");
  }
  if (named.empty() && !given.padding && may_hold_indices(g)) {
    refuse(g.line(0), "the first column could hold indices: a list of 'row column value' needs a "
                      "Matrix Market banner; "
                      "for three diagonals, pass --padding, such as --padding first,last");
  }
  const std::string_view order = named.empty() ? usual_order : named;
  const std::size_t l = order.find('l'), d = order.find('d'), u = order.find('u');
  const padded_first first =
      given.padding ? *given.padding
                    : padded_first{find_padding(g, l, "lower"), find_padding(g, u, "upper")};
  // A 4 x 4 matrix has its zeros just where this padding is.
  if (n == 4 && g.has_margin() && !first.lower && first.upper && named.empty() && !given.padding) {
    refuse(g.line(0), "this could be a 4 x 4 matrix with an empty column; for three diagonals, "
                      "pass --padding last,first");
  }
  table read{n};
  for (std::size_t i = 0; i < n; ++i) {
    const auto row = g.cells(i);
    read.entries.push_back({i, i, g.line(i), g.value(row[d], i)});
    for (const std::size_t j : {l, u}) {
      // The cell links rows k and k + 1. Counted round the end, the padding has k = n - 1.
      const std::size_t k = (j == l ? first.lower : first.upper) ? (i + n - 1) % n : i;
      if (k + 1 < n) {
        read.entries.push_back({k + (j == l), k + (j == u), g.line(i), g.value(row[j], i)});
      } else if (!is_missing(row[j]) && g.value(row[j], i) != 0.0) {
        refuse(g.line(i), quote(row[j]) + " stands where the padding is, which must be 0 or empty");
      }
    }
  }
  if (named.empty()) {
    read.note = "lines " + first_line + " to " + std::to_string(g.line(n - 1)) +
                " are taken as the lower, main and upper diagonal, with padding " +
                (first.lower ? "first," : "last,") + (first.upper ? "first" : "last");
  }
  return read;
}

table read_square(const grid& g) {
  table read{g.height()};
  for (std::size_t i = 0; i < g.height(); ++i) {
    const auto row = g.cells(i);
    for (std::size_t j = 0; j < g.width(); ++j) {
      entry e{i, j, g.line(i), {}};
      if (is_on_band(e) || !row[j].empty()) {
        e.value = g.value(row[j], i);
        admit(e, g.height(), read.entries);
      }
    }
  }
  return read;
}

} // namespace

table read_table(lines& input, const hints& given) {
  const grid g(input, given);
  if (g.width() == 3 && !given.square) {
    const std::string named = named_order(g);
    if (g.height() == 3 && named.empty() && !given.padding) {
      refuse(g.line(0), "a 3 x 3 table is ambiguous: pass --square if it is the matrix, or "
                        "--padding if its columns "
                        "are the diagonals, such as --padding first,last if line i is row i");
    }
    return read_diagonals(g, given, named);
  }
  if (g.width() != g.height() || given.padding) {
    const std::string needed = given.square    ? "square"
                               : given.padding ? "three columns"
                                               : "square or three columns";
    refuse(g.line(0), "the table is " + std::to_string(g.height()) + " x " +
                          std::to_string(g.width()) + ", not " + needed +
                          (g.height() == g.width() + 1 ? "; if this row is a header, pass --skip " +
                                                             std::to_string(g.line(0))
                                                       : ""));
  }
  return read_square(g);
}

} // namespace invert
