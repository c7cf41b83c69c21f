// The contract, entry by entry, for every function, family, type and kernel path.
#include "support/contract.hpp"
#include "support/systems.hpp"

using namespace test;

namespace {

template <class T>
void check_contract(const matrix<T>& a, source<T>& random, std::size_t step = 1) {
  // With the diagonal as b, a component cancels wherever the couplings are weak.
  const bool own = random.between(0, 4) == 0;
  contract<T>::check(a, own ? a.diag : contract<T>::right_hand_side(a.size(), random), random,
                     step);
}

template <class T> void check_family(system_family kind) {
  source<T> random(100 + static_cast<std::uint64_t>(kind));
  for (int trial = 0; trial < trials(24); ++trial) {
    INFO("family " << static_cast<int>(kind) << ", trial " << trial);
    const std::size_t n =
        trial % 24 == 5 ? 65 + random.below(80) : 1 + random.below(trial % 4 == 0 ? 40 : 9);
    const auto [a, b] = system_source(random).make(kind, n);
    contract<T>::check(a, b, random, n <= 20 ? 1 : 1 + n * n / 200);
  }
}

} // namespace

TEMPLATE_TEST_CASE("small hard matrices meet the contract", "[properties]", ALL_TYPES) {
  const int kind = GENERATE(range(0, family_count));
  source<TestType> random(static_cast<std::uint64_t>(kind));
  for (int trial = 0; trial < trials(40); ++trial) {
    INFO("family " << kind << ", trial " << trial);
    const std::size_t most = is_costly<TestType>(family(kind)) ? 4 : trial % 4 == 0 ? 19 : 7;
    check_contract(random.make(family(kind), 1 + random.below(most)), random);
  }
}

TEMPLATE_TEST_CASE("systems in which a component, a minor or a part cancels meet the contract",
                   "[properties]", ALL_TYPES) {
  check_family<TestType>(system_family(GENERATE(range(0, system_family_count<TestType>))));
}

TEMPLATE_TEST_CASE("larger matrices meet the contract on both sides of each border between kernels",
                   "[properties]", ALL_TYPES) {
  source<TestType> random(99);
  // The stack table ends at 64, and aligned stores start at 128.
  constexpr std::array<std::size_t, 7> orders{33, 64, 65, 127, 128, 200, 41};
  for (int trial = 0; trial < trials(2 * family_count); ++trial) {
    const auto kind = family(trial % family_count);
    // Where the sizes of neighbours differ widely, the exact minors are long.
    const bool long_minors = kind == family::whole_range || kind == family::extreme_integers ||
                             kind == family::band_edges;
    const std::size_t n = orders[random.below(long_minors ? 3 : orders.size())];
    INFO("trial " << trial);
    if (!is_costly<TestType>(kind)) {
      check_contract(random.make(kind, n), random, n <= 33 ? 1 : 1 + n * n / 500);
    }
  }
}

TEMPLATE_TEST_CASE("entries decay through the subnormals or grow through the largest value",
                   "[properties]", ALL_TYPES) {
  using T = TestType;
  source<T> random(7);
  // Steep enough to cross the whole range, and with more stretches than one list holds.
  const T steep = source<T>::shifted(T(1), limits<T>::max_exponent / 128);
  check_contract(matrix<T>::constant(300, -1, T(3) * steep, -1), random, 37);
  check_contract(matrix<T>::constant(300, T(1) / steep / T(64), 1, T(3) * steep), random, 37);
  if (std::is_same_v<T, double>) {
    check_contract(matrix<T>::constant(1500, -1, 0x1.3p20, -1), random, 1499);
  }
}

TEMPLATE_TEST_CASE("inertia and definiteness agree with exact elimination", "[properties]",
                   ALL_TYPES) {
  using T = TestType;
  source<T> random(3);
  const auto check = [](const matrix<T>& a, const T& shift) {
    INFO(describe(a));
    contract<T>::check_inertia(chain_calls<T>::on(a.view()), a.exact(), std::real(shift));
  };
  for (int trial = 0; trial < trials(900); ++trial) {
    const auto kind = family(trial % family_count);
    matrix<T> a = made_hermitian(random.make(kind, 1 + random.below(is_costly<T>(kind) ? 3 : 9)));
    for (T& d : a.diag) {
      d = trial % 2 == 0 ? d : std::abs(std::real(d));
    }
    check(a, trial % 3 == 0 ? random.integer(2) : a.diag[0]);
  }
  for (int trial = 0; trial < trials(12); ++trial) {
    // The inner levels of a Stark ladder lie within about 1 / (n / 2)!^2 of its diagonal entries.
    auto ladder = matrix<T>::constant(2 + random.below(400), 1, 0, 1);
    std::iota(ladder.diag.begin(), ladder.diag.end(), real_t<T>(0));
    check(ladder, ladder.diag[random.below(ladder.size())]);
    for (const auto kind : {system_family::weak_links, system_family::cancelled_minor}) {
      check(made_hermitian(system_source(random).make(kind, 1 + random.below(150)).a), 0);
    }
  }
}
