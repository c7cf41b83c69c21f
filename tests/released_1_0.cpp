// Every header, name and form of call that version 1.0 released. Never edit this file: if it stops
// compiling or passing, so has a user's program.
#include <continuant/batch.hpp>
#include <continuant/compact_inverse.hpp>
#include <continuant/condition_number.hpp>
#include <continuant/continuant.hpp>
#include <continuant/dense.hpp>
#include <continuant/determinant.hpp>
#include <continuant/hadamard.hpp>
#include <continuant/inertia.hpp>
#include <continuant/inverse.hpp>
#include <continuant/inverse_diagonal.hpp>
#include <continuant/matrix_view.hpp>
#include <continuant/minors.hpp>
#include <continuant/options.hpp>
#include <continuant/print.hpp>
#include <continuant/scalar.hpp>
#include <continuant/scaled.hpp>
#include <continuant/solve.hpp>
#include <continuant/status.hpp>
#include <continuant/tridiagonal_view.hpp>
#include <continuant/vector_view.hpp>

#include <array>
#include <cmath>
#include <complex>
#include <cstdint>
#include <cstdio>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace ct = continuant;

#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

namespace {

using list = std::vector<double>;
using view = ct::tridiagonal_view<double>;
constexpr ct::status ok = ct::status::ok;

static_assert(ct::floating_scalar<float> && ct::floating_scalar<std::complex<long double>>);
static_assert(ct::scalar<double> && !ct::scalar<int> && !ct::floating_scalar<int>);
static_assert(std::is_base_of_v<std::runtime_error, ct::error>);
static_assert(!std::is_constructible_v<view, list, list, list>);

int failures = 0;

void expect(bool holds, int line) {
  if (!holds) {
    std::printf("released_1_0.cpp:%d: failed\n", line);
    ++failures;
  }
}

template <class Call> bool throws(ct::status wanted, const Call& call) {
  try {
    static_cast<void>(call());
  } catch (const ct::error& e) {
    return e.code() == wanted && !std::string(e.what()).empty();
  }
  return false;
}

template <class X> std::string printed(const X& x) {
  std::ostringstream text;
  text << x;
  return text.str();
}

list values(const std::vector<ct::scaled<double>>& numbers) {
  list result;
  result.reserve(numbers.size());
  for (const ct::scaled<double>& x : numbers) {
    result.push_back(x.value());
  }
  return result;
}

/// A user's own matrix: tridiag(-1, 2, -1), whose inverse is [3 2 1; 2 4 2; 1 2 3] / 4.
struct laplacian {
  list lower{-1, -1}, diag{2, 2, 2}, upper{-1, -1};

