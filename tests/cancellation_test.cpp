// Inputs from the field in which a component, a minor or an imaginary part cancels deeply.
//
// Each test gives the known value to the reference too, and then checks the whole contract.
#include "support/contract.hpp"

using namespace test;
using list = std::vector<double>;
using complex = std::complex<double>;

namespace {

template <class T> void check_contract(const matrix<T>& a, const std::vector<T>& b) {
  source<T> random(1);
  contract<T>::check(a, b, random, a.size() < 50 ? 1 : 1 + a.size() * a.size() / 500);
}

void check_solution(const matrix<double>& a, const list& b, const list& x) {
  REQUIRE(a.exact().solution_error(b, x) == 0);
  on_each_path<double>([&] {
    REQUIRE(ct::solve(a.view(), b) == x);
    REQUIRE(ct::solve(ct::compact_inverse(a.view()), b) == x);
  });
  check_contract(a, b);
}

list counting(std::size_t n) {
  list x(n);
  std::iota(x.begin(), x.end(), 1);
  return x;
}

/// The last entry on the diagonal of the inverse has that imaginary part, to within an ulp.
void check_last_imaginary_part(const matrix<complex>& a, double wanted) {
  const std::size_t last = a.size() - 1;
  on_each_path<complex>([&] {
    const complex entry = ct::inverse_diagonal(a.view())[last];
    REQUIRE(a.exact().entry_error(last, last, complex(entry.real(), wanted)) < 1);
    REQUIRE(near(entry.imag(), wanted, 0x1p-52L));
  });
  std::vector<complex> b(a.size());
  b[last] = 1;
  check_contract(a, b);
}

} // namespace

TEST_CASE("a queue whose inverse is far larger than x is solved exactly", "[field]") {
  auto a = matrix<double>::constant(100, -3, 4, -1);
  a.diag[0] = 1;
  check_solution(a, a.times(counting(100)), counting(100));
}

TEST_CASE("four rows with an inverse of 1e36 are solved exactly", "[field]") {
  auto a = matrix<double>::constant(4, -1e12, 1e12 + 1, -1);
  a.diag[0] = 1;
  check_solution(a, a.times(counting(4)), counting(4));
}

TEST_CASE("a bidiagonal system that back substitution solves exactly is exact", "[field]") {
  const auto a = matrix<double>::constant(45, 0, 1, 10);
  check_solution(a, a.times(list(45, 1)), list(45, 1));
}

TEST_CASE("a zero in the solution is zero", "[field]") {
  check_solution(matrix<double>::constant(4, 1, 2, 1), {1, 2, 3, 4}, {0, 1, 0, 2});
}

TEST_CASE("a nearly singular Neumann problem keeps its small component", "[field]") {
  const list off{0.1, 0.7, 0.3};
  const matrix<double> a{off, {-0.1, -(0.1 + 0.7), -(0.7 + 0.3), -0.3}, off};
  const list b{1, 1, -1, -1};
  constexpr double last = 0.4761904761904759;
  REQUIRE(a.exact().solution_errors(widened(b), any_vector(4, last))[3] <= 0.5);
  CHECK(near(ct::solve(a.view(), b)[3], last, 0x1p-52L));
  check_contract(a, b);
}

TEST_CASE("a singular generator has the right pivots", "[field]") {
  constexpr double mu = 0.99;
  constexpr double lambda = 1 - mu;
  auto a = matrix<double>::constant(247, -mu, 1, -lambda);
  a.diag[0] = lambda;
  a.diag[246] = mu;
  REQUIRE(a.exact().pivot_error(reference::from::top, 246, lambda, 0) == 0);
  list pivots(247, lambda);
  pivots[246] = 0;
  CHECK(values(ct::forward_pivots(a.view())) == pivots);
  check_contract(a, list(247, 1));
}

TEST_CASE("a minor of 1 among minors of 1e290 is 1", "[field]") {
  auto a = matrix<double>::constant(148, 10, 101, 10);
  a.diag[145] = 1;
  REQUIRE(a.exact().minor_error(reference::from::top, 146, 1.0, 0) == 0);
  CHECK(ct::leading_minors(a.view())[146].value() == 1);
  check_contract(a, list(148, 1));
}

TEST_CASE("the density of states behind a barrier has its own last digit", "[field]") {
  auto a = matrix<complex>::constant(27, -1, 3, -1);
  a.diag[0] = {3, 1};
  check_last_imaginary_part(a, -1.7108357709814208e-23);
}

TEST_CASE("a tiny broadening survives complex hopping", "[field]") {
  check_last_imaginary_part(matrix<complex>::constant(2, {0.6, -0.8}, {3, 1e-40}, {0.6, 0.8}),
                            -1.5625e-41);
}

TEST_CASE("the probabilities of reaching an uphill exit are all 1", "[field]") {
  auto a = matrix<double>::constant(600, -0.25, 1, -0.75);
  a.diag[599] = 0.25;
  list b(600);
  b[0] = 0.25;
  check_solution(a, b, list(600, 1));
}

TEST_CASE("the levels of a Stark ladder are counted at one of its rungs", "[field]") {
  auto a = matrix<double>::constant(298, 1, 0, 1);
  std::iota(a.diag.begin(), a.diag.end(), 0);
  REQUIRE(a.exact().inertia(163) == std::array<std::size_t, 3>{163, 0, 135});
  CHECK(ct::inertia(a.view(), 163) == ct::eigenvalue_counts{163, 0, 135});
}
