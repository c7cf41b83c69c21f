#include <continuant/continuant.hpp>
#include <iostream>
#include <vector>

int main() {
  std::vector<double> lower{-1, -1}, diag{2, 2, 2}, upper{-1, -1};
  continuant::tridiagonal_view A{lower, diag, upper};
  std::cout << continuant::inverse(A) << '\n';
  std::cout << "determinant " << continuant::determinant(A) << '\n';
}
