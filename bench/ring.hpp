// The rings of the benchmarks, and the peers that solve them.
#pragma once

#include "lapack.hpp"
#include "matrices.hpp"

#include <continuant/periodic.hpp>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>

namespace bench {

/// With indices modulo n, lower[i] is entry (i + 1, i) and upper[i] is entry (i, i + 1), as in GSL.
struct ring {
  std::vector<double> lower, diag, upper;

  ring(const std::string& kind, std::size_t n) : lower(n, -1), diag(n, 2.01), upper(n, -1) {
    if (kind == "random") {
      lower = uniform<double>(n, 1);
      diag = uniform<double>(n, 2);
      upper = uniform<double>(n, 3);
    } else if (kind == "(0.25,1,3)") { // well conditioned, though its open chain is not
      lower.assign(n, 0.25);
      diag.assign(n, 1);
      upper.assign(n, 3);
    } else if (kind != "(-1,2.01,-1)") {
      throw std::invalid_argument("no ring is named " + kind);
    }
  }

  [[nodiscard]] std::size_t size() const { return diag.size(); }
  [[nodiscard]] auto view() const {
    return ct::periodic(ct::tridiagonal_view(size(), lower.data(), diag.data(), upper.data()),
                        {.top_right = lower.back(), .bottom_left = upper.back()});
  }

  /// Where row i comes in the order 0, n - 1, 1, n - 2, ..., which makes the ring pentadiagonal.
  [[nodiscard]] std::size_t folded(std::size_t i) const {
    return 2 * i < size() ? 2 * i : 2 * (size() - i) - 1;
  }

  /// Calls `visit(i, j, entry)` for each entry of the pentadiagonal form.
  template <class Visit> void each_folded(const Visit& visit) const {
    for (std::size_t i = 0; i < size(); ++i) {
      const std::size_t here = folded(i);
      const std::size_t next = folded((i + 1) % size());
      visit(here, here, diag[i]);
      visit(here, next, upper[i]);
      visit(next, here, lower[i]);
    }
  }
};

/// Returns GSL's status.
inline int gsl_solve(const ring& a, const double* b, double* x) {
  [[maybe_unused]] static auto* const aborting_handler = gsl_set_error_handler_off();
  const auto wrap = [&](const double* data) { return gsl_vector_const_view_array(data, a.size()); };
  const auto diag = wrap(a.diag.data());
  const auto above = wrap(a.upper.data());
  const auto below = wrap(a.lower.data());
  const auto given = wrap(b);
  auto found = gsl_vector_view_array(x, a.size());
  return gsl_linalg_solve_cyc_tridiag(&diag.vector, &above.vector, &below.vector, &given.vector,
                                      &found.vector);
}

/// dgbsv on the pentadiagonal form. A call copies the band, since LAPACK overwrites it.
class folded_band {
public:
  explicit folded_band(const ring& a)
      : ring_(a), band_(height * a.size()), factors_(band_), column_(a.size()), pivots_(a.size()) {
    a.each_folded(
        [&](std::size_t i, std::size_t j, double entry) { band_[4 + i - j + j * height] = entry; });
  }

  /// `b` is in the folded order. Returns LAPACK's `info`.
  int gbsv(double* b, int columns) {
    const int n = static_cast<int>(ring_.size());
    const int width = 2;
    const int leading = height;
    int info = 0;
    factors_ = band_;
    dgbsv_(&n, &width, &width, &columns, factors_.data(), &leading, pivots_.data(), b, &n, &info);
    return info;
  }

  /// `b` and `x` are in the ring's own order.
  int solve(const double* b, double* x) {
    for (std::size_t i = 0; i < ring_.size(); ++i) {
      column_[ring_.folded(i)] = b[i];
    }
    const int info = gbsv(column_.data(), 1);
    for (std::size_t i = 0; i < ring_.size(); ++i) {
      x[i] = column_[ring_.folded(i)];
    }
    return info;
  }

private:
  /// Five diagonals, and two for the fill from pivoting.
  static constexpr std::size_t height = 7;

  const ring& ring_;
  std::vector<double> band_, factors_, column_;
  std::vector<int> pivots_;
};

} // namespace bench
