// The LAPACK routines that the library is compared with.
#pragma once

#include <algorithm>
#include <complex>
#include <cstddef>
#include <type_traits>
#include <vector>

extern "C" {
void dgtsv_(const int* n, const int* nrhs, double* dl, double* d, double* du, double* b,
            const int* ldb, int* info);
void sgtsv_(const int* n, const int* nrhs, float* dl, float* d, float* du, float* b, const int* ldb,
            int* info);
void zgtsv_(const int* n, const int* nrhs, std::complex<double>* dl, std::complex<double>* d,
            std::complex<double>* du, std::complex<double>* b, const int* ldb, int* info);
void dptsv_(const int* n, const int* nrhs, double* d, double* e, double* b, const int* ldb,
            int* info);
void dpttrf_(const int* n, double* d, double* e, int* info);
void dpttrs_(const int* n, const int* nrhs, const double* d, const double* e, double* b,
             const int* ldb, int* info);
void dgbsv_(const int* n, const int* kl, const int* ku, const int* nrhs, double* ab,
            const int* ldab, int* ipiv, double* b, const int* ldb, int* info);
void dgttrf_(const int* n, double* dl, double* d, double* du, double* du2, int* ipiv, int* info);
void dgttrs_(const char* trans, const int* n, const int* nrhs, const double* dl, const double* d,
             const double* du, const double* du2, const int* ipiv, double* b, const int* ldb,
             int* info, std::size_t trans_length);
void dgtcon_(const char* norm, const int* n, const double* dl, const double* d, const double* du,
             const double* du2, const int* ipiv, const double* anorm, double* rcond, double* work,
             int* iwork, int* info, std::size_t norm_length);
double dlangt_(const char* norm, const int* n, const double* dl, const double* d, const double* du,
               std::size_t norm_length);
void dsterf_(const int* n, double* d, double* e, int* info);
void dstedc_(const char* compz, const int* n, double* d, double* e, double* z, const int* ldz,
             double* work, const int* lwork, int* iwork, const int* liwork, int* info,
             std::size_t compz_length);
void dstemr_(const char* jobz, const char* range, const int* n, double* d, double* e,
             const double* vl, const double* vu, const int* il, const int* iu, int* m, double* w,
             double* z, const int* ldz, const int* nzc, int* isuppz, int* tryrac, double* work,
             const int* lwork, int* iwork, const int* liwork, int* info, std::size_t jobz_length,
             std::size_t range_length);
void dstebz_(const char* range, const char* order, const int* n, const double* vl, const double* vu,
             const int* il, const int* iu, const double* abstol, const double* d, const double* e,
             int* m, int* nsplit, double* w, int* iblock, int* isplit, double* work, int* iwork,
             int* info, std::size_t range_length, std::size_t order_length);
void dstein_(const int* n, const double* d, const double* e, const int* m, const double* w,
             const int* iblock, const int* isplit, double* z, const int* ldz, double* work,
             int* iwork, int* ifail, int* info);
}

namespace bench {

template <class T> void write_identity(T* out, std::size_t n) {
  std::fill_n(out, n * n, T(0));
  for (std::size_t i = 0; i < n; ++i) {
    out[i + i * n] = 1;
  }
}

/// Copies each matrix before use, since LAPACK overwrites it. Nothing is allocated in a call.
template <class T = double> class lapack {
public:
  explicit lapack(std::size_t order)
      : n_(static_cast<int>(order)), dl_(order), d_(order), du_(order) {}

  void load(const T* lower, const T* diag, const T* upper) {
    std::copy_n(lower, n_ - 1, dl_.data());
    std::copy_n(diag, n_, d_.data());
    std::copy_n(upper, n_ - 1, du_.data());
  }
  template <class Matrix> void load(const Matrix& a) {
    load(a.lower.data(), a.diag.data(), a.upper.data());
  }

  /// Returns LAPACK's `info`.
  int gtsv(T* b, int columns) {
    int info = 0;
    if constexpr (std::is_same_v<T, float>) {
      sgtsv_(&n_, &columns, dl_.data(), d_.data(), du_.data(), b, &n_, &info);
    } else if constexpr (std::is_same_v<T, double>) {
      dgtsv_(&n_, &columns, dl_.data(), d_.data(), du_.data(), b, &n_, &info);
    } else {
      zgtsv_(&n_, &columns, dl_.data(), d_.data(), du_.data(), b, &n_, &info);
    }
    return info;
  }

  int invert(T* out) {
    write_identity(out, d_.size());
    return gtsv(out, n_);
  }

protected:
  int n_;
  std::vector<T> dl_, d_, du_;
};

/// The routines that keep the factors.
class lapack_factors : public lapack<double> {
public:
  explicit lapack_factors(std::size_t order)
      : lapack(order), du2_(order), work_(2 * order), pivots_(order), iwork_(order) {}

