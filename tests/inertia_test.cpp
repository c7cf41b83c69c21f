#include "support/families.hpp"

using namespace test;
using counts = ct::eigenvalue_counts;

TEMPLATE_TEST_CASE("inertia counts the known eigenvalues of tridiag(-1, 2, -1)", "[inertia]",
                   ALL_TYPES) {
  using T = TestType;
  // For n = 11 they are 2 - 2 cos(k pi / 12), which is 1, 2 and 3 at k = 4, 6 and 8.
  const auto a = ct::constant_tridiagonal<T>(11, -1, 2, -1);
  CHECK(ct::inertia(a) == counts{0, 0, 11});
  CHECK(ct::inertia(a, 1) == counts{3, 1, 7});
  CHECK(ct::inertia(a, 2) == counts{5, 1, 5});
  CHECK(ct::inertia(a, 3) == counts{7, 1, 3});
  CHECK(ct::inertia(a, 4) == counts{11, 0, 0});
  CHECK(ct::inertia(a, 1 + limits<T>::epsilon()) == counts{4, 0, 7});
  // 2 - shift would round to 1 in T.
  CHECK(ct::inertia(a, 1 - limits<T>::epsilon() / 2) == counts{3, 0, 8});
}

TEST_CASE("a shift within 4^-1000 of an eigenvalue is counted where nothing rounds", "[inertia]") {
  // At the shift 2.5 every pivot is -1/2.
  auto impurity = matrix<double>::constant(1000, 1, 0, 1);
  impurity.diag[0] = 2;
  CHECK(ct::inertia(impurity.view(), 2.5) == counts{1000, 0, 0});
}

TEST_CASE("each block adds its own zero eigenvalue", "[inertia]") {
  const matrix<double> a{{0, 3, 0, 0}, {0, 1, 9, 0, -2}, {0, 3, 0, 0}};
  CHECK(ct::inertia(a.view()) == counts{1, 3, 1});
}

TEMPLATE_TEST_CASE("a semidefinite matrix is not positive definite", "[inertia]", REAL_TYPES) {
  using T = TestType;
  // The pivots are 3, 5/3 and 0.
  matrix<T> a{{1, 5}, {3, 2, 15}, {1, 5}};
  CHECK_FALSE(ct::is_positive_definite(a.view()));
  a.diag[2] = std::nextafter(T(15), T(16));
  CHECK(ct::is_positive_definite(a.view()));
  a.diag[2] = std::nextafter(T(15), T(0));
  CHECK_FALSE(ct::is_positive_definite(a.view()));
}

TEST_CASE("inertia names what is not symmetric or not finite", "[inertia][throws]") {
  const matrix<double> a{{1, 2}, {5, 5, 5}, {1, 3}};
  CHECK(failure_of([&] {
          return ct::inertia(a.view());
        }).says(ct::status::not_symmetric, "lower[1]"));
  CHECK(failure_of([&] { return ct::is_positive_definite(a.view()); }).code ==
        ct::status::not_symmetric);
  const matrix<std::complex<double>> b{{1}, {5, {5, 1}}, {1}};
  CHECK(
      failure_of([&] { return ct::inertia(b.view()); }).says(ct::status::not_symmetric, "diag[1]"));
  CHECK(failure_of([&] {
          return ct::inertia(ct::constant_tridiagonal(2, 1.0, 1.0, 1.0), std::nan(""));
        }).says(ct::status::not_finite, "shift"));
}
