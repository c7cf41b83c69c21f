// A user's program. It has two units, and globals that the headers' local names must not disturb.
#include <continuant/continuant.hpp>

int n = 3, a, i, x, zero;

double corner(continuant::tridiagonal_view<double> matrix);

int main() {
  const auto matrix = continuant::constant_tridiagonal(3, -1.0, 2.0, -1.0);
  return corner(matrix) == 0.25 && continuant::determinant(matrix).value() == n + 1 ? 0 : 1;
}
