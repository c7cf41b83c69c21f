// Many diagonally dominant random systems at once. A packed batch is column-major.
#include "lapack.hpp"
#include "suite.hpp"
#include "unprotected.hpp"

namespace bench {
namespace {

std::size_t count_for(std::size_t n) { return n == 8 ? 32'768 : 200'000 / n; }

/// The entries are independent, so the same arrays serve for either layout.
struct systems {
  std::size_t n, count;
  bool interleaved;
  std::vector<double> lowers = uniform<double>(count * (n - 1), 1);
  std::vector<double> diags = uniform<double>(count * n, 2);
  std::vector<double> uppers = uniform<double>(count * (n - 1), 3);
  std::vector<double> b = uniform<double>(count * n, 4);

  systems(const std::string& layout, std::size_t order)
      : n(order), count(count_for(order)), interleaved(layout == "interleaved") {
    for (double& entry : diags) {
      entry += 4;
    }
  }

  void solve(std::vector<double>& x, std::vector<ct::status>& statuses) const {
    const auto view = [&](auto& values) {
      const std::size_t rows = values.size() / count;
      return interleaved ? ct::row_major(values.data(), rows, count)
                         : ct::column_major(values.data(), rows, count);
    };
    expect_ok(
        ct::solve_batch_into(view(lowers), view(diags), view(uppers), view(b), view(x), statuses));
  }
};

void together(State& state, const systems& all) {
  std::vector<double> x(all.b.size());
  std::vector<ct::status> statuses(all.count);
  repeat(state, [&] { all.solve(x, statuses); });
}

/// Reads the arrays as packed, whichever layout it is compared with.
void dgtsv_loop(State& state, const systems& all) {
  const std::size_t n = all.n;
  lapack solver(n);
  std::vector<double> x(all.b.size());
  repeat(state, [&] {
    for (std::size_t k = 0; k < all.count; ++k) {
      solver.load(&all.lowers[k * (n - 1)], &all.diags[k * n], &all.uppers[k * (n - 1)]);
      std::copy_n(&all.b[k * n], n, &x[k * n]);
      expect_ok(solver.gtsv(&x[k * n], 1));
    }
  });
}

/// Always on interleaved data.
void thomas(State& state, const systems& beside) {
  const auto& all = cached<systems>("interleaved", beside.n);
  std::vector<double> x(all.b.size());
  std::vector<double> work(all.b.size());
  repeat(state, [&] {
    unprotected_thomas(all.n, all.count, all.lowers.data(), all.diags.data(), all.uppers.data(),
                       all.b.data(), work.data(), x.data());
  });
  // A baseline is worth timing only if it solves the systems.
  std::vector<double> right(x.size());
  std::vector<ct::status> statuses(all.count);
  all.solve(right, statuses);
  if (!std::equal(x.begin(), x.end(), right.begin(),
                  [](double p, double q) { return std::abs(p - q) < 1e-12; })) {
    throw std::runtime_error("the unprotected Thomas solve is wrong");
  }
}

} // namespace

void add_solve_batch_benchmarks() {
  for (const std::size_t n : {8U, 40U, 200U}) {
    for (const char* layout : {"packed", "interleaved"}) {
      const problem p{"solve_batch_into", layout, n, {"a row", n * count_for(n)}};
      p.add_each_path<systems>(together);
      p.add<systems>("dgtsv loop", dgtsv_loop);
      p.add<systems>("Thomas", thomas);
    }
  }
}

} // namespace bench
