#include "spectrum_reference.hpp"

#include "ulps.hpp"

#include <stdexcept>

namespace test {
namespace {

int top_of(const dyadic& x) {
  return x.whole == 0 ? -(1 << 28) : static_cast<int>(msb(abs(x.whole))) + 1 + x.exponent;
}

/// A midpoint between two numbers of a type, and whether it rounds to the lower one.
struct midpoint {
  dyadic at;
  bool rounds_down;
};

/// The one on the side `direction` of a finite x.
midpoint beside(long double x, int direction, format type) {
  int exponent = 0;
  const bool towards_finer = std::frexp(x, &exponent) * direction == -0.5L;
  exponent = x == 0 ? type.min_exponent : exponent;
  const long double whole = std::ldexp(x, -ulp_exponent(exponent, type));
  return {dyadic(x) + dyadic(direction, ulp_exponent(exponent - (towards_finer ? 1 : 0), type) - 1),
          (std::fmod(whole, 2.0L) == 0) == (direction > 0)};
}

/// Rows with no zero product between them.
struct block {
  std::size_t begin = 0;
  /// The most bits of a minor are 192 + 2 (top - the shift's exponent), if `cuts`.
  bool cuts = false;
  int top = -(1 << 28);
  std::vector<dyadic> d, ab;
  std::vector<value> lower, upper;

  /// Element k is the minor of A - x I on the first k rows, or on the last k.
  [[nodiscard]] std::vector<dyadic> minors(const dyadic& x, bool from_bottom = false) const {
    const std::size_t n = d.size();
    std::vector<dyadic> f{dyadic(1, 0)};
    f.reserve(n + 1);
    for (std::size_t k = 0; k < n; ++k) {
      const std::size_t row = from_bottom ? n - 1 - k : k;
      dyadic next = (d[row] - x) * f[k];
      next = k == 0 ? next : next - ab[from_bottom ? row : row - 1] * f[k - 1];
      f.push_back(cuts ? next.truncated(192 + 2 * std::max(0, top - x.exponent)) : next);
    }
    return f;
  }

  [[nodiscard]] std::size_t rank(const midpoint& x) const {
    const std::vector<dyadic> f = minors(x.at);
    return changes_of_sign(f) + (x.rounds_down && f.back().whole == 0 ? 1 : 0);
  }

  static std::size_t changes_of_sign(const std::vector<dyadic>& f) {
    std::size_t changes = 0;
    int last = 1;
    for (const dyadic& x : f) {
      if (x.whole.sign() == -last) {
        ++changes;
        last = -last;
      }
    }
    return changes;
  }
};

struct unit_vector {
  std::vector<value> x;
  precise weight;

  /// The exponent of what component k is measured by.
  [[nodiscard]] int measure(std::size_t k) const {
    const auto size = [&](std::size_t i) {
      return (exponent_of(x[i].re * x[i].re + x[i].im * x[i].im) + 1) >> 1;
    };
    return k == 0 || k + 1 == x.size() ? size(k)
                                       : std::max(size(k), std::min(size(k - 1), size(k + 1)));
  }

