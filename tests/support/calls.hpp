// The library's functions on one matrix, whatever the kind of its view.
//
// Each kind of view compiles the kernels anew. Behind these tables, the checks are compiled once.
#pragma once

#include "instances.hpp"

#include <functional>
#include <vector>

namespace test {

/// What every kind of view offers, rings included.
template <class T> struct calls {
  std::function<continuant::scaled<T>()> determinant;
  std::function<bool()> is_singular;
  std::function<continuant::dense<T>()> inverse;
  std::function<continuant::status(continuant::matrix_view<T>, continuant::options)> inverse_into;
  std::function<std::vector<T>()> main_diagonal;
  std::function<std::vector<T>(const std::vector<T>&)> solve;
  std::function<continuant::status(continuant::matrix_view<const T>, continuant::matrix_view<T>,
                                   continuant::options)>
      solve_into;

  template <class View> static calls on(const View& a) {
    namespace ct = continuant;
    return {[a] { return ct::determinant(a); },
            [a] { return ct::is_singular(a); },
            [a] { return ct::inverse(a); },
            [a](ct::matrix_view<T> out, ct::options how) { return ct::inverse_into(a, out, how); },
            [a] { return ct::inverse_diagonal(a); },
            [a](const std::vector<T>& b) { return ct::solve(a, b); },
            [a](ct::matrix_view<const T> b, ct::matrix_view<T> x, ct::options how) {
              return ct::solve_into(a, b, x, how);
            }};
  }
};

/// What a matrix without corners offers.
template <class T> struct chain_calls : calls<T> {
  using R = continuant::detail::real_t<T>;

  std::function<std::vector<continuant::scaled<T>>()> leading_minors, trailing_minors,
      forward_pivots, backward_pivots;
  std::function<continuant::compact_inverse<T>()> compact_inverse;
  std::function<continuant::hadamard_pair<T>()> hadamard_factors;
  std::function<std::vector<T>(std::ptrdiff_t)> inverse_diagonal;
  std::function<R(continuant::norm)> condition_number;
  std::function<continuant::eigenvalue_counts(R)> inertia;
  std::function<bool()> is_positive_definite;

  template <class View> static chain_calls on(const View& a) {
    namespace ct = continuant;
    return {calls<T>::on(a),
            [a] { return ct::leading_minors(a); },
            [a] { return ct::trailing_minors(a); },
            [a] { return ct::forward_pivots(a); },
            [a] { return ct::backward_pivots(a); },
            [a] { return ct::compact_inverse(a); },
            [a] { return ct::hadamard_factors(a); },
            [a](std::ptrdiff_t k) { return ct::inverse_diagonal(a, k); },
            [a](ct::norm which) { return ct::condition_number(a, which); },
            [a](R shift) { return ct::inertia(a, shift); },
            [a] { return ct::is_positive_definite(a); }};
  }
};

} // namespace test
