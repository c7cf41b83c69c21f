// The residual of a computed solution, in one word more than it has, for a step of refinement.
#pragma once

#include <continuant/detail/solve/elimination.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// b - the sum of some products of an input and a number of K words.
///
/// Every product and every sum is exact, and what falls below the last word is added up as the
/// error. So a residual that is exact has no error, but for what may have underflowed.
template <class T, class V, std::size_t K = 2> class residual {
public:
  template <class X> CONTINUANT_INLINE explicit residual(const X& b) : sum_(in_words<K + 1>(b)) {}

  template <class A, class M> CONTINUANT_INLINE void subtract(const A& a, const M& x) {
    if constexpr (is_complex<T>) {
      add_product(sum_.re, -a.re.hi, x.re);
      add_product(sum_.re, a.im.hi, x.im);
      add_product(sum_.im, -a.re.hi, x.im);
      add_product(sum_.im, -a.im.hi, x.re);
    } else {
      add_product(sum_, -a.hi, x);
    }
  }

  /// Returns the residual in K words, and sets `error` to a bound on its error.
  CONTINUANT_INLINE auto value(V& error) const {
    error = multiply_add(dropped_, V(2), V(underflow_error<T>));
    const auto shortened = [&](const sum_type& part) CONTINUANT_INLINED {
      if constexpr (K == 1) { // a rounding of b, which the bound of an elimination covers
        return plain_word<V>{part.hi + part.lo};
      } else {
        const sum_type x = part.distilled();
        error = error + abs(x.word[2]);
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
  using sum_type = words_t<V, K + 1>;

  /// Adds `x`, which is of the order of the word `Level`.
  template <std::size_t Level> CONTINUANT_INLINE void add(sum_type& sum, V x) {
    for_words(
        [&](std::size_t k, V& word) CONTINUANT_INLINED {
          if (k >= Level) {
            two_sum(word, x);
          }
        },
        sum);
    dropped_ = dropped_ + abs(x);
  }

  CONTINUANT_INLINE void add_product(sum_type& sum, const V& a, const words_t<V, K>& x) {
    const double_word<V> product = single_word<V>{a} * single_word<V>{x.hi};
    if constexpr (K == 1) {
      // Quicker than exact: the low word rounds twice, by a unit of what it takes in.
      const double_word<V> next = loose_sum(single_word<V>{sum.hi}, single_word<V>{product.hi});
      const V low = next.lo + product.lo;
      sum = {next.hi, sum.lo + low};
      dropped_ = multiply_add(abs(low) + abs(sum.lo), V(unit_error<real_t<T>, 1>), dropped_);
    } else {
      const double_word<V> rest = single_word<V>{a} * single_word<V>{x.lo};
      add<0>(sum, product.hi);
      add<1>(sum, product.lo);
      add<1>(sum, rest.hi);
      add<2>(sum, rest.lo);
    }
  }

  parts_t<T, sum_type> sum_;
  V dropped_{0};
};

} // namespace continuant::detail::inline CONTINUANT_ABI
