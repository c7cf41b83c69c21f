// solve and condition_number. Their accuracy on hard matrices is in properties_test.cpp.
#include "support/families.hpp"

using namespace test;

TEST_CASE("solve keeps the last digit at a condition number of 4e9", "[solve]") {
  // x is whole, so b = A x is exact, and it cancels heavily in X b.
  constexpr std::size_t n = 100'000;
  source<double> random(1);
  std::vector<double> x(n);
  std::generate(x.begin(), x.end(), [&] { return random.between(1, 1000); });
  std::vector<double> b(n);
  for (std::size_t i = 0; i < n; ++i) {
    b[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 0) - (i + 1 < n ? x[i + 1] : 0);
  }
  on_each_path<double>(
      [&] { CHECK((ct::solve(ct::constant_tridiagonal(n, -1.0, 2.0, -1.0), b) == x)); });
}

TEMPLATE_TEST_CASE("many right-hand sides give the bits of one, in any layout and in place",
                   "[solve]", ALL_TYPES) {
  using T = TestType;
  constexpr std::size_t n = 77;
  constexpr std::size_t m = 3;
  source<T> random(2);
  const matrix<T> a = random.make(family::split, n);
  const std::vector<T> b = random.uniform(n * m);
  const reference right = a.exact();
  on_each_path<T>([&] {
    const ct::compact_inverse g(a.view());
    const auto check = [&](const auto& system) {
      std::vector<T> by_rows(n * (m + 1));
      REQUIRE(ct::solve_into(system, ct::column_major(b.data(), n, m),
                             ct::row_major(by_rows.data(), n, m, m + 1)) == ct::status::ok);
      std::vector<T> in_place = b;
      const auto both = ct::column_major(in_place.data(), n, m);
      REQUIRE(ct::solve_into(system, both, both) == ct::status::ok);
      for (std::size_t j = 0; j < m; ++j) {
        const std::vector<T> x = ct::solve(system, std::span(&b[j * n], n));
        CHECK(right.solution_error(std::vector(&b[j * n], &b[j * n] + n), x) < 1);
        for (std::size_t i = 0; i < n; ++i) {
          REQUIRE(
              (same_bits(x[i], in_place[i + j * n]) && same_bits(x[i], by_rows[i * (m + 1) + j])));
        }
      }
    };
    check(a.view());
    check(g);
  });
}

TEST_CASE("threads share the right-hand sides without changing a bit", "[solve][threads]") {
  constexpr std::size_t n = 15'000; // enough for three threads
  constexpr std::size_t m = 7;
  source<double> random(3);
  const matrix<double> a = random.make(family::uniform, n);
  const std::vector<double> b = random.uniform(n * m);
  std::array<std::vector<double>, 2> x{b, b};
  for (const unsigned k : {0U, 1U}) {
    const auto both = ct::row_major(x[k].data(), n, m);
    REQUIRE(ct::solve_into(a.view(), both, both, {.threads = 1 + 2 * k}) == ct::status::ok);
  }
  CHECK(same_bits(x[0], x[1]));
}

TEST_CASE("a dense matrix may be the right-hand sides", "[solve]") {
  // The inverse is [1 -3; 0 1], so solving against it gives its square.
  const auto a = ct::constant_tridiagonal(2, 0.0, 1.0, 3.0);
  const ct::dense<double> b = ct::inverse(a);
  ct::dense<double> x = b;
  REQUIRE(ct::solve_into(a, b, x) == ct::status::ok);
  CHECK(entries(x) == std::vector<double>{1, -6, 0, 1});
}

TEST_CASE("a transposed system is not conjugated", "[solve]") {
  using T = std::complex<double>;
  const matrix<T> a{{0}, {1, 1}, {T(0, 2)}};
  CHECK(ct::solve(a.view(), {1, 1}) == std::vector{T(1, -2), T(1)});
  CHECK(ct::solve(a.view().transposed(), {1, 1}) == std::vector{T(1), T(1, -2)});
}

TEST_CASE("a bad right-hand side is refused before anything is written", "[solve][throws]") {
  auto a = matrix<double>::constant(3, -1, 2, -1);
  CHECK(failure_of([&] {
          return ct::solve(a.view(), {1, 2});
        }).says(ct::status::size_mismatch, "length 2, but the order is 3"));
  std::vector<double> b{1, 2, 3, 4, 5, std::nan("")};
  CHECK(failure_of([&] {
          return ct::solve(a.view(), std::span(&b[3], 3));
        }).says(ct::status::not_finite, "rhs[2]"));
  std::vector<double> x(6, 7);
  const auto columns = [](std::vector<double>& v, std::size_t count) {
    return ct::column_major(v.data(), 3, count);
  };
  CHECK(ct::solve_into(a.view(), columns(b, 2), columns(x, 2)) == ct::status::not_finite);
  CHECK(ct::solve_into(a.view(), columns(b, 1), columns(x, 2)) == ct::status::size_mismatch);
  CHECK(ct::solve_into(a.view(), std::span(&x[1], 3), columns(x, 1)) == ct::status::overlap);
  CHECK(ct::solve_into(a.view(), columns(x, 2), ct::row_major(x.data(), 3, 2)) ==
        ct::status::overlap);
  CHECK(ct::solve_into(a.view(), columns(b, 1), a.diag) == ct::status::overlap);
  CHECK(x == std::vector<double>(6, 7));
  CHECK(a.diag == std::vector<double>(3, 2));
}

TEMPLATE_TEST_CASE("the condition number follows closed forms in both norms", "[solve]",
                   ALL_TYPES) {
  using T = TestType;
  on_each_path<T>([&] {
    // (n + 1)^2 / 2 for odd n.
    CHECK(ct::condition_number(ct::constant_tridiagonal<T>(999, -1, 2, -1)) == 500'000);
    // The inverse is [1 -2 0; 0 1 0; 0 -4 1].
    const matrix<T> a{{0, 4}, {1, 1, 1}, {2, 0}};
    CHECK(ct::condition_number(a.view()) == 49);
    CHECK(ct::condition_number(a.view(), ct::norm::infinity) == 25);
    // Neither norm fits in T, but their product does.
    const T top = limits<T>::max();
    CHECK(ct::condition_number(matrix<T>{{0}, {top, top}, {top}}.view()) == 4);
  });
}
