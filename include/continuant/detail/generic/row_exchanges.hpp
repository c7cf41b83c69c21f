// Systems of a class type, by elimination with row exchanges.
//
// Such a type has no more precision to climb to, and the sums of equation 19 cancel where the
// inverse is far larger than the solution. This is backward stable, and exact in an exact type.
#pragma once

#include <continuant/detail/solve/systems.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

template <field_class T> class exchanged_rows {
public:
  using N = number<T>;

  /// For n > 0. Returns `ok`, `singular` or `too_large`.
  status factor(const any_rows<T>& a) {
    if (!steps_.allocate(a.n) || !work_.allocate(a.n)) {
      return status::too_large;
    }
    const auto row = [&](std::size_t k) {
      N d(a.term(k, 0));
      for (std::size_t j = 1; j < a.terms; ++j) {
        d = d + N(a.term(k, j));
      }
      return std::array{k > 0 ? N(a.lower(k - 1)) : N(0), d, k + 1 < a.n ? N(a.upper(k)) : N(0)};
    };
    const auto size = [](const N& x) { return detail::is_negative(x) ? N(-x) : x; };
    std::array<N, 3> pivot{row(0)[1], row(0)[2], N(0)};
    for (std::size_t k = 0; k < a.n; ++k) {
      std::array<N, 3> other = k + 1 < a.n ? row(k + 1) : std::array{N(0), N(0), N(0)};
      const bool exchange = size(pivot[0]) < size(other[0]);
      if (exchange) {
        pivot.swap(other);
      }
      if (detail::is_zero(pivot[0])) {
        return status::singular;
      }
      const N multiplier = other[0] / pivot[0];
      steps_.data()[k] = {pivot, multiplier, exchange};
      pivot = {N(other[1] - multiplier * pivot[1]), N(other[2] - multiplier * pivot[2]), N(0)};
    }
    return status::ok;
  }

  /// `x` may be `b`.
  void solve(strided<T> b, T* x, std::ptrdiff_t stride) const {
    const std::size_t n = steps_.size();
    N* const y = work_.data();
    y[0] = N(b[0]);
    for (std::size_t k = 0; k + 1 < n; ++k) {
      y[k + 1] = N(b[k + 1]);
      if (steps_.data()[k].exchange) {
        std::swap(y[k], y[k + 1]);
      }
      y[k + 1] = y[k + 1] - steps_.data()[k].multiplier * y[k];
    }
    for (std::size_t k = n; k-- > 0;) {
      const std::array<N, 3>& row = steps_.data()[k].row;
      for (std::size_t j = 1; j < row.size() && k + j < n; ++j) {
        y[k] = y[k] - row[j] * y[k + j];
      }
      y[k] = y[k] / row[0];
      x[static_cast<std::ptrdiff_t>(k) * stride] = value_of<T>(y[k]);
    }
  }

private:
  struct step {
    /// A row of the upper triangular factor, from its diagonal on.
    std::array<N, 3> row{N(0), N(0), N(0)};
    N multiplier = N(0);
    bool exchange = false;
  };

  buffer<step> steps_;
  buffer<N> work_;
};

template <output, class Rows, field_class T>
status solve_system(const Rows& a, const system_columns<T>& all, unsigned /*threads*/,
                    factorisation<T>* /*stored*/) {
  bool finite = all_finite(a);
  for (std::size_t j = 0; j < all.count; ++j) {
    finite = finite && all_finite(all.b.first(j), a.n, all.b.row_step);
  }
  exchanged_rows<T> factors;
  status code = finite ? factors.factor(a) : status::not_finite;
  for (std::size_t j = 0; j < all.count && (code == status::ok || code == status::overflow); ++j) {
    factors.solve(all.b[j], all.x.first(j), all.x.row_step);
    code = all_finite(all.x.first(j), a.n, all.x.row_step) ? code : status::overflow;
  }
  return code;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
