// The residual of a computed solution, in four words, for a step of iterative refinement.
#pragma once

#include <continuant/detail/solve/elimination.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// b - the sum of some products of an input and a double word.
template <class T, class V> class residual {
public:
  template <class X> CONTINUANT_INLINE explicit residual(const X& b) : size_(rough_modulus(b)) {
    if constexpr (is_complex<T>) {
      sum_.re.word[0] = b.re.hi;
      sum_.im.word[0] = b.im.hi;
    } else {
      sum_.word[0] = b.hi;
    }
  }

  template <class A, class M> CONTINUANT_INLINE void subtract(const A& a, const M& x) {
    if constexpr (is_complex<T>) {
      add(sum_.re, -a.re.hi, x.re);
      add(sum_.re, a.im.hi, x.im);
      add(sum_.im, -a.re.hi, x.im);
      add(sum_.im, -a.im.hi, x.re);
    } else {
      add(sum_, -a.hi, x);
    }
    size_ = multiply_add(rough_modulus(a), rough_modulus(x), size_);
    count_ += 8;
  }

  /// Returns the residual, and sets `error` to a bound on its error. After N terms, word k is below
  /// (N u)^k times their size, so the last word loses less than (N u)^4 of it.
  CONTINUANT_INLINE auto value(V& error) const {
    const word_t<T> growth = count_ * two_to<word_t<T>>(-std::numeric_limits<word_t<T>>::digits);
    error = multiply_add(size_, V(growth * growth * growth * growth), V(dither<T>));
    const auto shortened = [&](const multiword<V, 4>& part) CONTINUANT_INLINED {
      const multiword<V, 4> x = part.distilled();
      error = error + (abs(x.word[2]) + abs(x.word[3]));
      return two_words(x);
    };
    if constexpr (is_complex<T>) {
      const auto re = shortened(sum_.re);
      return make_complex(re, shortened(sum_.im));
    } else {
      return shortened(sum_);
    }
  }

private:
  CONTINUANT_INLINE static void add(multiword<V, 4>& sum, const V& a, const double_word<V>& x) {
    sum.template add_product<0>(a, x.hi);
    sum.template add_product<1>(a, x.lo);
  }

  parts_t<T, multiword<V, 4>> sum_ = constant<parts_t<T, multiword<V, 4>>>(0);
  V size_;
  word_t<T> count_ = 8;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
