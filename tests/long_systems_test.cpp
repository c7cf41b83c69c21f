// Long matrices from the field whose error bounds outgrow the working precision.
#include "support/families.hpp"

using namespace test;
using complex = std::complex<double>;

namespace {

/// Solves for a sine and for a spike, and takes the diagonal of the inverse.
template <class T> void check_long(const matrix<T>& a) {
  const std::size_t n = a.size();
  INFO("n = " << n);
  // Exact minors would take gigabytes at the larger orders, where no condition number is near
  // 2^100.
  const reference right(a.lower, a.diag, a.upper, n <= 2000 ? 0 : 1024);
  std::vector<T> sine(n);
  std::vector<T> spike(n);
  for (std::size_t i = 0; i < n; ++i) {
    sine[i] = std::sin(2 * std::numbers::pi * double(i + 1) / double(n + 1));
  }
  spike[n / 3] = 1;
  on_each_path<T>([&] {
    const ct::compact_inverse g(a.view());
    for (const std::vector<T>& b : {sine, spike}) {
      CHECK(right.solution_error(b, ct::solve(a.view(), b)) < 1);
      CHECK(right.solution_error(b, ct::solve(g, b)) < 1);
    }
    for (const std::vector<T>& x : {ct::inverse_diagonal(a.view()), ct::inverse_diagonal(g)}) {
      double worst = 0;
      for (std::size_t i = 0; i < n; ++i) {
        worst = std::max(worst, right.entry_error(i, i, x[i]));
      }
      CHECK(worst < 1);
    }
  });
}

matrix<double> second_difference(std::size_t n, double diag) {
  return matrix<double>::constant(n, -1, diag, -1);
}

matrix<double> helmholtz(std::size_t n) {
  const double step = 10 / double(n + 1);
  return second_difference(n, 2 - step * step);
}

matrix<complex> in_the_band(std::size_t n) {
  return matrix<complex>::constant(n, -1, {0.5, 1e-9}, -1);
}

matrix<double> stiff_smoother(std::size_t n) {
  auto a = matrix<double>::constant(n, -1e15, 1 + 2e15, -1e15);
  a.diag.front() = a.diag.back() = 1 + 1e15;
  return a;
}

} // namespace

TEST_CASE("Helmholtz problems and the Laplacian keep the last digit", "[field]") {
  check_long(helmholtz(2000));
  check_long(second_difference(2000, 1.99));
  check_long(second_difference(1999, 2));
}

TEST_CASE("a Green's function in the band keeps the last digit of both parts", "[field]") {
  check_long(in_the_band(1500));
}

TEST_CASE("one small minor costs a long matrix no digit", "[field]") {
  matrix<double> a = second_difference(2000, 4);
  a.diag[0] = 0.1;
  a.diag[1] = 10;
  check_long(a);
}

TEST_CASE("a stiff smoother keeps the last digit", "[field]") { check_long(stiff_smoother(2000)); }

TEST_CASE("the last digit holds at the orders where the first bound fails", "[.long]") {
  check_long(stiff_smoother(20'000));
  check_long(helmholtz(70'000));
  check_long(second_difference(750'000, 1.99));
  check_long(in_the_band(200'000));
}
