// The reference itself: it accepts known values and refuses their neighbours.
#include "support/systems.hpp"

using namespace test;
using complex = std::complex<double>;

TEMPLATE_TEST_CASE("the reference takes only the exact value where the type holds it",
                   "[reference]", REAL_TYPES) {
  using T = TestType;
  const reference right = matrix<T>::constant(4, 1, 2, 1).exact();
  const auto error = [&](const std::vector<T>& x) {
    return right.solution_error(std::vector<T>{1, 2, 3, 4}, x);
  };
  CHECK(error({0, 1, 0, 2}) == 0);
  CHECK(error({0, 1, limits<T>::denorm_min(), 2}) >= 1);
  CHECK(error({0, 1 + limits<T>::epsilon(), 0, 2}) >= 1);
  CHECK(error({0, 1 - limits<T>::epsilon() / 2, 0, 2}) >= 1);
  CHECK(error({0, 1, 0, limits<T>::quiet_NaN()}) >= 1);
  CHECK(error({0, 1, 0, limits<T>::infinity()}) >= 1);
  CHECK(right.entry_error(0, 0, T(4) / 5) <= 0.5);
  CHECK(right.entry_error(0, 0, T(4) / 5 + limits<T>::epsilon()) >= 1);
  CHECK(right.minor_error(reference::from::top, 4, T(0.625), 3) == 0);
  CHECK(right.minor_error(reference::from::top, 4, T(0.625), 4) >= 1);
}

TEST_CASE("the reference reads subnormals, whether or not the process flushes them",
          "[reference]") {
  const reference right = matrix<double>{{}, {0x3p-1074}, {}}.exact();
  CHECK(right.minor_error(reference::from::top, 1, 0.75, -1072) == 0);
  CHECK(right.solution_error<double>({0x6p-1074}, {2}) == 0);
  const reference two = matrix<float>{{}, {2}, {}}.exact();
  CHECK(two.solution_error<float>({-0x6p-149F}, {-0x3p-149F}) == 0);
  CHECK(two.solution_error<float>({-0x6p-149F}, {0}) == 3);
}

TEST_CASE("the reference judges each part on the diagonal, and the modulus off it", "[reference]") {
  // The inverse is [1 / d, -u / d; 0, 1].
  const complex d(3, 0x9p-700);
  const reference thirds = matrix<complex>{{0}, {d, 1}, {-1}}.exact();
  CHECK(thirds.entry_error(0, 0, complex(1 / 3.0, -0x1p-700)) <= 0.5);
  CHECK(thirds.entry_error(0, 0, complex(1 / 3.0, 0)) >= 1);
  CHECK(thirds.entry_error(0, 1, complex(1 / 3.0, 0)) <= 0.5);
  CHECK(thirds.entry_error(0, 1, complex(1 / 3.0, 0x1p-53)) >= 1);
  CHECK(thirds.entry_error(1, 1, complex(1, 0x1p-1000)) >= 1);

  const reference held = matrix<complex>{{0}, {3, 1}, {-d}}.exact();
  CHECK(held.entry_error(0, 1, complex(1, 0x3p-700)) == 0);
  CHECK(held.entry_error(0, 1, complex(1, 0)) >= 1);
  CHECK(thirds.minor_error(reference::from::top, 2, d / 4.0, 2) == 0);
  CHECK(thirds.minor_error(reference::from::top, 2, complex(0.75, 0), 2) >= 1);
  // 1 / (1 + 2^-700 i) is within 2^-1400 of a complex double, but is not one.
  const reference nearly = matrix<complex>{{0}, {{1, 0x1p-700}, 1}, {-1}}.exact();
  CHECK(nearly.entry_error(0, 1, complex(1, 0)) < 1);
}

TEST_CASE("the reference does not round a diagonal that is a sum", "[reference]") {
  const std::vector<double> off{-0.1, -1e300};
  const matrix_terms generator = matrix_terms(off, {0, 0, 0}, off).as_row_sums();
  CHECK(reference(generator).singular());
  CHECK(reference(generator.shifted(-0x1p-900))
            .solution_error<double>({1, 1, 1}, {0x1p900, 0x1p900, 0x1p900}) == 0);
}

TEST_CASE("the reference for rings gives the determinants of circulants", "[reference]") {
  for (std::size_t n = 1; n <= 12; ++n) {
    // The eigenvalues are 5 - 1 / w - 6 w = (2 - 1 / w) (1 - 3 w), over the roots of unity w.
    const auto a = matrix<double>::constant(n, -1, 5, -6);
    const reference right(matrix_terms(a.lower, a.diag, a.upper).closed(-1.0, -6.0));
    const double det = (std::pow(2, n) - 1) * (1 - std::pow(3, n));
    CHECK(right.determinant_error(ct::scaled(det)) == 0);
    CHECK(right.solution_error(std::vector(n, 1.0), std::vector(n, -0.5)) == 0);
  }
}

TEST_CASE("the references for chains and for rings agree where the corners are zero",
          "[reference]") {
  source<complex> random(1);
  for (int kind = 0; kind < system_family_count<complex>; ++kind) {
    const auto [a, b] = system_source(random).make(system_family(kind), 6);
    const reference chain = a.exact();
    const reference ring(matrix_terms(a.lower, a.diag, a.upper).closed(0.0, 0.0));
    REQUIRE(chain.singular() == ring.singular());
    // The distances from any one guess are the same only if the values are.
    const any_vector guess(6, {0x1p-30, -0x1p-30});
    for (std::size_t i = 0; i < 6 && !chain.singular(); ++i) {
      CHECK(chain.solution_errors(widened(b), guess)[i] ==
            ring.solution_errors(widened(b), guess)[i]);
      CHECK(chain.entry_error(i, 2, guess[0]) == ring.entry_error(i, 2, guess[0]));
    }
  }
}
