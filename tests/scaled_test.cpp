// `scaled`, and how numbers and matrices print.
#include "support/families.hpp"

#include <cstdio>
#include <iomanip>

using namespace test;

namespace {

template <class X> std::string printed(const X& x, int precision = 6) {
  std::ostringstream text;
  text << std::setprecision(precision) << x;
  return text.str();
}

} // namespace

TEMPLATE_TEST_CASE("a scaled number goes beyond the range of T", "[scaled]", REAL_TYPES) {
  using T = TestType;
  const ct::scaled<T> big(-6, 5'000'000'000);
  CHECK((big.mantissa() == T(-0.75) && big.exponent() == 5'000'000'003 && big.sign() == -1));
  CHECK(big.value() == -limits<T>::infinity());
  CHECK((T(1) / big).value() == 0);
  CHECK((big * big / big / ct::scaled<T>(2, 5'000'000'000)).value() == -3);
  CHECK(near(big.log_abs(), 5e9L * std::log(2.0L) + std::log(6.0L), 2 * limits<T>::epsilon()));
  const T eps = limits<T>::epsilon();
  CHECK(near(ct::scaled<T>(1 + eps).log_abs(), std::log1p(eps), eps));
  CHECK(big * T(0) == ct::scaled<T>());
  CHECK(ct::scaled<T>().log_abs() == -limits<T>::infinity());
}

TEST_CASE("the sign of a complex number is its phase", "[scaled]") {
  const ct::scaled z(std::complex(3.0, -4.0), 9000);
  CHECK(z.sign() == std::complex(0.6, -0.8));
  CHECK(near(z.log_abs(), 9000 * std::log(2.0L) + std::log(5.0L), 2e-16));
  CHECK(ct::to_string(ct::scaled(std::complex(0.5F, -8.0F))) == "(5.00000000e-01,-8.00000000e+00)");
}

TEST_CASE("a scaled number is always finite", "[scaled][throws]") {
  CHECK(failure_of([] { return ct::scaled(1.0, INT64_MAX); }).code == ct::status::overflow);
  CHECK(failure_of([] { return ct::scaled(std::nan("")); }).code == ct::status::not_finite);
  CHECK(failure_of([] {
          return ct::scaled(1.0) / ct::scaled(0.0);
        }).says(ct::status::not_finite, "by zero"));
}

TEST_CASE("to_string has the digits of printf, and goes further", "[scaled]") {
  source<double> random(1);
  for (int trial = 0; trial < 600; ++trial) {
    const double x = trial < 23 ? std::pow(10.0, trial) : random.anywhere();
    std::array<char, 40> text{};
    std::snprintf(text.data(), text.size(), "%.16e", x);
    if (x != 0) {
      REQUIRE(ct::to_string(ct::scaled(x)) == text.data());
    }
  }
  CHECK(ct::to_string(ct::scaled(0.0)) == "0.0000000000000000e+00");
  // From exact decimal arithmetic.
  CHECK(ct::to_string(ct::scaled(-1.0, 1'000'000)) == "-9.9006562292958983e+301029");
  CHECK(ct::to_string(ct::scaled(3.0, -1'000'000)) == "3.0301021775940907e-301030");
}

TEST_CASE("numbers, matrices and statuses print readably", "[scaled]") {
  CHECK(printed(ct::scaled(-576.0)) == "-576");
  CHECK(printed(ct::scaled(1.0, 1'000'000), 3) == "9.90e+301029");
  CHECK(printed(ct::scaled(1.0, 1'000'000), 1) == "1e+301030");
  CHECK(printed(ct::inverse(ct::constant_tridiagonal(2, 0.0, 0.5, 3.0))) == "2  -12\n0    2");
  CHECK(printed(ct::inverse(ct::constant_tridiagonal(1, 0.0, 3.0, 0.0)), 2) == "0.33");
  CHECK(printed(ct::status::singular) == "singular: the determinant is exactly zero");
}