  [[nodiscard]] bool agrees_with(const unit_vector& other, int bits) const {
    bool agrees = exponent_of(weight - other.weight) < exponent_of(weight) - bits;
    for (std::size_t k = 0; k < x.size() && agrees; ++k) {
      agrees = exponent_of(x[k] - other.x[k]) < measure(k) - bits;
    }
    return agrees;
  }
};

/// The column of the adjugate of A - shift I that has the largest diagonal entry, normalised.
unit_vector column_at(const block& b, const dyadic& shift) {
  const std::size_t n = b.d.size();
  const std::vector<dyadic> f = b.minors(shift);
  const std::vector<dyadic> g = b.minors(shift, true);
  std::size_t r = 0;
  const auto size = [&](std::size_t k) { return top_of(f[k]) + top_of(g[n - 1 - k]); };
  for (std::size_t k = 1; k < n; ++k) {
    r = size(k) > size(r) ? k : r;
  }
  unit_vector v{std::vector<value>(n), 0};
  precise squares = 0;
  precise symmetric_squares = 0;
  const auto set = [&](std::size_t k, const value& couplings, const precise& products) {
    const precise minors = f[std::min(k, r)].rounded() * g[n - 1 - std::max(k, r)].rounded();
    v.x[k] = couplings * value{minors, 0};
    squares += v.x[k].re * v.x[k].re + v.x[k].im * v.x[k].im;
    symmetric_squares += minors * minors * products;
    v.weight = k == 0 ? minors * minors * products : v.weight;
  };
  set(r, {1, 0}, 1);
  for (const bool down : {false, true}) {
    value couplings{1, 0};
    precise products = 1;
    for (std::size_t k = r; k != (down ? n - 1 : 0); k = down ? k + 1 : k - 1) {
      couplings = couplings * -(down ? b.lower[k] : b.upper[k - 1]);
      products *= b.ab[down ? k : k - 1].rounded();
      set(down ? k + 1 : k - 1, couplings, products);
    }
  }
  v.weight /= symmetric_squares;
  const value factor = value{modulus(v.x[0]) / sqrt(squares), 0} / v.x[0];
  for (value& component : v.x) {
    component = component * factor;
  }
  return v;
}

/// Eigenvalue `index` of a block lies in [low, high]. Abbott's quadratic refinement: a secant picks
/// one of 2^bits parts, counts check it, and success doubles the bits.
class enclosure {
public:
  struct end {
    dyadic at;
    dyadic determinant;
    std::size_t below;
  };
  end low, high;

  enclosure(const block& b, std::size_t index, const dyadic& from, const dyadic& to)
      : block_(b), index_(index) {
    low = evaluated(from);
    high = evaluated(to);
    cut_at(from);
    cut_at(to);
  }

  [[nodiscard]] bool is_point() const { return (high.at - low.at).whole == 0; }
  [[nodiscard]] bool isolates() const {
    return is_point() || (low.below + 1 == high.below && high.determinant.whole != 0);
  }

  void shrink() {
    const dyadic start = low.at;
    const dyadic width = high.at - low.at;
    if (!isolates() || bits_ == 1) {
      cut_at(start + width * dyadic(1, -1));
      bits_ = 2;
      return;
    }
    const dyadic top = low.determinant.truncated(bits_ + 32);
    const dyadic bottom = (low.determinant - high.determinant).truncated(bits_ + 32);
    const int up = top.exponent - bottom.exponent + bits_;
    const integer part = (abs(top.whole) << static_cast<unsigned>(std::max(up, 0))) /
                         (abs(bottom.whole) << static_cast<unsigned>(std::max(-up, 0)));
    const integer last = (integer(1) << static_cast<unsigned>(bits_)) - 1;
    const bool is_above = cut_at(start + width * dyadic(std::min(part, last), -bits_));
    const bool hit = is_above && !cut_at(start + width * dyadic(std::min(part, last) + 1, -bits_));
    bits_ = hit ? 2 * bits_ : bits_ / 2;
  }

private:
  [[nodiscard]] end evaluated(const dyadic& x) const {
    const std::vector<dyadic> f = block_.minors(x);
    return {x, f.back(), block::changes_of_sign(f)};
  }

  /// Returns whether the eigenvalue lies above x.
  bool cut_at(const dyadic& x) {
    const end here = evaluated(x);
    if (here.below == index_ && here.determinant.whole == 0) {
      low = high = here;
      return false;
    }
    (here.below <= index_ ? low : high) = here;
    return here.below <= index_;
  }

  const block& block_;
  std::size_t index_;
  int bits_ = 16;
};

} // namespace

struct spectrum_reference::data {
  format type;
  std::vector<block> blocks;