  operator view() const { return {lower, diag, upper}; }
};

void passing_a_matrix(laplacian& m) {
  const ct::tridiagonal_view a{m.lower, m.diag, m.upper};
  static_assert(std::is_same_v<decltype(a), const view>);
  const std::array<double, 2> off{-1, -1};
  const double plain[]{2, 2, 2};
  double dl[]{0, -1, -1};
  double du[]{-1, -1, 0};
  double full[]{2, -1, 0, -1, 2, -1, 0, -1, 2};
  for (const view& same :
       {a, a.transposed(), ct::tridiagonal_view{off, plain, std::span(m.upper)},
        ct::tridiagonal_view{3, m.lower.data(), m.diag.data(), m.upper.data()},
        view(m.diag.size(), off.data(), plain, off.data()),
        ct::constant_tridiagonal(3, -1.0, 2.0, -1.0),
        ct::constant_tridiagonal<double>(3U, -1, 2, -1), ct::padded_tridiagonal(dl, m.diag, du),
        ct::tridiagonal_view{ct::vector_view(full + 1, 2, 4), ct::vector_view(full + 8, 3, -4),
                             ct::vector_view(full + 3, 2, 0)},
        ct::tridiagonal_view{a.lower(), a.diag(), a.upper()}}) {
    EXPECT(same.size() == 3 && ct::determinant(same).value() == 4);
  }
  const ct::vector_view<double> diag = a.diag();
  EXPECT(diag.size() == 3 && diag[2] == 2 && a.lower()[0] == -1 && a.upper().size() == 2);
  EXPECT(ct::vector_view(du, 3)[2] == 0 && ct::vector_view(m.diag).size() == 3);
}

void errors(const laplacian& m) {
  using enum ct::status;
  const view singular_one = ct::constant_tridiagonal(2, 1.0, 1.0, 1.0);
  EXPECT(throws(singular, [&] { return ct::inverse(singular_one); }));
  EXPECT(throws(size_mismatch, [&] { return view(m.diag, m.diag, m.diag); }));
  EXPECT(throws(not_finite, [&] { return ct::scaled(1.0) / ct::scaled(0.0); }));
  EXPECT(throws(out_of_range, [&] { return ct::inverse_diagonal<double>(m, 4); }));
  EXPECT(throws(not_symmetric,
                [] { return ct::inertia(ct::constant_tridiagonal(2, 1.0, 1.0, 2.0)); }));
  EXPECT(ct::to_string(ill_conditioned).starts_with("ill_conditioned"));
  EXPECT(ct::to_string(overflow).starts_with("overflow"));
  EXPECT(ct::to_string(too_large).starts_with("too_large"));
  EXPECT(printed(overlap).starts_with("overlap") && printed(ct::status::ok) == "ok");
}

void minors(const laplacian& m) {
  const view a = m;
  EXPECT(ct::determinant<double>(a).value() == 4 && ct::determinant<double>(m).value() == 4);
  EXPECT(ct::determinant<double>({m.lower, m.diag, m.upper}).value() == 4);
  const auto deduced = &ct::determinant<double>;
  ct::scaled<double> (*const typed)(view) = ct::determinant;
  EXPECT(deduced(a).value() == 4 && typed(m).value() == 4);
  EXPECT(!ct::is_singular(a) && !ct::is_singular<double>(m));
  EXPECT(values(ct::leading_minors(a)) == list{1, 2, 3, 4});
  EXPECT(values(ct::trailing_minors(a)) == list{4, 3, 2, 1});
  EXPECT(ct::forward_pivots(a)[1].value() == 1.5 && ct::backward_pivots(a)[2].value() == 2);
  EXPECT(ct::leading_minors<double>(m).size() == 4 && ct::trailing_minors<double>(m).size() == 4);
  EXPECT(ct::forward_pivots<double>(m).size() == 3 && ct::backward_pivots<double>(m).size() == 3);

  EXPECT(ct::inertia(a, 2.0) == ct::eigenvalue_counts{.negative = 1, .zero = 1, .positive = 1});
  const auto [negative, zero, positive] = ct::inertia(a);
  EXPECT(negative == 0 && zero == 0 && positive == 3);
  EXPECT(ct::inertia(a, 1).negative == 1 && ct::inertia<double>(m, 4).positive == 0);
  EXPECT(ct::is_positive_definite(a) && ct::is_positive_definite<double>(m));

  using complex = std::complex<double>;
  const complex i(0, 1);
  EXPECT(ct::determinant(ct::constant_tridiagonal<complex>(2, i, 2, i)).value() == complex(5));
}

void scaled_numbers() {
  const ct::scaled<double> det = ct::determinant(ct::constant_tridiagonal(1000, 1.0, 4.0, 1.0));
  EXPECT(det.sign() == 1 && std::isinf(det.value()) && std::floor(det.log_abs()) == 1317);
  EXPECT(ct::to_string(det).ends_with("e+571") && printed(det).ends_with("e+571"));
  const ct::scaled x(-3.0, 4);
  const std::int64_t exponent = x.exponent();
  EXPECT(x.mantissa() == -0.75 && exponent == 6 && printed(x) == "-48");
  EXPECT(x * ct::scaled(2.0) == ct::scaled(-96.0) && x / x == ct::scaled(1.0) && x != det);
  EXPECT(ct::scaled<double>().value() == 0);
}

void dense_inverse(const laplacian& m) {
  const view a = m;
  ct::dense<double> x = ct::inverse(a);
  EXPECT(x.rows() == 3 && x.cols() == 3 && x(0, 2) == 0.25 && x.data()[4] == 1);
  EXPECT(printed(x).find("0.75") != std::string::npos);
  EXPECT(ct::inverse<double>(a)(0, 0) == 0.75 && ct::inverse<double>(m)(0, 0) == 0.75);
  EXPECT(ct::inverse<double>({m.lower, m.diag, m.upper})(0, 1) == 0.5);
  EXPECT(ct::inverse(a, {.threads = 0})(1, 1) == 1 && ct::inverse(a, ct::options{})(1, 1) == 1);
  const auto invert = &ct::inverse<double>;
  EXPECT(invert(a, {})(2, 2) == 0.75 && ct::options{}.threads == 1);

  x(1, 1) = 7;
  EXPECT(ct::inverse_into(a, x) == ok && x(1, 1) == 1);
  list memory(12);
  EXPECT(ct::inverse_into(a, ct::row_major(memory.data(), 3, 3, 4), {.threads = 2}) == ok);
  EXPECT(memory[4 + 1] == 1);
  const ct::matrix_view<double> packed = ct::row_major(memory.data(), 3, 3);
  EXPECT(packed.rows() == 3 && packed.cols() == 3);
  EXPECT(ct::inverse_into<double>(m, packed) == ok && memory[3 + 1] == 1);
  EXPECT(ct::inverse_into(a, ct::column_major(memory.data(), 3, 3, 4)) == ok && memory[8] == 0.25);
  EXPECT(ct::inverse_into(a, memory) == ct::status::size_mismatch);

  const auto [r, s] = ct::hadamard_factors(a);
  EXPECT(r.size() == 3 && (r(0, 1) * s(0, 1)).value() == 0.5);
  const ct::hadamard_pair<double> pair = ct::hadamard_factors<double>(m);
  const ct::hadamard_factor<double>& factor = pair.r;
  EXPECT(factor(0, 2).value() == 0.25 && pair.s(0, 2).value() == 1);
}

void parts_of_the_inverse(const laplacian& m) {
  const view a = m;
  const ct::compact_inverse g{a};
  static_assert(std::is_same_v<decltype(g), const ct::compact_inverse<double>>);
  ct::compact_inverse<double> other(m);
  EXPECT(g.size() == 3 && g(1, 1) == 1 && other(0, 2) == 0.25);
  other = g;
  EXPECT(other(0, 0) == 0.75);

  list memory(6);
  EXPECT(g.block_into(1, 0, ct::column_major(memory.data(), 2, 3)) == ok);
  EXPECT(memory == list{0.5, 0.25, 1, 0.5, 0.5, 0.75});
  std::array<double, 3> column{};
  EXPECT(g.block_into(0, 2, column, {.threads = 2}) == ok && column[0] == 0.25);

  const list diagonal{0.75, 1, 0.75};
  EXPECT(ct::inverse_diagonal(a) == diagonal && ct::inverse_diagonal(g) == diagonal);
  EXPECT(ct::inverse_diagonal<double>(m) == diagonal);
  EXPECT(ct::inverse_diagonal<double>(g) == diagonal);
  EXPECT(ct::inverse_diagonal(g, 1) == list{0.5, 0.5} && ct::inverse_diagonal(a, -2) == list{0.25});
}

void systems(const laplacian& m) {
  const view a = m;
  const ct::compact_inverse g{a};
  const list ones{1, 1, 1};
  const list b{1, 0, 1};
  const double plain[]{1, 0, 1};
  EXPECT(ct::solve(a, {1, 0, 1}) == ones && ct::solve(g, {1.0, 0.0, 1.0}) == ones);
  EXPECT(ct::solve(a, b) == ones && ct::solve(g, b) == ones && ct::solve(a, plain) == ones);
  EXPECT(ct::solve(a, list{1, 0, 1}) == ones && ct::solve(a, std::array{1.0, 0.0, 1.0}) == ones);
  EXPECT(ct::solve(a.transposed(), std::span(b)) == ones);
  EXPECT(ct::solve(a, ct::vector_view(plain + 2, 3, -1)) == ones);

  list x(3);
  EXPECT(ct::solve_into(a, b, x) == ok && x == ones);
  EXPECT(ct::solve_into(g, x, x) == ok && x == list{1.5, 2, 1.5});
  EXPECT(ct::solve_into<double>(m, plain, std::span(x)) == ok && x == ones);
  EXPECT(ct::solve_into<double>(g, list{4, 0, 0}, x, {.threads = 2}) == ok && x == list{3, 2, 1});
  list two{1, 0, 1, 4, 0, 0};
  const auto columns = ct::column_major(two.data(), 3, 2);
  EXPECT(ct::solve_into(a, columns, columns, {.threads = 2}) == ok && two[3] == 3);
  const ct::matrix_view<const double> read_only = ct::row_major(b.data(), 3, 1);
  EXPECT(ct::solve_into(g, read_only, x) == ok && x == ones);
  const ct::dense<double> inverse = ct::inverse(a);
  ct::dense<double> square = inverse;
  EXPECT(ct::solve_into(a, inverse, square) == ok && square(1, 1) == 1.5);

  EXPECT(ct::condition_number(a) == 8 && ct::condition_number(a, ct::norm::infinity) == 8);
  EXPECT(ct::condition_number<double>(m, ct::norm::one) == 8);
}

void batches() {
  const list offs{1, 1};
  const list diags{3, 3, 1, 1};
  list outs(8);
  std::vector<ct::status> statuses(2);
  EXPECT(ct::inverse_batch_into(2, offs, diags, offs, outs, statuses) == ct::status::singular);
  EXPECT(statuses[0] == ok && statuses[1] == ct::status::singular && outs[0] == 0.375);
  std::array<ct::status, 1> one{ct::status::overlap};
  const std::span off(offs.data(), 1);
  EXPECT(ct::inverse_batch_into(2, off, std::span(diags.data(), 2), off, std::span(&outs[4], 4),
                                one, {.threads = 2}) == ok);
  EXPECT(one[0] == ok && outs[5] == -0.125);
}

} // namespace

int main() {
  laplacian m;
  passing_a_matrix(m);
  errors(m);
  minors(m);
  scaled_numbers();
  dense_inverse(m);
  parts_of_the_inverse(m);
  systems(m);
  batches();
  return failures == 0 ? 0 : 1;
}
