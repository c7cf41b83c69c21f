// First derivatives by three libraries' dual numbers, against closed forms.
#include "support/catch.hpp"

#include <continuant/continuant.hpp>

#include <Eigen/Core>
#include <boost/math/differentiation/autodiff.hpp>
#include <ceres/jet.h>
#include <unsupported/Eigen/AutoDiff>

namespace ct = continuant;

namespace {

struct with_boost {
  using type = boost::math::differentiation::autodiff_fvar<double, 1>;
  static type variable(double x) { return boost::math::differentiation::make_fvar<double, 1>(x); }
  static std::array<double, 2> parts(const type& x) { return {x.derivative(0), x.derivative(1)}; }
};

struct with_eigen {
  using type = Eigen::AutoDiffScalar<Eigen::VectorXd>;
  static type variable(double x) { return {x, 1, 0}; }
  static std::array<double, 2> parts(const type& x) {
    return {x.value(), x.derivatives().size() == 0 ? 0 : x.derivatives()[0]};
  }
};

struct with_ceres {
  using type = ceres::Jet<double, 1>;
  static type variable(double x) { return {x, 0}; }
  static std::array<double, 2> parts(const type& x) { return {x.a, x.v[0]}; }
};

template <class Library>
void expect(const typename Library::type& x, double value, double derivative) {
  const auto [found, slope] = Library::parts(x);
  CAPTURE(found, value, slope, derivative);
  CHECK(std::abs(found - value) <= 1e-12 * std::abs(value));
  CHECK(std::abs(slope - derivative) <= 1e-12 * std::abs(derivative));
}

} // namespace

#define LIBRARIES with_boost, with_eigen, with_ceres

TEMPLATE_TEST_CASE("derivatives pass through minors that leave the range", "[dual]", LIBRARIES) {
  using T = typename TestType::type;
  constexpr std::size_t n = 600;
  const double root = std::sqrt(12.0);
  for (const double scale : {1.0, 0x1p-300, 0x1p300}) {
    const T d = TestType::variable(4) * T(scale);
    const auto a = ct::constant_tridiagonal(n, T(scale), d, T(scale));
    // In the middle X = 1 / sqrt(d^2 - 4), and at the end (d - sqrt(d^2 - 4)) / 2.
    const std::vector<T> diagonal = ct::inverse_diagonal(a);
    expect<TestType>(diagonal[300], 1 / root / scale, -4 / (12 * root) / scale);
    expect<TestType>(diagonal[0], (4 - root) / 2 / scale, (1 - 4 / root) / 2 / scale);
    expect<TestType>(ct::solve(a, std::vector<T>(n, T(scale)))[300], 1 / 6.0, -1 / 36.0);
    // det = r^(n + 1) / sqrt(d^2 - 4), with r = (d + sqrt(d^2 - 4)) / 2.
    const ct::scaled<T> det = ct::determinant(a);
    expect<TestType>(det.log_abs(),
                     (n + 1) * std::log(2 + root / 2) - std::log(root) + n * std::log(scale),
                     (n + 1) / root - 4 / 12.0);
    expect<TestType>((det * ct::scaled<T>(d) / det).value(), 4 * scale, scale);
  }
}

TEMPLATE_TEST_CASE("a coupling of zero or near it keeps its derivative", "[dual]", LIBRARIES) {
  using T = typename TestType::type;
  for (const double u : {0.0, 1e-30}) {
    // An upper bidiagonal matrix with diagonal 2, so X(i, j) is the product of the -u / 2, over 2.
    constexpr std::size_t n = 70;
    const std::vector<T> lower(n - 1, T(0));
    const std::vector<T> diag(n, T(2));
    std::vector<T> upper(n - 1, T(-2));
    upper[20] = TestType::variable(u);
    const ct::tridiagonal_view a{lower, diag, upper};
    const ct::dense<T> x = ct::inverse(a);
    for (std::size_t i = 0; i < n; i += 3) {
      for (std::size_t j = i; j < n; j += 2) {
        const bool across = i <= 20 && j > 20;
        expect<TestType>(x(i, j), across ? -u / 4 : 0.5, across ? -0.25 : 0);
      }
    }
    std::vector<T> last(n, T(0));
    last.back() = T(1);
    expect<TestType>(ct::solve(ct::compact_inverse(a), last)[0], -u / 4, -0.25);
    expect<TestType>(ct::hadamard_factors(a).s(20, 21).value(), -u, -1);
  }
  const std::vector<T> one{T(1)};
  const std::vector<T> twos(2, T(2));
  const std::vector<T> zero{TestType::variable(0)};
  expect<TestType>(ct::inverse(ct::tridiagonal_view{one, twos, zero})(0, 1), 0, -0.25);
}

TEMPLATE_TEST_CASE("a pivot of zero or near it keeps its derivative", "[dual]", LIBRARIES) {
  using T = typename TestType::type;
  // For tridiag(s, d, s) of even order n and d near 0, X(0, 0) = -d n / (2 s^2) and X(1, 0) = 1 /
  // s.
  constexpr std::size_t n = 400;
  for (const double d : {0.0, 1e-40}) {
    for (const double s : {1.0, 0x1p-20, 0x1p40}) {
      const auto a =
          ct::shifted(ct::constant_tridiagonal(n, T(s), T(0), T(s)), T(-TestType::variable(d)));
      const double slope = -0.5 * n / (s * s);
      expect<TestType>(ct::compact_inverse(a)(0, 0), d * slope, slope);
      std::vector<T> first(n, T(0));
      first[0] = T(1);
      expect<TestType>(ct::solve(a, first)[0], d * slope, slope);
    }
  }
  // A singular matrix: det = d^2 - 1 at d = 1.
  const auto singular = ct::constant_tridiagonal(2, T(1), TestType::variable(1), T(1));
  expect<TestType>(ct::determinant(singular).value(), 0, 2);
  std::vector<T> b(2, T(1));
  CHECK(ct::solve_into(singular, b, b) == ct::status::singular);
}

TEMPLATE_TEST_CASE("an entry beyond the range of a dual number is an overflow", "[dual]",
                   LIBRARIES) {
  using T = typename TestType::type;
  std::vector<T> x(9, T(0));
  CHECK(ct::inverse_into(ct::constant_tridiagonal(3, T(0), T(1), T(0x1p600)),
                         ct::row_major(x.data(), 3, 3)) == ct::status::overflow);
  CHECK(TestType::parts(x[1])[0] == -0x1p600);
  CHECK(TestType::parts(x[2])[0] == std::numeric_limits<double>::infinity());
}
