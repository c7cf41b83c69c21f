// Determinants, and the verdict `singular`.
#include "support/families.hpp"

using namespace test;

namespace {

/// Singular, since each row sums to zero.
matrix<double> path_laplacian(std::size_t n) {
  source<double> random(1);
  auto a = matrix<double>::constant(n, 0, 0, 0);
  for (std::size_t i = 0; i + 1 < n; ++i) {
    const double weight = random.between(1, 1000);
    a.lower[i] = a.upper[i] = -weight;
    a.diag[i] += weight;
    a.diag[i + 1] += weight;
  }
  return a;
}

ct::status status_of_inverse(const matrix<double>& a, std::vector<double>& x) {
  x.assign(a.size() * a.size(), 7);
  return ct::inverse_into(a.view(), ct::column_major(x.data(), a.size(), a.size()));
}

} // namespace

TEMPLATE_TEST_CASE("all 3 x 3 matrices of small integers get the right verdict", "[verdicts]",
                   REAL_TYPES) {
  using T = TestType;
  // Only the products of the off-diagonals matter. Thirds and fifths make the pivots inexact.
  on_each_path<T>([&] {
    int wrong = 0;
    int singular = 0;
    for (int code = 0; code < 7 * 7 * 7 * 7 * 7; code += trials(100) < 100 ? 11 : 1) {
      std::array<int, 5> v{};
      for (int k = 0, rest = code; k < 5; ++k, rest /= 7) {
        v[static_cast<std::size_t>(k)] =
            std::array{0, 1, -1, 2, 3, -3, 5}[static_cast<std::size_t>(rest % 7)];
      }
      const int det = v[0] * v[1] * v[2] - v[0] * v[4] - v[2] * v[3];
      const std::array<T, 3> diag{T(v[0]), T(v[1]), T(v[2])};
      const std::array<T, 2> upper{T(v[3]), T(v[4])};
      const std::array<T, 2> lower{1, 1};
      const ct::tridiagonal_view a{lower, diag, upper};
      std::array<T, 9> x{};
      const ct::status code_found = ct::inverse_into(a, ct::row_major(x.data(), 3, 3));
      singular += det == 0 ? 1 : 0;
      const bool right = ct::determinant(a).value() == T(det) && ct::is_singular(a) == (det == 0) &&
                         code_found == (det == 0 ? ct::status::singular : ct::status::ok);
      wrong += right ? 0 : 1;
    }
    CHECK(wrong == 0);
    CHECK(singular > 100);
  });
}

TEST_CASE("a long weighted Laplacian is singular, and 2^-30 more is not", "[verdicts]") {
  auto a = path_laplacian(static_cast<std::size_t>(std::min(trials(1'000'000), 1'000'000)));
  CHECK(ct::is_singular(a.view()));
  CHECK(ct::determinant(a.view()).sign() == 0);
  CHECK_FALSE(ct::is_positive_definite(a.view()));
  CHECK(ct::inertia(a.view(), 0) == ct::eigenvalue_counts{0, 1, a.size() - 1});
  std::vector<double> x(a.size());
  CHECK(ct::solve_into(a.view(), x, x) == ct::status::singular);

  const std::size_t k = a.size() / 3;
  a.diag[k] += 0x1p-30;
  CHECK_FALSE(ct::is_singular(a.view()));
  CHECK(ct::is_positive_definite(a.view()));
  // The rows now sum to 2^-30 e_k, so column k of the inverse is 2^30 throughout.
  REQUIRE(ct::compact_inverse(a.view()).block_into(0, k, x) == ct::status::ok);
  CHECK(std::count(x.begin(), x.end(), 0x1p30) == std::ssize(x));
}

TEMPLATE_TEST_CASE("every third minor of tridiag(0.1, 0.1, 0.1) is zero", "[verdicts]", ALL_TYPES) {
  using T = TestType;
  const T tenth = real_t<T>(1) / 10;
  const auto f = ct::leading_minors(ct::constant_tridiagonal(3001, tenth, tenth, tenth));
  std::size_t wrong = 0;
  for (std::size_t k = 0; k < f.size(); ++k) {
    wrong += f[k].sign() == std::array<T, 6>{1, 1, 0, -1, -1, 0}[k % 6] ? 0U : 1U;
  }
  CHECK(wrong == 0);
  CHECK(ct::forward_pivots(ct::constant_tridiagonal(3001, tenth, tenth, tenth)).size() == 2);
  CHECK(ct::is_singular(ct::constant_tridiagonal(3002, tenth, tenth, tenth)));
  CHECK_FALSE(ct::is_singular(ct::constant_tridiagonal(3003, tenth, tenth, tenth)));
}

