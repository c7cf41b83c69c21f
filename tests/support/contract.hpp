// The contract, checked number by number against the reference, on each kernel path.
#pragma once

#include "calls.hpp"
#include "families.hpp"

namespace test {

/// Compiled once for each type, in contract.cpp.
template <class T> struct contract {
  /// The verdict, the determinant, the inverse, its diagonal and the solution for `b`.
  /// `step` > 1 samples the entries off the diagonal.
  static void check_ring(const calls<T>& a, const reference& right, const std::vector<T>& b,
                         source<T>& random, std::size_t step = 1);

  /// Those, and every other function but the inertia. `step` > 1 leaves out the condition number.
  static void check(const chain_calls<T>& a, const reference& right, const std::vector<T>& b,
                    source<T>& random, std::size_t step = 1);
  static void check(const matrix<T>& a, const std::vector<T>& b, source<T>& random,
                    std::size_t step = 1);

  /// The counts at `shift`, and definiteness, for a Hermitian matrix.
  static void check_inertia(const chain_calls<T>& a, const reference& right, real_t<T> shift);

  /// Uniform numbers, small integers, a single spike, or numbers from the whole range of T.
  static std::vector<T> right_hand_side(std::size_t n, source<T>& random);
};

} // namespace test
