// Zero pivots, NaN and infinity, with the library inlined into a caller that may be built with
// -ffast-math. The caller makes and reads special values by their bits alone.
#include <continuant/continuant.hpp>

#include <array>
#include <bit>
#include <cstdio>

namespace ct = continuant;

namespace {

/// Whether the matrix over {0, 1, 2} whose entries are the digits of `code` gets the right verdict,
/// and X A = I for its adjugate in whole numbers.
bool is_right(std::size_t n, int code) {
  std::array<std::array<double, 4>, 3> entries{};
  for (std::size_t k = 0; k < 3 * n - 2; ++k, code /= 3) {
    entries[(k + 1) % 3][k / 3] = code % 3;
  }
  const auto& [lower, diag, upper] = entries;
  std::array<double, 5> f{1, diag[0]};
  for (std::size_t k = 1; k < n; ++k) {
    f[k + 1] = diag[k] * f[k] - lower[k - 1] * upper[k - 1] * f[k - 1];
  }
  const ct::tridiagonal_view a(n, lower.data(), diag.data(), upper.data());
  std::array<double, 16> x{};
  std::array<double, 4> column{1};
  const auto both = ct::column_major(column.data(), n, 1);
  const ct::status wanted = f[n] == 0 ? ct::status::singular : ct::status::ok;
  bool right = ct::inverse_into(a, ct::column_major(x.data(), n, n)) == wanted &&
               ct::solve_into(a, both, both) == wanted && ct::is_singular(a) == (f[n] == 0) &&
               ct::determinant(a).value() == f[n];
  // The same matrix as a shifted ring with no corners, and as a batch of one.
  const auto ring = ct::shifted(ct::periodic(a, {.top_right = 0, .bottom_left = 0}), 0);
  std::array<double, 16> again{};
  std::array<double, 4> batch{1};
  std::array<ct::status, 1> own{};
  const auto one = [](auto& v, std::size_t rows) { return ct::column_major(v.data(), rows, 1); };
  right = right && ct::inverse_into(ring, ct::column_major(again.data(), n, n)) == wanted &&
          ct::solve_batch_into(one(lower, n - 1), one(diag, n), one(upper, n - 1), one(batch, n),
                               one(batch, n), own) == wanted &&
          again == x && batch == column;
  const auto whole = [&](double entry) { return std::llround(entry * f[n]); };
  for (std::size_t i = 0; i < n && right && f[n] != 0; ++i) {
    right =
        whole(column[i]) == whole(x[i]) && whole(ct::inverse_diagonal(a)[i]) == whole(x[i * n + i]);
    for (std::size_t j = 0; j < n; ++j) {
      const double sum = (i > 0 ? lower[i - 1] * x[j * n + i - 1] : 0) + diag[i] * x[j * n + i] +
                         (i + 1 < n ? upper[i] * x[j * n + i + 1] : 0);
      right = right && whole(sum) == whole(i == j ? 1 : 0);
    }
  }
  return right;
}

bool refuses(std::uint64_t bits, std::size_t place) {
  std::array<double, 10> all{-1, -1, 4, 4, 4, -1, -1, 1, 1, 1};
  const volatile std::uint64_t hidden = bits;
  const std::uint64_t special = hidden;
  std::memcpy(&all[place], &special, sizeof special);
  const ct::tridiagonal_view a(3, all.data(), &all[2], &all[5]);
  std::array<double, 9> x{};
  return ct::solve_into(a, ct::column_major(&all[7], 3, 1), ct::column_major(x.data(), 3, 1)) ==
             ct::status::not_finite &&
         (place >= 7 ||
          ct::inverse_into(a, ct::row_major(x.data(), 3, 3)) == ct::status::not_finite);
}

bool overflows() {
  const auto a = ct::constant_tridiagonal(3, 0.0, 1e-200, 1.0);
  std::array<double, 9> x{};
  std::array<double, 3> b{1, 1, 1};
  const double condition = ct::condition_number(ct::constant_tridiagonal(2, 1.0, 1.0, 1.0));
  const volatile auto bits = std::bit_cast<std::uint64_t>(condition);
  return ct::inverse_into(a, ct::row_major(x.data(), 3, 3)) == ct::status::overflow &&
         ct::solve_into(a, b, b) == ct::status::overflow && bits == 0x7ffULL << 52U;
}

} // namespace

int main() {
  int wrong = overflows() ? 0 : 1;
  for (std::size_t place = 0; place < 10; ++place) {
    wrong += refuses(0x7ff8ULL << 48U, place) && refuses(0xfffULL << 52U, place) ? 0 : 1;
  }
  for (int n = 1, count = 3; n <= 4; ++n, count *= 27) {
    for (int code = 0; code < count; ++code) {
      wrong += is_right(static_cast<std::size_t>(n), code) ? 0 : 1;
    }
  }
  std::printf("%d wrong\n", wrong);
  return wrong == 0 ? 0 : 1;
}
