// The residual of a computed solution, in twice its words, for a step of iterative refinement.
#pragma once

#include <continuant/detail/solve/elimination.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// b - the sum of some products of an input and a number of K words.
template <class T, class V, std::size_t K = 2> class residual {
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
  }

  /// Returns the residual after that many `products`, and sets `error` to a bound on its error.
  /// After N terms, word k is below (N u)^k times their size, so the last word loses less than
  /// (N u)^2K of it.
  CONTINUANT_INLINE auto value(std::size_t products, V& error) const {
    const word_t<T> growth = static_cast<word_t<T>>(8 * (products + 1)) *
                             two_to<word_t<T>>(-std::numeric_limits<word_t<T>>::digits);
    const word_t<T> square = growth * growth;
    error = multiply_add(size_, V(K == 1 ? square : square * square), V(underflow_guard<T>));
    const auto shortened = [&](const multiword<V, 2 * K>& part) CONTINUANT_INLINED {
      if constexpr (K == 1) { // a rounding of b, which the bound of an elimination covers
        return plain_word<V>{part.word[0] + part.word[1]};
      } else {
        const multiword<V, 4> x = part.distilled();
        error = error + (abs(x.word[2]) + abs(x.word[3]));
        return two_words(x);
      }
    };
    if constexpr (is_complex<T>) {
      const auto re = shortened(sum_.re);
      return make_complex(re, shortened(sum_.im));
    } else {
      return shortened(sum_);
    }
  }

private:
  CONTINUANT_INLINE static void add(multiword<V, 2 * K>& sum, const V& a, const words_t<V, K>& x) {
    sum.template add_product<0>(a, x.hi);
    if constexpr (K == 2) {
      sum.template add_product<1>(a, x.lo);
    }
  }

  parts_t<T, multiword<V, 2 * K>> sum_ = constant<parts_t<T, multiword<V, 2 * K>>>(0);
  V size_;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