  [[nodiscard]] std::size_t rank(const midpoint& x) const {
    std::size_t total = 0;
    for (const block& b : blocks) {
      total += b.rank(x);
    }
    return total;
  }
};

struct spectrum_reference::eigenvector::data {
  format type;
  std::size_t begin;
  unit_vector v;
};

spectrum_reference::spectrum_reference(const matrix_terms& a, bool is_exact)
    : data_(new data{a.type, {}}) {
  for (std::size_t k = 0; k < a.diag.size(); ++k) {
    const dyadic ab = k == 0 ? dyadic() : (exact(a.lower[k - 1]) * exact(a.upper[k - 1])).re;
    if (ab.whole == 0) {
      data_->blocks.emplace_back();
      data_->blocks.back().begin = k;
      data_->blocks.back().cuts = !is_exact;
    }
    block& b = data_->blocks.back();
    if (ab.whole != 0) {
      b.ab.push_back(ab);
      b.lower.push_back(rounded(exact(a.lower[k - 1])));
      b.upper.push_back(rounded(exact(a.upper[k - 1])));
    }
    b.d.emplace_back();
    for (const any_scalar& term : a.diag[k]) {
      b.d.back() = b.d.back() + dyadic(term.real());
    }
    b.top = std::max({b.top, top_of(b.d.back()), top_of(ab) / 2});
  }
}

spectrum_reference::~spectrum_reference() = default;

bool spectrum_reference::is_rounded(std::size_t k, long double x) const {
  const format type = data_->type;
  if (std::isinf(x)) {
    const long double largest = std::ldexp(1 - std::ldexp(1.0L, -type.digits), type.max_exponent);
    return x > 0 ? data_->rank(beside(largest, 1, type)) <= k
                 : data_->rank(beside(-largest, -1, type)) > k;
  }
  return data_->rank(beside(x, -1, type)) <= k && k < data_->rank(beside(x, 1, type));
}

spectrum_reference::eigenvector spectrum_reference::vector(std::size_t k, long double x,
                                                           int most_steps) const {
  const midpoint below = beside(x, -1, data_->type);
  const midpoint above = beside(x, 1, data_->type);
  std::size_t skipped = k - data_->rank(below);
  for (const block& b : data_->blocks) {
    const std::size_t before = b.rank(below);
    if (const std::size_t inside = b.rank(above) - before; skipped >= inside) {
      skipped -= inside;
      continue;
    }
    enclosure e(b, before + skipped, below.at, above.at);
    for (int next_try = top_of(above.at - below.at) - 64;; e.shrink()) {
      if (!e.isolates() && --most_steps < 0) {
        return {};
      }
      if (const int width = top_of(e.high.at - e.low.at); e.isolates() && width < next_try) {
        const unit_vector v = column_at(b, e.low.at);
        const auto agrees_at = [&](const dyadic& shift) {
          return v.agrees_with(column_at(b, shift), data_->type.digits + 20);
        };
        // The two ends alone may agree by a symmetry.
        if (e.is_point() || (agrees_at(e.high.at) &&
                             agrees_at(e.low.at + (e.high.at - e.low.at) * dyadic(93, -8)))) {
          return {std::make_shared<eigenvector::data>(eigenvector::data{data_->type, b.begin, v})};
        }
        next_try = width - 32;
      }
    }
  }
  throw std::logic_error("that is not the rounded eigenvalue");
}

double spectrum_reference::eigenvector::error_of(const any_vector& x) const {
  double worst = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const std::size_t k = i - exact->begin;
    if (i < exact->begin || k >= exact->v.x.size() || !std::isfinite(std::abs(x[i]))) {
      worst = x[i] == any_scalar(0) ? worst : wrong;
      continue;
    }
    const value gap = rounded(test::exact(x[i])) - exact->v.x[k];
    const int measure = exact->v.measure(k);
    worst = std::max(worst, std::hypot(in_ulps(gap.re, measure, exact->type),
                                       in_ulps(gap.im, measure, exact->type)));
  }
  return worst;
}

double spectrum_reference::eigenvector::weight_error(long double mantissa,
                                                     std::int64_t exponent) const {
  const precise right = exact->begin == 0 ? exact->v.weight : precise(0);
  return part_error(mantissa, ldexp(right, -static_cast<int>(exponent)), exact->type);
}

} // namespace test
