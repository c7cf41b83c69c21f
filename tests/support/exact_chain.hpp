// The minors of a tridiagonal matrix in big integers, and what follows from them.
#pragma once

#include "precise.hpp"
#include "terms.hpp"

#include <array>

namespace test {

using exact_values = std::vector<exact_value>;

inline exact_value exact_sum(const any_vector& terms) {
  exact_value sum;
  for (const any_scalar& term : terms) {
    sum = sum + exact(term);
  }
  return sum;
}

/// The product of minus the entries in any range, from prefix products that leave out zeros.
class range_products {
public:
  explicit range_products(const any_vector& entries) {
    for (const any_scalar& x : entries) {
      const bool zero = x == any_scalar(0);
      zeros_.push_back(zeros_.back() + (zero ? 1 : 0));
      prefix_.push_back(zero ? prefix_.back() : prefix_.back() * rounded(exact(-x)));
      reciprocal_.push_back(prefix_.front() / prefix_.back());
    }
  }

  value operator()(std::size_t begin, std::size_t end) const {
    return zeros_[begin] == zeros_[end] ? prefix_[end] * reciprocal_[begin] : value{};
  }

private:
  std::vector<std::size_t> zeros_{0};
  std::vector<value> prefix_{value{1, 0}};
  std::vector<value> reciprocal_{value{1, 0}};
};

class exact_chain {
public:
  exact_chain(const matrix_terms& a, int bits)
      : n_(a.diag.size()), bits_(bits), q_(a.lower), p_(a.upper) {
    for (std::size_t i = 0; i < n_; ++i) {
      diag_.push_back(exact_sum(a.diag[i]));
      if (i + 1 < n_) {
        lower_.push_back(exact(a.lower[i]));
        upper_.push_back(exact(a.upper[i]));
      }
    }
    for (const bool from_bottom : {false, true}) {
      exact_values& f = minors_[from_bottom ? 1 : 0];
      f.push_back(exact(1));
      for (std::size_t k = 0; k < n_; ++k) {
        exact_value next = diag_[from_bottom ? n_ - 1 - k : k] * f[k];
        if (k > 0) {
          next = next - coupling(from_bottom ? n_ - 1 - k : k - 1) * f[k - 1];
        }
        f.push_back(cut(std::move(next)));
      }
      for (const exact_value& x : f) {
        rounded_minors_[from_bottom ? 1 : 0].push_back(rounded(x));
      }
    }
    if (!is_zero(minor(false, n_))) {
      reciprocal_det_ = value{1, 0} / rounded_minors_[0][n_];
    }
  }

  [[nodiscard]] const exact_value& minor(bool from_bottom, std::size_t order) const {
    return minors_[from_bottom ? 1 : 0][order];
  }

  /// Entry (i, j) of the matrix.
  [[nodiscard]] value operator()(std::size_t i, std::size_t j) const {
    return i == j       ? rounded(diag_[i])
           : i + 1 == j ? rounded(upper_[i])
           : i == j + 1 ? rounded(lower_[j])
                        : value{};
  }

  /// Entry (i, j) of the inverse by equation 18, with 300 bits of its modulus.
  [[nodiscard]] value entry(std::size_t i, std::size_t j) const {
    const auto [first, last] = std::minmax(i, j);
    return rounded_minors_[0][first] * rounded_minors_[1][n_ - 1 - last] * reciprocal_det_ *
           (i < j ? p_ : q_)(first, last);
  }

  /// That entry times the determinant.
  [[nodiscard]] exact_value cofactor(std::size_t i, std::size_t j) const {
    const auto [first, last] = std::minmax(i, j);
    exact_value product = exact(1);
    for (std::size_t k = first; k < last; ++k) {
      product = cut(product * -(i < j ? upper_ : lower_)[k]);
    }
    return product * minor(false, first) * minor(true, n_ - 1 - last);
  }

  /// The inverse times b, with 200 bits in each part of each component.
  [[nodiscard]] std::vector<value> solve(const any_vector& b, bool all_real) const {
    // The sums over the columns after i and up to i, without the minor that they have in common.
    exact_values after(n_);
    for (std::size_t j = n_; j-- > 1;) {
      after[j - 1] = cut(-upper_[j - 1] * (after[j] + minor(true, n_ - 1 - j) * exact(b[j])));
    }
    exact_value up_to;
    std::vector<value> x(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      up_to = cut(minor(false, i) * exact(b[i]) - (i > 0 ? lower_[i - 1] * up_to : up_to));
      const value left = rounded_minors_[1][n_ - 1 - i] * rounded(up_to) * reciprocal_det_;
      const value right = rounded_minors_[0][i] * rounded(after[i]) * reciprocal_det_;
      x[i] = left + right;
      if (!has_own_digits(x[i], std::max(exponent_of(left), exponent_of(right)), all_real)) {
        x[i] = quotient(minor(true, n_ - 1 - i) * up_to + minor(false, i) * after[i],
                        minor(false, n_));
      }
    }
    return x;
  }

  /// By symmetric elimination on exact fractions top / bottom, with a 2 x 2 pivot at a zero.
  [[nodiscard]] std::array<std::size_t, 3> inertia(long double shift) const {
    std::array<std::size_t, 3> counts{};
    dyadic top(1);
    dyadic bottom(0);
    for (std::size_t k = 0; k < n_; ++k) {
      const bool coupled = k > 0 && !is_zero(coupling(k - 1)) && bottom.whole != 0;
      const dyadic d = diag_[k].re - dyadic(shift);
      const dyadic next = coupled ? d * top - coupling(k - 1).re * bottom : d;
      bottom = coupled ? top : dyadic(1);
      top = next;
      const int sign = top.whole.sign() * bottom.whole.sign();
      if (sign == 0 && k + 1 < n_ && !is_zero(coupling(k))) {
        ++counts[0];
        ++counts[2];
        ++k;
        bottom = dyadic(0);
      } else {
        ++counts[sign < 0 ? 0 : sign == 0 ? 1 : 2];
      }
    }
    return counts;
  }

private:
  [[nodiscard]] exact_value coupling(std::size_t i) const { return lower_[i] * upper_[i]; }

  [[nodiscard]] exact_value cut(exact_value x) const {
    if (bits_ != 0) {
      x = {x.re.truncated(bits_), x.im.truncated(bits_)};
    }
    return x;
  }

  std::size_t n_;
  int bits_;
  range_products q_, p_;
  exact_values lower_, diag_, upper_;
  std::array<exact_values, 2> minors_;
  std::array<std::vector<value>, 2> rounded_minors_;
  value reciprocal_det_;
};

} // namespace test
