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

  void gttrs(double* b) {
    const int columns = 1;
    int info = 0;
    dgttrs_("N", &n_, &columns, dl_.data(), d_.data(), du_.data(), du2_.data(), pivots_.data(), b,
            &n_, &info, 1);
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

} // namespace bench
