// Inputs that need more precision or range than the first attempt has.
#include "calls.hpp"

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

void add_off_vector_path(const char* kind, std::size_t n) {
  add_solve<double>({"off_vector_solve_into", kind, n}, "random");
  add_diagonal<double>({"off_vector_inverse_diagonal", kind, n});
  const problem further{"off_vector_further_rhs", kind, n};
  further.add("continuant", further_rhs);
  further.add("dgttrs", dgttrs);
  const problem compact{"off_vector_compact_inverse", kind, n};
  compact.add("continuant", [](State& state, const auto& a) { time_compact(state, a.view()); });
  compact.add("dgtsv", gtsv<double>());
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
  add_off_vector_path("zero_diagonal", 100'000);
  add_off_vector_path("tiny", 100'000);
  problem{"determinant", "cancelling", 20'000}.add(
      "continuant", [](State& state, const auto& a) { time_determinant(state, a.view()); });
}

} // namespace bench
