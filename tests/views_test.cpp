// shifted and from_row_sums. Their accuracy on hard matrices is in view_properties_test.cpp.
#include "support/views.hpp"

using namespace test;
using list = std::vector<double>;
using complex = std::complex<double>;

namespace {

/// Every function refuses the view, in a message that has `name` in it.
template <class T>
void check_not_finite(const chain_calls<T>& a, std::size_t n, const std::string& name) {
  INFO(name);
  const auto refuses = [&](const std::function<void()>& call) {
    CHECK(failure_of(call).says(ct::status::not_finite, name));
  };
  const std::vector<T> b(n, 1);
  on_each_path<T>([&] {
    refuses(a.determinant);
    refuses(a.is_singular);
    refuses(a.inverse);
    refuses(a.main_diagonal);
    refuses(a.leading_minors);
    refuses(a.trailing_minors);
    refuses(a.forward_pivots);
    refuses(a.backward_pivots);
    refuses(a.compact_inverse);
    refuses(a.hadamard_factors);
    refuses(a.is_positive_definite);
    refuses([&] { a.inertia(0); });
    refuses([&] { a.condition_number(ct::norm::one); });
    refuses([&] { a.solve(b); });
    std::vector<T> x(n * n, T(7));
    CHECK(a.inverse_into(ct::row_major(x.data(), n, n), {}) == ct::status::not_finite);
    CHECK(a.solve_into(b, ct::column_major(x.data(), n, 1), {}) == ct::status::not_finite);
    CHECK(is_untouched(x));
  });
}

} // namespace

TEST_CASE("a shift is subtracted from the diagonal without rounding", "[views]") {
  const auto a = matrix<double>::constant(2, 1, 1, 1);
  // The determinant is s^2 - 2 s.
  CHECK(ct::determinant(ct::shifted(a.view(), 3.0)).value() == 3);
  CHECK(ct::is_singular(ct::shifted(a.view(), 2.0)));
  const auto barely = ct::shifted(a.view(), 0x1p-1000);
  CHECK(barely.size() == 2);
  CHECK(near(ct::determinant(barely).value(), -0x1p-999L, 0x1p-52L));
  CHECK(ct::inertia(barely) == ct::eigenvalue_counts{1, 0, 1});
  CHECK(ct::inertia(barely, -0x1p-1000) == ct::eigenvalue_counts{0, 1, 1});
  CHECK(ct::solve(barely, {1, -1}) == list{-0x1p1000, 0x1p1000});
}

TEST_CASE("a diagonal may lie beyond the range of its terms", "[views]") {
  constexpr double top = limits<double>::max();
  const matrix<double> one{{}, {top}, {}};
  CHECK(views<double>::shifted(one, -top).upright.determinant() == ct::scaled(top, 1));
  // The matrix is top [2 -1; -1 2].
  const auto two = matrix<double>::constant(2, -top, top, -top);
  CHECK(views<double>::row_sums(two).upright.solve({top, top}) == list{1, 1});
}

TEST_CASE("the transpose of row sums has those column sums", "[views]") {
  // The matrix is [3 -2; -1 1].
  const matrix<double> a{{-1}, {1, 0}, {-2}};
  const auto rows = ct::from_row_sums(a.lower, a.diag, a.upper);
  CHECK(rows.size() == 2);
  CHECK(entries(ct::inverse(rows)) == list{1, 2, 1, 3});
  CHECK(entries(ct::inverse(rows.transposed())) == list{1, 1, 2, 3});
  CHECK(entries(ct::inverse(rows.transposed().transposed())) == list{1, 2, 1, 3});
}

TEST_CASE("zero row sums are singular, however the rates round", "[views]") {
  source<double> random(1);
  matrix<double> a = random.make(family::row_scaled, 300);
  a.diag.assign(300, 0);
  const auto view = views<double>::row_sums(a);
  std::vector<double> x(300, 7);
  for (const bool turn : {false, true}) {
    CHECK(view.turned(turn).is_singular());
    CHECK(view.turned(turn).determinant().sign() == 0);
    CHECK(view.turned(turn).solve_into(x, x, {}) == ct::status::singular);
  }
  CHECK(is_untouched(x));
  CHECK(views<double>::twice_shifted_row_sums(a, 1e300, -1e300).upright.is_singular());
}

