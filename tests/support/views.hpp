// The views whose diagonal is a sum, each beside the same matrix as the reference takes it.
#pragma once

#include "contract.hpp"

namespace test {

/// Refers to the vectors of the matrix that it was made from.
template <class Calls> struct view_case {
  Calls upright;
  Calls transposed;
  matrix_terms terms;

  template <class View> static view_case of(const View& view, const matrix_terms& terms) {
    return {Calls::on(view), Calls::on(view.transposed()), terms};
  }

  [[nodiscard]] const Calls& turned(bool turn) const { return turn ? transposed : upright; }
  [[nodiscard]] reference exact(bool turn = false) const {
    return reference(turn ? terms.transposed() : terms);
  }
};

template <class T> matrix_terms terms_of(const matrix<T>& a) { return {a.lower, a.diag, a.upper}; }

/// Each is compiled in views.cpp, for the types that the tests use. Where the name speaks of row
/// sums, `a.diag` holds them.
template <class T> struct views {
  using result = view_case<chain_calls<T>>;

  static result shifted(const matrix<T>& a, T shift);
  static result row_sums(const matrix<T>& a);
  /// Shifted, transposed, shifted again and transposed back.
  static result twice_shifted_row_sums(const matrix<T>& a, T first, T second);
  /// For a complex T.
  static result shifted_real(const matrix<real_t<T>>& a, T shift);
  static result shifted_real_row_sums(const matrix<real_t<T>>& a, T shift);
};

} // namespace test
