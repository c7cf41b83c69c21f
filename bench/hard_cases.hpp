// Everyday inputs that plain elimination in double words cannot finish.
#pragma once

#include "matrices.hpp"

namespace bench {

/// For a ring, the last entries of `lower` and `upper` are the corners.
template <class T> struct hard_system {
  std::vector<T> lower, diag, upper, b;

  hard_system(std::size_t n, T below, T on, T above)
      : lower(n, below), diag(n, on), upper(n, above), b(uniform<T>(n, 4)) {}

  [[nodiscard]] std::size_t size() const { return diag.size(); }
  [[nodiscard]] ct::tridiagonal_view<T> chain() const {
    return {size(), lower.data(), diag.data(), upper.data()};
  }

  hard_system& with_diag(std::size_t i, T value) {
    diag[i] = value;
    return *this;
  }
  hard_system& with_ends(T value) { return with_diag(0, value).with_diag(size() - 1, value); }

  /// b[i] = value(i).
  template <class Value> hard_system& with_b(const Value& value) {
    for (std::size_t i = 0; i < size(); ++i) {
      b[i] = value(i);
    }
    return *this;
  }
  hard_system& with_point_source() {
    return with_b([&](std::size_t i) { return i == size() / 3 ? 1.0 : 0.0; });
  }

  hard_system& with_uneven_couplings() {
    const std::vector<T> noise = uniform<T>(2 * size(), 5);
    for (std::size_t i = 0; i < size(); ++i) {
      lower[i] += 0.01 * noise[2 * i];
      upper[i] += 0.01 * noise[2 * i + 1];
    }
    return *this;
  }

  /// Scales the rows of a chain, or its columns, down by that many decades from first to last.
  hard_system& graded(double decades, bool rows) {
    const auto scale = [&](std::size_t i) {
      return std::pow(10, -decades * static_cast<double>(i) / static_cast<double>(size()));
    };
    for (std::size_t i = 0; i < size(); ++i) {
      diag[i] *= scale(i);
      upper[i] *= scale(rows ? i : i + 1);
      lower[i] *= scale(rows ? i + 1 : i);
    }
    return *this;
  }
};

/// The limit is on the time, as a multiple of that of LAPACK on an easy matrix.
template <class T> struct hard_case {
  const char* name;
  int limit;
  bool is_ring;
  hard_system<T> (*make)(std::size_t n);
};

/// Each is nonsingular for n = 10, 300 and 30,000. A ring takes two rows more.
inline const std::vector<hard_case<double>>& real_cases() {
  using s = hard_system<double>;
  using size = std::size_t;
  static const std::vector<hard_case<double>> cases{
      {"zero_first_pivot", 3, false, [](size n) { return s(n, -1, 4, -1).with_diag(0, 0); }},
      {"zero_middle_pivot", 3, false,
       [](size n) {
         s a(n, -1, 2, -1); // the pivots are 1 up to the changed row
         return a.with_diag(0, 1).with_diag(n / 2 - 1, 1).with_diag(n / 2, 3);
       }},
      {"zero_pivot_after_rounding", 3, false,
       [](size n) { return s(n, -1, 4, -1).with_diag(0, 3).with_diag(1, 1).with_diag(2, 1.5); }},
      {"tiny_first_pivot", 3, false, [](size n) { return s(n, -1, 4, -1).with_diag(0, 1e-40); }},
      {"laplacian_zero_pivot", 3, false, [](size n) { return s(n, -1, 2, -1).with_diag(0, 0); }},
      {"every_third_minor_zero", 3, false, [](size n) { return s(n, 1, 1, 1); }},
      {"the_same_in_tenths", 3, false, [](size n) { return s(n, 0.1, 0.1, 0.1); }},
      {"zero_diagonal", 3, false, [](size n) { return s(n, 1, 0, 1).with_uneven_couplings(); }},
      {"large", 3, false, [](size n) { return s(n, -1e160, 4e160, -1e160); }},
      {"graded_rows", 3, false, [](size n) { return s(n, -1, 4, -1).graded(250, true); }},
      {"graded_columns", 3, false, [](size n) { return s(n, -1, 4, -1).graded(250, false); }},
      {"small_units", 3, false,
       [](size n) { return s(n, -1e-38, 4e-38, -1e-38).with_point_source(); }},
      {"smaller_units", 3, false,
       [](size n) { return s(n, -1e-120, 4e-120, -1e-120).with_point_source(); }},
      {"smallest_units", 3, false,
       [](size n) { return s(n, -1e-300, 4e-300, -1e-300).with_point_source(); }},
      {"ring_zero_diagonal", 6, true, [](size n) { return s(n, -1, 0, -1); }},
      {"ring_unequal_hopping", 6, true, [](size n) { return s(n, -1.2, 0.3, -0.8); }},
      {"ring_stiff", 6, true, [](size n) { return s(n, -1e8, 1 + 2e8, -1e8); }},
      {"ring_large", 6, true, [](size n) { return s(n, -1e160, 4e160, -1e160); }},
      {"step_in_x", 15, false,
       [](size n) {
         const auto x = [n](size i) { return i >= n / 2 && i < n ? 1.0 : 0.0; };
         return s(n, 1, 4, 1).with_b([&](size i) { return x(i - 1) + 4 * x(i) + x(i + 1); });
       }},
      {"zero_pivots_and_zeros_in_x", 15, false,
       [](size n) { return s(n, 1, 1, 1).with_b([](size) { return 1.0; }); }},
      {"ring_zero_by_symmetry", 15, true,
       [](size n) {
         return s(n, 1, 4, 1).with_b([n](size i) {
           return i == 1 ? 1.0 : i == n - 1 ? -1.0 : 0.0;
         });
       }},
  };
  return cases;
}

inline const std::vector<hard_case<complex>>& complex_cases() {
  using s = hard_system<complex>;
  using size = std::size_t;
  static const std::vector<hard_case<complex>> cases{
      {"complex_zero_first_pivot", 6, false,
       [](size n) {
         return s(n, -1, {4, 1}, -1).with_diag(0, 0);
       }},
      {"complex_large", 6, false,
       [](size n) {
         return s(n, -1e160, {4e160, 1e160}, -1e160);
       }},
      {"complex_ring_unequal_hopping", 6, true,
       [](size n) {
         return s(n, -1.2, {0.3, 0.1}, -0.8);
       }},
      {"band_centre_broadened", 15, false,
       [](size n) {
         return s(n, -1, {0, 1e-6}, -1);
       }},
      {"band_centre_with_leads", 15, false,
       [](size n) {
         return s(n, -1, 0, -1).with_ends({0, 1});
       }},
      {"flat_wave", 15, false,
       [](size n) {
         return s(n, {0, -0.25}, {1, 0.5}, {0, -0.25}).with_b([](size) { return 1.0; });
       }},
      {"long_barrier", 15, false,
       [](size n) {
         const std::vector<double> real = uniform<double>(n, 4);
         return s(n, -1, 3, -1).with_ends({0.35, 0.9}).with_b([&](size i) { return real[i]; });
       }},
  };
  return cases;
}

} // namespace bench
