#include "reference.hpp"

#include "precise.hpp"

#include <algorithm>
#include <random>

namespace test {
namespace {

using values = std::vector<value>;
constexpr double wrong = 1e300;

/// The minors of order 0 to n, by the three-term recurrence exact unless `bits` is given. `shake`
/// first moves each coefficient by up to 2^-800 of itself.
values exact_minors(const std::vector<exact_value>& d, const std::vector<exact_value>& ab,
                    bool from_bottom, bool shake, int bits = 0) {
  std::mt19937 engine(1);
  const auto moved = [&](const exact_value& x) {
    return shake ? x + x * exact_value{dyadic(engine(), -832), dyadic()} : x;
  };
  const std::size_t n = d.size();
  exact_value before = exact(0);
  exact_value last = exact(1);
  values minors{rounded(last)};
  for (std::size_t k = 0; k < n; ++k) {
    exact_value next = moved(d[from_bottom ? n - 1 - k : k]) * last;
    if (k > 0) {
      next = next - moved(ab[from_bottom ? n - 1 - k : k - 1]) * before;
    }
    if (bits != 0) {
      next = {next.re.truncated(bits), next.im.truncated(bits)};
    }
    before = std::exchange(last, std::move(next));
    minors.push_back(rounded(last));
  }
  return minors;
}

bool moved_much(const value& x, const value& shaken, int digits) {
  return !is_zero(x) && modulus(shaken - x) > ldexp(modulus(x), -digits - 8);
}

/// The product of minus the entries in any range, from prefix products that leave out zeros.
class range_products {
public:
  explicit range_products(const values& entries) {
    for (const value& x : entries) {
      zeros_.push_back(zeros_.back() + (is_zero(x) ? 1 : 0));
      prefix_.push_back(is_zero(x) ? prefix_.back() : prefix_.back() * value{-x.re, -x.im});
      reciprocal_.push_back(prefix_.front() / prefix_.back());
    }
  }

  value operator()(std::size_t begin, std::size_t end) const {
    return zeros_[begin] == zeros_[end] ? prefix_[end] * reciprocal_[begin] : value{};
  }

private:
  std::vector<std::size_t> zeros_{0};
  values prefix_{value{1, 0}};
  values reciprocal_{value{1, 0}};
};

int exponent_of(const precise& x) {
  int exponent = 0;
  frexp(x, &exponent);
  return exponent;
}

/// The exponent of the modulus.
int exponent_of(const value& x) {
  return x.im == 0 ? exponent_of(x.re) : (exponent_of(x.re * x.re + x.im * x.im) + 1) >> 1;
}

/// |got * 2^exponent - right| over an ulp plus `allowance`.
double error_of(any_scalar got, std::int64_t exponent, const value& right, format type,
                const precise& allowance = 0) {
  if (std::isnan(got.real()) || std::isnan(got.imag())) {
    return wrong;
  }
  if (is_zero(right) && allowance == 0) {
    return got == any_scalar(0) ? 0 : wrong;
  }
  const auto part = [&](long double x, const precise& wanted) {
    if (std::isinf(x)) { // stands for every value beyond the largest
      const precise beyond = ldexp(precise(1), type.max_exponent);
      return x > 0 ? std::max(beyond, wanted) : std::min(-beyond, wanted);
    }
    return ldexp(dyadic(x).rounded(), static_cast<int>(exponent));
  };
  const value found{part(got.real(), right.re), part(got.imag(), right.im)};
  int size = is_zero(right) ? type.min_exponent : exponent_of(right);
  size = is_zero(found) || right.im != 0 ? size : std::min(size, exponent_of(found));
  const bool flushed = size <= type.min_exponent + type.digits && type.digits <= 53 &&
                       flushes_subnormals() && (got.real() == 0 || got.imag() == 0) &&
                       (size <= type.min_exponent || right.im != 0);
  const int ulp = flushed ? type.min_exponent : std::max(size, type.min_exponent) - type.digits;
  const value gap = found - right;
  const precise scale =
      allowance == 0 ? ldexp(precise(1), -ulp) : 1 / (ldexp(precise(1), ulp) + allowance);
  return std::hypot(static_cast<double>(gap.re * scale), static_cast<double>(gap.im * scale));
}

} // namespace

bool flushes_subnormals() {
  const volatile double smallest_normal = std::numeric_limits<double>::min();
  const volatile double half = smallest_normal / 2;
  return half == 0;
}

struct reference::data {
  format type;
  int bits;
  std::size_t n;
  values lower, diag, upper;
  range_products q{lower};
  range_products p{upper};
  std::vector<exact_value> d{};
  std::vector<exact_value> ab{};
  std::array<values, 2> minors{};
  value reciprocal_det{};
  mutable std::array<values, 2> shaken{};

