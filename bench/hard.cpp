// Inputs that need more precision or range than plain double words have. A table named limit_3 is
// within its limit where the ratio is above 1/3.
#include "calls.hpp"
#include "hard_cases.hpp"

namespace bench {
namespace {

template <class T> constexpr const char* peer = std::is_same_v<T, complex> ? "zgtsv" : "dgtsv";

template <class T> void add_solve(const problem& p, const char* rhs_kind) {
  p.add<matrix<T>>("continuant", [=](State& state, const matrix<T>& a) {
    time_solve(state, a.view(), rhs<T>(a.size(), rhs_kind));
  });
  p.add<matrix<T>>(peer<T>, gtsv<T>(rhs_kind));
}

template <class T> void add_diagonal(const problem& p) {
  p.add<matrix<T>>("continuant",
                   [](State& state, const matrix<T>& a) { time_diagonal(state, a.view()); });
  p.add<matrix<T>>(peer<T>, gtsv<T>());
}

template <class T = double> void add_no_cliff(const char* kind, std::size_t n) {
  for (const char* rhs_kind : {"random", "sine", "spike"}) {
    add_solve<T>({std::string("no_cliff_solve_") + rhs_kind, kind, n}, rhs_kind);
  }
  add_diagonal<T>({"no_cliff_inverse_diagonal", kind, n});
}

template <class T> auto ring_of(const hard_system<T>& s) {
  return ct::periodic(s.chain(), {.top_right = s.lower.back(), .bottom_left = s.upper.back()});
}

/// `time(state, view, b)` on a hard input, beside `lapack` on an easy matrix of the same order.
template <class T, class Time, class Lapack>
void add_limit(const hard_case<T>& input, const std::string& function, std::size_t order, Time time,
               Lapack lapack) {
  const std::size_t n = order + (input.is_ring ? 2 : 0);
  const problem p{"limit_" + std::to_string(input.limit) + "_" + function, input.name, n};
  p.enrol("continuant", usual_path(), [=](State& state) {
    const hard_system<T> s = input.make(n);
    input.is_ring ? time(state, ring_of(s), s.b) : time(state, s.chain(), s.b);
  });
  p.enrol("LAPACK", usual_path(),
          [=](State& state) { lapack(state, cached<matrix<T>>("dominant", n)); });
}

template <class T> void add_limits(const hard_case<T>& input) {
  for (const std::size_t n : {300U, 30'000U}) {
    add_limit(
        input, "solve_into", n, [](State& s, const auto& a, const auto& b) { time_solve(s, a, b); },
        gtsv<T>());
    add_limit(
        input, "inverse_diagonal", n,
        [](State& s, const auto& a, const auto&) { time_diagonal(s, a); }, gtsv<T>());
    add_limit(
        input, "determinant", n,
        [](State& s, const auto& a, const auto&) { time_determinant(s, a); }, gtsv<T>());
  }
  const auto on_identity = [](State& state, const matrix<T>& a) {
    lapack<T> solver(a.size());
    std::vector<T> x(a.size() * a.size());
    repeat(state, [&] {
      solver.load(a);
      expect_ok(solver.invert(x.data()));
    });
  };
  for (const std::size_t n : {10U, 300U}) {
    if (n > 10 || !input.is_ring) {
      add_limit(
          input, "inverse_into", n,
          [](State& s, const auto& a, const auto&) { time_inverse<T>(s, a); }, on_identity);
    }
  }
}

/// Radiative transfer along a ray of 50 cells, each of optical depth h.
void add_thin_ray(const char* name, double h) {
  constexpr std::size_t n = 50;
  const problem p{"limit_15_compact_inverse", name, n};
  p.enrol("continuant", usual_path(), [h](State& state) {
    std::vector<double> lower(n - 1, -1 / (h * h));
    std::vector<double> upper = lower;
    std::vector<double> sums(n, 1);
    upper.front() *= 2;
    lower.back() *= 2;
    sums.front() = sums.back() = 1 + 2 / h;
    time_compact(state, ct::from_row_sums(lower, sums, upper));
  });
  p.enrol("LAPACK", usual_path(),
          [](State& state) { gtsv<double>()(state, cached<matrix<double>>("dominant", n)); });
}

} // namespace

void add_hard_benchmarks() {
  add_no_cliff("stiff", 20'000);
  add_no_cliff("helmholtz", 70'000);
  add_no_cliff("dominant", 100'000);
  add_no_cliff("small_minor", 100'000);
  add_no_cliff("helmholtz_1.99", 750'000);
  add_no_cliff<complex>("green", 2'000'000);
  add_no_cliff("laplacian", 13'000'000);
  std::for_each(real_cases().begin(), real_cases().end(), add_limits<double>);
  std::for_each(complex_cases().begin(), complex_cases().end(), add_limits<complex>);
  add_thin_ray("thin_ray_1e-11", 1e-11);
  add_thin_ray("thin_ray_1e-12", 1e-12);
  add_thin_ray("thin_ray_1e-20", 1e-20);
  problem{"determinant", "cancelling", 20'000}.add(
      "continuant", [](State& state, const auto& a) { time_determinant(state, a.view()); });
}

} // namespace bench
