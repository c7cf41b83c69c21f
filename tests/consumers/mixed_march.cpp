// Compiled twice into one program: with -DTUNED and a high -march, and without. The baseline unit
// must work on a processor that lacks the other's instructions, and both must share objects.
#include <continuant/continuant.hpp>

namespace ct = continuant;

#if defined(TUNED)
#define UNIT(name) tuned_##name
#else
#define UNIT(name) baseline_##name
#endif

ct::compact_inverse<double> tuned_build(ct::tridiagonal_view<double> a);
bool tuned_check(ct::tridiagonal_view<double> a, const ct::compact_inverse<double>& g);

ct::compact_inverse<double> UNIT(build)(ct::tridiagonal_view<double> a) {
  return ct::compact_inverse(a);
}

/// For tridiag(-1, 2, -1) of order 127.
bool UNIT(check)(ct::tridiagonal_view<double> a, const ct::compact_inverse<double>& g) {
  return g(0, 126) == 1 / 128.0 && ct::inverse(a)(63, 63) == 32 &&
         ct::determinant(a).value() == 128 && ct::condition_number(a) == 8192 &&
         ct::is_singular(ct::constant_tridiagonal(5, 0.1, 0.1, 0.1));
}

#if !defined(TUNED)
int main(int argc, char** /*argv*/) {
  const auto a = ct::constant_tridiagonal(127, -1.0, 2.0, -1.0);
  const bool use_both = argc > 1;
  return baseline_check(a, baseline_build(a)) && (!use_both || (baseline_check(a, tuned_build(a)) &&
                                                                tuned_check(a, baseline_build(a))))
             ? 0
             : 1;
}
#endif
