// Eigenvalues and eigenvectors of symmetric matrices, beside LAPACK's four methods.
#include "lapack.hpp"
#include "suite.hpp"

namespace bench {
namespace {

struct symmetric {
  std::vector<double> diag, beside;

  symmetric(const std::string& kind, std::size_t n)
      : diag(uniform<double>(n, 2)), beside(uniform<double>(n, 3)) {
    const auto order = static_cast<double>(n);
    for (std::size_t i = 0; i < n && kind != "random"; ++i) {
      const auto at = static_cast<double>(i);
      const double from_centre = at - (order - 1) / 2;
      const auto set = [&](double d, double e) {
        diag[i] = d;
        beside[i] = e;
      };
      if (kind == "laplacian") {
        set(2, -1);
      } else if (kind == "hermite") {
        set(0, std::sqrt((at + 1) / 2));
      } else if (kind == "slepian") { // a time-bandwidth product of 4
        set(from_centre * from_centre * std::cos(8 * std::numbers::pi / order),
            (at + 1) * (order - 1 - at) / 2);
      } else if (kind == "glued") { // copies of Wilkinson's matrix of order 21
        set(std::fabs(static_cast<double>(i % 21) - 10), i % 21 == 20 ? 1e-8 : 1);
      } else if (kind == "oscillator") { // its highest states are pairs, one half at each wall
        set(2 + std::pow(2 * from_centre / order, 2), -1);
      } else {
        throw std::invalid_argument("no symmetric matrix is named " + kind);
      }
    }
    beside.pop_back();
  }

  [[nodiscard]] ct::tridiagonal_view<double> view() const { return {beside, diag, beside}; }
};

/// `call(routines, vectors)` returns LAPACK's `info`.
template <class Call>
void add_peer(const problem& p, const char* name, std::size_t columns, Call call) {
  p.add<symmetric>(name, [=](State& state, const symmetric& a) {
    lapack_spectrum routines(a.diag, a.beside);
    std::vector<double> z(a.diag.size() * columns);
    repeat(state, [&] { expect_ok(call(routines, columns == 0 ? nullptr : z.data())); });
  });
}

/// The last `count` eigenvalues.
void add_values(const char* table, const char* kind, std::size_t n, std::size_t count) {
  const problem p{table, kind, n, {"a row and value", n * count}};
  p.add_each_path<symmetric>([=](State& state, const symmetric& a) {
    repeat(state, [&] { DoNotOptimize(ct::eigenvalues(a.view(), n - count, count)); });
  });
  if (count == n) {
    add_peer(p, "dsterf", 0, [](auto& routines, double*) { return routines.sterf(); });
  }
  add_peer(p, "dstebz", 0,
           [=](auto& routines, double* z) { return routines.stebz(n - count, count, z); });
}

void add_vectors(const char* table, const char* kind, std::size_t n, std::size_t count) {
  const problem p{table, kind, n, {"an entry", n * count}};
  p.add_each_path<symmetric>([=](State& state, const symmetric& a) {
    std::vector<double> z(n * count);
    repeat(state, [&] {
      expect_ok(ct::eigenvectors_into(a.view(), n - count, ct::column_major(z.data(), n, count)));
    });
  });
  if (count == n) {
    if (p.kind != "glued") { // where it fails, with info = 22
      add_peer(p, "dstemr", n, [=](auto& routines, double* z) { return routines.stemr(0, n, z); });
    }
    add_peer(p, "dstedc", n, [](auto& routines, double* z) { return routines.stedc(z); });
  } else {
    add_peer(p, "dstebz, dstein", count,
             [=](auto& routines, double* z) { return routines.stebz(n - count, count, z); });
  }
}

} // namespace

void add_spectrum_benchmarks() {
  for (const std::size_t n : {100U, 1'000U}) {
    for (const char* kind : {"laplacian", "random", "hermite"}) {
      add_values("spectrum_values", kind, n, n);
      add_vectors("spectrum_vectors", kind, n, n);
    }
  }
  for (const char* kind : {"glued", "oscillator"}) {
    add_values("spectrum_values", kind, 420, 420);
    add_vectors("spectrum_vectors", kind, 420, 420);
  }
  add_vectors("spectrum_eight_tapers", "slepian", 1'000'000, 8);
}

} // namespace bench