TEST_CASE("a view copies nothing, and a compact_inverse of it outlives the arrays", "[views]") {
  auto a = matrix<double>::constant(2, -1, 1, -1);
  const auto sums = ct::from_row_sums(a.lower, a.diag, a.upper);
  const auto moved = ct::shifted(a.view(), -1.0);
  a.diag = {0, 1};
  CHECK(ct::determinant(sums).value() == 1);
  CHECK(ct::determinant(moved).value() == 1);
  const ct::compact_inverse g(sums);
  a.diag[0] = a.lower[0] = a.upper[0] = std::nan("");
  CHECK(ct::inverse_diagonal(g) == list{2, 1});
  CHECK(ct::solve(g, {1, -1}) == list{1, 0});
}

TEST_CASE("views take constant and strided diagonals", "[views]") {
  const auto constant = ct::shifted(ct::constant_tridiagonal(3, -1.0, 5.0, -1.0), 3.0);
  CHECK(ct::determinant(constant).value() == 4);
  const list memory{-1, 1, 9, 0, 9, 1};
  const ct::vector_view off(memory.data(), 2, 0);
  CHECK(ct::determinant(ct::from_row_sums(off, ct::vector_view(&memory[5], 3, -2), off)).value() ==
        4);
}

TEST_CASE("orders 0 and 1 work in a view", "[views]") {
  const std::size_t n = GENERATE(0U, 1U);
  const auto a = matrix<double>::constant(n, 0, 4, 0);
  for (const auto& view : {views<double>::shifted(a, 0), views<double>::row_sums(a),
                           views<double>::twice_shifted_row_sums(a, 1, -1)}) {
    CHECK(view.upright.determinant().value() == (n == 0 ? 1 : 4));
    CHECK(entries(view.upright.inverse()) == list(n, 0.25));
    CHECK(view.upright.main_diagonal() == list(n, 0.25));
    CHECK(view.upright.solve(list(n, 2)) == list(n, 0.5));
    CHECK(view.upright.condition_number(ct::norm::one) == 1);
    CHECK(view.upright.inertia(0) == ct::eigenvalue_counts{0, 0, n});
  }
}

TEST_CASE("a mean passage time of 4e23 keeps its last digit", "[views][field]") {
  auto a = matrix<double>::constant(30, -0.1, 0, -0.6);
  a.diag[0] = 0.1;
  const auto view = views<double>::row_sums(a);
  const list b(30, 1);
  constexpr double time = 4.421478394414655e23;
  REQUIRE(view.exact().solution_errors(widened(b), any_vector(30, time))[0] <= 0.5);
  CHECK(near(view.upright.solve(b)[0], time, 0x1p-52L));
  source<double> random(1);
  contract<double>::check(view.upright, view.exact(), b, random);
}

TEST_CASE("implicit diffusion in float keeps a constant for ever", "[views][field]") {
  source<float> random(1);
  for (const int exponent : {-30, 0, 10, 40}) {
    auto a = matrix<float>::constant(50, 0, 1, 0);
    for (std::size_t i = 0; i < a.lower.size(); ++i) {
      a.lower[i] = -std::ldexp(std::abs(random.uniform()), exponent);
      a.upper[i] = -std::ldexp(std::abs(random.uniform()), exponent);
    }
    const std::vector<float> level(50, 35);
    const auto view = views<float>::row_sums(a);
    // A step that changes no bit can be repeated at will.
    on_each_path<float>([&] {
      CHECK(view.upright.solve(level) == level);
      CHECK(ct::solve(view.upright.compact_inverse(), level) == level);
    });
  }
}

TEST_CASE("radiative transfer through thin layers keeps the last digit", "[views][field]") {
  source<double> random(1);
  auto a = matrix<double>::constant(40, 0, 1, 0);
  for (std::size_t i = 0; i < a.lower.size(); ++i) {
    a.lower[i] = -1e16 * (1 + random.uniform() / 4);
    a.upper[i] = -1e16 * (1 + random.uniform() / 4);
  }
  a.diag.front() = a.diag.back() = 1 + 2e8;
  const auto view = views<double>::row_sums(a);
  contract<double>::check(view.upright, view.exact(), random.uniform(40), random);
}

TEST_CASE("a real matrix with a complex shift gives the density of states", "[views]") {
  const auto dimer = ct::constant_tridiagonal(2, 1.0, 0.0, 1.0);
  // Each diagonal entry of the inverse is -z / (z^2 - 1).
  CHECK(ct::inverse_diagonal(ct::shifted(dimer, complex(0, 1))) == std::vector(2, complex(0, 0.5)));

  source<complex> random(1);
  const auto chain = matrix<double>::constant(60, -1, 0.1, -1);
  for (const complex z : {complex(0.7, 1e-9), complex(3, 1e-200), complex(0.1, -1e-300)}) {
    const auto view = views<complex>::shifted_real(chain, z);
    contract<complex>::check(view.upright, view.exact(), random.uniform(60), random, 7);
  }
}

