// The contract, entry by entry, for every function, family, type and kernel path.
#include "support/families.hpp"

using namespace test;
using side = reference::from;

namespace {

/// The bits in the documented bound of `solve`.
template <class T> constexpr int solve_bits = 2 * std::max(limits<T>::digits, 53) - 14;

template <class T>
void check_side(const reference& right, side from, std::vector<ct::scaled<T>> minors,
                std::vector<ct::scaled<T>> pivots) {
  if (from == side::bottom) {
    std::reverse(minors.begin(), minors.end());
    std::reverse(pivots.begin(), pivots.end());
  }
  double worst = 0;
  std::size_t pivot_count = minors.size() - 1;
  for (std::size_t k = 0; k < minors.size(); ++k) {
    worst = std::max(worst, right.minor_error(from, k, minors[k].mantissa(), minors[k].exponent()));
    pivot_count = right.minor_is_zero(from, k) ? std::min(pivot_count, k) : pivot_count;
  }
  REQUIRE(pivots.size() == pivot_count);
  for (std::size_t k = 0; k < pivots.size(); ++k) {
    worst =
        std::max(worst, right.pivot_error(from, k + 1, pivots[k].mantissa(), pivots[k].exponent()));
  }
  REQUIRE(worst < 1);
}

/// Every other way to the entries gives the bits of the column-major inverse `x`.
template <class T>
void check_same_bits(const matrix<T>& a, const std::vector<T>& x, source<T>& random) {
  const std::size_t n = a.size();
  const T filler = 7;
  const auto status_of = [](const std::vector<T>& out) {
    return std::any_of(out.begin(), out.end(), is_infinite<T>) ? ct::status::overflow
                                                               : ct::status::ok;
  };
  const auto check_block = [&](std::size_t row, std::size_t col, std::size_t rows, std::size_t cols,
                               bool by_rows, const auto& write) {
    const std::size_t ld = (by_rows ? cols : rows) + random.below(3);
    const std::size_t skip = random.below(8);
    std::vector<T> wanted(skip + ld * (by_rows ? rows : cols) + 8, filler);
    std::vector<T> out = wanted;
    for (std::size_t j = 0; j < cols; ++j) {
      for (std::size_t i = 0; i < rows; ++i) {
        wanted[skip + (by_rows ? i * ld + j : i + j * ld)] = x[row + i + (col + j) * n];
      }
    }
    REQUIRE(write(by_rows ? ct::row_major(&out[skip], rows, cols, ld)
                          : ct::column_major(&out[skip], rows, cols, ld)) == status_of(wanted));
    REQUIRE(same_bits(out, wanted));
  };
  check_block(0, 0, n, n, true, [&](auto out) { return ct::inverse_into(a.view(), out); });

  const ct::compact_inverse g(a.view());
  for (const bool by_rows : {false, true}) {
    const std::size_t row = random.below(n);
    const std::size_t col = random.below(n);
    const std::size_t rows = random.below(n - row + 1);
    check_block(row, col, rows, random.below(n - col + 1), by_rows,
                [&](auto out) { return g.block_into(row, col, out); });
    REQUIRE(same_bits(g(row, col), x[row + col * n]));

    std::vector<T> band(n - row);
    for (std::size_t i = 0; i < band.size(); ++i) {
      band[i] = by_rows ? x[i + row + i * n] : x[i + (i + row) * n];
    }
    if (status_of(band) == ct::status::ok) {
      const auto k = static_cast<std::ptrdiff_t>(row);
      REQUIRE(same_bits(ct::inverse_diagonal(g, by_rows ? -k : k), band));
    }
  }
}

template <class T>
void check_hadamard(const matrix<T>& a, const reference& right, source<T>& random) {
  const auto [r, s] = ct::hadamard_factors(a.view());
  const std::size_t i = random.below(a.size());
  const std::size_t j = random.below(a.size());
  REQUIRE(r(i, j) == r(j, i));
  // Two roundings and a product in T, which for complex numbers adds sqrt(5) half ulps more.
  REQUIRE(right.entry_error(i, j, (r(i, j) * s(i, j)).value()) < 5);
}

template <class T> void check_sums(const matrix<T>& a, const reference& right, source<T>& random) {
  std::vector<T> b = random.uniform(a.size());
  const int style = random.between(0, 3);
  for (std::size_t i = 0; i < b.size(); ++i) {
    b[i] = style == 0   ? random.anywhere()
           : style == 1 ? a.diag[i]
           : style == 2 ? random.integer(1)
                        : b[i];
  }
  std::vector<T> x(b.size());
  const ct::status code = ct::solve_into(a.view(), b, x);
  REQUIRE(code == (std::any_of(x.begin(), x.end(), is_infinite<T>) ? ct::status::overflow
                                                                   : ct::status::ok));
  REQUIRE(right.solution_error(b, x, solve_bits<T>) < 1);
  const bool one = style % 2 == 0;
  REQUIRE(right.condition_error(
              one, ct::condition_number(a.view(), one ? ct::norm::one : ct::norm::infinity)) < 1);
}

/// `step` > 1 samples the entries, and leaves out what costs the reference O(n^2).
template <class T>
void check_contract(const matrix<T>& a, source<T>& random, std::size_t step = 1) {
  INFO(describe(a));
  const std::size_t n = a.size();
  const reference right = a.exact();
  bool has_minors = true;
  on_each_path<T>([&] {
    REQUIRE(ct::is_singular(a.view()) == right.singular());
    std::vector<T> x(n * n, T(7));
    const ct::status code = ct::inverse_into(a.view(), ct::column_major(x.data(), n, n));
    if (right.singular() || code == ct::status::ill_conditioned) {
      REQUIRE(code == (right.singular() ? ct::status::singular : ct::status::ill_conditioned));
      REQUIRE(std::count(x.begin(), x.end(), T(7)) == std::ssize(x));
    }
    if (code == ct::status::ill_conditioned) {
      REQUIRE(right.log2_determinant_condition() > std::log2(1e17));
      has_minors = false;
      return;
    }
    const ct::scaled<T> det = ct::determinant(a.view());
    REQUIRE(right.minor_error(side::top, n, det.mantissa(), det.exponent()) < 1);
    if (right.singular()) {
      REQUIRE(std::isinf(ct::condition_number(a.view())));
      return;
    }
    REQUIRE(code == (std::any_of(x.begin(), x.end(), is_infinite<T>) ? ct::status::overflow
                                                                     : ct::status::ok));
    REQUIRE(worst_error(right, x.data(), n, step) < 1);
    check_same_bits(a, x, random);
    check_hadamard(a, right, random);
    if (step == 1) {
      check_sums(a, right, random);
    }
  });
  if (has_minors) {
    check_side(right, side::top, ct::leading_minors(a.view()), ct::forward_pivots(a.view()));
    check_side(right, side::bottom, ct::trailing_minors(a.view()), ct::backward_pivots(a.view()));
  }
}

/// Exact minors of entries that span the whole range of long double are too long for a large n.
template <class T> bool is_costly(family kind) {
  return kind == family::whole_range && limits<T>::max_exponent > 1024;
}

} // namespace

