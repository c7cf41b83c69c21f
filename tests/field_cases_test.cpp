// Inputs from public bug reports against other libraries. The figures have 15 digits.
#include "support/families.hpp"

using namespace test;
using list = std::vector<double>;

namespace {

void check_figures(const matrix<double>& a, double sign, double log_det, long double first_entry) {
  on_each_path<double>([&] {
    const auto det = ct::determinant(a.view());
    CHECK(det.sign() == sign);
    CHECK(near(det.log_abs(), log_det, 5e-15));
    const auto x = ct::inverse(a.view());
    CHECK(near(x(0, 0), first_entry, 5e-15));
    CHECK(worst_error(a.exact(), x.data(), a.size(), 101) < 1);
  });
}

} // namespace

TEST_CASE("minors that overflow or underflow leave the inverse right", "[field]") {
  auto a = matrix<double>::constant(89, 0, 0, 0);
  for (std::size_t k = 0; k < a.size(); ++k) {
    const auto i = static_cast<double>(k + 1);
    a.diag[k] = 12 * (i / 90) * (i / 90) - 2 * 8100;
    if (k + 1 < a.size()) {
      a.upper[k] = 8100 + 4 * i;
      a.lower[k] = 8100 - 4 * (i + 1);
    }
  }
  check_figures(a, -1, 806.168653006452, -1.20593412478814e-4);
  check_figures(matrix<double>::constant(541, 1, 4, 1), 1, 712.548726808357, 2 - std::sqrt(3.0L));
  const double h = 0.01;
  check_figures(matrix<double>::constant(200, h / 6, 2 * h / 3, h / 6), 1, -1015.91984708624,
                160.769515458674);
}

TEST_CASE("a zero pivot or a zero diagonal is no obstacle", "[field]") {
  const matrix<double> reducible{{0, 1}, {1, 0, 0}, {0, 1}};
  CHECK(ct::determinant(reducible.view()).value() == -1);
  CHECK(entries(ct::inverse(reducible.view())) == list{1, 0, 0, 0, 0, 1, 0, 1, 0});
  const matrix<double> hollow{{-1, 0, -1}, {0, 0, 0, 0}, {-1, 0, -1}};
  CHECK(ct::determinant(hollow.view()).value() == 1);
  CHECK(entries(ct::inverse(hollow.view())) ==
        list{0, -1, 0, 0, -1, 0, 0, 0, 0, 0, 0, -1, 0, 0, -1, 0});
}

TEST_CASE("a tiny pivot costs no digits", "[field]") {
  const matrix<double> a{{1}, {1e-17, 1}, {1}};
  CHECK(entries(ct::inverse(a.view())) == list{-1, 1, 1, -1e-17});
}

TEST_CASE("rounding does not hide a singular matrix", "[field]") {
  CHECK(ct::is_singular(matrix<double>{{1, 2}, {3, -1, -3}, {-1, 1}}.view()));
  const matrix<double> a{{0}, {1, 0}, {1}};
  CHECK(ct::condition_number(a.view()) == limits<double>::infinity());
}

TEST_CASE("orders 0 and 1 work in every function", "[field]") {
  const std::size_t n = GENERATE(0U, 1U);
  const auto a = matrix<double>::constant(n, 0, 1, 0);
  const list ones(n, 1);
  CHECK(ct::determinant(a.view()).value() == 1);
  CHECK_FALSE(ct::is_singular(a.view()));
  CHECK(ct::is_positive_definite(a.view()));
  CHECK(ct::inertia(a.view(), 0) == ct::eigenvalue_counts{0, 0, n});
  CHECK(values(ct::forward_pivots(a.view())) == ones);
  CHECK(values(ct::backward_pivots(a.view())) == ones);
  CHECK(values(ct::leading_minors(a.view())) == list(n + 1, 1));
  CHECK(values(ct::trailing_minors(a.view())) == list(n + 1, 1));
  CHECK(ct::hadamard_factors(a.view()).r.size() == n);
  CHECK(entries(ct::inverse(a.view())) == ones);
  CHECK(ct::inverse_diagonal(a.view()) == ones);
  CHECK(ct::solve(a.view(), ones) == ones);
  CHECK(ct::condition_number(a.view()) == 1);
}

