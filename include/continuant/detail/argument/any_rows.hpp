// Any source of rows behind one type, so that the slow paths compile once for each scalar type.
#pragma once

#include <continuant/detail/argument/diagonals.hpp>
#include <continuant/scalar.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Refers to the source that it was made from.
template <class T> class any_rows {
public:
  using scalar_type = T;

  std::size_t n;
  std::size_t terms;

  template <class Rows>
  any_rows(const Rows& rows)
      : n(rows.n), terms(rows.terms), rows_(&rows),
        read_([](const void* self, std::size_t k, std::size_t j) -> T {
          const Rows& source = *static_cast<const Rows*>(self);
          return j == 0 ? source.lower(k) : j == 1 ? source.upper(k) : source.term(k, j - 2);
        }) {}

  [[nodiscard]] T lower(std::size_t k) const { return beside(k, 0); }
  [[nodiscard]] T upper(std::size_t k) const { return beside(k, 1); }
  [[nodiscard]] T term(std::size_t k, std::size_t j) const {
    return read_(rows_, rotated_ ? n - 1 - k : k, j + 2);
  }

  /// J A J, the matrix turned by half a circle. Algorithm 1 on it is Algorithm 2 on A.
  [[nodiscard]] any_rows rotated() const {
    any_rows turned = *this;
    turned.rotated_ = !rotated_;
    return turned;
  }

  /// Whoever made this has checked the caller's arrays.
  template <class Visit> void for_each(const Visit& /*visit*/) const {}

private:
  [[nodiscard]] T beside(std::size_t k, std::size_t side) const {
    return rotated_ ? read_(rows_, k + 1 < n ? n - 2 - k : k, 1 - side) : read_(rows_, k, side);
  }

  const void* rows_;
  T (*read_)(const void*, std::size_t, std::size_t);
  bool rotated_ = false;
};

/// Whether each term of d_k is real.
template <class Rows> bool has_real_terms(const Rows& a, std::size_t k) {
  bool real = true;
  for (std::size_t j = 0; j < a.terms; ++j) {
    real = real && a.term(k, j).imag() == 0;
  }
  return real;
}

/// Whether each d_k and each a_k b_k is real, by a form that rounded arithmetic keeps real too.
template <class T> bool has_real_minors(const any_rows<T>& a) {
  bool real = true;
  for (std::size_t k = 0; k < a.n && real; ++k) {
    real = has_real_terms(a, k);
    if (k + 1 < a.n) {
      const T x = a.lower(k);
      const T y = a.upper(k);
      real = real && (x == std::conj(y) || x == -std::conj(y) || (x.imag() == 0 && y.imag() == 0) ||
                      (x.real() == 0 && y.real() == 0));
    }
  }
  return real;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
