#include "views.hpp"

namespace test {

template <class T> auto views<T>::shifted(const matrix<T>& a, T shift) -> result {
  return result::of(ct::shifted(a.view(), shift), terms_of(a).shifted(shift));
}

template <class T> auto views<T>::row_sums(const matrix<T>& a) -> result {
  return result::of(ct::from_row_sums(a.lower, a.diag, a.upper), terms_of(a).as_row_sums());
}

template <class T>
auto views<T>::twice_shifted_row_sums(const matrix<T>& a, T first, T second) -> result {
  const auto once = ct::shifted(ct::from_row_sums(a.lower, a.diag, a.upper), first);
  return result::of(ct::shifted(once.transposed(), second).transposed(),
                    terms_of(a).as_row_sums().shifted(first).shifted(second));
}

template <class T> auto views<T>::shifted_real(const matrix<real_t<T>>& a, T shift) -> result {
  return result::of(ct::shifted(a.view(), shift), terms_of(a).shifted(shift));
}

template <class T>
auto views<T>::shifted_real_row_sums(const matrix<real_t<T>>& a, T shift) -> result {
  return result::of(ct::shifted(ct::from_row_sums(a.lower, a.diag, a.upper), shift),
                    terms_of(a).as_row_sums().shifted(shift));
}

// Each type meets one kind of view at least, and double meets them all.
using complex = std::complex<double>;
using complex_float = std::complex<float>;
using complex_long = std::complex<long double>;

template auto views<double>::shifted(const matrix<double>&, double) -> result;
template auto views<long double>::shifted(const matrix<long double>&, long double) -> result;
template auto views<complex_float>::shifted(const matrix<complex_float>&, complex_float) -> result;
template auto views<float>::row_sums(const matrix<float>&) -> result;
template auto views<double>::row_sums(const matrix<double>&) -> result;
template auto views<complex_long>::row_sums(const matrix<complex_long>&) -> result;
template auto views<double>::twice_shifted_row_sums(const matrix<double>&, double, double)
    -> result;
template auto views<complex>::shifted_real(const matrix<double>&, complex) -> result;
template auto views<complex>::shifted_real_row_sums(const matrix<double>&, complex) -> result;

} // namespace test
