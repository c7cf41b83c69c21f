#include "support/families.hpp"

using namespace test;

namespace {

/// A = L U with unit L, where |U| falls from 1 to 1 / condition along the diagonal. The condition
/// number is then within a small factor of the one asked for.
template <class T> matrix<T> with_condition(std::size_t n, real_t<T> condition, source<T>& random) {
  using R = real_t<T>;
  auto a = matrix<T>::constant(n, 0, 0, 0);
  for (std::size_t i = 0; i < n; ++i) {
    const R size = std::pow(condition, -R(i) / R(std::max<std::size_t>(n, 2) - 1));
    const T pivot = std::real(random.uniform()) < 0 ? -size : size;
    a.diag[i] += pivot;
    if (i + 1 < n) {
      const T multiplier = random.uniform() / R(8);
      a.upper[i] = random.uniform() * size / R(8);
      a.lower[i] = multiplier * pivot;
      a.diag[i + 1] = multiplier * a.upper[i];
    }
  }
  return a;
}

/// The kinds 1 to 12 of LAPACK's tests for general tridiagonal matrices.
template <class T> matrix<T> lapack_kind(int kind, std::size_t n, source<T>& random) {
  using R = real_t<T>;
  const R eps = limits<T>::epsilon();
  const R condition = kind == 3 ? std::sqrt(R(0.1) / eps) : kind == 4 ? R(0.1) / eps : 2;
  matrix<T> a = kind <= 6 ? with_condition(n, condition, random) : random.make(family::uniform, n);
  const R tiny = limits<T>::min() / eps / 4;
  const R scale = kind == 5 || kind == 11 ? tiny : kind == 6 || kind == 12 ? 1 / tiny : 1;
  for (std::size_t j = 0; j < n; ++j) {
    const bool zero =
        (kind == 8 && j == 0) || (kind == 9 && j == n - 1) || (kind == 10 && j >= n / 2);
    a.diag[j] *= zero ? 0 : scale;
    if (j + 1 < n) {
      a.lower[j] *= zero || kind == 1 ? 0 : scale;
    }
    if (j > 0) {
      a.upper[j - 1] *= zero || kind == 1 ? 0 : scale;
    }
  }
  return a;
}

bool same_bytes(const void* a, const void* b, std::size_t count) {
  return std::memcmp(a, b, count) == 0;
}

template <class Entry> long double one_norm(std::size_t n, const Entry& entry) {
  long double norm = 0;
  for (std::size_t j = 0; j < n; ++j) {
    long double sum = 0;
    for (std::size_t i = 0; i < n; ++i) {
      sum += std::abs(any_scalar(entry(i, j)));
    }
    norm = std::max(norm, sum);
  }
  return norm;
}

/// The larger of ||I - X A|| and ||I - A X||, over n ||A|| ||X|| eps.
template <class T> long double residual_ratio(const matrix<T>& a, const std::vector<T>& inverse) {
  const std::size_t n = a.size();
  const auto x = [&](std::size_t i, std::size_t j) { return any_scalar(inverse[i + j * n]); };
  long double worst = 0;
  for (const bool left : {true, false}) {
    worst = std::max(
        worst, one_norm(n, [&](std::size_t i, std::size_t j) {
          any_scalar sum = i == j ? -1 : 0;
          const std::size_t middle = left ? j : i;
          for (std::size_t k = middle == 0 ? 0 : middle - 1; k < n && k <= middle + 1; ++k) {
            sum += left ? x(i, k) * any_scalar(a(k, j)) : any_scalar(a(i, k)) * x(k, j);
          }
          return sum;
        }));
  }
  return n == 0 ? 0 : worst / (one_norm(n, a) * one_norm(n, x) * n * limits<T>::epsilon());
}

} // namespace

