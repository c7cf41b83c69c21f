// One matrix, tridiag(-1, 4, -1), with many right-hand sides. The peers all solve the open chain.
#include "calls.hpp"
#include "unprotected.hpp"

namespace bench {
namespace {

constexpr std::size_t count = 1000;

/// Each column is the same field, at a height of its own.
std::vector<double> fields(const std::string& kind, std::size_t n, bool by_rows) {
  const std::vector<double> noise = uniform<double>(n * count, 4);
  std::vector<double> b(n * count);
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t i = 0; i < n; ++i) {
      const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(n);
      const double shape = kind == "sine"     ? std::sin(angle)
                           : kind == "cosine" ? std::cos(angle)
                                              : static_cast<double>(4 * i > n && 4 * i < 3 * n);
      b[by_rows ? i * count + j : i + j * n] =
          kind == "noise" ? noise[i + j * n] : shape * (2 + noise[j]);
    }
  }
  return b;
}

void add_columns(bool ring, bool by_rows, const std::string& kind, std::size_t n) {
  const problem p{std::string(ring ? "ring_columns_" : "chain_columns_") +
                      (by_rows ? "by_rows" : "by_columns"),
                  kind,
                  n,
                  {"a row", n * count}};
  const auto add = [&](const char* method, bool rows, auto solver_for) {
    p.enrol(method, usual_path(), [=](State& state) {
      const std::vector<double> b = fields(kind, n, rows);
      std::vector<double> x(b.size());
      auto solve = solver_for(cached<matrix<double>>("dominant", n));
      repeat(state, [&] { solve(b, x); });
    });
  };
  add("continuant", by_rows, [=](const matrix<double>& a) {
    return [=, &a](const std::vector<double>& b, std::vector<double>& x) {
      const auto view = [&](auto& v) {
        return by_rows ? ct::row_major(v.data(), n, count) : ct::column_major(v.data(), n, count);
      };
      expect_ok(solve_many(a.view(), ring, view(b), view(x)));
    };
  });
  for (const bool definite : {false, true}) {
    add(definite ? "dpttrs" : "dgttrs", false, [=](const matrix<double>& a) {
      lapack_factors factors(n);
      factors.load(a);
      definite ? expect_ok(factors.pttrf()) : static_cast<void>(factors.gttrf());
      return [=](const std::vector<double>& b, std::vector<double>& x) mutable {
        x = b;
        definite ? factors.pttrs(x.data(), count) : factors.gttrs(x.data(), count);
      };
    });
  }
  add("Thomas", true, [=](const matrix<double>& a) {
    return [n, &a, work = std::vector<double>(n)](const std::vector<double>& b,
                                                  std::vector<double>& x) mutable {
      unprotected_columns(n, count, a.lower.data(), a.diag.data(), a.upper.data(), b.data(),
                          work.data(), x.data());
    };
  });
}

} // namespace

void add_column_benchmarks() {
  for (const bool ring : {false, true}) {
    for (const bool by_rows : {false, true}) {
      for (const char* kind : {"noise", "sine", "cosine", "top_hat"}) {
        add_columns(ring, by_rows, kind, 40);
        add_columns(ring, by_rows, kind, 250);
      }
    }
  }
}

} // namespace bench