TEST_CASE("inertia needs a view that is symmetric or Hermitian", "[views][throws]") {
  const auto a = matrix<double>::constant(3, -1, 2, -1);
  CHECK(views<complex>::shifted_real(a, 2).upright.inertia(0) == ct::eigenvalue_counts{1, 1, 1});
  CHECK(
      failure_of(views<complex>::shifted_real(a, {2, 1e-300}).upright.is_positive_definite).code ==
      ct::status::not_symmetric);
  const matrix<double> drift{{-1, -1}, {1, 0, 0}, {-1, -2}};
  CHECK(failure_of(views<double>::row_sums(drift).upright.is_positive_definite)
            .says(ct::status::not_symmetric, "lower[1]"));
}

TEST_CASE("a view names the term that is NaN or infinite", "[views][throws]") {
  const double poison = GENERATE(limits<double>::quiet_NaN(), -limits<double>::infinity());
  const std::size_t n = GENERATE(1U, 4U);
  for (std::size_t place = 0; place < 3 * n - 2; ++place) {
    auto a = matrix<double>::constant(n, -1, 2, -1);
    (place % 3 == 0 ? a.diag : place % 3 == 1 ? a.lower : a.upper)[place / 3] = poison;
    const auto name = [&](const char* middle) {
      return std::array{middle, "lower[", "upper["}[place % 3] + std::to_string(place / 3) + "]";
    };
    check_not_finite(views<double>::shifted(a, 1).upright, n, name("diag["));
    check_not_finite(views<complex>::shifted_real(a, 1).upright, n, name("diag["));
    check_not_finite(views<double>::row_sums(a).upright, n, name("sums["));
    check_not_finite(views<double>::twice_shifted_row_sums(a, 1, 2).upright, n, name("sums["));
  }
  const auto a = matrix<double>::constant(n, -1, 2, -1);
  check_not_finite(views<double>::shifted(a, poison).upright, n, "shift");
  check_not_finite(views<double>::twice_shifted_row_sums(a, poison, 1).upright, n, "shift");
  check_not_finite(views<double>::twice_shifted_row_sums(a, 1, poison).transposed, n, "shift");
  check_not_finite(views<complex>::shifted_real(a, {1, poison}).upright, n, "shift");
}

TEST_CASE("row sums of the wrong length are refused", "[views][throws]") {
  const list two{1, 2};
  const list three{1, 2, 3};
  CHECK(failure_of([&] {
          return ct::from_row_sums(two, three, three);
        }).says(ct::status::size_mismatch, "length 3"));
  CHECK(failure_of([&] { return ct::from_row_sums(two, two, two); }).code ==
        ct::status::size_mismatch);
}

TEST_CASE("an output that overlaps a view, or does not fit it, is refused", "[views]") {
  auto a = matrix<double>::constant(2, 7, 7, 7);
  const list b{1, 2};
  list x(6, 7);
  for (const auto& view : {views<double>::shifted(a, 1), views<double>::row_sums(a)}) {
    CHECK(view.upright.solve_into(b, a.diag, {}) == ct::status::overlap);
    CHECK(view.upright.solve_into(b, x, {}) == ct::status::size_mismatch);
    CHECK(view.upright.inverse_into(ct::row_major(x.data(), 2, 3), {}) ==
          ct::status::size_mismatch);
  }
  CHECK(is_untouched(a.diag));
  CHECK(is_untouched(x));

  // The real entries lie inside the complex output.
  std::vector<complex> out(4, 7);
  const ct::tridiagonal_view inside{a.lower, ct::vector_view(reinterpret_cast<double*>(&out[3]), 2),
                                    a.upper};
  CHECK(ct::inverse_into(ct::shifted(inside, complex(0, 1)), ct::row_major(out.data(), 2, 2)) ==
        ct::status::overlap);
  CHECK(is_untouched(out));
}

TEST_CASE("a diagonal of five terms keeps the smallest when the others cancel", "[views]") {
  // The middle entry is 1 + 2^-100 + 2^-200 - 1 - (2^-100 - 2^-150). The others are 1, to an ulp.
  const matrix<double> a{{-0x1p-100, 0}, {2, 1, 2}, {0, -0x1p-200}};
  const auto view = views<double>::twice_shifted_row_sums(a, 1, 0x1p-100 - 0x1p-150);
  on_each_path<double>([&] { CHECK(view.upright.determinant().value() == 0x1p-150 + 0x1p-200); });
}
