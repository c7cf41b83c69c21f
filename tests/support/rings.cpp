#include "rings.hpp"

CONTINUANT_RING_INSTANCES(template, double)

namespace test {
namespace {

template <class View, class T> auto closed(const View& chain, const ring<T>& p) {
  return ct::periodic(chain, {.top_right = p.top_right, .bottom_left = p.bottom_left});
}

template <class T> auto from_sums(const ring<T>& p) {
  return ct::from_row_sums(p.chain.lower, p.chain.diag, p.chain.upper,
                           {.top_right = p.top_right, .bottom_left = p.bottom_left});
}

} // namespace

template <class T> auto rings<T>::periodic(const ring<T>& p) -> result {
  return result::of(closed(p.chain.view(), p), p.terms());
}

template <class T> auto rings<T>::row_sums(const ring<T>& p) -> result {
  return result::of(from_sums(p), p.terms().as_row_sums());
}

template <class T> auto rings<T>::shifted_row_sums(const ring<T>& p, T shift) -> result {
  return result::of(ct::shifted(from_sums(p), shift), p.terms().as_row_sums().shifted(shift));
}

template <class T> auto rings<T>::closed_after_shift(const ring<T>& p, T shift) -> result {
  return result::of(closed(ct::shifted(p.chain.view(), shift), p), p.terms().shifted(shift));
}

template <class T> auto rings<T>::shifted_real(const ring<real_t<T>>& p, T shift) -> result {
  return result::of(ct::shifted(closed(p.chain.view(), p), shift), p.terms().shifted(shift));
}

using complex = std::complex<double>;
using complex_float = std::complex<float>;
using complex_long = std::complex<long double>;

template auto rings<float>::periodic(const ring<float>&) -> result;
template auto rings<double>::periodic(const ring<double>&) -> result;
template auto rings<long double>::periodic(const ring<long double>&) -> result;
template auto rings<complex_float>::periodic(const ring<complex_float>&) -> result;
template auto rings<complex>::periodic(const ring<complex>&) -> result;
template auto rings<complex_long>::periodic(const ring<complex_long>&) -> result;
template auto rings<double>::row_sums(const ring<double>&) -> result;
template auto rings<double>::shifted_row_sums(const ring<double>&, double) -> result;
template auto rings<double>::closed_after_shift(const ring<double>&, double) -> result;
template auto rings<complex>::shifted_real(const ring<double>&, complex) -> result;

} // namespace test
