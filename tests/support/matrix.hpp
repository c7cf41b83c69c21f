// What most tests need: a matrix that owns its diagonals, and ways to compare results.
#pragma once

#include "catch.hpp"
#include "instances.hpp"
#include "reference.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

namespace ct = continuant;

#define REAL_TYPES float, double, long double
#define COMPLEX_TYPES std::complex<float>, std::complex<double>, std::complex<long double>
#define ALL_TYPES REAL_TYPES, COMPLEX_TYPES

namespace test {

using ct::detail::is_complex;
using ct::detail::real_t;
template <class T> using limits = std::numeric_limits<real_t<T>>;

template <class T> struct matrix {
  std::vector<T> lower, diag, upper;

  static matrix constant(std::size_t n, T below, T on, T above) {
    const std::size_t off = n == 0 ? 0 : n - 1;
    return {std::vector<T>(off, below), std::vector<T>(n, on), std::vector<T>(off, above)};
  }

  [[nodiscard]] std::size_t size() const { return diag.size(); }
  [[nodiscard]] ct::tridiagonal_view<T> view() const { return {lower, diag, upper}; }
  [[nodiscard]] reference exact() const { return {lower, diag, upper}; }
  [[nodiscard]] matrix transposed() const { return {upper, diag, lower}; }

  /// With the rows and the columns in the opposite order.
  [[nodiscard]] matrix reversed() const {
    return {{upper.rbegin(), upper.rend()},
            {diag.rbegin(), diag.rend()},
            {lower.rbegin(), lower.rend()}};
  }

  /// A x in the arithmetic of T.
  [[nodiscard]] std::vector<T> times(const std::vector<T>& x) const {
    std::vector<T> b(size());
    for (std::size_t i = 0; i < size(); ++i) {
      b[i] = diag[i] * x[i] + (i > 0 ? lower[i - 1] * x[i - 1] : T(0)) +
             (i + 1 < size() ? upper[i] * x[i + 1] : T(0));
    }
    return b;
  }

  [[nodiscard]] T operator()(std::size_t i, std::size_t j) const {
    return i == j ? diag[i] : i + 1 == j ? upper[i] : i == j + 1 ? lower[j] : T(0);
  }
};

/// In hexadecimal, so that a failure can be typed in again.
template <class T> std::string describe(const std::vector<T>& entries) {
  std::ostringstream text;
  text << std::hexfloat << "\n ";
  for (std::size_t i = 0; i < entries.size() && i < 20; ++i) {
    text << ' ' << entries[i];
  }
  return text.str();
}

template <class T> std::string describe(const matrix<T>& a) {
  return "n = " + std::to_string(a.size()) + describe(a.lower) + describe(a.diag) +
         describe(a.upper);
}

template <class T> std::vector<T> values(const std::vector<ct::scaled<T>>& numbers) {
  std::vector<T> result;
  result.reserve(numbers.size());
  for (const auto& x : numbers) {
    result.push_back(x.value());
  }
  return result;
}

/// Row after row.
template <class T> std::vector<T> entries(const ct::dense<T>& x) {
  std::vector<T> result;
  for (std::size_t i = 0; i < x.rows(); ++i) {
    for (std::size_t j = 0; j < x.cols(); ++j) {
      result.push_back(x(i, j));
    }
  }
  return result;
}

template <class T> bool same_bits(const T& a, const T& b) {
  return widened(a) == widened(b) && std::signbit(std::real(a)) == std::signbit(std::real(b)) &&
         std::signbit(std::imag(a)) == std::signbit(std::imag(b));
}

template <class T> bool same_bits(const std::vector<T>& a, const std::vector<T>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](const T& x, const T& y) { return same_bits(x, y); });
}

template <class T> bool is_infinite(const T& x) {
  return std::isinf(std::real(x)) || std::isinf(std::imag(x));
}

/// The status that must come with the results `out`.
template <class Range> ct::status status_of(const Range& out) {
  const bool overflows =
      std::any_of(out.begin(), out.end(), [](const auto& x) { return is_infinite(x); });
  return overflows ? ct::status::overflow : ct::status::ok;
}

/// Whether an output that was filled with sevens still is.
template <class Range> bool is_untouched(const Range& out) {
  return std::all_of(out.begin(), out.end(), [](const auto& x) { return widened(x) == 7.0L; });
}

template <class T> bool near(const T& got, long double wanted, long double relative) {
  return std::abs(any_scalar(got) - wanted) <= relative * std::fabs(wanted);
}

/// The largest error of a column-major inverse in ulps, over every `step`-th entry.
template <class T>
double worst_error(const reference& right, const T* x, std::size_t n, std::size_t step = 1) {
  double worst = 0;
  for (std::size_t k = 0; k < n * n; k += step) {
    worst = std::max(worst, right.entry_error(k % n, k / n, x[k]));
  }
  return worst;
}

/// Runs `body` on each kernel path that this processor has for T.
template <class T, class Body> void on_each_path(const Body& body) {
  using ct::detail::path;
  struct restore {
    path before = ct::detail::active_path();
    ~restore() { ct::detail::active_path() = before; }
  } const guard;
  for (const path p : {path::portable, path::neon, path::avx2, path::avx512}) {
    if (ct::detail::cpu_supports(p) &&
        (p == path::portable || !std::is_same_v<real_t<T>, long double>)) {
      INFO("path " << static_cast<int>(p));
      ct::detail::active_path() = p;
      body();
    }
  }
}

struct failure {
  ct::status code = ct::status::ok;
  std::string message;

  [[nodiscard]] bool says(ct::status wanted, const std::string& words) const {
    UNSCOPED_INFO("the message is: " << message);
    return code == wanted && message.find(words) != std::string::npos;
  }
};

template <class Call> failure failure_of(const Call& call) {
  try {
    static_cast<void>(call());
  } catch (const ct::error& e) {
    return {e.code(), e.what()};
  }
  return {};
}

/// `count` times the factor in the environment variable CONTINUANT_TEST_EFFORT, and at least 1.
inline int trials(int count) {
  const char* effort = std::getenv("CONTINUANT_TEST_EFFORT");
  return std::max(1, static_cast<int>(count * (effort == nullptr ? 1 : std::atof(effort))));
}

} // namespace test