TEMPLATE_TEST_CASE("the twelve kinds of LAPACK's tests have small residuals", "[inverse]",
                   ALL_TYPES) {
  using T = TestType;
  source<T> random(1);
  for (const std::size_t n : {0U, 1U, 2U, 3U, 5U, 10U, 50U}) {
    for (int kind = 1; kind <= 12; ++kind) {
      const matrix<T> a = lapack_kind(kind, n, random);
      INFO("kind " << kind << ", " << describe(a));
      const bool singular = n > 0 && kind >= 8 && kind <= 10;
      on_each_path<T>([&] {
        std::vector<T> x(n * n);
        REQUIRE(ct::inverse_into(a.view(), ct::column_major(x.data(), n, n)) ==
                (singular ? ct::status::singular : ct::status::ok));
        CHECK((singular || residual_ratio(a, x) < 30));
      });
    }
  }
}

TEMPLATE_TEST_CASE("overflow gives signed infinities and leaves the other entries right",
                   "[inverse]", REAL_TYPES) {
  using T = TestType;
  const T big = std::ldexp(T(1), limits<T>::max_exponent / 2);
  const T inf = limits<T>::infinity();
  const auto a = ct::constant_tridiagonal<T>(4, 0, 1, big);
  on_each_path<T>([&] {
    std::vector<T> x(16);
    CHECK(ct::inverse_into(a, ct::row_major(x.data(), 4, 4)) == ct::status::overflow);
    CHECK(x == std::vector<T>{1, -big, inf, -inf, 0, 1, -big, inf, 0, 0, 1, -big, 0, 0, 0, 1});
  });
}

TEMPLATE_TEST_CASE("complex entries that T holds come back exactly", "[inverse]", COMPLEX_TYPES) {
  using T = TestType;
  // A = L U with unit diagonals, so the inverse has Gaussian integers, some real or imaginary.
  source<T> random(4);
  constexpr std::size_t n = 5;
  for (int trial = 0; trial < 50; ++trial) {
    auto a = matrix<T>::constant(n, 0, 1, 0);
    for (std::size_t i = 0; i + 1 < n; ++i) {
      a.lower[i] = random.integer(2);
      a.upper[i] = random.integer(2);
      a.diag[i + 1] += a.lower[i] * a.upper[i];
    }
    on_each_path<T>([&] {
      REQUIRE(ct::determinant(a.view()).value() == T(1));
      const auto x = entries(ct::inverse(a.view()));
      REQUIRE(worst_error(a.exact(), ct::inverse(a.view()).data(), n) < 1);
      REQUIRE(std::all_of(x.begin(), x.end(),
                          [](T z) { return z == T(std::round(z.real()), std::round(z.imag())); }));
    });
  }
}

TEST_CASE("a complex-step derivative survives", "[inverse]") {
  const matrix<std::complex<double>> a{{-1}, {{2, 0x1p-300}, 1}, {-1}};
  // Entry (0, 0) is 1 / (d - 1), whose derivative at d = 2 is -1.
  CHECK(ct::inverse(a.view())(0, 0) == std::complex(1.0, -0x1p-300));
  // At d = 0 the entry has no real part to be small beside. The determinant is 8 d - 3.
  const matrix<std::complex<double>> at_zero{{1, 1}, {{0, 0x1p-100}, 3, 3}, {1, 1}};
  CHECK(ct::determinant(at_zero.view()).value() == std::complex(-3.0, 0x1p-97));
}

TEST_CASE("a phase of about pi / 2 leaves real entries exactly real", "[inverse]") {
  using T = std::complex<double>;
  const matrix<T> a{{0, 0, 0}, {1, 1, 1, 1}, {T(6e-17, 1), T(0.3, 0.7), T(0.1, 0.9)}};
  CHECK(ct::inverse_diagonal(a.view()) == std::vector<T>(4, 1));
}

