// The library behind continuant_c.h: the only file that needs C++20.
#include "continuant_c.h"

#include <continuant/continuant.hpp>

#include <algorithm>
#include <initializer_list>
#include <new>

namespace ct = continuant;

namespace {

int to_info(ct::status s) noexcept {
  switch (s) {
  case ct::status::ok:
    return 0;
  case ct::status::singular:
    return CT_SINGULAR;
  case ct::status::overflow:
    return CT_OVERFLOW;
  case ct::status::not_finite:
    return CT_NOT_FINITE;
  case ct::status::ill_conditioned:
    return CT_ILL_CONDITIONED;
  case ct::status::too_large:
    return CT_NO_MEMORY;
  case ct::status::overlap:
    return CT_OVERLAP;
  default:
    return CT_FAILED;
  }
}

/// Runs `work` if each argument is `legal`. Unwinding through C or Fortran is undefined, so every
/// exception ends here.
template <class Work> int guarded(std::initializer_list<bool> legal, Work work) noexcept {
  if (const auto* bad = std::find(legal.begin(), legal.end(), false); bad != legal.end()) {
    return -1 - static_cast<int>(bad - legal.begin());
  }
  try {
    return to_info(work());
  } catch (const ct::error& error) {
    return to_info(error.code());
  } catch (const std::bad_alloc&) {
    return CT_NO_MEMORY;
  } catch (...) {
    return CT_FAILED;
  }
}

std::size_t size(int n) { return static_cast<std::size_t>(n); }

} // namespace

int ct_dgtdet(int n, const double* dl, const double* d, const double* du, double* mantissa,
              int64_t* exponent) {
  return guarded(
      {n >= 0, dl || n < 2, d || n < 1, du || n < 2, mantissa != nullptr, exponent != nullptr},
      [&] {
        const auto det = ct::determinant(ct::tridiagonal_view{size(n), dl, d, du});
        *mantissa = det.mantissa();
        *exponent = det.exponent();
        return ct::status::ok;
      });
}

int ct_dgtinv(int n, const double* dl, const double* d, const double* du, double* x, int ldx) {
  return guarded({n >= 0, dl || n < 2, d || n < 1, du || n < 2, x || n < 1, ldx >= std::max(1, n)},
                 [&] {
                   return ct::inverse_into(ct::tridiagonal_view{size(n), dl, d, du},
                                           ct::column_major(x, size(n), size(n), size(ldx)));
                 });
}

int ct_dgtdiag(int n, const double* dl, const double* d, const double* du, double* x) {
  return guarded({n >= 0, dl || n < 2, d || n < 1, du || n < 2, x || n < 1}, [&] {
    std::ranges::copy(ct::inverse_diagonal(ct::tridiagonal_view{size(n), dl, d, du}), x);
    return ct::status::ok;
  });
}

int ct_dgtsv(int n, int nrhs, const double* dl, const double* d, const double* du, double* b,
             int ldb) {
  return guarded({n >= 0, nrhs >= 0, dl || n < 2, d || n < 1, du || n < 2, b || n < 1 || nrhs < 1,
                  ldb >= std::max(1, n)},
                 [&] {
                   const auto B = ct::column_major(b, size(n), size(nrhs), size(ldb));
                   return ct::solve_into(ct::tridiagonal_view{size(n), dl, d, du}, B, B);
                 });
}
