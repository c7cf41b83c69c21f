#include <continuant/continuant.hpp>

double corner(continuant::tridiagonal_view<double> matrix) {
  return continuant::inverse(matrix, {.threads = 2})(0, 2);
}
