#include "support/families.hpp"

#include <optional>
#include <thread>

using namespace test;

TEST_CASE("a compact inverse outlives its matrix, and so do its copies", "[compact]") {
  std::optional<ct::compact_inverse<double>> copy;
  {
    auto a = matrix<double>::constant(7, -1, 2, -1);
    const ct::compact_inverse g{a.view()};
    std::fill(a.diag.begin(), a.diag.end(), 0);
    copy = g;
  }
  CHECK(copy->size() == 7);
  CHECK((*copy)(1, 4) == 2 * 3 / 8.0);
}

TEST_CASE("the diagonals of a large inverse follow the closed form", "[compact]") {
  // n + 1 is a power of two, so every entry is exact.
  constexpr std::size_t n = (1U << 17U) - 1;
  on_each_path<double>([&] {
    for (const std::ptrdiff_t k : {0, 1, -5, 131'070}) {
      const auto band = ct::inverse_diagonal(ct::constant_tridiagonal(n, -1.0, 2.0, -1.0), k);
      REQUIRE(band.size() == n - static_cast<std::size_t>(std::abs(k)));
      std::size_t wrong = 0;
      for (std::size_t i = 0; i < band.size(); ++i) {
        wrong += band[i] == double((i + 1) * (band.size() - i)) / (n + 1) ? 0U : 1U;
      }
      CHECK(wrong == 0);
    }
  });
}

TEST_CASE("many threads may read one compact inverse", "[compact][threads]") {
  constexpr std::size_t n = 255;
  const ct::compact_inverse g(ct::constant_tridiagonal(n, -1.0, 2.0, -1.0));
  std::array<std::size_t, 4> right{};
  std::vector<std::thread> readers;
  readers.reserve(right.size());
  for (std::size_t& count : right) {
    readers.emplace_back([&] {
      std::vector<double> column(n);
      for (std::size_t j = 0; j < n; ++j) {
        const bool ok = g.block_into(0, j, column) == ct::status::ok;
        count += ok && column[0] == double(n - j) / 256 && g(j, 0) == column[0] ? 1U : 0U;
      }
    });
  }
  for (std::thread& reader : readers) {
    reader.join();
  }
  CHECK(right == std::array{n, n, n, n});
}

TEST_CASE("indices, blocks and diagonals out of range are refused", "[compact][throws]") {
  const auto a = ct::constant_tridiagonal(3, -1.0, 2.0, -1.0);
  const ct::compact_inverse g(a);
  CHECK(failure_of([&] { return g(0, 3); }).says(ct::status::out_of_range, "(0, 3) of a 3 x 3"));
  CHECK(failure_of([&] { return ct::hadamard_factors(a).s(3, 0); }).code ==
        ct::status::out_of_range);
  CHECK(ct::inverse_diagonal(a, -3).empty());
  CHECK(failure_of([&] {
          return ct::inverse_diagonal(a, 4);
        }).says(ct::status::out_of_range, "diagonal 4"));
  CHECK(failure_of([&] { return ct::inverse_diagonal(g, PTRDIFF_MIN); }).code ==
        ct::status::out_of_range);

  std::vector<double> x(4, 7);
  CHECK(g.block_into(2, 0, ct::column_major(x.data(), 2, 2)) == ct::status::out_of_range);
  CHECK(g.block_into(0, SIZE_MAX, ct::row_major(x.data(), 2, 2)) == ct::status::out_of_range);
  CHECK(g.block_into(0, 0, ct::row_major(x.data(), 2, 2, 1)) == ct::status::size_mismatch);
  CHECK(g.block_into(3, 3, ct::row_major(x.data(), 0, 0)) == ct::status::ok);
  CHECK(x == std::vector<double>(4, 7));
}

TEST_CASE("overflow concerns only the entries that are asked for", "[compact][throws]") {
  const ct::compact_inverse g(ct::constant_tridiagonal(3, 0.0, 1.0, 0x1p600));
  CHECK(g(0, 2) == limits<double>::infinity());
  CHECK(ct::inverse_diagonal(g, 1) == std::vector{-0x1p600, -0x1p600});
  CHECK(failure_of([&] {
          return ct::inverse_diagonal(g, 2);
        }).says(ct::status::overflow, "diagonal 2"));
}
