// The library after headers whose macros take common names.
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <complex.h>
#include <sys/param.h>
#include <sys/sysmacros.h>
#include <termios.h>

// <R.h>, <Rinternals.h> and <Rmath.h>, without R_NO_REMAP.
#define beta Rf_beta
#define choose Rf_choose
#define error Rf_error
#define eval Rf_eval
#define length(x) Rf_length(x)
#define match Rf_match
#define ncols Rf_ncols
#define nrows Rf_nrows
#define sign Rf_sign
#define warning Rf_warning
#define PI M_PI
#define TRUE 1
#define FALSE 0

// <windows.h>. Its min and max are among the consumers' flags.
#define far
#define near
#define hyper long long
#define interface struct
#define small char
#define IN
#define OUT
#define ERROR 0

// Qt.
#define emit
#define signals public
#define slots

// Apple's <AssertMacros.h>.
#define check(assertion)
#define require(assertion, label)
#define verify(assertion)

#include <continuant/continuant.hpp>

#include <vector>

namespace ct = continuant;

double use(const std::vector<double>& v) {
  try {
    const ct::tridiagonal_view a{v, v, v};
    return ct::determinant(a).sign() * ct::inverse(a)(0, 0) * ct::solve(a, v)[0];
  } catch (const ct::error&) {
    return 0;
  }
}

// The caller's macros are still there.
#if !defined(error) || !defined(length) || !defined(small) || !defined(emit) || !defined(None)
#error "the library undefined a macro"
#endif

// A unit with R's headers throws and catches the same class as a unit without them.
using error_beside_r = ct::error;
#undef error
static_assert(std::is_same_v<error_beside_r, ct::error>);