  [[nodiscard]] const value& minor(from side, std::size_t order) const {
    return minors[side == from::top ? 0 : 1][order];
  }

  [[nodiscard]] bool sensitive(from side, std::size_t order) const {
    values& other = shaken[side == from::top ? 0 : 1];
    if (other.empty()) {
      other = exact_minors(d, ab, side == from::bottom, true, bits);
    }
    return moved_much(minor(side, order), other[order], type.digits);
  }

  [[nodiscard]] bool any_sensitive() const {
    bool found = false;
    for (std::size_t k = 0; k <= n; ++k) {
      found = found || sensitive(from::top, k) || sensitive(from::bottom, k);
    }
    return found;
  }

  /// Equation 18.
  [[nodiscard]] value entry(std::size_t i, std::size_t j) const {
    const std::size_t first = std::min(i, j);
    const std::size_t last = std::max(i, j);
    return minor(from::top, first) * minor(from::bottom, n - 1 - last) * reciprocal_det *
           (i < j ? p : q)(first, last);
  }

  [[nodiscard]] value matrix(std::size_t i, std::size_t j) const {
    return i == j ? diag[i] : i + 1 == j ? upper[i] : i == j + 1 ? lower[j] : value{};
  }

  /// A `scaled` number has no limits on its exponent.
  [[nodiscard]] format unlimited() const { return {type.digits, -(1 << 30), 1 << 30}; }
};

namespace {

values precise_values(const std::vector<any_scalar>& list) {
  values result(list.size());
  std::transform(list.begin(), list.end(), result.begin(),
                 [](any_scalar x) { return rounded(exact(x)); });
  return result;
}

} // namespace

reference::reference(const list& lower, const list& diag, const list& upper, format type, int bits)
    : data_(new data{type, bits, diag.size(), precise_values(lower), precise_values(diag),
                     precise_values(upper)}) {
  data& r = *data_;
  for (std::size_t i = 0; i < r.n; ++i) {
    r.d.push_back(exact(diag[i]));
    if (i + 1 < r.n) {
      r.ab.push_back(exact(lower[i]) * exact(upper[i]));
    }
  }
  r.minors = {exact_minors(r.d, r.ab, false, false, bits),
              exact_minors(r.d, r.ab, true, false, bits)};
  if (!singular()) {
    r.reciprocal_det = value{1, 0} / r.minor(from::top, r.n);
  }
}

reference::~reference() = default;

bool reference::minor_is_zero(from side, std::size_t order) const {
  return is_zero(data_->minor(side, order));
}

bool reference::singular() const { return minor_is_zero(from::top, data_->n); }

double reference::log2_determinant_condition() const {
  const data& r = *data_;
  precise sum = 0;
  for (std::size_t i = 0; i < r.n; ++i) {
    for (std::size_t j = i == 0 ? 0 : i - 1; j < r.n && j <= i + 1; ++j) {
      sum += modulus(r.matrix(i, j) * r.entry(j, i));
    }
  }
  return exponent_of(sum) + std::log2(static_cast<double>(ldexp(sum, -exponent_of(sum))));
}

double reference::minor_error(from side, std::size_t order, any_scalar mantissa,
                              std::int64_t exponent) const {
  const data& r = *data_;
  const double error = error_of(mantissa, exponent, r.minor(side, order), r.unlimited());
  return error >= 1 && mantissa != any_scalar(0) && r.sensitive(side, order) ? 0 : error;
}

double reference::pivot_error(from side, std::size_t order, any_scalar mantissa,
                              std::int64_t exponent) const {
  const data& r = *data_;
  const double error =
      error_of(mantissa, exponent, r.minor(side, order) / r.minor(side, order - 1), r.unlimited());
  return error >= 1 && (r.sensitive(side, order) || r.sensitive(side, order - 1)) ? 0 : error;
}

double reference::entry_error(std::size_t i, std::size_t j, any_scalar entry) const {
  const data& r = *data_;
  const double error = error_of(entry, 0, r.entry(i, j), r.type);
  return error >= 1 && error != wrong &&
                 (r.sensitive(from::top, std::min(i, j)) ||
                  r.sensitive(from::bottom, r.n - 1 - std::max(i, j)))
             ? 0
             : error;
}

double reference::condition_error(bool one_norm, long double condition) const {
  const data& r = *data_;
  precise norm_a = 0;
  precise norm_x = 0;
  for (std::size_t line = 0; line < r.n; ++line) {
    precise sum_a = 0;
    precise sum_x = 0;
    for (std::size_t k = 0; k < r.n; ++k) {
      sum_a += modulus(one_norm ? r.matrix(k, line) : r.matrix(line, k));
      sum_x += modulus(one_norm ? r.entry(k, line) : r.entry(line, k));
    }
    norm_a = std::max(norm_a, sum_a);
    norm_x = std::max(norm_x, sum_x);
  }
  const double error = error_of(condition, 0, {norm_a * norm_x, 0}, r.type);
  return error >= 1 && r.any_sensitive() ? 0 : error;
}

double reference::widened_solution_error(const list& b, const list& x, int bits) const {
  const data& r = *data_;
  const values rhs = precise_values(b);
  values solution(r.n);
  std::vector<precise> sizes;
  for (std::size_t i = 0; i < r.n; ++i) {
    for (std::size_t j = 0; j < r.n; ++j) {
      const value entry = r.entry(i, j);
      solution[i] = solution[i] + entry * rhs[j];
      sizes.push_back(modulus(entry));
    }
  }
  std::vector<precise> weights(r.n);
  for (std::size_t i = 0; i < r.n; ++i) {
    weights[i] = modulus(rhs[i]);
    for (std::size_t j = i == 0 ? 0 : i - 1; j < r.n && j <= i + 1; ++j) {
      weights[i] += modulus(r.matrix(i, j) * solution[j]);
    }
  }
  double worst = 0;
  for (std::size_t i = 0; i < r.n; ++i) {
    precise allowance = 0;
    for (std::size_t j = 0; j < r.n; ++j) {
      allowance += sizes[i * r.n + j] * weights[j];
    }
    worst = std::max(worst, error_of(x[i], 0, solution[i], r.type, ldexp(allowance * r.n, -bits)));
  }
  return worst >= 1 && r.any_sensitive() ? 0 : worst;
}

bool reference::inertia_is_sensitive(long double shift) const {
  std::vector<exact_value> d = data_->d;
  for (exact_value& x : d) {
    x = x - exact(shift);
  }
  // Block by block, since one singular block makes all later minors zero.
  bool found = false;
  for (auto first = d.begin(), end = first + 1; first != d.end(); ++end) {
    const auto last = static_cast<std::size_t>(end - d.begin()) - 1;
    if (end != d.end() && data_->ab[last].re.whole != 0) {
      continue;
    }
    const std::vector<exact_value> ab(data_->ab.begin() + (first - d.begin()), data_->ab.end());
    const values minors = exact_minors({first, end}, ab, false, false);
    const values shaken = exact_minors({first, end}, ab, false, true);
    for (std::size_t k = is_zero(minors.back()) ? 0 : minors.size() - 1; k < minors.size(); ++k) {
      found = found || moved_much(minors[k], shaken[k], 0);
    }
    if (end == d.end()) {
      break;
    }
    first = end;
  }
  return found;
}

// By symmetric elimination on exact fractions top / bottom, with a 2 x 2 pivot at a zero.
std::array<std::size_t, 3> reference::inertia(long double shift) const {
  const data& r = *data_;
  std::array<std::size_t, 3> counts{};
  dyadic top(1);
  dyadic bottom(0);
  for (std::size_t k = 0; k < r.n; ++k) {
    const bool coupled = k > 0 && r.ab[k - 1].re.whole != 0 && bottom.whole != 0;
    const dyadic d = r.d[k].re - dyadic(shift);
    const dyadic next = coupled ? d * top - r.ab[k - 1].re * bottom : d;
    bottom = coupled ? top : dyadic(1);
    top = next;
    const int sign = top.whole.sign() * bottom.whole.sign();
    if (sign == 0 && k + 1 < r.n && r.ab[k].re.whole != 0) {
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

} // namespace test
