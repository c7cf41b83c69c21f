// Operations on enclosures that give a radius of zero where they can show that nothing was rounded.
//
// A radius that is proportional to the terms can never show that a difference is zero. These serve
// the pivots, where that matters: a sum of two single words is exact in two, and so is a real
// product. Each function adds up the sizes of all that would spoil that, and tests the sum for 0.
#pragma once

#include <continuant/detail/number/enclosure.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The smaller part of a complex mantissa, if it is so small that its products might underflow.
template <class M> CONTINUANT_INLINE auto tiny_part(const M& m) {
  using V = decltype(magnitude(m));
  if constexpr (complex_words<M>) {
    const V least = lesser(abs(m.re.hi), abs(m.im.hi));
    return if_less(least, magnitude(m) * V(0x1p-100), least, V(0));
  } else {
    return V(0);
  }
}

template <class M> CONTINUANT_INLINE auto low_words(const M& m) {
  if constexpr (complex_words<M>) {
    return abs(m.re.lo) + abs(m.im.lo) + tiny_part(m);
  } else {
    return abs(m.lo);
  }
}

/// Zero in the lanes where `x` is exactly one word to a part.
template <class N, class V = typename N::pack> CONTINUANT_INLINE V beyond_one_word(const N& x) {
  return if_equal(is_exactly_zero(x), V(0), x.radius + low_words(two_words(x.mid.m)), V(0));
}

/// The inputs `value(0)` and `value(1)`. A part that would underflow beside the other is kept as a
/// tiny one. That is an error far below a unit, and nothing is then taken for exact.
template <class T, class V, std::size_t K, class Value>
CONTINUANT_INLINE lifted_input<T, V, K> lift_input(const Value& value) {
  auto x = lift<T, V>(value);
  if constexpr (is_complex<T>) {
    const auto given = plain_entries<T, V>(value);
    const V tiny(enclosure<T, V, K>::least_radius);
    for_words(
        [&](std::size_t, V& part, const V& before) CONTINUANT_INLINED {
          part = if_equal(part, V(0), if_equal(before, V(0), V(0), tiny), part);
        },
        x.m, given);
  }
  return {x};
}

template <class T, class V, std::size_t K, class N = enclosure<T, V, K>>
CONTINUANT_INLINE N operator*(const lifted_input<T, V, K>& a, const lifted_input<T, V, K>& b) {
  return called_if<N::apart, V>([&]() CONTINUANT_INLINED {
    const auto& x = a.mid.m;
    const auto& y = b.mid.m;
    N product{{input_product<K>(x, y), a.mid.e + b.mid.e}, V(0)};
    if constexpr (is_complex<T>) {
      // Each part is a sum of two products. It is exact if one is zero, or both are single words.
      const V lows = (abs((x.re * y.re).lo) + abs((x.im * y.im).lo)) +
                     (abs((x.re * y.im).lo) + abs((x.im * y.re).lo));
      const V least =
          lesser(lesser(abs(x.re.hi), abs(x.im.hi)), lesser(abs(y.re.hi), abs(y.im.hi)));
      const V radius = rough_modulus(two_words(product.mid.m)) * V(unit_error<T, K> / 4);
      product.radius =
          if_equal(lesser(lows, least) + (tiny_part(x) + tiny_part(y)), V(0), V(0), radius);
    }
    return product;
  });
}

/// `sum`, which is a + b or a - b, with a radius of zero if it and its terms are single words.
template <class N> CONTINUANT_INLINE N checked_sum(const N& sum, const N& a, const N& b) {
  using V = typename N::pack;
  return called_if<N::apart, V>([&]() CONTINUANT_INLINED {
    const auto m = two_words(sum.mid.m);
    const V rounded_off = (beyond_one_word(a) + beyond_one_word(b)) + low_words(m);
    const V e = if_equal(rounded_off + magnitude(m), V(0), V(zero_exponent), sum.mid.e);
    return N{{sum.mid.m, e}, if_equal(rounded_off, V(0), V(0), sum.radius)};
  });
}

/// `quotient`, which is a / b, or its high words with a radius of zero if those times b are a.
template <class T, class V, std::size_t K, class N = enclosure<T, V, K>>
CONTINUANT_INLINE N checked_quotient(const enclosure<T, V, K>& quotient, const N& a, const N& b) {
  return called_if<N::apart, V>([&]() CONTINUANT_INLINED {
    const auto shortened = [](const N& x) CONTINUANT_INLINED {
      const auto high = high_words(two_words(x.mid.m));
      if constexpr (is_complex<T>) {
        return lifted_input<T, V, K>{{{{high.re}, {high.im}}, x.mid.e}};
      } else {
        return lifted_input<T, V, K>{{{high}, x.mid.e}};
      }
    };
    const N again = shortened(quotient) * shortened(b);
    V missed = beyond_one_word(b) + (a.radius + again.radius);
    for_words([&](std::size_t, const V& x, const V& y)
                  CONTINUANT_INLINED { missed = missed + abs(x - y); },
              again.mid.m, a.mid.m);
    return where(if_equal(missed, V(0), V(1), V(0)), N(shortened(quotient)), quotient);
  });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
