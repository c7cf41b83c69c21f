// Every header, name and form of call that version 1.1 added. Never edit this file: if it stops
// compiling or passing, so has a user's program.
#include <continuant/continuant.hpp>
#include <continuant/eigenvalue_counts.hpp>
#include <continuant/from_row_sums.hpp>
#include <continuant/periodic.hpp>
#include <continuant/shifted.hpp>
#include <continuant/solve_batch.hpp>

#include <complex>
#include <cstdio>
#include <vector>

namespace ct = continuant;

#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

namespace {

using list = std::vector<double>;
using complex = std::complex<double>;
constexpr ct::status ok = ct::status::ok;

int failures = 0;

void expect(bool holds, int line) {
  if (!holds) {
    std::printf("released_1_1.cpp:%d: failed\n", line);
    ++failures;
  }
}

/// For a view of the matrix with the rows (2, -1, 0), (-1, 2, -1) and (0, -1, 2).
template <class View> void use_as_chain(const View& a) {
  list x(9);
  EXPECT(a.size() == 3 && ct::determinant(a.transposed()).value() == 4 && !ct::is_singular(a));
  EXPECT(ct::leading_minors(a)[2].value() == 3 && ct::trailing_minors(a)[1].value() == 3);
  EXPECT(ct::forward_pivots(a)[1].value() == 1.5 && ct::backward_pivots(a)[1].value() == 1.5);
  EXPECT(ct::inertia(a, 2.0) == ct::eigenvalue_counts{.negative = 1, .zero = 1, .positive = 1});
  EXPECT(ct::inertia(a).positive == 3 && ct::is_positive_definite(a));
  EXPECT(ct::inverse(a)(0, 2) == 0.25 && ct::compact_inverse{a}(1, 1) == 1);
  EXPECT(ct::inverse_into(a, ct::row_major(x.data(), 3, 3), {.threads = 2}) == ok && x[4] == 1);
  EXPECT(ct::inverse_diagonal(a)[0] == 0.75 && ct::inverse_diagonal(a, 1) == list{0.5, 0.5});
  EXPECT(ct::hadamard_factors(a).r(0, 0).value() == 0.75);
  EXPECT(ct::condition_number(a) == 8 && ct::condition_number(a, ct::norm::infinity) == 8);
  EXPECT(ct::solve(a, {1, 0, 1}) == list{1, 1, 1});
}

/// For a view of the ring with the rows (3, -1, -1), (-1, 3, -1) and (-1, -1, 3).
template <class View> void use_as_ring(const View& p) {
  list x(9);
  list b{1, 1, 1};
  EXPECT(p.size() == 3 && ct::determinant(p.transposed()).value() == 16 && !ct::is_singular(p));
  EXPECT(ct::inverse(p)(0, 2) == 0.25 && ct::inverse_diagonal(p) == list{0.5, 0.5, 0.5});
  EXPECT(ct::inverse_into(p, ct::column_major(x.data(), 3, 3)) == ok && x[1] == 0.25);
  EXPECT(ct::solve(p, b) == b && ct::solve_into(p, b, b, {.threads = 2}) == ok && b[2] == 1);
}

} // namespace

int main() {
  const list off{-1, -1};
  const list diag{3, 3, 3};
  const list sums{1, 0, 1};
  const list ones{1, 1, 1};
  const ct::tridiagonal_view a{off, diag, off};

  use_as_chain(ct::shifted(a, 1.0));
  use_as_chain(ct::shifted(a, 1.0F));
  use_as_chain(ct::shifted(a, 1));
  use_as_chain(ct::from_row_sums(off, sums, off));
  EXPECT(ct::determinant(ct::shifted(a, complex(3, 1))).value() == complex(0, 3));

  const auto ring = ct::periodic(a, {.top_right = -1, .bottom_left = -1});
  use_as_ring(ring);
  EXPECT(ct::is_singular(ct::shifted(ring, 1.0)));
  EXPECT(ct::determinant(ct::from_row_sums(off, ones, off, {.top_right = -1, .bottom_left = -1})) ==
         ct::determinant(ring));

  // A real matrix with complex columns.
  std::vector<complex> z{{2, 4}, {1, 2}, {2, 4}};
  EXPECT(ct::solve(a, z) == std::vector<complex>(3, {1, 2}));
  EXPECT(ct::solve_into(ct::compact_inverse{a}, z, z) == ok && z[1] == complex(1, 2));

  // Batches: one matrix for two interleaved systems, and two packed systems with their own.
  std::vector<ct::status> statuses(2);
  list rows{2, 4, 1, 2, 2, 4};
  const auto both = ct::row_major(rows.data(), 3, 2);
  EXPECT(ct::solve_batch_into(off, diag, off, both, both, statuses) == ok);
  EXPECT(rows == list{1, 2, 1, 2, 1, 2});
  const list diags{3, 3, 1, 1};
  const list b{2, 2, 5, 5};
  list x(4, 7);
  const auto offs = ct::column_major(off.data(), 1, 2);
  EXPECT(ct::solve_batch_into(offs, ct::column_major(diags.data(), 2, 2), offs,
                              ct::column_major(b.data(), 2, 2), ct::column_major(x.data(), 2, 2),
                              statuses, {.threads = 2}) == ct::status::singular);
  EXPECT(statuses[0] == ok && x == list{1, 1, 7, 7});
  return failures == 0 ? 0 : 1;
}
