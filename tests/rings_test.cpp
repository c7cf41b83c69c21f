// Periodic matrices. Their accuracy on hard matrices is in ring_properties_test.cpp.
#include "support/rings.hpp"

using namespace test;
using list = std::vector<double>;

namespace {

list unit(std::size_t n) {
  list b(n);
  b[0] = 1;
  return b;
}

void check_contract(const ring<double>& p) {
  INFO(describe(p));
  const std::size_t n = p.chain.size();
  source<double> random(1);
  const auto view = rings<double>::periodic(p);
  contract<double>::check_ring(view.upright, view.exact(), unit(n), random, n < 10 ? 1 : n + 7);
}

void check_determinant(const ring<double>& p, double det) {
  REQUIRE(reference(p.terms()).determinant_error(ct::scaled(det)) == 0);
  CHECK(rings<double>::periodic(p).upright.determinant().value() == det);
  check_contract(p);
}

} // namespace

TEST_CASE("the corners lie at the top right and the bottom left", "[rings]") {
  const auto identity = ct::constant_tridiagonal(3, 0.0, 1.0, 0.0);
  const auto p = ct::periodic(identity, {.top_right = 2, .bottom_left = 0});
  CHECK(p.size() == 3);
  CHECK(entries(ct::inverse(p)) == list{1, 0, -2, 0, 1, 0, 0, 0, 1});
  CHECK(entries(ct::inverse(p.transposed())) == list{1, 0, 0, 0, 1, 0, -2, 0, 1});
  CHECK(ct::solve(p, {0, 0, 1}) == list{-2, 0, 1});
}

TEST_CASE("entries that coincide in a ring of order 1 or 2 add without rounding", "[rings]") {
  check_determinant({{{}, {1}, {}}, 2, 4}, 7);
  check_determinant({{{}, {1}, {}}, 0x1p-900, -1}, 0x1p-900);
  check_determinant({{{1}, {5, 7}, {2}}, 4, 8}, 35 - 6 * 9);
  check_determinant({{{1}, {1, 1}, {1}}, 0x1p-900, 0}, -0x1p-900);
}

TEST_CASE("a ring of order 0 has determinant 1 and an empty inverse", "[rings]") {
  const auto p = ring<double>::circulant(0, -1, 2, -1);
  for (const auto& view : {rings<double>::periodic(p), rings<double>::row_sums(p)}) {
    CHECK(view.upright.determinant().value() == 1);
    CHECK_FALSE(view.upright.is_singular());
    CHECK(view.upright.inverse().rows() == 0);
    CHECK(view.upright.main_diagonal().empty());
    CHECK(view.upright.solve({}).empty());
  }
}

TEST_CASE("periodic Crank-Nicolson with a long step keeps the last digit", "[rings][field]") {
  const auto p = ring<double>::circulant(32, -1e8, 1 + 2e8, -1e8);
  constexpr double first = 0.031250026640620404;
  REQUIRE(reference(p.terms()).entry_error(0, 0, first) <= 0.5);
  CHECK(near(rings<double>::periodic(p).upright.solve(unit(32))[0], first, 0x1p-52L));
  check_contract(p);
}

TEST_CASE("an ill-conditioned open chain costs its ring no digit", "[rings][field]") {
  check_contract(ring<double>::circulant(60, 0.25, 1, 3));
}

TEST_CASE("zero pivots and singular open chains are no obstacle", "[rings][field]") {
  check_determinant(ring<double>::circulant(4, 0, 0, 1), -1);
  check_determinant(ring<double>::circulant(4, 1, 1, 1), -3);
  // With a zero diagonal and an odd order, every cut leaves a singular chain.
  for (const std::size_t n : {3U, 5U, 21U}) {
    check_determinant(ring<double>::circulant(n, 1, 0, 1), 2);
  }
}

TEST_CASE("the periodic Laplacian is singular", "[rings][field][throws]") {
  const auto p = ring<double>::circulant(7, -1, 2, -1);
  check_determinant(p, 0);
  const calls<double> a = rings<double>::periodic(p).upright;
  CHECK(failure_of(a.inverse).code == ct::status::singular);
  CHECK(failure_of(a.main_diagonal).code == ct::status::singular);
  CHECK(failure_of([&] { return a.solve(unit(7)); }).code == ct::status::singular);
}

