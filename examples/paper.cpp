// The five examples of El-Mikkawy and Karawia's paper: the minors f and g, the factors R and S, and
// the inverse R o S.
#include <continuant/continuant.hpp>

#include <iomanip>
#include <iostream>
#include <vector>

namespace ct = continuant;
using numbers = std::vector<double>;

void print_list(const char* name, const std::vector<ct::scaled<double>>& minors) {
  std::cout << name << " =";
  for (const auto& minor : minors) {
    std::cout << ' ' << minor;
  }
  std::cout << '\n';
}

void print_matrix(const char* name, const auto& matrix, std::size_t n) {
  std::cout << name << " =\n";
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      std::cout << std::setw(12) << matrix(i, j);
    }
    std::cout << '\n';
  }
}

void show(const char* title, const numbers& b, const numbers& d, const numbers& a) {
  const ct::tridiagonal_view A{b, d, a};
  std::cout << title << '\n';
  print_list("f", ct::leading_minors(A));
  print_list("g", ct::trailing_minors(A));
  if (ct::is_singular(A)) {
    std::cout << "singular\n\n";
    return;
  }
  const auto [R, S] = ct::hadamard_factors(A);
  print_matrix("R", R, A.size());
  print_matrix("S", S, A.size());
  print_matrix("inverse", ct::inverse(A), A.size());
  std::cout << '\n';
}

int main() {
  show("Example 1", {-2, 1, -1}, {2, 2, 2, -3}, {-1, 1, 3});
  show("Example 2, with n = 4", {1, 1, 1}, {-1, -2, -2, -0.75}, {1, 1, 1});
  show("Example 3, where the paper's list misprints d_4 = 1 as -1", //
       {-9, -4, -1}, {25, 13, 5, 1}, {-9, -4, -1});
  show("Example 4, with n = 5", {-1, -1, -1, -1}, {2, 2, 2, 2, 2}, {-1, -1, -1, -1});
  show("Example 5, where the paper misprints entries (4,4), (5,3) and (5,4) of the inverse",
       {-1, -1, -1, -1}, {1, 3, 1, 1, 1}, {-1, -1, -1, -1});
}
