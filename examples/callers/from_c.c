/* The wrapper from C99. The first pivot of the matrix is zero. */
#include "continuant_c.h"

#include <math.h>
#include <stdio.h>

static void print(const char* name, const double* values, int count) {
  printf("%s", name);
  for (int k = 0; k < count; ++k) {
    printf(" %.17g", values[k]);
  }
  printf("\n");
}

int main(void) {
  enum { n = 4 };
  const double dl[n - 1] = {1, 2, 3}, d[n] = {0, 4, 5, 6}, du[n - 1] = {7, -1, 2};
  double mantissa, inverse[n * n], diagonal[n], b[n] = {1, 2, 3, 4};
  int64_t exponent;

  if (ct_dgtdet(n, dl, d, du, &mantissa, &exponent) != 0 ||
      ct_dgtinv(n, dl, d, du, inverse, n) != 0 || ct_dgtdiag(n, dl, d, du, diagonal) != 0 ||
      ct_dgtsv(n, 1, dl, d, du, b, n) != 0) {
    return 1;
  }
  printf("determinant %.17g\n", ldexp(mantissa, (int)exponent));
  for (int j = 0; j < n; ++j) {
    print("column", &inverse[j * n], n);
  }
  print("diagonal", diagonal, n);
  print("solution", b, n);

  /* The leading 1 x 1 block is singular. */
  printf("info %d\n", ct_dgtdiag(1, dl, d, du, diagonal));
  return 0;
}
