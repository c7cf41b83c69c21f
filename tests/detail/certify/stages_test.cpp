// Each stage does its own work. The results alone cannot show it, since the next stage covers for
// one that fails, only slowly.
#include "../../support/families.hpp"

using namespace test;
namespace detail = ct::detail;

namespace {

template <class T> detail::diagonals<T> rows_of(const matrix<T>& a) {
  return {a.size(), {a.lower.data(), 1}, {a.diag.data(), 1}, {a.upper.data(), 1}};
}

/// An open chain whose ladder counts its climbs.
struct counting_method : detail::chain_method<detail::diagonals<double>> {
  static inline int climbs = 0;

  static auto job(const detail::any_rows<double>& a, detail::strided<double> b) {
    ++climbs;
    return chain_method::job(a, b);
  }
};

bool solves_without_ladder(const matrix<double>& a, const std::vector<double>& b) {
  std::vector<double> x(b.size());
  const auto column = [&](std::size_t) {
    return detail::column<double>{{b.data(), 1}, x.data(), 1};
  };
  counting_method::climbs = 0;
  REQUIRE(detail::solve_columns<counting_method>(rows_of(a), 1, detail::column_list<double>(column),
                                                 1) == ct::status::ok);
  return counting_method::climbs == 0;
}

matrix<double> one_small_minor(std::size_t n) {
  auto a = matrix<double>::constant(n, -1, 4, -1);
  a.diag[0] = 0.1;
  a.diag[1] = 10;
  return a;
}

} // namespace

TEST_CASE("the first stage takes ordinary determinants and declines doubtful ones", "[rungs]") {
  source<double> random(1);
  const auto takes = [](const matrix<double>& a) {
    detail::number<double> det;
    return detail::is_below(detail::quick_determinant(rows_of(a), det), detail::last_digit<double>);
  };
  on_each_path<double>([&] {
    CHECK(takes(random.make(family::uniform, 3001)));
    CHECK(takes(random.make(family::split, 500)));
    CHECK(takes(matrix<double>::constant(3000, -1, 2, -1)));
    CHECK(takes(matrix<double>::constant(500, 1e-90, 4e-90, 1e-90)));
    CHECK_FALSE(takes(matrix<double>::constant(500, 1e-200, 4e-200, 1e-200)));
    CHECK_FALSE(takes(matrix<double>::constant(500, 1, 0, 1)));
    CHECK_FALSE(takes(drifting_chain(100)));
  });
}

TEST_CASE("elimination and one refinement solve stiff systems and spikes", "[rungs]") {
  constexpr std::size_t n = 4001;
  std::vector<double> spike(n);
  std::vector<double> sine(n);
  spike[n / 3] = 1;
  for (std::size_t i = 0; i < n; ++i) {
    sine[i] = std::sin(2 * std::numbers::pi * static_cast<double>(i + 1) / (n + 1));
  }
  on_each_path<double>([&] {
    for (const auto& b : {spike, sine}) {
      CHECK(solves_without_ladder(matrix<double>::constant(n, -1, 4, -1), b));
      CHECK(solves_without_ladder(matrix<double>::constant(n, -1, 2, -1), b));
      CHECK(solves_without_ladder(matrix<double>::constant(n, -1, 1.99, -1), b));
      CHECK(solves_without_ladder(one_small_minor(n), b));
    }
    CHECK_FALSE(solves_without_ladder(matrix<double>::constant(4, 1, 2, 1), {1, 2, 3, 4}));
  });
}

TEST_CASE("three words give a diagonal that two cannot", "[rungs]") {
  const matrix<double> a = one_small_minor(50);
  std::vector<double> x(a.size());
  on_each_path<double>([&] {
    CHECK_FALSE(detail::run_quick_diagonal<2>(rows_of(a), 1, x.data(), nullptr));
    CHECK(detail::run_quick_diagonal<3>(rows_of(a), 1, x.data(), nullptr));
  });
}

TEST_CASE("a bound for each part follows an imaginary part through a barrier", "[rungs]") {
  using complex = std::complex<double>;
  const detail::default_modes modes;
  auto a = matrix<complex>::constant(700, {0.6, 0.8}, 3, {0.6, -0.8});
  a.diag[0] = {3, 1};
  const reference right = a.exact();
  std::vector<complex> x(a.size());
  on_each_path<complex>([&] {
    std::vector<std::uint8_t> open(a.size());
    REQUIRE(detail::run_quick_diagonal<3>(rows_of(a), 3, x.data(), open.data()));
    CHECK(std::count(open.begin(), open.end(), 0) == std::ssize(open));
    for (std::size_t i = 0; i < x.size(); ++i) {
      REQUIRE(right.entry_error(i, i, x[i]) < 1);
    }
  });
  CHECK(x.back().imag() == 0);
}
