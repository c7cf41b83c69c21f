// One trial after another from all the families, for tests that cannot afford each in depth.
#pragma once

#include "contract.hpp"
#include "systems.hpp"

namespace test {

/// This many trials visit every family once.
template <class T> inline constexpr int all_families = family_count + system_family_count<T>;

/// A system of order 1 to `most`.
template <class T> linear_system<T> draw_system(int trial, std::size_t most, source<T>& random) {
  const int kind = trial % all_families<T>;
  if (kind >= family_count) {
    return system_source(random).make(system_family(kind - family_count), 1 + random.below(most));
  }
  const std::size_t n = 1 + random.below(is_costly<T>(family(kind)) ? 3 : most);
  return {random.make(family(kind), n), contract<T>::right_hand_side(n, random)};
}

/// A term to add to the matrix: one that cancels an entry, is lost beside it, or swamps it.
template <class T> T draw_term(const matrix<T>& a, source<T>& random) {
  const gradual_underflow guard;
  const T entry = a.diag[random.below(a.size())];
  switch (random.between(0, 4)) {
  case 0:
    return entry;
  case 1:
    return source<T>::shifted(entry, -random.between(1, 4 * limits<T>::digits));
  case 2:
    return a.size() < 10 ? random.anywhere() : random.uniform();
  case 3:
    return random.integer(2);
  default:
    return random.uniform();
  }
}

} // namespace test
