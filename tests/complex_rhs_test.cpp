// A real matrix, or its compact_inverse, with a complex right-hand side.
#include "support/draws.hpp"

using namespace test;
using complex = std::complex<double>;

TEMPLATE_TEST_CASE("each part of a complex right-hand side is solved to its own last digit",
                   "[properties]", REAL_TYPES) {
  using T = TestType;
  using Z = std::complex<T>;
  source<T> random(1);
  for (int trial = 0; trial < trials(3 * all_families<T>); ++trial) {
    const linear_system<T> real = draw_system(trial, trial % 7 == 0 ? 70 : 8, random);
    const matrix<T>& a = real.a;
    const std::vector<T> other = contract<T>::right_hand_side(a.size(), random);
    std::vector<Z> b(a.size());
    for (std::size_t i = 0; i < b.size(); ++i) {
      b[i] = trial % 2 == 0 ? Z(real.b[i], other[i]) : Z(other[i], real.b[i]);
    }
    INFO("trial " << trial << ", " << describe(a) << describe(b));
    const reference right = a.exact();
    on_each_path<T>([&] {
      std::vector<Z> x(b.size(), Z(7));
      const ct::status code = ct::solve_into(a.view(), b, x);
      if (right.singular()) {
        REQUIRE(code == ct::status::singular);
        REQUIRE(is_untouched(x));
        return;
      }
      REQUIRE(code == status_of(x));
      REQUIRE(right.solution_error(b, x) < 1);
      x = b;
      const ct::status in_place = ct::solve_into(ct::compact_inverse(a.view()), x, x);
      REQUIRE(in_place == status_of(x));
      REQUIRE(right.solution_error(b, x) < 1);
    });
  }
}

TEST_CASE("a Fourier mode of a Poisson problem has a complex solution", "[solve][field]") {
  const auto a = matrix<double>::constant(3, -1, 2, -1);
  const std::vector<complex> b{{1, 4}, {0, 0}, {1, 0}};
  const std::vector<complex> x{{1, 3}, {1, 2}, {1, 1}};
  CHECK(ct::solve(a.view(), b) == x);
  CHECK(ct::solve(ct::compact_inverse(a.view()), b) == x);
  CHECK(ct::solve(a.view(), ct::vector_view(&b[2], 3, -1)) == std::vector(x.rbegin(), x.rend()));
  CHECK(ct::solve(ct::shifted(ct::constant_tridiagonal(3, -1.0, 0.0, -1.0), -2.0), b) == x);
  CHECK(ct::solve(ct::constant_tridiagonal(0, 1.0, 1.0, 1.0), std::vector<complex>()).empty());
}

TEST_CASE("complex right-hand sides may have any layout, and be solved in place", "[solve]") {
  constexpr std::size_t n = 21;
  constexpr std::size_t m = 3;
  const matrix<double> a = source<double>(1).make(family::uniform, n);
  const std::vector<complex> b = source<complex>(2).uniform(n * m);
  std::vector<complex> by_rows(n * (m + 1), 7);
  REQUIRE(ct::solve_into(a.view(), ct::column_major(b.data(), n, m),
                         ct::row_major(by_rows.data(), n, m, m + 1)) == ct::status::ok);
  std::vector<complex> in_place = b;
  const auto both = ct::column_major(in_place.data(), n, m);
  REQUIRE(ct::solve_into(a.view(), both, both, {.threads = 2}) == ct::status::ok);
  const reference right = a.exact();
  for (std::size_t j = 0; j < m; ++j) {
    const std::vector x(&in_place[j * n], &in_place[j * n] + n);
    CHECK(right.solution_error(std::vector(&b[j * n], &b[j * n] + n), x) < 1);
    for (std::size_t i = 0; i < n; ++i) {
      REQUIRE(same_bits(by_rows[i * (m + 1) + j], x[i]));
      REQUIRE(by_rows[i * (m + 1) + m] == 7.0);
    }
  }
}

TEST_CASE("one part of a complex solution may overflow alone", "[solve]") {
  const auto a = ct::constant_tridiagonal(1, 0.0, 0x1p-600, 0.0);
  std::vector<complex> x{{3, -0x1p600}};
  CHECK(ct::solve_into(a, x, x) == ct::status::overflow);
  CHECK(x[0] == complex(0x3p600, -limits<double>::infinity()));
}

TEST_CASE("a bad complex right-hand side is refused before anything is written",
          "[solve][throws]") {
  const auto a = matrix<double>::constant(3, -1, 2, -1);
  const std::vector<complex> b{1, 2, {3, std::nan("")}};
  CHECK(failure_of([&] { return ct::solve(a.view(), b); }).says(ct::status::not_finite, "rhs[2]"));
  CHECK(failure_of([&] {
          return ct::solve(a.view(), std::span(b.data(), 2));
        }).says(ct::status::size_mismatch, "length 2, but the order is 3"));
  std::vector<complex> x(4, 7);
  const std::span first(x.data(), 3);
  CHECK(ct::solve_into(a.view(), b, first) == ct::status::not_finite);
  CHECK(ct::solve_into(ct::compact_inverse(a.view()), b, first) == ct::status::not_finite);
  CHECK(ct::solve_into(a.view(), x, x) == ct::status::size_mismatch);
  CHECK(ct::solve_into(a.view(), std::span(&x[1], 3), first) == ct::status::overlap);
  const ct::tridiagonal_view inside{
      a.lower, ct::vector_view(reinterpret_cast<double*>(&x[2]) + 1, 3), a.upper};
  CHECK(ct::solve_into(inside, std::vector<complex>(3), first) == ct::status::overlap);
  CHECK(is_untouched(x));
}