TEST_CASE("a chain with condition 3^n is right at every length", "[verdicts]") {
  std::vector<double> x;
  for (const std::size_t n : {20U, 28U, 32U, 70U, 150U, 500U, 700U}) {
    const matrix<double> a = drifting_chain(n);
    INFO("n = " << n);
    // 3^700 is beyond the largest double.
    REQUIRE(status_of_inverse(a, x) == (n < 700 ? ct::status::ok : ct::status::overflow));
    CHECK(worst_error(a.exact(), x.data(), n, 1 + n / 8) < 1);
  }
  CHECK_FALSE(ct::is_singular(drifting_chain(700).view()));
  CHECK(status_of_inverse(drifting_chain(700, false), x) == ct::status::singular);
}

TEST_CASE("a determinant that cancels 1100 bits is right from either end", "[verdicts]") {
  const matrix<double> a = drifting_chain(700);
  const reference right = a.exact();
  CHECK(right.determinant_error(ct::determinant(a.view())) < 1);
  CHECK(right.determinant_error(ct::determinant(a.reversed().view())) < 1);
}

TEST_CASE("a pivot of -2^-1000 is found, whether or not the determinant needs it", "[verdicts]") {
  const matrix<double> a{{1, 1, 1}, {0x1p1000, 1, 1, 3}, {1, 1, 1}};
  CHECK(ct::determinant(a.view()).value() == -0x1p1000);
  CHECK(ct::leading_minors(a.view())[3].value() == -1);
  CHECK(ct::inverse(a.view())(2, 3) == 1);
  CHECK(ct::inertia(a.view(), 0) == ct::eigenvalue_counts{1, 0, 3});
  CHECK_FALSE(ct::is_positive_definite(a.view()));
}

TEST_CASE("a shift by a rounded eigenvalue leaves every digit right", "[verdicts]") {
  std::vector<double> x;
  constexpr std::size_t n = 50;
  for (const int k : {1, 7, 25, 50}) {
    const auto a =
        matrix<double>::constant(n, -1, 2 * std::cos(k * std::numbers::pi / (n + 1)), -1);
    REQUIRE(status_of_inverse(a, x) == ct::status::ok);
    CHECK(worst_error(a.exact(), x.data(), n, 3) < 1);
  }
  // diag 1, ..., 50 with a unit coupling has an eigenvalue within 1e-40 of 24.
  auto ladder = matrix<double>::constant(n, 1, 0, 1);
  std::iota(ladder.diag.begin(), ladder.diag.end(), 1 - 24);
  REQUIRE(status_of_inverse(ladder, x) == ct::status::ok);
  CHECK(ladder.exact().log2_determinant_condition() > 120);
  CHECK(worst_error(ladder.exact(), x.data(), n, 3) < 1);
}

TEST_CASE("the two primes themselves do not pass for zero", "[verdicts]") {
  const matrix<long double> a{{0}, {0x735d635856f53cddp0L, 0x4727dc9e3daa5805p0L}, {0}};
  CHECK_FALSE(ct::is_singular(a.view()));
}

TEST_CASE("the determinant of tridiag(-1, 2, -1) is exactly n + 1", "[verdicts]") {
  on_each_path<double>([&] {
    for (const std::size_t n : {2U, 3U, 99'999U, 100'000U}) {
      CHECK(ct::determinant(ct::constant_tridiagonal(n, -1.0, 2.0, -1.0)).value() == double(n + 1));
    }
  });
}

TEST_CASE("an order past 2^31 works", "[.long]") {
  constexpr std::size_t n = (std::size_t{1} << 31U) + 5;
  CHECK(ct::determinant(ct::constant_tridiagonal(n, 0.0, -4.0, 1.0)) ==
        ct::scaled(-1.0, static_cast<std::int64_t>(2 * n)));
}