  /// Returns the diagonal of U.
  const std::vector<double>& gttrf() {
    int info = 0;
    dgttrf_(&n_, dl_.data(), d_.data(), du_.data(), du2_.data(), pivots_.data(), &info);
    return d_;
  }

  void gttrs(double* b, int columns = 1) {
    int info = 0;
    dgttrs_("N", &n_, &columns, dl_.data(), d_.data(), du_.data(), du2_.data(), pivots_.data(), b,
            &n_, &info, 1);
  }

  /// For a positive definite matrix.
  int pttrf() {
    int info = 0;
    dpttrf_(&n_, d_.data(), dl_.data(), &info);
    return info;
  }

  void pttrs(double* b, int columns) {
    int info = 0;
    dpttrs_(&n_, &columns, d_.data(), dl_.data(), b, &n_, &info);
  }

  double one_norm() { return dlangt_("1", &n_, dl_.data(), d_.data(), du_.data(), 1); }

  double gtcon(double norm) {
    double reciprocal = 0;
    int info = 0;
    dgtcon_("1", &n_, dl_.data(), d_.data(), du_.data(), du2_.data(), pivots_.data(), &norm,
            &reciprocal, work_.data(), iwork_.data(), &info, 1);
    return 1 / reciprocal;
  }

private:
  std::vector<double> du2_, work_;
  std::vector<int> pivots_, iwork_;
};

/// The routines for a symmetric matrix. Each copies what it overwrites, and returns `info`.
class lapack_spectrum {
public:
  /// The eigenvalues of the last call.
  std::vector<double> w;

  lapack_spectrum(const std::vector<double>& diag, const std::vector<double>& beside)
      : w(diag.size()), diag_(diag), beside_(beside), n_(static_cast<int>(diag.size())), d_(w),
        e_(w), work_(18 * w.size()), iwork_(10 * w.size()), marks_(3 * w.size()) {}

  int sterf() {
    dsterf_(&n_, loaded(w), e_.data(), &info_);
    return info_;
  }

  int stedc(double* z) {
    work_.resize(std::max(work_.size(), (w.size() + 5) * w.size()));
    const int lwork = static_cast<int>(work_.size());
    const int liwork = 10 * n_;
    dstedc_("I", &n_, loaded(w), e_.data(), z, &n_, work_.data(), &lwork, iwork_.data(), &liwork,
            &info_, 1);
    return info_;
  }

  /// With no vectors if `z` is null. It is asked for high relative accuracy.
  int stemr(std::size_t first, std::size_t count, double* z) {
    const auto [il, iu, range] = range_of(first, count);
    const int columns = static_cast<int>(count);
    const int lwork = 18 * n_;
    const int liwork = 10 * n_;
    int tryrac = 1;
    dstemr_(z == nullptr ? "N" : "V", range, &n_, loaded(d_), e_.data(), &zero, &zero, &il, &iu,
            &found_, w.data(), z, &n_, &columns, marks_.data(), &tryrac, work_.data(), &lwork,
            iwork_.data(), &liwork, &info_, 1, 1);
    return info_ == 0 && found_ != columns ? -1 : info_;
  }

  /// With the default tolerance, and then `dstein` unless `z` is null.
  int stebz(std::size_t first, std::size_t count, double* z) {
    const auto [il, iu, range] = range_of(first, count);
    int* const blocks = marks_.data();
    int splits = 0;
    dstebz_(range, "B", &n_, &zero, &zero, &il, &iu, &zero, diag_.data(), beside_.data(), &found_,
            &splits, w.data(), blocks, blocks + n_, work_.data(), iwork_.data(), &info_, 1, 1);
    if (info_ == 0 && z != nullptr) {
      dstein_(&n_, diag_.data(), beside_.data(), &found_, w.data(), blocks, blocks + n_, z, &n_,
              work_.data(), iwork_.data(), blocks + 2 * w.size(), &info_);
    }
    return info_;
  }

private:
  static constexpr double zero = 0;

  struct index_range {
    int il;
    int iu;
    const char* range;
  };

  [[nodiscard]] index_range range_of(std::size_t first, std::size_t count) const {
    return {static_cast<int>(first + 1), static_cast<int>(first + count),
            count == w.size() ? "A" : "I"};
  }

  double* loaded(std::vector<double>& d) {
    std::copy(beside_.begin(), beside_.end(), e_.begin());
    std::copy(diag_.begin(), diag_.end(), d.begin());
    return d.data();
  }

  const std::vector<double>& diag_;
  const std::vector<double>& beside_;
  int n_;
  int info_ = 0;
  int found_ = 0;
  std::vector<double> d_, e_, work_;
  std::vector<int> iwork_, marks_;
};

} // namespace bench