TEST_CASE("the corners count in the row sums of a ring", "[rings]") {
  source<double> random(1);
  for (const std::size_t n : {1U, 2U, 3U, 200U}) {
    ring<double> p{random.make(family::uniform, n), 0.1, -0.7};
    p.chain.diag.assign(n, 0);
    CHECK(rings<double>::row_sums(p).upright.is_singular());
    CHECK(rings<double>::row_sums(p).transposed.is_singular());
    CHECK(rings<double>::shifted_row_sums(p, -0x1p-200).upright.solve(list(n, 3)) ==
          list(n, 0x3p200));
  }
}

TEST_CASE("an entry whose two terms cancel is zero, or has its last digit", "[rings]") {
  // With half a quantum of flux, the two ways to the opposite site cancel.
  ring<double> p{matrix<double>::constant(8, -0.7, 3.1, -0.7), 0.7, 0.7};
  on_each_path<double>([&] {
    const ct::dense<double> x = rings<double>::periodic(p).upright.inverse();
    for (std::size_t i = 0; i < 8; ++i) {
      CHECK(x(i, (i + 4) % 8) == 0);
    }
  });
  check_contract(p);
  p.top_right = std::nextafter(0.7, 1.0);
  check_contract(p);
}

TEST_CASE("a ring with zero corners is the open chain", "[rings]") {
  source<double> random(2);
  for (const family kind : {family::uniform, family::split, family::small_integers}) {
    const ring<double> p{random.make(kind, 130), 0, 0};
    contract<double>::check_ring(rings<double>::periodic(p).upright, p.chain.exact(),
                                 random.uniform(130), random, 7);
  }
}

TEST_CASE("circulants have their closed forms", "[rings]") {
  for (std::size_t n = 1; n <= 20; ++n) {
    // The eigenvalues are (2 - 1 / w) (1 - 3 w), over the roots of unity w.
    const auto p = ring<double>::circulant(n, -1, 5, -6);
    CHECK(rings<double>::periodic(p).upright.determinant().value() ==
          (std::pow(2, n) - 1) * (1 - std::pow(3, n)));
  }
  // Entry (i, j) is (2^-m + 2^(m - n)) / (3 - 3 2^-n), where m = |i - j|.
  constexpr int n = 301;
  const auto p = ring<double>::circulant(n, -2, 5, -2);
  const calls<double> a = rings<double>::periodic(p).upright;
  on_each_path<double>([&] {
    const ct::dense<double> x = a.inverse();
    int wrong = 0;
    for (int k = 0; k < n * n; ++k) {
      const int m = std::abs(k % n - k / n);
      const long double wanted = (std::ldexp(1.0L, -m) + std::ldexp(1.0L, m - n)) / 3;
      wrong += std::abs(x.data()[k] - wanted) < std::ldexp(1.0L, std::ilogb(wanted) - 52) ? 0 : 1;
    }
    CHECK(wrong == 0);
  });
}

TEST_CASE("a long ring is solved exactly where x is whole", "[rings]") {
  constexpr std::size_t n = 5001;
  source<double> random(3);
  const auto p = ring<double>::circulant(n, -2, 5, -2);
  list x(n);
  std::generate(x.begin(), x.end(), [&] { return random.integer(9); });
  list b = p.chain.times(x);
  b.front() += p.top_right * x.back();
  b.back() += p.bottom_left * x.front();
  const calls<double> a = rings<double>::periodic(p).upright;
  on_each_path<double>([&] {
    CHECK((a.solve(b) == x));
    const list diagonal = a.main_diagonal();
    CHECK(std::count_if(diagonal.begin(), diagonal.end(),
                        [](double entry) { return std::abs(entry - 1 / 3.0L) < 0x1p-54L; }) == n);
  });
}

