// The examples and statements of El-Mikkawy and Karawia's paper, which counts rows from 1.
#include "support/families.hpp"

using namespace test;

TEMPLATE_TEST_CASE("section 2: a zero pivot does not stop the determinant", "[paper]", REAL_TYPES) {
  using list = std::vector<TestType>;
  const matrix<TestType> a{{1, 2}, {1, 1, 3}, {1, 2}};
  const matrix<TestType> b{{-1, 1}, {3, 1, 1}, {2, 1}};
  on_each_path<TestType>([&] {
    CHECK(values(ct::forward_pivots(a.view())) == list{1, 0});
    CHECK(values(ct::leading_minors(a.view())) == list{1, 1, 0, -4});
    CHECK(ct::determinant(a.view()).value() == -4);
    CHECK(values(ct::backward_pivots(b.view())) == list{0, 1});
    CHECK(values(ct::trailing_minors(b.view())) == list{2, 0, 1, 1});
    CHECK(ct::determinant(b.view()).value() == 2);
  });
}

TEMPLATE_TEST_CASE("example 1 is singular", "[paper][throws]", REAL_TYPES) {
  const matrix<TestType> a{{-2, 1, -1}, {2, 2, 2, -3}, {-1, 1, 3}};
  CHECK(ct::determinant(a.view()).sign() == 0);
  CHECK(ct::is_singular(a.view()));
  CHECK(failure_of([&] { return ct::inverse(a.view()); }).says(ct::status::singular, "zero"));
  CHECK(failure_of([&] { return ct::hadamard_factors(a.view()); }).code == ct::status::singular);
}

TEMPLATE_TEST_CASE("example 2 has the inverse max(i, j)", "[paper]", REAL_TYPES) {
  using T = TestType;
  // Powers of two, for which T holds (n - 1) / n.
  const std::size_t n = GENERATE(2U, 8U, 32U);
  auto a = matrix<T>::constant(n, 1, -2, 1);
  a.diag.front() = -1;
  a.diag.back() = -T(n - 1) / T(n);
  CHECK(ct::determinant(a.view()).value() == -1 / T(n));
  const auto c = values(ct::forward_pivots(a.view()));
  const auto e = values(ct::backward_pivots(a.view()));
  const auto x = ct::inverse(a.view());
  for (std::size_t i = 1; i <= n; ++i) {
    CHECK(c[i - 1] == (i < n ? -1 : 1 / T(n)));
    CHECK(e[i - 1] == (i > 1 ? -T(i - 1) / T(i) : 1));
    for (std::size_t j = 1; j <= n; ++j) {
      CHECK(x(i - 1, j - 1) == T(std::max(i, j)));
    }
  }
}

TEMPLATE_TEST_CASE("example 3, with d_4 = +1", "[paper]", REAL_TYPES) {
  using list = std::vector<TestType>;
  const matrix<TestType> a{{-9, -4, -1}, {25, 13, 5, 1}, {-9, -4, -1}};
  CHECK(values(ct::leading_minors(a.view())) == list{1, 25, 244, 820, 576});
  CHECK(values(ct::trailing_minors(a.view())) == list{576, 36, 4, 1, 1});
  list wanted{36, 36, 36, 36, 36, 100, 100, 100, 36, 100, 244, 244, 36, 100, 244, 820};
  for (TestType& x : wanted) {
    x /= 576;
  }
  CHECK(entries(ct::inverse(a.view())) == wanted);
  CHECK(ct::is_positive_definite(a.view()));
}

TEMPLATE_TEST_CASE("example 4 has S = 1 and R = i (n + 1 - j) / (n + 1)", "[paper]", REAL_TYPES) {
  using T = TestType;
  const std::size_t n = GENERATE(1U, 6U, 15U);
  const auto a = ct::constant_tridiagonal<T>(n, -1, 2, -1);
  const auto [r, s] = ct::hadamard_factors(a);
  const auto x = ct::inverse(a);
  for (std::size_t i = 1; i <= n; ++i) {
    CHECK(ct::leading_minors(a)[i].value() == T(i + 1));
    CHECK(ct::trailing_minors(a)[i - 1].value() == T(n + 2 - i));
    for (std::size_t j = 1; j <= n; ++j) {
      const T wanted = T(std::min(i, j) * (n + 1 - std::max(i, j))) / T(n + 1);
      CHECK(x(i - 1, j - 1) == wanted);
      CHECK(r(i - 1, j - 1).value() == wanted);
      CHECK(s(i - 1, j - 1).value() == 1);
    }
  }
}

