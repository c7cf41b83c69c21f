// Precision grows until it is enough, or until rows times bits reaches the limit on work.
#include "support/families.hpp"

using namespace test;

namespace {

/// Every trailing minor is 1, and the leading ones grow like 3^k until the last, which is 1 too.
matrix<double> queue(std::size_t n) {
  auto a = matrix<double>::constant(n, -1, 4, -3);
  a.diag.back() = 1;
  return a;
}

/// Reaching the limit takes seconds, and far longer under an emulator or a sanitiser.
bool can_reach_the_limit() { return trials(100) >= 100; }

} // namespace

TEST_CASE("a determinant that cancels 31,000 bits is exact", "[limit]") {
  const matrix<double> a = queue(can_reach_the_limit() ? 20'000 : 2000);
  CHECK(ct::determinant(a.view()).value() == 1);
  CHECK(ct::determinant(a.reversed().view()).value() == 1);
  // Row 0 sums to 1, and the others to 0.
  std::vector<double> x(a.size());
  x[0] = 1;
  REQUIRE(ct::solve_into(a.view(), x, x) == ct::status::ok);
  CHECK(std::count(x.begin(), x.end(), 1) == std::ssize(x));
}

TEST_CASE("a matrix beyond the limit on work is refused", "[limit][throws]") {
  const matrix<double> a = queue(1'000'000);
  CHECK_FALSE(ct::is_singular(a.view()));
  if (can_reach_the_limit()) {
    CHECK(failure_of([&] {
            return ct::determinant(a.view());
          }).says(ct::status::ill_conditioned, "limit"));
    const std::vector<double> b(a.size(), 1);
    std::vector<double> x(a.size(), 7);
    CHECK(ct::solve_into(a.view(), b, x) == ct::status::ill_conditioned);
    CHECK(is_untouched(x));
  }
}

TEST_CASE("a later column beyond the limit leaves the earlier ones unwritten", "[limit]") {
  // The minors are powers of 3. The first solution is 1, 0, ..., 0. The second is 1/3 throughout,
  // and an error in one component is ten times as large in the one before.
  const std::size_t n = can_reach_the_limit() ? 1'000'000 : 500;
  const auto a = ct::constant_tridiagonal(n, 0.0, 3.0, 30.0);
  std::vector<double> b(2 * n, 11);
  std::fill_n(b.begin(), n, 0);
  b.front() = 3;
  b.back() = 1;
  std::vector<double> x(n, 7);
  REQUIRE(ct::solve_into(a, std::span(b.data(), n), x) == ct::status::ok);
  CHECK((x[0] == 1 && std::count(x.begin(), x.end(), 0) == std::ssize(x) - 1));

  x = b;
  const auto both = ct::column_major(x.data(), n, 2);
  if (can_reach_the_limit()) {
    CHECK(ct::solve_into(a, both, both) == ct::status::ill_conditioned);
    CHECK((x == b));
  } else {
    CHECK(ct::solve_into(a, both, both) == ct::status::ok);
    CHECK(near(x[n], 1 / 3.0L, 0x1p-52L));
  }
}

TEST_CASE("a minor beyond the limit is no obstacle where its entries vanish", "[limit]") {
  // The minors grow like 100^k, but that of order m + 1 is 1.
  const std::size_t m = can_reach_the_limit() ? 60'000 : 500;
  const auto with_lost_minor = [](std::size_t row) {
    auto a = matrix<double>::constant(row + 3, 10, 101, 10);
    a.diag[row] = 1;
    return a;
  };
  const matrix<double> a = with_lost_minor(m);
  const ct::compact_inverse g(a.view());
  // The rows far before the last ones change those by less than 100^-400.
  const matrix<double> shorter = with_lost_minor(400);
  const reference right = shorter.exact();
  CHECK(g(m + 1, m + 1) == 0);
  CHECK(right.entry_error(400, 401, g(m, m + 1)) < 1);
  CHECK(right.entry_error(402, 402, g(m + 2, m + 2)) < 1);
  CHECK(right.condition_error(true, ct::condition_number(a.view())) < 1);
}

TEST_CASE("a minor beyond the limit is an obstacle where its entries show", "[limit][throws]") {
  // The same lost minor, and then couplings that raise its entries by as much as it cancelled.
  constexpr std::size_t m = 60'000;
  auto a = matrix<double>::constant(m + 402, 10, 101, 10);
  a.diag[m] = 1;
  std::fill(a.lower.begin() + m + 1, a.lower.end(), 0);
  std::fill(a.upper.begin() + m + 1, a.upper.end(), 0x1p1000);
  CHECK_FALSE(ct::is_singular(a.view()));
  if (can_reach_the_limit()) {
    CHECK(failure_of([&] { return ct::compact_inverse(a.view()); }).code ==
          ct::status::ill_conditioned);
  }
}