TEST_CASE("threads, layouts and solving in place change no bit of a ring's results",
          "[rings][threads]") {
  constexpr std::size_t n = 700;
  source<double> random(4);
  const ring<double> p{random.make(family::uniform, n), 0.3, -0.6};
  const calls<double> a = rings<double>::periodic(p).upright;
  list x(n * n);
  REQUIRE(a.inverse_into(ct::row_major(x.data(), n, n), {.threads = 3}) == ct::status::ok);
  CHECK(same_bits(x, entries(a.inverse())));

  constexpr std::size_t m = 40;
  list b = random.uniform(n * m);
  x.resize(n * m);
  REQUIRE(a.solve_into(ct::row_major(b.data(), n, m), ct::column_major(x.data(), n, m), {}) ==
          ct::status::ok);
  const auto both = ct::row_major(b.data(), n, m);
  REQUIRE(a.solve_into(both, both, {.threads = 3}) == ct::status::ok);
  std::size_t different = 0;
  for (std::size_t k = 0; k < n * m; ++k) {
    different += same_bits(b[k], x[k / m + k % m * n]) ? 0U : 1U;
  }
  CHECK(different == 0);
}

TEST_CASE("a ring names the entry that is NaN or infinite", "[rings][throws]") {
  const double poison = GENERATE(limits<double>::quiet_NaN(), limits<double>::infinity());
  const std::size_t n = GENERATE(1U, 2U, 5U);
  const auto refuses = [&](const calls<double>& a, const std::string& name) {
    CHECK(failure_of(a.determinant).says(ct::status::not_finite, name));
    CHECK(failure_of(a.is_singular).says(ct::status::not_finite, name));
    CHECK(failure_of(a.inverse).says(ct::status::not_finite, name));
    CHECK(failure_of(a.main_diagonal).says(ct::status::not_finite, name));
    CHECK(failure_of([&] { return a.solve(unit(n)); }).says(ct::status::not_finite, name));
    list x(n * n, 7);
    CHECK(a.inverse_into(ct::row_major(x.data(), n, n), {}) == ct::status::not_finite);
    CHECK(a.solve_into(unit(n), ct::column_major(x.data(), n, 1), {}) == ct::status::not_finite);
    CHECK(is_untouched(x));
  };
  auto p = ring<double>::circulant(n, -1, 3, -1);
  const auto poisoned = [&](double& entry, const std::string& name, const std::string& as_sum) {
    const double before = entry;
    entry = poison;
    refuses(rings<double>::periodic(p).upright, name);
    refuses(rings<double>::row_sums(p).upright, as_sum);
    entry = before;
  };
  poisoned(p.top_right, "top_right", "top_right");
  poisoned(p.bottom_left, "bottom_left", "bottom_left");
  poisoned(p.chain.diag[0], "diag[0]", "sums[0]");
  if (n == 5) {
    poisoned(p.chain.diag[4], "diag[4]", "sums[4]");
    poisoned(p.chain.lower[0], "lower[0]", "lower[0]");
    poisoned(p.chain.upper[3], "upper[3]", "upper[3]");
  }
  refuses(rings<double>::shifted_row_sums(p, poison).upright, "shift");
}

TEST_CASE("a ring refuses a bad output or right-hand side before it writes", "[rings][throws]") {
  auto p = ring<double>::circulant(3, -1, 7, -1);
  const calls<double> a = rings<double>::periodic(p).upright;
  list x(12, 7);
  const std::span first(x.data(), 3);
  CHECK(a.inverse_into(ct::row_major(x.data(), 3, 4), {}) == ct::status::size_mismatch);
  CHECK(a.inverse_into(ct::row_major(x.data(), 3, 3, 2), {}) == ct::status::size_mismatch);
  CHECK(a.solve_into(unit(4), first, {}) == ct::status::size_mismatch);
  CHECK(a.solve_into(std::span(&x[1], 3), first, {}) == ct::status::overlap);
  CHECK(a.solve_into(unit(3), p.chain.diag, {}) == ct::status::overlap);
  const list b{1, 2, std::nan("")};
  CHECK(a.solve_into(b, first, {}) == ct::status::not_finite);
  CHECK(failure_of([&] { return a.solve(b); }).says(ct::status::not_finite, "rhs[2]"));
  const ct::tridiagonal_view inside{p.chain.lower, first, p.chain.upper};
  CHECK(ct::inverse_into(ct::periodic(inside, {.top_right = 1, .bottom_left = 1}),
                         ct::row_major(x.data(), 3, 3)) == ct::status::overlap);
  CHECK(is_untouched(x));
  CHECK(is_untouched(p.chain.diag));
}
