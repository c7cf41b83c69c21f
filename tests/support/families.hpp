// Seeded families of hard matrices.
#pragma once

#include "matrix.hpp"

#include <array>
#include <cfenv>
#include <cstring>
#include <numbers>
#include <numeric>
#include <random>

namespace test {

enum class family {
  uniform,
  small_integers,
  tenths,
  tiny_pivots,
  cancelling_pivots,
  split,
  nonsymmetric,
  graded,
  row_scaled,
  whole_range,
  extreme_integers,
  near_singular,
  near_underflow,
  near_overflow,
  band_edges,
};
inline constexpr int family_count = 15;

/// Switches flush-to-zero off while it lives, so that a program linked with -ffast-math draws the
/// same subnormal inputs as any other. Never call the library under it.
class gradual_underflow {
public:
  gradual_underflow() {
    std::fegetenv(&before_);
    std::fesetenv(FE_DFL_ENV);
  }
  gradual_underflow(const gradual_underflow&) = delete;
  gradual_underflow& operator=(const gradual_underflow&) = delete;
  ~gradual_underflow() { std::fesetenv(&before_); }

private:
  std::fenv_t before_{};
};

/// The standard distributions differ between libraries; these give the same numbers everywhere.
template <class T> class source {
public:
  using R = real_t<T>;

  explicit source(std::uint64_t seed) : engine_(seed) {}

  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  std::size_t below(std::size_t end) { return static_cast<std::size_t>(engine_() % end); }

  /// Each part in (-1, 1), with a full mantissa.
  T uniform() {
    return parts([&] {
      const auto high = static_cast<long double>(engine_());
      const auto low = static_cast<long double>(engine_());
      return static_cast<R>((high + low * 0x1p-64L) * 0x1p-63L - 1) * R(0.999);
    });
  }
  T integer(int size) {
    return parts([&] { return static_cast<R>(between(-size, size)); });
  }
  std::vector<T> uniform(std::size_t count) {
    std::vector<T> result(count);
    std::generate(result.begin(), result.end(), [&] { return uniform(); });
    return result;
  }

  static T shifted(T x, int exponent) {
    if constexpr (is_complex<T>) {
      return {std::ldexp(x.real(), exponent), std::ldexp(x.imag(), exponent)};
    } else {
      return std::ldexp(x, exponent);
    }
  }

  /// From the smallest subnormal to the largest finite value, both ends included.
  T anywhere() {
    const gradual_underflow guard;
    const int pick = between(0, 11);
    const int exponent = between(lowest, highest);
    return pick == 0   ? T(limits<T>::max())
           : pick == 1 ? T(limits<T>::denorm_min())
                       : shifted(uniform(), exponent);
  }

  matrix<T> make(family kind, std::size_t n) {
    const gradual_underflow guard;
    const std::size_t off = n == 0 ? 0 : n - 1;
    matrix<T> a{uniform(off), uniform(n), uniform(off)};
    const auto each = [&](const auto& change) {
      for (std::size_t i = 0; i < n; ++i) {
        a.diag[i] = change(a.diag[i], i);
        if (i < off) {
          a.upper[i] = change(a.upper[i], i);
          a.lower[i] = change(a.lower[i], i + 1);
        }
      }
    };
    const int reach = std::min(highest - 8, 1000);
    const int level = between(-reach, reach);
    switch (kind) {
    case family::uniform:
      break;
    case family::small_integers:
      each([&](T, std::size_t) { return integer(is_complex<T> ? 1 : 3); });
      break;
    case family::tenths:
      each([&](T, std::size_t) { return integer(is_complex<T> ? 1 : 2) * R(0.1); });
      break;
    case family::tiny_pivots:
      for (T& d : a.diag) {
        d = between(0, 1) == 0 ? d : shifted(d, -between(limits<T>::digits / 2, 120));
      }
      break;
    case family::cancelling_pivots:
      cancel_pivots(a, [&](std::size_t) { return between(0, 2) == 0; });
      break;
    case family::near_singular:
      cancel_pivots(a, [&](std::size_t i) { return i == off; });
      break;
    case family::split:
      for (std::size_t i = 0; i < off; ++i) {
        const int pick = between(0, n > 40 ? 60 : 6);
        a.lower[i] = pick == 0 || pick == 2 ? T(0) : a.lower[i];
        a.upper[i] = pick == 1 || pick == 2 ? T(0) : a.upper[i];
      }
      break;
    case family::nonsymmetric:
      for (std::size_t i = 0; i < off; ++i) {
        a.lower[i] = shifted(a.lower[i], level / 16);
        a.upper[i] = shifted(a.upper[i], -level / 16);
      }
      break;
    case family::graded:
      each([&](T x, std::size_t row) {
        return shifted(x, level * static_cast<int>(row) / static_cast<int>(n));
      });
      break;
    case family::row_scaled: {
      std::vector<int> exponents(n);
      std::generate(exponents.begin(), exponents.end(), [&] { return between(-reach, reach); });
      each([&](T x, std::size_t row) { return shifted(x, exponents[row]); });
      break;
    }
    case family::whole_range:
      each([&](T, std::size_t) { return anywhere(); });
      break;
    case family::extreme_integers:
      each([&](T, std::size_t) {
        const int exponent = between(0, 3) == 0 ? between(-1, 1) * level : 0;
        return shifted(integer(1), exponent);
      });
      break;
    case family::near_underflow:
      each([&](T x, std::size_t) { return shifted(x, limits<T>::min_exponent + level % 8); });
      break;
    case family::near_overflow:
      each([&](T x, std::size_t) { return shifted(x, highest - std::abs(level) % 4); });
      break;
    case family::band_edges: {
      // Around the sizes at which the vector path rescales, and at which it gives up.
      const int edge = std::array{64, 160, 224, 256, 320, 384, 448}[below(7)];
      const int exponent = std::min(edge + between(-3, 3), reach);
      each([&](T x, std::size_t) {
        return shifted(x, level % 2 == 0 ? (level < 0 ? -exponent : exponent)
                                         : between(-1, 1) * exponent);
      });
      break;
    }
    }
    return a;
  }

private:
  static constexpr int highest = limits<T>::max_exponent;
  static constexpr int lowest = limits<T>::min_exponent - limits<T>::digits;

  template <class Draw> T parts(const Draw& draw) {
    T x(draw());
    if constexpr (is_complex<T>) {
      x.imag(draw());
    }
    return x;
  }

  /// Sets the chosen diagonal entries so that elimination in T leaves a pivot of about zero.
  template <class Chosen> static void cancel_pivots(matrix<T>& a, const Chosen& chosen) {
    T pivot = 1;
    for (std::size_t i = 1; i < a.size(); ++i) {
      pivot = i == 1 ? a.diag[0] : pivot;
      const T term = a.lower[i - 1] * a.upper[i - 1] / pivot;
      if (chosen(i) && std::abs(term) < R(1e6) && std::abs(term) > R(1e-6)) {
        a.diag[i] = term;
      }
      pivot = a.diag[i] == term ? term * limits<T>::epsilon() : a.diag[i] - term;
    }
  }

  std::mt19937_64 engine_;
};

/// Exact minors of entries that span the whole range of long double are too long for a large n.
template <class T> bool is_costly(family kind) {
  return kind == family::whole_range && limits<T>::max_exponent > 1024;
}

/// A birth-death chain that drifts away from its one leak, in row 0. The rates have full mantissas
/// that add without rounding, and the condition number is about 3^n.
inline matrix<double> drifting_chain(std::size_t n, bool leaks = true) {
  source<double> random(5);
  const auto rate = [&](double size) {
    return std::round((size + random.uniform() / 64) * 0x1p50) * 0x1p-50;
  };
  matrix<double> a = matrix<double>::constant(n, 0, 0, 0);
  a.diag[0] = leaks ? 1 : 0;
  for (std::size_t i = 0; i + 1 < n; ++i) {
    a.upper[i] = -rate(3);
    a.lower[i] = -rate(1);
    a.diag[i] -= a.upper[i];
    a.diag[i + 1] -= a.lower[i];
  }
  return a;
}

} // namespace test
