// The contract for views whose diagonal is an exact sum.
#include "support/draws.hpp"
#include "support/views.hpp"

using namespace test;
using complex = std::complex<double>;

namespace {

/// `make` turns a matrix of `Entry` into a view of T.
template <class T, class Entry = T, class Make> void check_views(const Make& make) {
  source<Entry> matrices(1);
  source<T> random(2);
  for (int trial = 0; trial < trials(4 * all_families<Entry>); ++trial) {
    const std::size_t most = trial % 17 == 0 ? 90 : trial % 5 == 0 ? 19 : 6;
    auto [a, b] = draw_system(trial, most, matrices);
    const view_case<chain_calls<T>> view = make(a, matrices);
    const bool turn = random.between(0, 1) == 0;
    INFO("trial " << trial << (turn ? ", transposed, " : ", ") << describe(a));
    INFO("the terms of diag[0] are" << describe(view.terms.diag[0]));
    contract<T>::check(view.turned(turn), view.exact(turn), {b.begin(), b.end()}, random,
                       a.size() < 20 ? 1 : 1 + a.size() * a.size() / 200);
  }
}

/// Often makes the row sums zero, or zero but for one, as they are in a Markov chain.
template <class T> const matrix<T>& with_few_leaks(matrix<T>& a, source<T>& random) {
  const int style = random.between(0, 5);
  const T leak = draw_term(a, random);
  if (style < 4) {
    std::fill(a.diag.begin(), a.diag.end(), T(0));
    a.diag[random.below(a.size())] = style == 0 ? T(0) : leak;
  }
  return a;
}

complex draw_energy(const matrix<double>& a, source<double>& random) {
  const double energy = draw_term(a, random);
  return {energy, draw_term(a, random)};
}

} // namespace

TEMPLATE_TEST_CASE("shifted matrices meet the contract", "[properties][views]", double, long double,
                   std::complex<float>) {
  using T = TestType;
  check_views<T>([](const matrix<T>& a, source<T>& random) {
    return views<T>::shifted(a, draw_term(a, random));
  });
}

TEMPLATE_TEST_CASE("matrices from row sums meet the contract", "[properties][views]", float, double,
                   std::complex<long double>) {
  using T = TestType;
  check_views<T>([](matrix<T>& a, source<T>& random) {
    return views<T>::row_sums(with_few_leaks(a, random));
  });
}

TEST_CASE("row sums, shifts and transposes compose within the contract", "[properties][views]") {
  check_views<double>([](matrix<double>& a, source<double>& random) {
    const double first = draw_term(a, random);
    const double second = random.between(0, 3) == 0 ? -first : draw_term(a, random);
    return views<double>::twice_shifted_row_sums(with_few_leaks(a, random), first, second);
  });
}

TEST_CASE("real matrices with a complex shift meet the contract", "[properties][views]") {
  check_views<complex, double>([](const matrix<double>& a, source<double>& random) {
    return views<complex>::shifted_real(a, draw_energy(a, random));
  });
}

TEST_CASE("real row sums with a complex shift meet the contract", "[properties][views]") {
  check_views<complex, double>([](matrix<double>& a, source<double>& random) {
    const complex shift = draw_energy(a, random);
    return views<complex>::shifted_real_row_sums(with_few_leaks(a, random), shift);
  });
}

TEST_CASE("the inertia of a view agrees with exact elimination", "[properties][views]") {
  source<double> random(3);
  for (int trial = 0; trial < trials(300); ++trial) {
    matrix<double> a = made_hermitian(draw_system(trial, 9, random).a);
    const double first = draw_term(a, random);
    const double second = draw_term(a, random);
    const double at = random.between(0, 1) == 0 ? -first : draw_term(a, random);
    const int kind = random.between(0, 2);
    const auto view = kind == 0   ? views<double>::shifted(a, first)
                      : kind == 1 ? views<double>::row_sums(with_few_leaks(a, random))
                                  : views<double>::twice_shifted_row_sums(with_few_leaks(a, random),
                                                                          first, second);
    INFO("trial " << trial << ", " << describe(a) << describe(view.terms.diag[0]));
    contract<double>::check_inertia(view.turned(trial % 2 == 0), view.exact(), at);
  }
}
