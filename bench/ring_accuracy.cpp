// The worst component of a solve and the worst entry of the inverse, in ulps, for three rings.
// Exits with 1 if the library is outside its contract on any of them.
#include "ring.hpp"

#include <continuant/continuant.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <array>
#include <cstdio>

namespace bench {
namespace {

/// The entries of the random ring's inverse span more than 100 digits.
using precise = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<250>,
                                              boost::multiprecision::et_off>;

/// Gaussian elimination with partial pivoting on the pentadiagonal form.
class reference {
public:
  explicit reference(const ring& a) : ring_(a), rows_(a.size()), pivots_(a.size()) {
    a.each_folded([&](std::size_t i, std::size_t j, double entry) { at(i, j) = entry; });
    for (std::size_t k = 0; k < a.size(); ++k) {
      pivots_[k] = k;
      for (std::size_t i = k + 1; i < end(k, 2); ++i) {
        if (at(i, k) * at(i, k) > at(pivots_[k], k) * at(pivots_[k], k)) {
          pivots_[k] = i;
        }
      }
      for (std::size_t j = k; j < end(k, 4); ++j) {
        std::swap(at(k, j), at(pivots_[k], j));
      }
      at(k, k) = 1 / at(k, k);
      for (std::size_t i = k + 1; i < end(k, 2); ++i) {
        at(i, k) *= at(k, k);
        for (std::size_t j = k + 1; j < end(k, 4); ++j) {
          at(i, j) -= at(i, k) * at(k, j);
        }
      }
    }
  }

  /// The result is in the folded order.
  std::vector<precise> solve(const std::vector<double>& b) {
    std::vector<precise> x(b.size());
    for (std::size_t i = 0; i < b.size(); ++i) {
      x[ring_.folded(i)] = b[i];
    }
    for (std::size_t k = 0; k < b.size(); ++k) {
      std::swap(x[k], x[pivots_[k]]);
      for (std::size_t i = k + 1; i < end(k, 2); ++i) {
        x[i] -= at(i, k) * x[k];
      }
    }
    for (std::size_t k = b.size(); k-- > 0;) {
      for (std::size_t j = k + 1; j < end(k, 4); ++j) {
        x[k] -= at(k, j) * x[j];
      }
      x[k] *= at(k, k);
    }
    return x;
  }

private:
  precise& at(std::size_t i, std::size_t j) { return rows_[i][2 + j - i]; }
  [[nodiscard]] std::size_t end(std::size_t k, std::size_t width) const {
    return std::min(k + width + 1, rows_.size());
  }

  const ring& ring_;
  std::vector<std::array<precise, 7>> rows_;
  std::vector<std::size_t> pivots_;
};

double ulps(double got, const precise& right) {
  if (!std::isfinite(got)) {
    return HUGE_VAL;
  }
  const double size = std::abs(static_cast<double>(right));
  const double ulp = std::nextafter(size, HUGE_VAL) - size;
  return std::abs(static_cast<double>((right - got) / ulp));
}

/// The worst error of each method over some right-hand sides. A failure counts as infinite.
struct errors {
  double ours = 0, gsl = 0, dgbsv = 0;

  void include(const ring& a, reference& exact, const std::vector<double>& b, const double* our_x) {
    const std::vector<precise> right = exact.solve(b);
    const auto update = [&](double& worst, int code, const double* x) {
      for (std::size_t i = 0; i < b.size(); ++i) {
        worst = std::max(worst, code == 0 ? ulps(x[i], right[a.folded(i)]) : HUGE_VAL);
      }
    };
    std::vector<double> x(b.size());
    update(ours, 0, our_x);
    update(gsl, gsl_solve(a, b.data(), x.data()), x.data());
    update(dgbsv, folded_band(a).solve(b.data(), x.data()), x.data());
  }
};

/// Prints two lines. Returns whether the library kept its contract.
bool report(const char* kind, std::size_t n) {
  const ring a(kind, n);
  reference exact(a);
  errors solve;
  solve.include(a, exact, rhs(n), ct::solve(a.view(), rhs(n)).data());
  errors inverse;
  std::vector<double> x(n * n);
  const ct::status code = ct::inverse_into(a.view(), ct::column_major(x.data(), n, n));
  for (std::size_t j = 0; j < n; ++j) {
    std::vector<double> b(n);
    b[j] = 1;
    inverse.include(a, exact, b, &x[j * n]);
  }
  for (const auto& [job, worst] : {std::pair{"solve", solve}, std::pair{"inverse", inverse}}) {
    std::printf("%-14s %5zu %-8s %10.3f %10.3g %10.3g\n", kind, n, job, worst.ours, worst.gsl,
                worst.dgbsv);
  }
  return code == ct::status::ok && solve.ours < 1 && inverse.ours < 1;
}

} // namespace
} // namespace bench

int main() {
  std::printf("%-14s %5s %-8s %10s %10s %10s\n", "ring", "n", "ulps in", "continuant", "GSL",
              "dgbsv");
  bool kept = bench::report("(0.25,1,3)", 60);
  kept &= bench::report("(-1,2.01,-1)", 1000);
  kept &= bench::report("random", 1000);
  return kept ? 0 : 1;
}
