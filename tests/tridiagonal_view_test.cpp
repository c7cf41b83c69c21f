// The ways to pass a matrix. Each is checked on the same nonsymmetric one.
#include "support/families.hpp"

#include <deque>

using namespace test;
using list = std::vector<double>;
using view = ct::tridiagonal_view<double>;

namespace {

/// For lower 1 2, diag 3 4 5 and upper 6 7.
void check_read(const view& a) {
  REQUIRE(a.size() == 3);
  CHECK(list{a.lower()[0], a.lower()[1], a.diag()[0], a.diag()[1], a.diag()[2], a.upper()[0],
             a.upper()[1]} == list{1, 2, 3, 4, 5, 6, 7});
  CHECK(ct::determinant(a).value() == -12);
  CHECK(ct::inverse(a)(0, 2) == -3.5);
  CHECK(ct::inverse(a.transposed())(2, 0) == -3.5);
}

template <template <class> class View> struct overloads {
  static int digits(View<float> /*view*/) { return 24; }
  static int digits(View<double> /*view*/) { return 53; }
};

/// Looks like a container that cannot be read in place, but knows how to become a view.
struct own_container {
  using value_type = double;
  list numbers{1, 2, 3};

  operator ct::vector_view<double>() const { return {numbers.data(), 2, 2}; }
  operator ct::matrix_view<double>() { return ct::row_major(numbers.data(), 1, 3); }
};

} // namespace

// A view of a temporary container would dangle.
static_assert(std::is_constructible_v<view, list&, const list&, std::span<double>>);
static_assert(!std::is_constructible_v<view, list, list&, list&>);
static_assert(!std::is_constructible_v<view, list&, const list, list&>);
static_assert(!std::is_constructible_v<view, list&, list&, std::array<double, 2>>);
static_assert(!std::is_constructible_v<view, list&, std::vector<float>&, list&>);
static_assert(!std::is_constructible_v<ct::vector_view<double>, list>);
static_assert(!std::is_constructible_v<ct::matrix_view<double>, const list&>);
static_assert(!std::is_constructible_v<view, list&, std::deque<double>&, list&>);
static_assert(!std::is_constructible_v<view, double*, double*, double*>);
static_assert(!std::is_constructible_v<ct::vector_view<double>, std::vector<float>&>);
static_assert(!std::is_constructible_v<ct::matrix_view<double>, std::vector<list>&>);

TEST_CASE("a caller may overload on the element type of a view", "[view]") {
  list one{1};
  list none;
  CHECK(overloads<ct::vector_view>::digits(one) == 53);
  CHECK(overloads<ct::matrix_view>::digits(one) == 53);
  CHECK(overloads<ct::tridiagonal_view>::digits({none, one, none}) == 53);
}

TEST_CASE("a container's own conversion to a view is used", "[view]") {
  own_container own;
  const ct::vector_view<double> vector = own;
  const ct::matrix_view<double> matrix = own;
  CHECK(vector[1] == 3);
  CHECK(matrix.cols() == 3);
}

TEST_CASE("containers, arrays and pointers are read in place", "[view]") {
  list lower{1, 2};
  const std::array<double, 3> diag{3, 4, 5};
  const double upper[] = {6, 7};
  check_read({lower, diag, upper});
  check_read(ct::tridiagonal_view{std::span(lower), std::span(diag), std::span(upper)});
  const ct::tridiagonal_view pointers{3, lower.data(), diag.data(), upper};
  check_read(pointers);
  lower[0] = 9;
  CHECK(pointers.lower()[0] == 9);
}

TEST_CASE("strides cover dense storage and reversed order", "[view]") {
  const list full{3, 1, 0, 6, 4, 2, 0, 7, 5};
  check_read({ct::vector_view(&full[1], 2, 4), ct::vector_view(&full[0], 3, 4),
              ct::vector_view(&full[3], 2, 4)});
  const list backwards{7, 6, 5, 4, 3, 2, 1};
  check_read({ct::vector_view(&backwards[6], 2, -1), ct::vector_view(&backwards[4], 3, -1),
              ct::vector_view(&backwards[1], 2, -1)});
}

TEST_CASE("padding is never read", "[view][throws]") {
  const list lower{std::nan(""), 1, 2};
  const list diag{3, 4, 5};
  const list upper{6, 7, std::nan("")};
  check_read(ct::padded_tridiagonal(lower, diag, upper));
  const list one{4};
  CHECK(ct::determinant(ct::padded_tridiagonal(one, one, one)).value() == 4);
  CHECK(failure_of([&] {
          return ct::padded_tridiagonal(lower, diag, one);
        }).says(ct::status::size_mismatch, "upper has length 1"));
}

TEST_CASE("constant diagonals travel with copies of the view", "[view]") {
  const view a = ct::constant_tridiagonal(2, 1.0, 3.0, 5.0).transposed();
  CHECK(entries(ct::inverse(a)) == list{0.75, -0.25, -1.25, 0.75});
}

TEST_CASE("impossible lengths and pointers are refused", "[view][throws]") {
  const list two{1, 2};
  const list none;
  CHECK(failure_of([&] {
          return view{two, none, none};
        }).says(ct::status::size_mismatch, "wants 0"));
  CHECK(failure_of([&] {
          return view{none, two, none};
        }).says(ct::status::size_mismatch, "wants 1"));
  CHECK(failure_of([&] {
          return view{-1, two.data(), two.data(), two.data()};
        }).says(ct::status::size_mismatch, "-1"));
  CHECK(failure_of([&] {
          return view{2, nullptr, two.data(), two.data()};
        }).says(ct::status::size_mismatch, "null"));
  CHECK(failure_of([] {
          return ct::constant_tridiagonal(-2, 1.0, 1.0, 1.0);
        }).says(ct::status::size_mismatch, "-2"));
  CHECK(view{1, nullptr, two.data(), nullptr}.size() == 1);
  CHECK(failure_of([&] { return ct::vector_view(two)[2]; }).code == ct::status::out_of_range);
}