TEMPLATE_TEST_CASE("example 5, with entries (4,4), (5,3) and (5,4) corrected", "[paper]",
                   REAL_TYPES) {
  using list = std::vector<TestType>;
  const matrix<TestType> a{{-1, -1, -1, -1}, {1, 3, 1, 1, 1}, {-1, -1, -1, -1}};
  CHECK(values(ct::leading_minors(a.view())) == list{1, 1, 2, 1, -1, -2});
  CHECK(values(ct::trailing_minors(a.view())) == list{-2, -3, -1, 0, 1, 1});
  CHECK(same_bits(entries(ct::inverse(a.view())), list{1.5,  0.5,  0,  -0.5, -0.5, //
                                                       0.5,  0.5,  0,  -0.5, -0.5, //
                                                       0,    0,    0,  -1,   -1,   //
                                                       -0.5, -0.5, -1, -0.5, -0.5, //
                                                       -0.5, -0.5, -1, -0.5, 0.5}));
}

// With entries up to 3 and n = 6, every minor and product below is a whole number that float holds.
TEMPLATE_TEST_CASE("lemma 1, f_n = g_1 and remarks 1 to 3 hold exactly", "[paper]", REAL_TYPES) {
  using T = TestType;
  constexpr std::size_t n = 6;
  source<T> random(1);
  int zero_minors = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const matrix<T> a = random.make(family::small_integers, n);
    INFO(describe(a));
    const auto f = values(ct::leading_minors(a.view()));
    const auto g = values(ct::trailing_minors(a.view())); // g[k - 1] is the paper's g_k
    REQUIRE(f[n] == g[0]);
    for (std::size_t k = 1; k <= n; ++k) {
      REQUIRE(f[k] * g[k] - a.diag[k - 1] * f[k - 1] * g[k] + f[k - 1] * g[k - 1] == f[n]);
    }
    if (f[n] == 0) {
      continue;
    }
    const auto x = ct::inverse(a.view());
    const auto [r, s] = ct::hadamard_factors(a.view());
    for (std::size_t i = 0; i < n; ++i) {
      zero_minors += f[i] == 0 ? 1 : 0;
      T p = 1;
      T q = 1;
      for (std::size_t j = i; j < n; ++j) {
        REQUIRE((r(i, j).value() == f[i] * g[j + 1] / f[n] && r(j, i) == r(i, j)));
        REQUIRE((s(i, j).value() == p && s(j, i).value() == q));
        REQUIRE((x(i, j) == f[i] * g[j + 1] * p / f[n] && x(j, i) == f[i] * g[j + 1] * q / f[n]));
        const bool remark_2 = f[i] == 0 || g[j + 1] == 0;
        REQUIRE(same_bits(x(i, j), T(0)) == (p == 0 || remark_2));
        REQUIRE(same_bits(x(j, i), T(0)) == (q == 0 || remark_2));
        p *= j + 1 < n ? -a.upper[j] : 1;
        q *= j + 1 < n ? -a.lower[j] : 1;
      }
    }
  }
  CHECK(zero_minors > 10);
}

TEMPLATE_TEST_CASE("theorem 1 ties the inverse to the pivots", "[paper]", REAL_TYPES) {
  using T = TestType;
  source<T> random(2);
  matrix<T> a = random.make(family::uniform, 9);
  // Dominant, so that c - d + e does not cancel and a few roundings bound the difference.
  for (T& d : a.diag) {
    d += 4;
  }
  const auto c = values(ct::forward_pivots(a.view()));
  const auto e = values(ct::backward_pivots(a.view()));
  const auto x = ct::inverse(a.view());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < a.size(); ++j) {
      const T wanted = i == j  ? 1 / (c[i] - a.diag[i] + e[i])
                       : i < j ? -a.upper[i] / c[i] * x(i + 1, j)
                               : -a.lower[i - 1] / e[i] * x(i - 1, j);
      CHECK(near(x(i, j), wanted, 4 * limits<T>::epsilon()));
    }
  }
}

TEMPLATE_TEST_CASE("remark 4: a centrosymmetric matrix has mirrored minors", "[paper]",
                   REAL_TYPES) {
  const matrix<TestType> a{{1, -2, 5, 3}, {4, 7, -1, 7, 4}, {3, 5, -2, 1}};
  const auto g = values(ct::trailing_minors(a.view()));
  CHECK(values(ct::leading_minors(a.view())) == std::vector(g.rbegin(), g.rend()));
  CHECK(g[3] == 25);
}
