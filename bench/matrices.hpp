// The matrices and right-hand sides of the benchmarks, by name.
#pragma once

#include <continuant/tridiagonal_view.hpp>

#include <cmath>
#include <complex>
#include <map>
#include <numbers>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

namespace ct = continuant;
using complex = std::complex<double>;

/// Uniform on [-1, 1] in each part.
template <class T> std::vector<T> uniform(std::size_t count, unsigned seed) {
  std::mt19937_64 engine(seed);
  std::uniform_real_distribution<ct::detail::real_t<T>> draw(-1, 1);
  std::vector<T> values(count);
  for (T& value : values) {
    value = draw(engine);
    if constexpr (ct::detail::is_complex<T>) {
      value.imag(draw(engine));
    }
  }
  return values;
}

template <class T> struct matrix {
  std::vector<T> lower, diag, upper;

  matrix(const std::string& kind, std::size_t n) {
    const auto real = [](double x) { return T(static_cast<ct::detail::real_t<T>>(x)); };
    const auto constant = [&](double below, double on, double above) {
      lower.assign(n - 1, real(below));
      diag.assign(n, real(on));
      upper.assign(n - 1, real(above));
    };
    if (kind == "random") {
      lower = uniform<T>(n - 1, 1);
      diag = uniform<T>(n, 2);
      upper = uniform<T>(n - 1, 3);
    } else if (kind == "dominant") { // its inverse decays through the subnormals
      constant(-1, 4, -1);
    } else if (kind == "laplacian") {
      constant(-1, 2, -1);
    } else if (kind == "helmholtz") {
      constant(-1, 2 - std::pow(10 / static_cast<double>(n + 1), 2), -1);
    } else if (kind == "helmholtz_1.99") {
      constant(-1, 1.99, -1);
    } else if (kind == "green") { // an energy inside the band
      constant(-1, 0.5, -1);
      if constexpr (std::is_same_v<T, complex>) {
        diag.assign(n, {0.5, 1e-9});
      }
    } else if (kind == "small_minor") {
      constant(-1, 4, -1);
      diag[0] = real(0.1);
      diag[1] = real(10);
    } else if (kind == "stiff") { // I + 1e15 D'D, with D the first difference
      constant(-1e15, 1 + 2e15, -1e15);
      diag.front() = diag.back() = real(1 + 1e15);
    } else if (kind == "zero_diagonal") { // every other minor is zero
      constant(-1, 0, -1);
    } else if (kind == "sqrt2_diagonal") { // every fourth minor nearly cancels
      constant(-1, std::numbers::sqrt2, -1);
    } else if (kind == "cancelling") { // the minors grow as 3^n, and the last is 1
      constant(-1, 4, -3);
      diag.back() = real(1);
    } else {
      throw std::invalid_argument("no matrix is named " + kind);
    }
  }

  [[nodiscard]] std::size_t size() const { return diag.size(); }
  [[nodiscard]] ct::tridiagonal_view<T> view() const { return {lower, diag, upper}; }
};

template <class T> struct right_hand_side {
  std::vector<T> values;

  right_hand_side(const std::string& kind, std::size_t n) : values(n) {
    if (kind == "random") {
      values = uniform<T>(n, 4);
    } else if (kind == "sine") {
      for (std::size_t i = 0; i < n; ++i) {
        values[i] = std::sin(2 * std::numbers::pi * static_cast<double>(i + 1) /
                             static_cast<double>(n + 1));
      }
    } else if (kind == "spike") {
      values[n / 2] = 1;
    } else {
      throw std::invalid_argument("no right-hand side is named " + kind);
    }
  }
};

/// Built on first use and kept, since a large input takes longer to build than to time.
template <class Input> const Input& cached(const std::string& kind, std::size_t n) {
  static std::map<std::pair<std::string, std::size_t>, Input> inputs;
  return inputs.try_emplace({kind, n}, kind, n).first->second;
}

template <class T = double> const std::vector<T>& rhs(std::size_t n, const char* kind = "random") {
  return cached<right_hand_side<T>>(kind, n).values;
}

} // namespace bench
