// Inputs as the reference takes them: in one type that holds them all, with no sum rounded.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

namespace test {

/// Holds every scalar type exactly.
using any_scalar = std::complex<long double>;
using any_vector = std::vector<any_scalar>;

/// Reads a subnormal by its bits, since a conversion gives zero where the process flushes them.
template <class R> any_scalar widened(const R& x) {
  if constexpr (!std::is_same_v<R, long double>) {
    using type = std::numeric_limits<R>;
    std::conditional_t<std::is_same_v<R, float>, std::uint32_t, std::uint64_t> bits = 0;
    static_assert(sizeof bits == sizeof x);
    std::memcpy(&bits, &x, sizeof x);
    const auto size = bits << 1U >> 1U;
    if (size != 0 && size >> (type::digits - 1) == 0) {
      return std::ldexp(static_cast<long double>(size), type::min_exponent - type::digits) *
             (size == bits ? 1 : -1);
    }
  }
  return x;
}

template <class R> any_scalar widened(const std::complex<R>& x) {
  return {widened(x.real()).real(), widened(x.imag()).real()};
}

template <class T> any_vector widened(const std::vector<T>& values) {
  any_vector result;
  result.reserve(values.size());
  for (const T& x : values) {
    result.push_back(widened(x));
  }
  return result;
}

struct format {
  int digits;
  int min_exponent;
  int max_exponent;

  template <class T> static format of() {
    using limits = std::numeric_limits<decltype(std::abs(T{}))>;
    return {limits::digits, limits::min_exponent, limits::max_exponent};
  }
};

/// A tridiagonal matrix or a ring, each of whose diagonal entries is the exact sum of some terms.
struct matrix_terms {
  format type;
  any_vector lower, upper;
  std::vector<any_vector> diag{};
  bool is_ring = false;
  any_scalar top_right{}, bottom_left{};

  template <class T>
  matrix_terms(const std::vector<T>& below, const std::vector<T>& on, const std::vector<T>& above)
      : type(format::of<T>()), lower(widened(below)), upper(widened(above)) {
    for (const T& x : on) {
      diag.push_back({widened(x)});
    }
  }

  template <class T> [[nodiscard]] matrix_terms closed(const T& right, const T& left) const {
    matrix_terms result = *this;
    result.is_ring = true;
    result.top_right = widened(right);
    result.bottom_left = widened(left);
    return result;
  }

  template <class T> [[nodiscard]] matrix_terms shifted(const T& shift) const {
    matrix_terms result = *this;
    for (any_vector& terms : result.diag) {
      terms.push_back(-widened(shift));
    }
    return result;
  }

  /// The matrix whose rows, corners included, sum to this one's diagonal.
  [[nodiscard]] matrix_terms as_row_sums() const {
    matrix_terms result = *this;
    for (std::size_t i = 0; i < diag.size(); ++i) {
      result.diag[i].push_back(-(i > 0 ? lower[i - 1] : top_right));
      result.diag[i].push_back(-(i + 1 < diag.size() ? upper[i] : bottom_left));
    }
    return result;
  }

  [[nodiscard]] matrix_terms transposed() const {
    matrix_terms result = *this;
    std::swap(result.lower, result.upper);
    std::swap(result.top_right, result.bottom_left);
    return result;
  }
};

} // namespace test