TEMPLATE_TEST_CASE("threads and streaming stores do not change a bit", "[inverse][threads]", float,
                   double, std::complex<double>) {
  using T = TestType;
  // Large enough for three threads, and for the streaming stores.
  const std::size_t n = is_complex<T> ? 1259 : 2511;
  REQUIRE(ct::detail::thread_count(3, n, ct::detail::relative_cost<T> * n * n) == 3);
  source<T> random(6);
  const matrix<T> a =
      GENERATE(0, 1) == 0 ? matrix<T>::constant(n, -1, 2, -1) : random.make(family::uniform, n);
  on_each_path<T>([&] {
    if (trials(100) < 100 && ct::detail::active_path() == ct::detail::path::portable) {
      return;
    }
    const ct::dense<T> x = ct::inverse(a.view());
    std::vector<T> y(n * n + 1);
    for (const unsigned threads : {0U, 3U}) {
      REQUIRE(ct::inverse_into(a.view(), ct::column_major(&y[1], n, n), {.threads = threads}) ==
              ct::status::ok);
      CHECK(same_bytes(x.data(), &y[1], n * n * sizeof(T)));
    }
    // Single columns are never streamed.
    const ct::compact_inverse g(a.view());
    for (std::size_t j = 0; j < n; ++j) {
      REQUIRE(g.block_into(0, j, ct::column_major(&y[1 + j * n], n, 1)) == ct::status::ok);
    }
    CHECK(same_bytes(x.data(), &y[1], n * n * sizeof(T)));
  });
}

TEST_CASE("an output of the wrong shape is refused and left alone", "[inverse]") {
  const auto a = ct::constant_tridiagonal(3, -1.0, 2.0, -1.0);
  std::vector<double> x(16, 7);
  for (const auto& out :
       {ct::column_major(x.data(), 3, 4), ct::row_major(x.data(), 2, 3),
        ct::column_major(x.data(), 3, 3, 2), ct::row_major(x.data(), 3, 3, 0),
        ct::row_major(x.data(), 3, 3, SIZE_MAX), ct::row_major(x.data(), 3, 3, SIZE_MAX / 4),
        ct::column_major<double>(nullptr, 3, 3)}) {
    CHECK(ct::inverse_into(a, out) == ct::status::size_mismatch);
  }
  CHECK(x == std::vector<double>(16, 7));
}

TEST_CASE("an output is refused exactly where it overlaps the input", "[inverse]") {
  const std::vector<double> off{0};
  for (std::size_t first = 0; first < 12; ++first) {
    for (const std::ptrdiff_t stride : {1, 3}) {
      std::vector<double> memory(16, 2);
      const auto written = [](std::size_t k) { return k == 3 || k == 4 || k == 8 || k == 9; };
      const bool shared = written(first) || written(first + static_cast<std::size_t>(stride));
      const ct::tridiagonal_view a{off, ct::vector_view(&memory[first], 2, stride), off};
      CHECK(ct::inverse_into(a, ct::column_major(&memory[3], 2, 2, 5)) ==
            (shared ? ct::status::overlap : ct::status::ok));
      CHECK(memory[9] == (shared ? 2 : 0.5));
    }
  }
}

TEST_CASE("inverse throws what inverse_into would return", "[inverse][throws]") {
  CHECK(failure_of([] {
          return ct::inverse(ct::constant_tridiagonal(3, 0.0, 1e-200, 1.0));
        }).says(ct::status::overflow, "_into"));
  for (const std::size_t n : {std::size_t{10'000'000}, std::size_t{1} << 32U, SIZE_MAX}) {
    CHECK(failure_of([&] {
            return ct::inverse(ct::constant_tridiagonal(n, -1.0, 2.0, -1.0));
          }).says(ct::status::too_large, "compact_inverse, inverse_diagonal and solve"));
  }
  const auto huge = ct::constant_tridiagonal(SIZE_MAX, -1.0, 2.0, -1.0);
  CHECK(failure_of([&] { return ct::compact_inverse(huge); }).code == ct::status::too_large);
  CHECK(failure_of([&] { return ct::condition_number(huge); }).code == ct::status::too_large);
}

TEST_CASE("a dense matrix is a value with checked entries", "[inverse][throws]") {
  ct::dense<double> x = ct::inverse(ct::constant_tridiagonal(2, 0.0, 1.0, 3.0));
  ct::dense<double> copy = x;
  copy(0, 1) = 5;
  CHECK(x.data()[2] == -3);
  CHECK(ct::inverse_into(ct::constant_tridiagonal(2, 0.0, 2.0, 0.0), x) == ct::status::ok);
  CHECK(entries(x) == std::vector{0.5, 0.0, 0.0, 0.5});
  x = std::move(copy);
  CHECK(x(0, 1) == 5);
  CHECK(failure_of([&] { return x(2, 0); }).says(ct::status::out_of_range, "(2, 0) of a 2 x 2"));
}
