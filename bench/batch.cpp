// 4,096 small random matrices at once.
#include "lapack.hpp"
#include "suite.hpp"

namespace bench {
namespace {

constexpr std::size_t count = 4096;

struct batch {
  std::size_t n;
  std::vector<double> lowers = uniform<double>(count * (n - 1), 1);
  std::vector<double> diags = uniform<double>(count * n, 2);
  std::vector<double> uppers = uniform<double>(count * (n - 1), 3);
  std::vector<double> outs = std::vector<double>(count * n * n);

  /// Calls `invert(lower, diag, upper, out)` for each matrix.
  template <class Invert> void each(const Invert& invert) {
    for (std::size_t k = 0; k < count; ++k) {
      invert(&lowers[k * (n - 1)], &diags[k * n], &uppers[k * (n - 1)], &outs[k * n * n]);
    }
  }
};

auto together(unsigned threads) {
  return [=](benchmark::State& state, const matrix<double>& a) {
    batch all{a.size()};
    std::vector<ct::status> statuses(count);
    repeat(state, [&] {
      expect_ok(ct::inverse_batch_into(all.n, all.lowers, all.diags, all.uppers, all.outs, statuses,
                                       {.threads = threads}));
    });
  };
}

void dgtsv_loop(benchmark::State& state, const matrix<double>& a) {
  batch all{a.size()};
  lapack solver(all.n);
  repeat(state, [&] {
    all.each([&](const double* lower, const double* diag, const double* upper, double* out) {
      solver.load(lower, diag, upper);
      solver.invert(out);
    });
  });
}

void inverse_into_loop(benchmark::State& state, const matrix<double>& a) {
  batch all{a.size()};
  repeat(state, [&] {
    all.each([&](const double* lower, const double* diag, const double* upper, double* out) {
      expect_ok(ct::inverse_into(ct::tridiagonal_view(all.n, lower, diag, upper),
                                 ct::column_major(out, all.n, all.n)));
    });
  });
}

} // namespace

void add_batch_benchmarks() {
  for (const std::size_t n : {4U, 10U, 20U}) {
    const problem p{"inverse_batch_into", "random", n, {"a matrix", count}};
    p.add_each_path(together(1));
    p.add("dgtsv loop", dgtsv_loop);
    p.add("inverse_into loop", inverse_into_loop);
    p.add("2 threads", together(2));
  }
}

} // namespace bench
