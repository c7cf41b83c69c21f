// The one rounding from the working number to the caller's type.
#pragma once

#include <continuant/detail/number/extended.hpp>
#include <continuant/scaled.hpp>

#include <algorithm>
#include <array>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class V> CONTINUANT_INLINE V one_word(const double_word<V>& x, double /*noise*/) {
  return x.hi + x.lo;
}

template <class V>
CONTINUANT_INLINE complex_of<V> denoised(const V& re, const V& im, double noise) {
  const V floor = greater(abs(re), abs(im)) * V(noise);
  return {if_less(abs(re), floor, V(0), re), if_less(abs(im), floor, V(0), im)};
}

template <class V>
CONTINUANT_INLINE complex_of<V> one_word(const complex_of<double_word<V>>& x, double noise) {
  return denoised(one_word(x.re, noise), one_word(x.im, noise), noise);
}

/// `scale(x)` for a part of a T, with every zero as +0.
template <class T, class V, class Scale>
CONTINUANT_INLINE V finished(const V& x, const Scale& scale) {
  const V& y = scale(x);
  if constexpr (std::is_same_v<real_t<T>, float>) {
    return if_less(V(0x1p-150), abs(y), y, V(0));
  } else {
    return y + opaque(V(0));
  }
}

template <class T, class V, class Scale>
CONTINUANT_INLINE complex_of<V> finished(const complex_of<V>& x, const Scale& scale) {
  return {finished<T>(x.re, scale), finished<T>(x.im, scale)};
}

/// `scale(m)` in one word, which may be zero or infinite.
template <class T, class M, class Scale>
CONTINUANT_INLINE auto rounded(const M& m, const Scale& scale, double noise) {
  auto y = finished<T>(one_word(m, noise), scale);
  // A subnormal was rounded twice, to within 3/4 ulp. In two parts at once that is too much.
  if constexpr (std::is_same_v<T, std::complex<word_t<T>>> && requires { scale.inverse(); }) {
    using V = decltype(y.re);
    constexpr auto smallest_normal = two_to<word_t<T>>(1 - exponent_bias<word_t<T>>);
    const V size = greater(abs(y.re), abs(y.im));
    if (!all_less(V(smallest_normal), size)) {
      const auto mended = [&](const V& part, const double_word<V>& exact) CONTINUANT_INLINED {
        const V missed = (exact.hi - scale.inverse()(part)) + exact.lo;
        return if_less(V(smallest_normal), size, part, part + scale(missed));
      };
      y = {mended(y.re, m.re), mended(y.im, m.im)};
    }
  }
  return y;
}

template <class T, class M, class V> CONTINUANT_INLINE auto rounded(const extended<M, V>& x) {
  return rounded<T>(x.m, power_of_two<V>(x.e), 0);
}

/// The same for a product of two renormalised mantissas: the inner loop of the dense inverse.
/// Swapping the factors does not change a bit, so both layouts agree.
template <class T, class M, class Scale>
CONTINUANT_INLINE auto rounded_product(const M& x, const M& y, const Scale& scale, double noise) {
  if constexpr (std::is_same_v<T, float>) {
    return finished<T>(x.hi * y.hi, scale); // the high words alone have 29 bits to spare
  } else if constexpr (std::is_same_v<T, std::complex<float>>) {
    return finished<T>(denoised(x.re.hi * y.re.hi - x.im.hi * y.im.hi,
                                x.re.hi * y.im.hi + x.im.hi * y.re.hi, noise),
                       scale);
  } else if constexpr (is_complex<T>) {
    return rounded<T>(x * y, scale, noise);
  } else {
    return finished<T>(fused_small(x.hi, y.hi, cross_terms(x, y)), scale);
  }
}

/// Notes whether any result came near overflow, so that only then need the output be searched.
template <class T, class V> class overflow_watch {
public:
  CONTINUANT_INLINE void operator()(const V& results) { peak_ = greater(peak_, abs(results)); }

  CONTINUANT_INLINE void operator()(const complex_of<V>& results) {
    (*this)(greater(abs(results.re), abs(results.im)));
  }

  [[nodiscard]] CONTINUANT_INLINE bool alarmed() const {
    constexpr auto top = two_to<word_t<T>>(exponent_bias<real_t<T>>);
    return !all_less(peak_, V(top));
  }

private:
  V peak_{0};
};

/// Lane `index` of a result in one word.
template <class T, class X> CONTINUANT_INLINE T to_scalar(const X& x, std::size_t index) {
  if constexpr (is_complex<T>) {
    return {to_scalar<real_t<T>>(x.re, index), to_scalar<real_t<T>>(x.im, index)};
  } else {
    return static_cast<T>(x[index]);
  }
}

template <class T> scaled<T> to_scaled(const number<T>& x, double noise) {
  if constexpr (floating_scalar<T>) {
    const number<T> y = normalised(x);
    return {to_scalar<T>(one_word(y.m, noise), 0),
            static_cast<std::int64_t>(static_cast<double>(y.e.v))};
  } else {
    return x;
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