TEST_CASE("off-diagonals padded to length n are refused", "[field][throws]") {
  const list three{1, 2, 3};
  CHECK(failure_of([&] {
          return ct::tridiagonal_view{three, three, three};
        })
            .says(ct::status::size_mismatch,
                  "lower has length 3 and upper 3, but diag of length 3 wants 2"));
}

TEMPLATE_TEST_CASE("symmetric is not taken for Hermitian", "[field][throws]", COMPLEX_TYPES) {
  using T = TestType;
  const matrix<T> symmetric{{T(0, 3)}, {1, 2}, {T(0, 3)}};
  const matrix<T> hermitian{{T(0, -3)}, {1, 2}, {T(0, 3)}};
  CHECK(ct::determinant(symmetric.view()).value() == T(11));
  CHECK(ct::determinant(hermitian.view()).value() == T(-7));
  CHECK(ct::inertia(hermitian.view(), 0) == ct::eigenvalue_counts{1, 0, 1});
  CHECK(failure_of([&] { return ct::inertia(symmetric.view(), 0); }).code ==
        ct::status::not_symmetric);
}

TEST_CASE("one array may serve as lower and upper", "[field]") {
  list off{-1, -1, -1};
  list diag{2, 2, 2, 2};
  CHECK(ct::solve(ct::tridiagonal_view{off, diag, off}, {1, 2, 3, 4}) == list{4, 7, 8, 6});
  CHECK(off == list{-1, -1, -1});
  CHECK(diag == list{2, 2, 2, 2});
}

TEMPLATE_TEST_CASE("every function finds NaN or infinity in any place", "[field][throws]",
                   ALL_TYPES) {
  using T = TestType;
  const real_t<T> poison = GENERATE(limits<T>::quiet_NaN(), -limits<T>::infinity());
  const std::size_t n = GENERATE(1U, 3U, 4U);
  // A zero beside the poison must not hide it.
  const T off = GENERATE(T(-1), T(0));
  for (std::size_t place = 0; place < 3 * n - 2; ++place) {
    auto a = matrix<T>::constant(n, off, 2, off);
    T& entry = (place % 3 == 0 ? a.diag : place % 3 == 1 ? a.lower : a.upper)[place / 3];
    entry = poison;
    if constexpr (is_complex<T>) {
      entry = place % 2 == 0 ? T(1, poison) : T(poison, 1);
    }
    const std::string name =
        std::array{"diag[", "lower[", "upper["}[place % 3] + std::to_string(place / 3) + "]";
    const auto refuses = [&](const auto& call) {
      CHECK(failure_of([&] { return call(a.view()); }).says(ct::status::not_finite, name));
    };
    on_each_path<T>([&] {
      refuses([](auto m) { return ct::forward_pivots(m); });
      refuses([](auto m) { return ct::backward_pivots(m); });
      refuses([](auto m) { return ct::leading_minors(m); });
      refuses([](auto m) { return ct::trailing_minors(m); });
      refuses([](auto m) { return ct::determinant(m); });
      refuses([](auto m) { return ct::is_singular(m); });
      refuses([](auto m) { return ct::is_positive_definite(m); });
      refuses([](auto m) { return ct::inertia(m, 0); });
      refuses([](auto m) { return ct::hadamard_factors(m); });
      refuses([](auto m) { return ct::inverse(m); });
      refuses([](auto m) { return ct::inverse_diagonal(m); });
      refuses([](auto m) { return ct::condition_number(m); });
      refuses([](auto m) { return ct::solve(m, std::vector<T>(m.size())); });
    });
  }
}
