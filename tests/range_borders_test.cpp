// Results at the borders of a binade, of the range, and of what a part needs.
#include "support/contract.hpp"

using namespace test;
using complex = std::complex<double>;

TEMPLATE_TEST_CASE("entries beside a power of two have their last digit", "[borders]", REAL_TYPES) {
  using T = TestType;
  source<T> random(1);
  const auto near_one = [&] {
    return T(random.between(0, 1) * 2 - 1) *
           (1 + T(random.between(-4, 4)) * limits<T>::epsilon() / 2);
  };
  for (int trial = 0; trial < trials(200); ++trial) {
    const matrix<T> a{{0, 0}, {near_one(), near_one(), near_one()}, {near_one(), near_one()}};
    INFO(describe(a));
    on_each_path<double>(
        [&] { REQUIRE(worst_error(a.exact(), ct::inverse(a.view()).data(), 3) < 1); });
  }
}

TEST_CASE("an overflow in one part of a complex product does not hide behind the other",
          "[borders]") {
  const complex m = 0x1p40;
  const complex huge{0x1p990, 1};
  const matrix<complex> diagonal{{0, 0}, {m, huge, m}, {0, 0}};
  const matrix<complex> a{{1, 0}, {m, m, m}, {m, huge}};
  on_each_path<complex>([&] {
    CHECK(diagonal.exact().determinant_error(ct::determinant(diagonal.view())) < 1);
    CHECK(worst_error(a.exact(), ct::inverse(a.view()).data(), 3) < 1);
    CHECK(std::isinf(ct::condition_number(a.view())));
  });
}

TEST_CASE("pivots that tend to a whole number need no digits beyond the range", "[borders]") {
  auto a = matrix<complex>::constant(static_cast<std::size_t>(trials(20'000)) + 600, 1, 2.5, 1);
  a.diag[0] = {2.5, 1};
  CHECK(ct::forward_pivots(a.view()).back().value() == complex(2));
}

TEST_CASE("a mantissa that T holds is exact, though one part of its value underflows",
          "[borders]") {
  // With row sums 0 and s, the determinant is -upper * s.
  const double s = 0x1.f92c293e0e87p-1;
  const std::vector<complex> lower{{0, -0x1.88be3069e0d4bp-642}};
  const std::vector<complex> sums{0, std::ldexp(s, -536)};
  const std::vector<complex> upper{{-0x1p-639, 2}};
  const auto det = ct::determinant(ct::from_row_sums(lower, sums, upper));
  CHECK(det.mantissa() == complex(std::ldexp(s, -640), -s));
  CHECK(det.exponent() == -535);
}

TEMPLATE_TEST_CASE("a real matrix solves for each part of b by itself", "[borders]", complex,
                   std::complex<long double>) {
  // The real part of x is `large` throughout. The imaginary part is 2^-k, down to nothing.
  using T = TestType;
  const auto n = static_cast<std::size_t>(trials(100'000)) + 100;
  const real_t<T> large = std::ldexp(real_t<T>(1), limits<T>::max_exponent - 9);
  std::vector<T> b(n, large);
  b[0] = {2 * large, 2};
  const std::vector<T> x = ct::solve(ct::constant_tridiagonal<T>(n, -1, 2, 0), b);
  std::size_t wrong = 0;
  for (std::size_t k = 0; k < n; ++k) {
    wrong += x[k] == T(large, std::ldexp(real_t<T>(1), -static_cast<int>(k))) ? 0U : 1U;
  }
  CHECK(wrong == 0);
}

TEMPLATE_TEST_CASE("a subnormal is rounded once", "[borders]", double, long double, complex,
                   std::complex<long double>) {
  // In the binades just below the normal range, a second rounding would cost up to a quarter ulp.
  using T = TestType;
  constexpr double nearest = 0.5 + 0x1p-20;
  source<T> random(1);
  for (int trial = 0; trial < trials(30); ++trial) {
    const std::size_t n = trial % 10 == 0 ? 40 : 3;
    matrix<T> a = random.make(family::uniform, n);
    std::vector<T> b = random.uniform(n);
    {
      const gradual_underflow guard;
      for (T& x : b) {
        x = source<T>::shifted(x, limits<T>::min_exponent - 2);
      }
    }
    const matrix<T> large = random.make(family::near_overflow, n);
    const reference right = large.exact();
    on_each_path<T>([&] {
      REQUIRE(a.exact().solution_error(b, ct::solve(a.view(), b)) < nearest);
      const std::vector<T> diagonal = ct::inverse_diagonal(large.view());
      const ct::dense<T> x = ct::inverse(large.view());
      for (std::size_t i = 0; i < n; ++i) {
        REQUIRE(right.entry_error(i, i, diagonal[i]) < nearest);
        REQUIRE(right.entry_error(i, i, x(i, i)) < nearest);
      }
      REQUIRE(worst_error(right, x.data(), n) < nearest * (is_complex<T> ? std::sqrt(2) : 1));
    });
  }
}

TEST_CASE("both parts of a complex subnormal are rounded once", "[borders][field]") {
  const matrix<complex> a{{}, {complex(24.5, -24.5) * 0x1p1017}, {}};
  const matrix<complex> d{{}, {{-16, 23}}, {}};
  const std::vector<complex> b{complex(-28, 4) * 0x1p-1022};
  on_each_path<complex>([&] {
    CHECK(a.exact().entry_error(0, 0, ct::inverse_diagonal(a.view())[0]) <= 0.5);
    CHECK(d.exact().solution_error(b, ct::solve(d.view(), b)) <= 0.5);
  });
}
