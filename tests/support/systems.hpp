// Seeded families of systems in which something cancels: a component, a minor or one part.
#pragma once

#include "families.hpp"

namespace test {

enum class system_family {
  zeros_in_solution,
  graded_solution,
  huge_inverse,
  uphill_exit,
  singular_generator,
  cancelled_minor,
  weak_links,
  barrier_with_leads,
  unimodular,
  zero_pivots,
  zero_pivots_out_of_range,
  equal_entries,
  // The rest differ from `family::uniform` in complex types only.
  real_entries,
  hermitian,
  tiny_imaginary_parts,
  imaginary_diagonal,
};
template <class T> inline constexpr int system_family_count = is_complex<T> ? 16 : 12;

template <class T> struct linear_system {
  matrix<T> a;
  std::vector<T> b;
};

/// Real on the diagonal, and below it the conjugate of what is above.
template <class T> matrix<T> made_hermitian(matrix<T> a) {
  for (T& d : a.diag) {
    d = std::real(d);
  }
  a.lower = a.upper;
  if constexpr (is_complex<T>) {
    for (T& x : a.lower) {
      x = std::conj(x);
    }
  }
  return a;
}

template <class T> class system_source {
public:
  explicit system_source(source<T>& random) : random_(random) {}

  /// For n >= 1. Half of the systems are turned, so that each sweep meets each difficulty.
  linear_system<T> make(system_family kind, std::size_t n) {
    const gradual_underflow guard;
    linear_system<T> s = upright(kind, n);
    if (coin()) {
      s.a = s.a.reversed();
      std::reverse(s.b.begin(), s.b.end());
    }
    return s;
  }

private:
  using R = real_t<T>;
  static constexpr int digits = limits<T>::digits;

  linear_system<T> upright(system_family kind, std::size_t n) {
    switch (kind) {
    case system_family::zeros_in_solution:
      return zeros_in_solution(n);
    case system_family::graded_solution:
      return graded_solution(n);
    case system_family::huge_inverse:
      return huge_inverse(n);
    case system_family::uphill_exit:
      return birth_and_death(n, true);
    case system_family::singular_generator:
      return birth_and_death(n, false);
    case system_family::cancelled_minor:
      return cancelled_minor(n);
    case system_family::weak_links:
      return weak_links(n);
    case system_family::barrier_with_leads:
      return barrier_with_leads(n);
    case system_family::unimodular:
      return unimodular(n);
    case system_family::zero_pivots:
      return zero_pivots(n);
    case system_family::zero_pivots_out_of_range:
      return with_graded_rows_and_columns(zero_pivots(n));
    case system_family::equal_entries:
      return equal_entries(n);
    case system_family::imaginary_diagonal:
      return imaginary_diagonal(n);
    case system_family::real_entries:
      return with_imaginary_parts(n, 0);
    case system_family::hermitian:
      return hermitian(n);
    case system_family::tiny_imaginary_parts:
      return with_imaginary_parts(n, tiny());
    }
    return {};
  }

  bool coin() { return random_.between(0, 1) == 0; }
  R positive() { return (std::abs(std::real(random_.uniform())) + 1) / 2; }

  /// A power of two below the last digit of 1, by a little or by a lot.
  R tiny() {
    const int most = coin() ? 3 * digits : std::min(1100, digits - limits<T>::min_exponent);
    return std::ldexp(R(1), -random_.between(digits - 4, most));
  }

  /// i x, or x itself in a real type.
  static T imaginary(R x) {
    if constexpr (is_complex<T>) {
      return {0, x};
    } else {
      return x;
    }
  }

  std::vector<T> integers(std::size_t n, int size) {
    std::vector<T> x(n);
    std::generate(x.begin(), x.end(), [&] { return random_.integer(size); });
    return x;
  }

  std::vector<T> spike(std::size_t n, std::size_t row, T height) {
    std::vector<T> b(n);
    b[row] = height;
    return b;
  }

  /// Multiplies each row and each column by its own `factor()`.
  template <class Factor> linear_system<T> rescaled(linear_system<T> s, const Factor& factor) {
    for (std::size_t i = 0; i < s.b.size(); ++i) {
      const T row = factor();
      const T column = factor();
      s.b[i] *= row;
      s.a.diag[i] *= row * column;
      if (i > 0) {
        s.a.lower[i - 1] *= row;
        s.a.upper[i - 1] *= column;
      }
      if (i + 1 < s.b.size()) {
        s.a.upper[i] *= row;
        s.a.lower[i] *= column;
      }
    }
    return s;
  }

  /// The factors are 1 or i, which rounds nothing and keeps every zero.
  linear_system<T> with_phases(const linear_system<T>& s) {
    return coin() ? rescaled(s, [&] { return coin() ? imaginary(1) : T(1); }) : s;
  }

  /// b = A x is exact. With A tripled, the zeros stay and the other components are thirds.
  linear_system<T> zeros_in_solution(std::size_t n) {
    const int size = coin() ? 4 : 50'000;
    matrix<T> a{integers(n - 1, size), integers(n, size), integers(n - 1, size)};
    std::vector<T> x = integers(n, 2);
    for (T& component : x) {
      component *= R(random_.between(0, 2));
    }
    const std::vector<T> b = a.times(x);
    const R factor = coin() ? 1 : 3;
    for (std::vector<T>* entries : {&a.lower, &a.diag, &a.upper}) {
      for (T& entry : *entries) {
        entry *= factor;
      }
    }
    return {a, b};
  }

  /// x falls to below the smallest subnormal: from 1, or from just above the subnormals.
  linear_system<T> graded_solution(std::size_t n) {
    const int top = coin() ? 0 : limits<T>::min_exponent + 8;
    const int fall = top - (limits<T>::min_exponent - digits - 4);
    const int step = 1 + fall / static_cast<int>(std::max<std::size_t>(n, 3) - 1);
    matrix<T> a = random_.make(family::uniform, n);
    if (coin()) { // weak couplings carry a spike down
      for (T& x : a.lower) {
        x = source<T>::shifted(x, -step);
      }
      return {a, spike(n, 0, source<T>::shifted(random_.uniform(), top))};
    }
    // The large components have to cancel exactly to leave the small ones. The steps are short
    // enough for b to be exact.
    a = {integers(n - 1, 3), integers(n, 3), integers(n - 1, 3)};
    std::vector<T> x = integers(n, 3);
    for (std::size_t i = 0; i < n; ++i) {
      x[i] = source<T>::shifted(x[i], top - std::min(step, digits / 2 - 4) * static_cast<int>(i));
    }
    return {a, a.times(x)};
  }

  /// The inverse grows like ratio^n, yet x is small and b = A x is exact.
  linear_system<T> huge_inverse(std::size_t n) {
    const R ratio = coin() ? R(random_.between(2, 10)) : std::ldexp(R(3), digits - 10);
    auto a = coin() ? matrix<T>::constant(n, -ratio, ratio + 1, -1)
                    : matrix<T>::constant(n, 0, 1, ratio);
    a.diag[0] = 1;
    return with_phases({a, a.times(integers(n, 9))});
  }

  /// The rates add without rounding, and drive the chain away from row 0, where the exit is.
  linear_system<T> birth_and_death(std::size_t n, bool has_exit) {
    const int drift = random_.between(1, coin() ? 3 : digits - 8);
    const auto rate = [&](int bits) { return std::round(std::ldexp(positive(), bits)); };
    const R exit = has_exit ? rate(digits - 2 - drift) : 0;
    auto a = matrix<T>::constant(n, 0, 0, 0);
    a.diag[0] = exit;
    for (std::size_t i = 0; i + 1 < n; ++i) {
      a.upper[i] = -rate(digits - 2);
      a.lower[i] = -rate(digits - 2 - drift);
      a.diag[i] -= a.upper[i];
      a.diag[i + 1] -= a.lower[i];
    }
    // Passage times, or hitting probabilities.
    const std::vector<T> b = coin() ? std::vector<T>(n, 1) : spike(n, 0, exit);
    return with_phases({coin() ? a : a.transposed(), b});
  }

  /// The minors grow like r^2k, but the one that ends in the changed row is 1.
  linear_system<T> cancelled_minor(std::size_t n) {
    const auto r = R(random_.between(2, coin() ? 10 : 4000));
    auto a = matrix<T>::constant(n, r, r * r + 1, r);
    a.diag[n - 1 - random_.below(std::min<std::size_t>(n, 4))] = 1;
    return with_phases({a, integers(n, 2)});
  }

  /// A Neumann problem with a rounded diagonal, whose parts are barely joined.
  linear_system<T> weak_links(std::size_t n) {
    auto a = matrix<T>::constant(n, 0, 0, 0);
    const bool whole = coin();
    for (std::size_t i = 0; i + 1 < n; ++i) {
      const R weight = random_.between(0, 3) == 0 ? positive() * tiny()
                       : whole                    ? R(random_.between(1, 9))
                                                  : positive();
      a.lower[i] = a.upper[i] = -weight;
      a.diag[i] += weight;
      a.diag[i + 1] += weight;
    }
    std::vector<T> b(n);
    for (std::size_t i = 0; i < n / 2; ++i) {
      b[i] = 1;
      b[n - 1 - i] = -1;
    }
    return with_phases({a, b});
  }

  /// Only the leads are complex, so the imaginary parts fall off into the barrier.
  linear_system<T> barrier_with_leads(std::size_t n) {
    const int height = random_.between(2, coin() ? 3 : 30);
    auto a = matrix<T>::constant(n, -1, 0, -1);
    for (T& d : a.diag) {
      d = std::ldexp(positive(), height);
    }
    a.diag[0] += imaginary(positive());
    a.diag[n - 1] += imaginary(coin() ? 0 : positive() * tiny());
    if (coin()) { // a source everywhere, with one part only
      std::vector<T> b = random_.uniform(n);
      const T phase = coin() ? imaginary(1) : T(1);
      std::transform(b.begin(), b.end(), b.begin(), [&](T x) { return std::real(x) * phase; });
      return {a, b};
    }
    return {a, spike(n, coin() ? n - 1 : random_.below(n), 1)};
  }

  /// L U with unit diagonals, so that the inverse and x have (Gaussian) integers.
  linear_system<T> unimodular(std::size_t n) {
    matrix<T> a{integers(n - 1, 2), std::vector<T>(n, 1), integers(n - 1, 2)};
    for (std::size_t i = 0; i + 1 < n; ++i) {
      a.diag[i + 1] += a.lower[i] * a.upper[i];
    }
    return {a, integers(n, 1)};
  }

  /// Makes the leading minor that ends in `row` zero, or nearly so. With `rounded`, the pivots of
  /// the two rows before are 3 and 2/3, so that a step on the way is not exact.
  void cancel_minor(matrix<T>& a, std::size_t row, bool rounded) {
    const std::size_t first = row - std::min<std::size_t>(row, rounded ? 2 : random_.below(2));
    const std::array<std::vector<R>, 3> diagonals{{{0}, {2, 0.5}, {3, 1, 1.5}}};
    if (first > 0) { // that makes the pivot of `first` its diagonal entry, or all but
      a.lower[first - 1] *= coin() ? R(0) : tiny();
    }
    for (std::size_t i = first; i <= row; ++i) {
      a.diag[i] = diagonals[row - first][i - first];
      if (i < row) {
        a.lower[i] = a.upper[i] = coin() ? -1 : 1;
      }
    }
    const int miss = random_.between(0, 5);
    a.diag[row] += miss == 0 ? T(tiny()) : miss == 1 ? T(2 * limits<T>::epsilon()) : T(0);
  }

  /// A zero pivot from the top, and often one from the bottom: in the same step, at or beside the
  /// middle row, or anywhere. A coupling near it may be zero.
  linear_system<T> zero_pivots(std::size_t n) {
    matrix<T> a = random_.make(coin() ? family::uniform : family::tenths, n);
    for (std::vector<T>* couplings : {&a.lower, &a.upper}) {
      std::replace(couplings->begin(), couplings->end(), T(0), T(1));
    }
    const auto pick = [&] {
      return coin() ? random_.below(n) : std::min(n - 1, (n - 1) / 2 + random_.below(2));
    };
    const std::size_t row = pick();
    cancel_minor(a, row, coin());
    if (coin()) {
      a = a.reversed();
      cancel_minor(a, coin() ? row : pick(), coin());
    }
    if (const std::size_t link = row + random_.below(3); link + 1 < n && random_.below(4) == 0) {
      (coin() ? a.lower : a.upper)[link] = 0;
    }
    return with_phases({a, coin() ? random_.uniform(n) : integers(n, 1)});
  }

  linear_system<T> with_graded_rows_and_columns(const linear_system<T>& s) {
    const int reach = std::min(limits<T>::max_exponent / 2 - 8, 500);
    return rescaled(s, [&] { return T(std::ldexp(R(1), random_.between(-reach, reach))); });
  }

  /// Every third minor is zero, though products of the entry are rounded. One entry may be off by a
  /// last digit, or by a tiny imaginary part, and then the later minors are only nearly zero.
  linear_system<T> equal_entries(std::size_t n) {
    const T x = coin() ? random_.uniform() : T(positive());
    auto a = matrix<T>::constant(n, x, x, x);
    std::vector<T>& entries = n == 1 || coin() ? a.diag : a.upper;
    const int change = random_.between(0, 3);
    entries[random_.below(entries.size())] += change == 0   ? x * limits<T>::epsilon()
                                              : change == 1 ? imaginary(tiny())
                                                            : T(0);
    return {a, coin() ? std::vector<T>(n, x) : spike(n, random_.below(n), 1)};
  }

  /// The centre of a band: the diagonal of the inverse is imaginary, unless one entry spoils that.
  linear_system<T> imaginary_diagonal(std::size_t n) {
    matrix<T> a =
        made_hermitian(random_.make(coin() ? family::uniform : family::small_integers, n));
    for (T& d : a.diag) {
      d = coin() ? T(0) : imaginary(std::real(d));
    }
    a.diag[random_.below(n)] += random_.below(4) == 0 ? tiny() : R(0);
    return {a, spike(n, random_.below(n), 1)};
  }

  linear_system<T> with_imaginary_parts(std::size_t n, R size) {
    linear_system<T> s{random_.make(coin() ? family::uniform : family::small_integers, n),
                       random_.uniform(n)};
    const bool sparse = coin();
    for (std::vector<T>* entries : {&s.a.lower, &s.a.diag, &s.a.upper, &s.b}) {
      for (T& x : *entries) {
        x = std::real(x) + imaginary(sparse && random_.below(n) != 0 ? 0 : std::imag(x) * size);
      }
    }
    s.b[0] += imaginary(coin() ? 0 : 1);
    return s;
  }

  /// The diagonal of the inverse is real, or nearly so under a tiny broadening.
  linear_system<T> hermitian(std::size_t n) {
    matrix<T> a = made_hermitian(random_.make(family::uniform, n));
    const T broadening = imaginary(coin() ? 0 : tiny());
    for (T& d : a.diag) {
      d += broadening;
    }
    return {a, spike(n, random_.below(n), 1)};
  }

  source<T>& random_;
};

} // namespace test
