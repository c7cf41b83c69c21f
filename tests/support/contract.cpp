#include "contract.hpp"

namespace test {
namespace {

using side = reference::from;

template <class T>
void check_side(const reference& right, side from, std::vector<ct::scaled<T>> minors,
                std::vector<ct::scaled<T>> pivots) {
  INFO((from == side::top ? "from the top" : "from the bottom"));
  if (from == side::bottom) {
    std::reverse(minors.begin(), minors.end());
    std::reverse(pivots.begin(), pivots.end());
  }
  REQUIRE(minors.size() == right.size() + 1);
  double worst_minor = 0;
  std::size_t pivot_count = right.size();
  for (std::size_t k = 0; k < minors.size(); ++k) {
    worst_minor = std::max(worst_minor,
                           right.minor_error(from, k, minors[k].mantissa(), minors[k].exponent()));
    pivot_count = right.minor_is_zero(from, k) ? std::min(pivot_count, k) : pivot_count;
  }
  REQUIRE(worst_minor < 1);
  REQUIRE(pivots.size() == pivot_count);
  double worst_pivot = 0;
  for (std::size_t k = 0; k < pivots.size(); ++k) {
    worst_pivot = std::max(
        worst_pivot, right.pivot_error(from, k + 1, pivots[k].mantissa(), pivots[k].exponent()));
  }
  REQUIRE(worst_pivot < 1);
}

/// The entries (i, i + k) of the column-major `x`.
template <class T>
std::vector<T> band_of(const std::vector<T>& x, std::size_t n, std::ptrdiff_t k) {
  const auto offset = static_cast<std::size_t>(std::abs(k));
  std::vector<T> band(n - offset);
  for (std::size_t i = 0; i < band.size(); ++i) {
    band[i] = k < 0 ? x[i + offset + i * n] : x[i + (i + offset) * n];
  }
  return band;
}

template <class T>
double band_error(const reference& right, const std::vector<T>& band, std::ptrdiff_t k) {
  const auto offset = static_cast<std::size_t>(std::abs(k));
  REQUIRE(band.size() == right.size() - offset);
  double worst = 0;
  for (std::size_t i = 0; i < band.size(); ++i) {
    worst =
        std::max(worst, right.entry_error(k < 0 ? i + offset : i, k < 0 ? i : i + offset, band[i]));
  }
  return worst;
}

template <class T> using writer = std::function<ct::status(ct::matrix_view<T>)>;

struct block {
  std::size_t row, col, rows, cols;
  bool by_rows;
};

/// `write` gives the bits of that block of the column-major `x`, and touches nothing around it.
template <class T>
void check_block(const std::vector<T>& x, std::size_t n, block part, source<T>& random,
                 const writer<T>& write) {
  const auto [row, col, rows, cols, by_rows] = part;
  const std::size_t ld = (by_rows ? cols : rows) + random.below(3);
  const std::size_t skip = random.below(8);
  std::vector<T> wanted(skip + ld * (by_rows ? rows : cols) + 8, T(7));
  std::vector<T> out = wanted;
  for (std::size_t j = 0; j < cols; ++j) {
    for (std::size_t i = 0; i < rows; ++i) {
      wanted[skip + (by_rows ? i * ld + j : i + j * ld)] = x[row + i + (col + j) * n];
    }
  }
  REQUIRE(write(by_rows ? ct::row_major(&out[skip], rows, cols, ld)
                        : ct::column_major(&out[skip], rows, cols, ld)) == status_of(wanted));
  REQUIRE(same_bits(out, wanted));
}

template <class T>
void check_solution(const reference& right, const std::vector<T>& b, const writer<T>& solve) {
  std::vector<T> x(b.size(), T(7));
  const ct::status code = solve(x);
  INFO("b and x are" << describe(b) << describe(x));
  REQUIRE(code == status_of(x));
  REQUIRE(right.solution_error(b, x) < 1);
}

/// Many columns at once, in either layout and in place. They are b, b with a zero in one
/// row, and easy ones.
template <class T>
void check_columns(const calls<T>& a, const reference& right, const std::vector<T>& b,
                   source<T>& random) {
  const std::size_t n = b.size();
  const std::size_t count = 4 + random.below(7);
  const bool by_rows = random.between(0, 1) == 0;
  const auto place = [&](std::size_t i, std::size_t j) {
    return by_rows ? i * count + j : i + j * n;
  };
  std::vector<std::vector<T>> columns;
  std::vector<T> x(n * count);
  for (std::size_t j = 0; j < count; ++j) {
    columns.push_back(j % 3 == 0 ? random.uniform(n) : b);
    columns[j][random.below(n)] *= real_t<T>(j % 3 == 2 ? 0 : 1);
    for (std::size_t i = 0; i < n; ++i) {
      x[place(i, j)] = columns[j][i];
    }
  }
  const auto all =
      by_rows ? ct::row_major(x.data(), n, count) : ct::column_major(x.data(), n, count);
  const ct::status code = a.solve_into(all, all, {});
  REQUIRE(code == status_of(x));
  for (std::size_t j = 0; j < count; ++j) {
    std::vector<T> solution(n);
    for (std::size_t i = 0; i < n; ++i) {
      solution[i] = x[place(i, j)];
    }
    INFO("column " << j << ": b and x are" << describe(columns[j]) << describe(solution));
    REQUIRE(right.solution_error(columns[j], solution) < 1);
  }
}

/// What every kind of view offers, on the present path. Returns the inverse, if there is one.
template <class T>
std::vector<T> check_calls(const calls<T>& a, const reference& right, const std::vector<T>& b,
                           source<T>& random, std::size_t step) {
  const std::size_t n = right.size();
  REQUIRE(a.is_singular() == right.singular());
  REQUIRE(right.determinant_error(a.determinant()) < 1);
  std::vector<T> x(n * n, T(7));
  const ct::status code = a.inverse_into(ct::column_major(x.data(), n, n), {});
  if (right.singular()) {
    REQUIRE(code == ct::status::singular);
    REQUIRE(a.solve_into(b, ct::column_major(x.data(), n, 1), {}) == ct::status::singular);
    REQUIRE(is_untouched(x));
    return {};
  }
  REQUIRE(code == status_of(x));
  REQUIRE(worst_error(right, x.data(), n, step) < 1);
  const std::vector<T> diagonal = band_of(x, n, 0);
  REQUIRE(band_error(right, diagonal, 0) < 1);
  if (status_of(diagonal) == ct::status::ok) {
    REQUIRE(band_error(right, a.main_diagonal(), 0) < 1);
  }
  check_block<T>(x, n, {0, 0, n, n, true}, random,
                 [&](ct::matrix_view<T> out) { return a.inverse_into(out, {}); });
  check_solution<T>(right, b, [&](ct::matrix_view<T> out) { return a.solve_into(b, out, {}); });
  if (n <= 20 && random.between(0, 2) == 0) {
    check_columns(a, right, b, random);
  }
  return x;
}

/// Every way to the entries of `g` gives the bits of the column-major inverse `x`.
template <class T>
void check_same_bits(const ct::compact_inverse<T>& g, const std::vector<T>& x, source<T>& random) {
  const std::size_t n = g.size();
  for (const bool by_rows : {false, true}) {
    const std::size_t row = random.below(n);
    const std::size_t col = random.below(n);
    const block part{row, col, random.below(n - row + 1), random.below(n - col + 1), by_rows};
    check_block<T>(x, n, part, random,
                   [&](ct::matrix_view<T> out) { return g.block_into(row, col, out); });
    REQUIRE(same_bits(g(row, col), x[row + col * n]));
    REQUIRE(same_bits(g(row, row), x[row + row * n]));
  }
  const std::size_t corner = std::min<std::size_t>(n, 20);
  check_block<T>(x, n, {n - corner, n - corner, corner, corner, false}, random,
                 [&](ct::matrix_view<T> out) { return g.block_into(n - corner, n - corner, out); });
  const auto offset = static_cast<std::ptrdiff_t>(random.below(n));
  for (const std::ptrdiff_t k : {std::ptrdiff_t{0}, offset, -offset}) {
    const std::vector<T> band = band_of(x, n, k);
    if (status_of(band) == ct::status::ok) {
      REQUIRE(same_bits(ct::inverse_diagonal(g, k), band));
    }
  }
}

template <class T>
void check_hadamard(const ct::hadamard_pair<T>& factors, const reference& right,
                    source<T>& random) {
  const auto& [r, s] = factors;
  const std::size_t i = random.below(right.size());
  const std::size_t j = random.below(right.size());
  REQUIRE(r(i, j) == r(j, i));
  // Two roundings and a product in T, which for complex numbers adds sqrt(5) half ulps more.
  REQUIRE(right.entry_distance(i, j, widened((r(i, j) * s(i, j)).value())) < 5);
}

} // namespace

template <class T>
void contract<T>::check_ring(const calls<T>& a, const reference& right, const std::vector<T>& b,
                             source<T>& random, std::size_t step) {
  on_each_path<T>([&] { check_calls(a, right, b, random, step); });
}

template <class T>
void contract<T>::check(const chain_calls<T>& a, const reference& right, const std::vector<T>& b,
                        source<T>& random, std::size_t step) {
  const std::size_t n = right.size();
  const bool one_norm = random.between(0, 1) == 0;
  const auto k = static_cast<std::ptrdiff_t>(random.below(n)) * (one_norm ? 1 : -1);
  on_each_path<T>([&] {
    const std::vector<T> x = check_calls(a, right, b, random, step);
    const real_t<T> condition = a.condition_number(one_norm ? ct::norm::one : ct::norm::infinity);
    if (right.singular()) {
      REQUIRE(condition == limits<T>::infinity());
      return;
    }
    if (step == 1) {
      REQUIRE(right.condition_error(one_norm, condition) < 1);
    }
    if (status_of(band_of(x, n, k)) == ct::status::ok) {
      REQUIRE(band_error(right, a.inverse_diagonal(k), k) < 1);
    }
    const ct::compact_inverse<T> g = a.compact_inverse();
    check_same_bits(g, x, random);
    check_solution<T>(right, b, [&](ct::matrix_view<T> out) { return ct::solve_into(g, b, out); });
    check_hadamard(a.hadamard_factors(), right, random);
  });
  check_side(right, side::top, a.leading_minors(), a.forward_pivots());
  check_side(right, side::bottom, a.trailing_minors(), a.backward_pivots());
}

template <class T>
void contract<T>::check(const matrix<T>& a, const std::vector<T>& b, source<T>& random,
                        std::size_t step) {
  INFO(describe(a));
  check(chain_calls<T>::on(a.view()), a.exact(), b, random, step);
}

template <class T>
void contract<T>::check_inertia(const chain_calls<T>& a, const reference& right, real_t<T> shift) {
  INFO("shift " << std::hexfloat << shift);
  const auto [negative, zero, positive] = a.inertia(shift);
  REQUIRE(std::array{negative, zero, positive} == right.inertia(widened(shift).real()));
  REQUIRE(a.is_positive_definite() == (right.inertia(0)[2] == right.size()));
}

template <class T> std::vector<T> contract<T>::right_hand_side(std::size_t n, source<T>& random) {
  std::vector<T> b = random.uniform(n);
  const int style = random.between(n > 40 ? 1 : 0, 3);
  const std::size_t spike = random.below(n);
  for (std::size_t i = 0; i < n; ++i) {
    b[i] = style == 0                 ? random.anywhere()
           : style == 1               ? random.integer(1)
           : style == 2 && i != spike ? T(0)
                                      : b[i];
  }
  return b;
}

template struct contract<float>;
template struct contract<double>;
template struct contract<long double>;
template struct contract<std::complex<float>>;
template struct contract<std::complex<double>>;
template struct contract<std::complex<long double>>;

} // namespace test
