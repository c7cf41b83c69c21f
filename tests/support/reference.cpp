#include "reference.hpp"

#include "exact_chain.hpp"
#include "exact_ring.hpp"
#include "ulps.hpp"

namespace test {
namespace {

bool is_real(const any_vector& values) {
  return std::all_of(values.begin(), values.end(), [](any_scalar x) { return x.imag() == 0; });
}

bool is_real(const matrix_terms& a) {
  return is_real(a.lower) && is_real(a.upper) && is_real({a.top_right, a.bottom_left}) &&
         std::all_of(a.diag.begin(), a.diag.end(), [](const any_vector& x) { return is_real(x); });
}

/// What a result is compared with.
struct target {
  value right;
  /// The same, if it is complex and the type holds it.
  std::optional<any_scalar> held;

  [[nodiscard]] double error(any_scalar got, format type, bool real_matrix) const {
    return real_matrix && got.imag() == 0 ? part_error(got.real(), right.re, type)
           : held && got != *held         ? wrong
                                          : error_by_modulus(got, right, type);
  }
};

} // namespace

struct reference::data {
  format type;
  std::size_t n;
  bool real;
  std::unique_ptr<exact_chain> open{};
  std::unique_ptr<exact_ring> ring{};
  exact_value det{};

  // The tests ask the same questions of each kernel path, so the costly answers are kept.
  std::map<std::pair<std::size_t, std::size_t>, target> entries{};
  std::vector<std::pair<any_vector, std::vector<value>>> solutions{};
  std::array<precise, 2> conditions{};

  [[nodiscard]] const exact_chain& chain() const {
    if (!open) {
      throw std::logic_error("the reference for a ring has no minors");
    }
    return *open;
  }

  target entry(std::size_t i, std::size_t j) {
    if (open && real) {
      return {open->entry(i, j), {}};
    }
    const auto [place, is_new] = entries.try_emplace({i, j});
    target& found = place->second;
    if (is_new && ring) {
      const exact_value top = ring->cofactor(i, j);
      found = {quotient(top, det), held(top, det, type)};
    } else if (is_new) {
      found.right = open->entry(i, j);
      if (i == j && !has_own_digits(found.right, exponent_of(found.right), false)) {
        found.right = quotient(open->cofactor(i, j), det);
      } else if (i != j && !is_zero(found.right) && may_be_held(found.right, type)) {
        found.held = held(open->cofactor(i, j), det, type);
      }
    }
    return found;
  }

  const std::vector<value>& solution(const any_vector& b) {
    for (const auto& [given, x] : solutions) {
      if (given == b) {
        return x;
      }
    }
    std::vector<value> x = open ? open->solve(b, real && is_real(b)) : std::vector<value>();
    while (x.size() < n) {
      x.push_back(quotient(ring->numerator(x.size(), b), det));
    }
    return solutions.emplace_back(b, std::move(x)).second;
  }

  const precise& condition(bool one_norm) {
    precise& found = conditions[one_norm ? 0 : 1];
    if (found == 0) {
      precise norm_a = 0;
      precise norm_x = 0;
      for (std::size_t line = 0; line < n; ++line) {
        precise sum_a = 0;
        precise sum_x = 0;
        for (std::size_t k = 0; k < n; ++k) {
          sum_a += modulus(one_norm ? chain()(k, line) : chain()(line, k));
          sum_x += modulus(one_norm ? chain().entry(k, line) : chain().entry(line, k));
        }
        norm_a = std::max(norm_a, sum_a);
        norm_x = std::max(norm_x, sum_x);
      }
      found = norm_a * norm_x;
    }
    return found;
  }
};

reference::reference(const matrix_terms& a, int bits)
    : data_(new data{a.type, a.diag.size(), is_real(a)}) {
  if (a.is_ring) {
    data_->ring = std::make_unique<exact_ring>(a);
    data_->det = data_->ring->determinant();
  } else {
    data_->open = std::make_unique<exact_chain>(a, bits);
    data_->det = data_->open->minor(false, size());
  }
}

reference::~reference() = default;

std::size_t reference::size() const { return data_->n; }

bool reference::singular() const { return is_zero(data_->det); }

bool reference::minor_is_zero(from side, std::size_t order) const {
  return is_zero(data_->chain().minor(side == from::bottom, order));
}

double reference::log2_determinant_condition() const {
  const exact_chain& a = data_->chain();
  precise sum = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = i == 0 ? 0 : i - 1; j < size() && j <= i + 1; ++j) {
      sum += modulus(a(i, j) * a.entry(j, i));
    }
  }
  return exponent_of(sum) + std::log2(static_cast<double>(ldexp(sum, -exponent_of(sum))));
}

std::array<std::size_t, 3> reference::inertia(long double shift) const {
  return data_->chain().inertia(shift);
}

double reference::ratio_error(from side, std::size_t top, std::size_t bottom, any_scalar mantissa,
                              std::int64_t exponent) const {
  const data& r = *data_;
  const auto minor = [&](std::size_t order) {
    return order == 0     ? exact(1)
           : order == r.n ? r.det
                          : r.chain().minor(side == from::bottom, order);
  };
  // A scaled number has no limits on its exponent, so it is the mantissa that is judged.
  const exact_value dividend = minor(top);
  if (is_zero(dividend) || mantissa == any_scalar(0) || std::abs(exponent) > 1 << 29) {
    return is_zero(dividend) && mantissa == any_scalar(0) ? 0 : wrong;
  }
  const exact_value divisor =
      minor(bottom) * exact_value{dyadic(1, static_cast<int>(exponent)), dyadic()};
  target wanted{rounded(dividend) / rounded(divisor), {}};
  if ((!r.real || mantissa.imag() != 0) && may_be_held(wanted.right, r.type)) {
    wanted.held = held(dividend, divisor, r.type);
  }
  return wanted.error(mantissa, r.type, r.real);
}

double reference::widened_entry_error(std::size_t i, std::size_t j, any_scalar entry) const {
  data& r = *data_;
  target wanted = r.entry(i, j);
  if (i == j) {
    return error_by_parts(entry, wanted.right, r.type);
  }
  if (r.open && r.real && entry.imag() != 0) {
    wanted.held = held(r.open->cofactor(i, j), r.det, r.type);
  }
  return wanted.error(entry, r.type, r.real);
}

double reference::entry_distance(std::size_t i, std::size_t j, any_scalar entry) const {
  return error_by_modulus(entry, data_->chain().entry(i, j), data_->type);
}

double reference::widened_condition_error(bool one_norm, long double condition) const {
  return part_error(condition, data_->condition(one_norm), data_->type);
}

std::vector<double> reference::solution_errors(const any_vector& b, const any_vector& x) const {
  if (b.size() != size() || x.size() != size()) {
    return {wrong};
  }
  const std::vector<value>& right = data_->solution(b);
  std::vector<double> errors(size());
  for (std::size_t i = 0; i < size(); ++i) {
    errors[i] = error_by_parts(x[i], right[i], data_->type);
  }
  return errors;
}

} // namespace test
