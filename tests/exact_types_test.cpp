// Exact and multiprecision scalars, which run the algorithm in their own arithmetic.
#include "support/families.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>

#if defined(CONTINUANT_TEST_GMP)
#include <gmpxx.h>
#endif

using namespace test;
using rational = boost::multiprecision::cpp_rational;
using float50 = boost::multiprecision::cpp_bin_float_50;
using fractions = std::vector<rational>;

static_assert(ct::scalar<rational> && ct::scalar<float50> && !ct::floating_scalar<rational>);
static_assert(!ct::scalar<int> && !ct::scalar<boost::multiprecision::cpp_int>);

TEST_CASE("the paper's examples come out as fractions", "[exact]") {
  const matrix<rational> third{{-9, -4, -1}, {25, 13, 5, 1}, {-9, -4, -1}};
  CHECK(values(ct::forward_pivots(third.view())) ==
        fractions{25, rational(244, 25), rational(820, 244), rational(576, 820)});
  CHECK(values(ct::trailing_minors(third.view())) == fractions{576, 36, 4, 1, 1});
  CHECK(ct::inverse(third.view())(3, 3) == rational(820, 576));
  CHECK(ct::is_positive_definite(third.view()));

  auto second = matrix<rational>::constant(7, 1, -2, 1);
  second.diag.front() = -1;
  second.diag.back() = rational(-6, 7);
  const auto det = ct::determinant(second.view());
  CHECK(ct::to_string(det) == "1/7");
  CHECK(near(det.log_abs(), -std::log(7.0L), 1e-15));
  CHECK(ct::inverse_diagonal(second.view(), -2) == fractions{3, 4, 5, 6, 7});
  CHECK(ct::inertia(second.view()) == ct::eigenvalue_counts{6, 0, 1});

  const matrix<rational> first{{-2, 1, -1}, {2, 2, 2, -3}, {-1, 1, 3}};
  CHECK(ct::is_singular(first.view()));
  CHECK(failure_of([&] { return ct::inverse(first.view()); }).code == ct::status::singular);
}

TEST_CASE("in rationals A X is exactly I, with zero pivots and zero off-diagonals", "[exact]") {
  source<double> random(1);
  int inverted = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const std::size_t n = trial % 50 == 0 ? 45 : random.below(8);
    const matrix<double> whole = random.make(family::small_integers, n);
    const auto convert = [](const std::vector<double>& x) { return fractions(x.begin(), x.end()); };
    const matrix<rational> a{convert(whole.lower), convert(whole.diag), convert(whole.upper)};
    fractions x(n * n);
    const ct::status code = ct::inverse_into(a.view(), ct::row_major(x.data(), n, n));
    REQUIRE(code == (whole.exact().singular() ? ct::status::singular : ct::status::ok));
    if (code != ct::status::ok) {
      continue;
    }
    ++inverted;
    const ct::compact_inverse g(a.view());
    // A times the last column of X is the last column of I.
    if (n > 0) {
      fractions unit(n);
      unit.back() = 1;
      const fractions solution = ct::solve(a.view(), unit);
      REQUIRE(ct::solve_into(g, unit, unit) == ct::status::ok);
      for (std::size_t i = 0; i < n; ++i) {
        REQUIRE((solution[i] == x[i * n + n - 1] && unit[i] == solution[i]));
      }
    }
    const auto [r, s] = ct::hadamard_factors(a.view());
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) {
        rational sum = 0;
        for (std::size_t k = 0; k < n; ++k) {
          sum += a(i, k) * x[k * n + j];
        }
        REQUIRE(sum == (i == j ? 1 : 0));
        REQUIRE(g(i, j) == x[i * n + j]);
        REQUIRE((r(i, j) * s(i, j)).value() == x[i * n + j]);
      }
    }
  }
  CHECK(inverted > 100);
}

TEST_CASE("the logarithm of a rational may lie beyond the range of double", "[exact]") {
  const auto det = ct::determinant(ct::constant_tridiagonal<rational>(2000, 0, -3, 1));
  CHECK(near(det.log_abs(), 2000 * std::log(3.0L), 1e-15));
  CHECK(near((rational(1) / det).log_abs(), -2000 * std::log(3.0L), 1e-15));
}

TEST_CASE("50 digits in give about 50 digits out", "[exact]") {
  auto a = matrix<float50>::constant(6, -1, 2, -1);
  CHECK(abs(ct::inverse(a.view())(1, 3) - float50(6) / 7) < 1e-48);
  CHECK(abs(ct::determinant(a.view()).log_abs() - log(float50(7))) < 1e-48);
  a.diag[5] = std::numeric_limits<float50>::quiet_NaN();
  CHECK(failure_of([&] { return ct::inverse(a.view()); }).says(ct::status::not_finite, "diag[5]"));
}

TEST_CASE("rationals take shifts and row sums", "[exact]") {
  const fractions off(3, rational(-1, 3));
  const fractions sums(4, 0);
  const auto generator = ct::from_row_sums(off, sums, off);
  CHECK(ct::is_singular(generator));
  CHECK(ct::inertia(generator) == ct::eigenvalue_counts{0, 1, 3});
  CHECK(ct::solve(ct::shifted(generator, rational(-1, 7)), fractions(4, 1)) == fractions(4, 7));
}

TEST_CASE("a long product of couplings is right over every range", "[exact]") {
  constexpr std::size_t n = 150;
  auto a = matrix<rational>::constant(n, 0, 1, 0);
  for (std::size_t k = 0; k + 1 < n; ++k) {
    a.upper[k] = -rational(k + 2, k + 1);
  }
  const auto x = ct::inverse(a.view());
  std::size_t wrong = 0;
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      wrong += x(i, j) == rational(j + 1, i + 1) ? 0U : 1U;
    }
  }
  CHECK(wrong == 0);
}

#if defined(CONTINUANT_TEST_GMP)
TEST_CASE("GMP's rationals solve, and give the logarithm of a determinant", "[exact]") {
  const auto a = ct::constant_tridiagonal<mpq_class>(2000, 0, -3, 1);
  CHECK(near(ct::determinant(a).log_abs(), 2000 * std::log(3.0L), 1e-15));
  const auto b = ct::constant_tridiagonal<mpq_class>(2, -1, 2, -1);
  CHECK(ct::solve(b, {1, 0}) == std::vector{mpq_class(2, 3), mpq_class(1, 3)});
  CHECK(ct::inverse(b)(0, 1) == mpq_class(1, 3));
  CHECK(ct::forward_pivots(b)[1].value() == mpq_class(3, 2));
}
#endif
