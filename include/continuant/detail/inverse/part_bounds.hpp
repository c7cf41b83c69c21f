// Bounds on the real and the imaginary part of a pivot's error, each by itself.
//
// Behind a barrier the imaginary part of a pivot decays without end, and soon lies below any bound
// on the modulus. Its error decays with it: an error e in c moves t = ab / c by -w e, with
// w = t / c, and w is nearly real there. Where w rotates, these bounds grow, and that of the
// modulus is better.
#pragma once

#include <continuant/detail/minors/error_bound.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Bounds on the errors in the parts of t = y / c, for a y whose parts are accurate, from those in
/// the parts of c and in its modulus. They are of first order, and include the quotient's rounding.
template <class T, class V>
CONTINUANT_INLINE complex_of<V> quotient_errors(const complex_of<V>& t, const complex_of<V>& c,
                                                const complex_of<V>& errors, const V& error,
                                                word_t<T> unit) {
  const V scale = V(1) / multiply_add(c.re, c.re, c.im * c.im);
  const V w = sqrt(multiply_add(t.re, t.re, multiply_add(t.im, t.im, V(0x1p-1000))) * scale);
  const V w_im =
      multiply_add(abs(t.re), abs(c.im) + errors.im, abs(t.im) * (abs(c.re) + errors.re)) * scale;
  // The floor stands for whatever underflows, before or after the division by |c|^2.
  const V shared =
      multiply_add(w_im, multiply_add(abs(c.re) + abs(c.im), V(2 * unit), error),
                   (V(1) + scale + error) * V(4 * (std::numeric_limits<word_t<T>>::min)()));
  const auto part = [&](const V& value, const V& own) CONTINUANT_INLINED {
    return multiply_add(w, multiply_add(abs(value), V(2 * unit), own), shared);
  };
  return {part(c.re, errors.re), part(c.im, errors.im)};
}

/// The same for a difference x of two numbers, of which t is the one subtracted.
template <class V, class R>
CONTINUANT_INLINE complex_of<V> difference_errors(const complex_of<V>& x, const complex_of<V>& t,
                                                  const complex_of<V>& inherited, R unit) {
  return {multiply_add(abs(x.re) + abs(t.re), V(2 * unit), inherited.re),
          multiply_add(abs(x.im) + abs(t.im), V(2 * unit), inherited.im)};
}

} // namespace continuant::detail::inline CONTINUANT_ABI
