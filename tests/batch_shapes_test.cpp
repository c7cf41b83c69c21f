// solve_batch_into with shared diagonals, several columns to a system, and complex columns.
#include "support/contract.hpp"
#include "support/grid.hpp"

using namespace test;
using complex = std::complex<double>;

namespace {

struct shape {
  std::size_t n;
  std::size_t systems;
  std::size_t each;
  /// Bit k tells that lower, diag or upper has one column for all.
  unsigned shared;
  bool by_rows;
};

/// Real matrices, with columns of X. One system has a NaN in its last column, one has a zero pivot,
/// and one is singular unless its diagonal is shared.
template <class X> void check_shape(const shape& s) {
  source<double> matrices(s.n + s.shared);
  source<X> random(s.each);
  std::vector<matrix<double>> a;
  for (std::size_t k = 0; k < s.systems; ++k) {
    a.push_back(matrices.make(family::uniform, s.n));
    a[k].diag[0] = k == 2 ? 0 : a[k].diag[0];
    a[k].diag = k == 5 ? std::vector<double>(s.n) : a[k].diag;
    a[k] = {a[(s.shared & 1U) != 0 ? 0 : k].lower, a[(s.shared & 2U) != 0 ? 0 : k].diag,
            a[(s.shared & 4U) != 0 ? 0 : k].upper};
  }
  const auto diagonal = [&](std::vector<double> matrix<double>::*which, unsigned bit) {
    grid<double> all{(a[0].*which).size(), (s.shared & bit) != 0 ? 1 : s.systems, s.by_rows, 1};
    for (std::size_t k = 0; k < all.cols; ++k) {
      all.put(k, a[k].*which);
    }
    return all;
  };
  grid<double> lowers = diagonal(&matrix<double>::lower, 1);
  grid<double> diags = diagonal(&matrix<double>::diag, 2);
  grid<double> uppers = diagonal(&matrix<double>::upper, 4);
  grid<X> b{s.n, s.systems * s.each, s.by_rows, 2};
  for (std::size_t j = 0; j < b.cols; ++j) {
    b.put(j, j % 7 == 3 ? contract<X>::right_hand_side(s.n, random) : random.uniform(s.n));
  }
  b(s.n - 1, 2 * s.each - 1) = limits<X>::quiet_NaN();

  on_each_path<double>([&] {
    grid<X> x{s.n, b.cols, s.by_rows != (s.each == 2), 0};
    std::vector statuses(s.systems, ct::status::too_large);
    const ct::status first = ct::solve_batch_into(lowers.view(), diags.view(), uppers.view(),
                                                  b.view(), x.view(), statuses);
    REQUIRE(first == (statuses[0] == ct::status::ok ? statuses[1] : statuses[0]));
    grid<X> given = b;
    for (std::size_t k = 0; k < s.systems; ++k) {
      INFO("system " << k);
      const auto promoted = [](const std::vector<double>& v) {
        return std::vector<X>(v.begin(), v.end());
      };
      const reference right(promoted(a[k].lower), promoted(a[k].diag), promoted(a[k].upper));
      std::vector<X> all;
      for (std::size_t j = k * s.each; j < (k + 1) * s.each; ++j) {
        const std::vector<X> column = x.take(j);
        all.insert(all.end(), column.begin(), column.end());
        REQUIRE((k == 1 || right.singular() ? is_untouched(column)
                                            : right.solution_error(given.take(j), column) < 1));
      }
      REQUIRE(statuses[k] == (k == 1             ? ct::status::not_finite
                              : right.singular() ? ct::status::singular
                                                 : status_of(all)));
    }
    REQUIRE(is_untouched(x.memory));
  });
}

} // namespace

TEMPLATE_TEST_CASE(
    "each diagonal of a batch is shared or not, and a system has any number of columns",
    "[batch][field]", double, complex) {
  for (unsigned shared = 0; shared < 8; ++shared) {
    for (const std::size_t each : {1U, 2U, 3U, 33U}) {
      for (const bool by_rows : {false, true}) {
        const std::size_t n =
            each == 33 ? 5 : std::array<std::size_t, 3>{1, 4, 9}[(shared + each) % 3];
        INFO("shared " << shared << ", " << each << " columns, order " << n << ", by rows "
                       << by_rows);
        if (each < 33 || shared % 7 == 0) {
          check_shape<TestType>({n, each < 33 ? 11U : 6U, each, shared, by_rows});
        }
      }
    }
  }
}

TEST_CASE("columns that the systems cannot share evenly are refused with nothing written",
          "[batch]") {
  const std::vector<double> off{1};
  const std::vector<double> diags{3, 3, 4, 4};
  std::vector<double> x(10, 7);
  std::vector statuses(2, ct::status::too_large);
  const auto with = [&](std::size_t b_cols, std::size_t x_cols) {
    const std::vector<double> b(10, 4);
    return ct::solve_batch_into(off, ct::column_major(diags.data(), 2, 2), off,
                                ct::column_major(b.data(), 2, b_cols),
                                ct::column_major(x.data(), 2, x_cols), statuses);
  };
  for (const auto& [b_cols, x_cols] :
       {std::pair{0U, 0U}, {1U, 1U}, {3U, 3U}, {5U, 5U}, {2U, 4U}, {4U, 2U}}) {
    CHECK(with(b_cols, x_cols) == ct::status::size_mismatch);
  }
  CHECK(is_untouched(x));
  CHECK(statuses == std::vector(2, ct::status::too_large));
  CHECK(with(4, 4) == ct::status::ok);
  CHECK(x == std::vector<double>{1, 1, 1, 1, 0.8, 0.8, 0.8, 0.8, 7, 7});
}
