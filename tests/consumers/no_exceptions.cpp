// Built with -fno-exceptions. The status must arrive, and then the error must print and abort.
#include <continuant/continuant.hpp>

int main() {
  const auto a = continuant::constant_tridiagonal(2, 1.0, 1.0, 1.0);
  std::vector<double> x(4);
  if (inverse_into(a, continuant::row_major(x.data(), 2, 2)) != continuant::status::singular) {
    return 1;
  }
  return static_cast<int>(inverse(a).rows());
}
