// The contract for rings, against exact arithmetic that does not use the library's formula.
#include "support/draws.hpp"
#include "support/rings.hpp"

#include <utility>

using namespace test;
using complex = std::complex<double>;

namespace {

/// A corner like the chain's own couplings, or unlike them, or zero.
template <class T>
T draw_corner(const matrix<T>& a, const std::vector<T>& couplings, source<T>& random) {
  const int style = random.between(0, 5);
  if (style == 0) {
    return 0;
  }
  if (style == 1 || couplings.empty()) {
    return draw_term(a, random);
  }
  const T like = couplings[random.below(couplings.size())];
  return style == 2 ? -like : like;
}

/// Closes the hard families into rings of `Entry`, which `make` turns into a view of T.
template <class T, class Entry = T, class Make> void check_rings(int rounds, const Make& make) {
  source<Entry> matrices(1);
  source<T> random(2);
  for (int trial = 0; trial < trials(rounds * all_families<Entry>); ++trial) {
    const auto [a, b] = draw_system(trial, trial % 11 == 0 ? 30 : 7, matrices);
    ring<Entry> p{a, draw_corner(a, a.lower, matrices), draw_corner(a, a.upper, matrices)};
    const view_case<calls<T>> view = make(p, matrices);
    const bool turn = random.between(0, 1) == 0;
    INFO("trial " << trial << (turn ? ", transposed, " : ", ") << describe(p));
    INFO("the terms of diag[0] are" << describe(view.terms.diag[0]));
    contract<T>::check_ring(view.turned(turn), view.exact(turn), {b.begin(), b.end()}, random,
                            a.size() < 10 ? 1 : a.size() / 2 + 2);
  }
}

/// The digits of `code` in base 3, less 1, are the 3 n entries.
ring<double> ternary_ring(std::size_t n, int code) {
  const auto next = [&] { return std::exchange(code, code / 3) % 3 - 1.0; };
  ring<double> p{matrix<double>::constant(n, 0, 0, 0), next(), next()};
  for (std::vector<double>* entries : {&p.chain.lower, &p.chain.diag, &p.chain.upper}) {
    std::generate(entries->begin(), entries->end(), next);
  }
  return p;
}

} // namespace

TEMPLATE_TEST_CASE("hard matrices closed into rings meet the contract", "[properties][rings]",
                   ALL_TYPES) {
  using T = TestType;
  check_rings<T>(4, [](const ring<T>& p, source<T>&) { return rings<T>::periodic(p); });
}

TEST_CASE("rings from row sums meet the contract", "[properties][rings]") {
  check_rings<double>(6, [](ring<double>& p, source<double>& random) {
    const double term = draw_term(p.chain, random);
    if (random.between(0, 1) == 0) {
      std::fill(p.chain.diag.begin() + random.between(0, 1), p.chain.diag.end(), 0);
    }
    return random.between(0, 1) == 0 ? rings<double>::row_sums(p)
                                     : rings<double>::shifted_row_sums(p, term);
  });
}

TEST_CASE("shifted rings meet the contract", "[properties][rings]") {
  check_rings<double>(2, [](const ring<double>& p, source<double>& random) {
    return rings<double>::closed_after_shift(p, draw_term(p.chain, random));
  });
  check_rings<complex, double>(3, [](const ring<double>& p, source<double>& random) {
    return rings<complex>::shifted_real(
        p, complex{draw_term(p.chain, random), draw_term(p.chain, random)});
  });
}

TEST_CASE("every ring over -1, 0 and 1 up to order 3 is right", "[properties][rings]") {
  const std::size_t n = GENERATE(1U, 2U, 3U);
  const int count = n == 1 ? 27 : n == 2 ? 729 : 19'683;
  std::vector<double> rhs{1, -2, 4};
  rhs.resize(n);
  int wrong = 0;
  int first_wrong = 0;
  for (int code = 0; code < count; code += trials(100) < 100 && n == 3 ? 11 : 1) {
    const ring<double> p = ternary_ring(n, code);
    const auto view = rings<double>::periodic(p);
    const reference right = view.exact();
    std::vector<double> inverse(n * n, 7);
    std::vector<double> x(n, 7);
    const ct::status wanted = right.singular() ? ct::status::singular : ct::status::ok;
    const bool agrees =
        view.upright.is_singular() == right.singular() &&
        right.determinant_error(view.upright.determinant()) == 0 &&
        view.upright.inverse_into(ct::column_major(inverse.data(), n, n), {}) == wanted &&
        view.upright.solve_into(rhs, x, {}) == wanted &&
        (right.singular()
             ? is_untouched(inverse) && is_untouched(x)
             : worst_error(right, inverse.data(), n) < 1 && right.solution_error(rhs, x) < 1);
    if (!agrees && wrong++ == 0) {
      first_wrong = code;
    }
  }
  INFO(describe(ternary_ring(n, first_wrong)));
  CHECK(wrong == 0);
}
