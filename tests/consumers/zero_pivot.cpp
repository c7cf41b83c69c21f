// A small program with a zero first pivot and a NaN, for compilers that tests/consumers/compilers
// imitates. In a CUDA or HIP source it also has a function for the device.
#include <continuant/continuant.hpp>

#include <array>
#include <cstring>

namespace ct = continuant;

#if defined(__device__)
__device__ double twice(double x) { return 2 * x; }
#endif

int main() {
  std::array<double, 4> diag{0, 4, 5, 6};
  const std::array<double, 3> lower{1, 2, 3}, upper{7, -1, 2};
  const ct::tridiagonal_view a{lower, diag, upper};
  if (ct::determinant(a).value() != -168) {
    return 1;
  }
  const volatile std::uint64_t hidden = 0x7ff8ULL << 48U;
  const std::uint64_t not_a_number = hidden;
  std::memcpy(&diag[2], &not_a_number, sizeof not_a_number);
  try {
    static_cast<void>(ct::determinant(a));
  } catch (const ct::error& refusal) {
    return refusal.code() == ct::status::not_finite ? 0 : 2;
  }
  return 3;
}
