// All minors or pivots of a matrix, rounded.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/minors/careful_minors.hpp>
#include <continuant/detail/number/rounding.hpp>

#include <algorithm>
#include <vector>

namespace continuant::detail::inline CONTINUANT_ABI {

/// f_0, ..., f_n of a finite matrix.
template <class T> std::vector<scaled<T>> list_minors(const diagonals<T>& a) {
  auto minors = result_vector<scaled<T>>(a.n + 1);
  minors[0] = T(1);
  const double noise = noise_level(a);
  const auto keep = [&](std::size_t order, const number<T>& f) {
    minors[order] = to_scaled<T>(f, noise);
    return true;
  };
  require_ok(careful_minors(a, keep).code, a);
  return minors;
}

/// c_1, c_2, ... of a finite matrix, by equation 7 from the minors before they are rounded.
template <class T> std::vector<scaled<T>> list_pivots(const diagonals<T>& a) {
  auto pivots = result_vector<scaled<T>>(a.n);
  const double noise = noise_level(a);
  auto f_before = constant<number<T>>(1);
  std::size_t count = 0;
  const auto keep = [&](std::size_t order, const number<T>& f) {
    pivots[order - 1] = to_scaled<T>(order == 1 ? f : number<T>(f / f_before), noise);
    f_before = f;
    count = order;
    return !detail::is_zero(f);
  };
  require_ok(careful_minors(a, keep).code, a);
  pivots.resize(count);
  return pivots;
}

template <class T> std::vector<T> reversed(std::vector<T> values) {
  std::reverse(values.begin(), values.end());
  return values;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