TEMPLATE_TEST_CASE("small hard matrices meet the contract", "[properties]", ALL_TYPES) {
  for (int kind = 0; kind < family_count; ++kind) {
    source<TestType> random(static_cast<std::uint64_t>(kind));
    for (int trial = 0; trial < trials(40); ++trial) {
      INFO("family " << kind << ", trial " << trial);
      const std::size_t most = is_costly<TestType>(family(kind)) ? 4 : trial % 4 == 0 ? 19 : 7;
      check_contract(random.make(family(kind), 1 + random.below(most)), random);
    }
  }
}

TEMPLATE_TEST_CASE("larger matrices meet the contract on both sides of each border between kernels",
                   "[properties]", ALL_TYPES) {
  source<TestType> random(99);
  // The stack table ends at 64, and aligned stores start at 128.
  constexpr std::array<std::size_t, 7> orders{33, 64, 65, 127, 128, 200, 41};
  for (int trial = 0; trial < trials(2 * family_count); ++trial) {
    const auto kind = family(trial % family_count);
    const std::size_t n = orders[random.below(orders.size())];
    INFO("trial " << trial);
    if (!is_costly<TestType>(kind)) {
      check_contract(random.make(kind, n), random, n <= 33 ? 1 : 1 + n * n / 500);
    }
  }
}

TEMPLATE_TEST_CASE("entries decay through the subnormals or grow through the largest value",
                   "[properties]", ALL_TYPES) {
  using T = TestType;
  source<T> random(7);
  // Steep enough to cross the whole range, and with more stretches than one list holds.
  const T steep = source<T>::shifted(T(1), limits<T>::max_exponent / 128);
  check_contract(matrix<T>::constant(300, -1, T(3) * steep, -1), random, 37);
  check_contract(matrix<T>::constant(300, T(1) / steep / T(64), 1, T(3) * steep), random, 37);
  if (std::is_same_v<T, double>) {
    check_contract(matrix<T>::constant(1500, -1, 0x1.3p20, -1), random, 1499);
  }
}

TEMPLATE_TEST_CASE("inertia and definiteness agree with exact elimination", "[properties][throws]",
                   ALL_TYPES) {
  using T = TestType;
  source<T> random(3);
  for (int trial = 0; trial < trials(900); ++trial) {
    const auto kind = family(trial % family_count);
    matrix<T> a = random.make(kind, 1 + random.below(is_costly<T>(kind) ? 3 : 9));
    for (std::size_t i = 0; i < a.size(); ++i) {
      a.diag[i] = trial % 2 == 0 ? std::real(a.diag[i]) : std::abs(std::real(a.diag[i]));
      if (i + 1 < a.size()) {
        a.lower[i] = a.upper[i];
        if constexpr (is_complex<T>) {
          a.lower[i] = std::conj(a.upper[i]);
        }
      }
    }
    INFO(describe(a));
    const reference right = a.exact();
    const real_t<T> shift = std::real(trial % 3 == 0 ? random.integer(2) : a.diag[0]);
    const auto agrees = [&](real_t<T> at, const auto& check) {
      const failure refusal = failure_of(check);
      REQUIRE((refusal.code == ct::status::ok ||
               (refusal.code == ct::status::ill_conditioned && right.inertia_is_sensitive(at))));
    };
    agrees(shift, [&] {
      const auto [negative, zero, positive] = ct::inertia(a.view(), shift);
      REQUIRE(std::array{negative, zero, positive} == right.inertia(shift));
    });
    agrees(0, [&] {
      const bool definite = ct::is_positive_definite(a.view());
      REQUIRE(definite == (right.inertia(0)[2] == a.size()));
    });
  }
}
