// The leading minors of any finite matrix, in as much precision as they need.
#pragma once

#include <continuant/detail/machine/buffer.hpp>
#include <continuant/detail/minors/error_bound.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Up to this order, working memory is on the stack.
inline constexpr std::size_t small_order = 64;

/// A part of a complex result below this fraction of the other is taken for rounding noise and
/// returned as zero, so that a real or imaginary result is exactly that. It is at most 2^-20 ulp.
///
/// A row whose imaginary parts are tiny beside its real ones, or the reverse, gives results with
/// tiny parts that mean something, as in a complex-step derivative. The level stays well below
/// them.
template <class T> double noise_level(const diagonals<T>& a) {
  if constexpr (is_complex<T>) {
    using R = word_t<T>;
    constexpr int digits = std::numeric_limits<real_t<T>>::digits;
    constexpr R margin = two_to<R>(-digits * 3 / 4);
    R level = two_to<R>(-digits - 20);
    for (std::size_t i = 0; i < a.n; ++i) {
      const std::array row{i > 0 ? a.b[i - 1] : T(0), a.d[i], i + 1 < a.n ? a.a[i] : T(0)};
      R largest_re = 0;
      R largest_im = 0;
      for (const T& x : row) {
        largest_re = (std::max<R>)(largest_re, std::fabs(x.real()));
        largest_im = (std::max<R>)(largest_im, std::fabs(x.imag()));
      }
      const auto stay_below = [&](R part, R largest) {
        if (part != 0 && margin * part < level * largest) {
          level = margin * (part / largest);
        }
      };
      for (const T& x : row) {
        stay_below(std::fabs(x.real()), largest_im);
        stay_below(std::fabs(x.imag()), largest_re);
      }
    }
    // Below the noise itself there is nothing to clean.
    return level < two_to<R>(-2 * digits - 2) ? 0 : static_cast<double>(level);
  } else {
    return 0;
  }
}

/// A borrowed callback `bool(order, minor)`, so that the slow paths compile once for each type.
template <class T> class minor_sink {
public:
  template <class Take>
  minor_sink(const Take& take)
      : take_(&take), call_([](const void* self, std::size_t order, const number<T>& minor) {
          return (*static_cast<const Take*>(self))(order, minor);
        }) {}

  bool operator()(std::size_t order, const number<T>& minor) const {
    return call_(take_, order, minor);
  }

private:
  const void* take_;
  bool (*call_)(const void*, std::size_t, const number<T>&);
};

struct minors_outcome {
  /// `ok`, `ill_conditioned` or `too_large`.
  status code = status::ok;
  /// Whether the last minor given to the sink is zero.
  bool singular = false;
  /// False if a minor was lost even to `big_float`. With `ok`, the last one is right all the same.
  bool all_trusted = true;
  std::size_t order = 0;
};

/// Bits of one operation in `big_float`, complex ones included.
inline constexpr int reserve_bits = big_float::precision - 4;

/// One run of Algorithm 1 in the number type N. The working number gives up at its first loss.
template <class N, class T>
minors_outcome attempt_minors(const diagonals<T>& a, const T& shift, int spare_bits,
                              minor_sink<T> sink) {
  exact_judge<T> judge(a, shift, spare_bits);
  minors_outcome outcome;
  run_recurrence(shifted_rows<N, T>{a.n, a, shift}, judge, [&](std::size_t order, const N& f) {
    if (extended_number<N> && !judge.trusted()) {
      return false;
    }
    const number<T> minor = judge.measured(f);
    outcome.singular = is_zero(minor);
    outcome.order = order;
    return sink(order, minor);
  });
  outcome.all_trusted = judge.trusted();
  return outcome;
}

/// Whether a nonzero determinant outlives a lost minor, which the later rows may weigh lightly.
/// It does if its condition number, the sum of |a_ij x_ji|, is within the spare bits, and f_n =
/// g_1.
template <class T>
status check_determinant(const diagonals<T>& a, const T& shift, int wanted_bits) {
  using N = number<T>;
  const scratch<N, small_order + 1> memory(a.n + 1);
  N* const f = memory.data();
  if (f == nullptr) {
    return status::too_large;
  }
  const int spare_bits = reserve_bits - wanted_bits;
  f[0] = constant<N>(1);
  attempt_minors<big<T>, T>(a, shift, spare_bits, [&](std::size_t k, const N& minor) {
    f[k] = minor;
    return true;
  });

  const shifted_rows<N, T> rows{a.n, a, shift};
  auto terms = modulus(constant<N>(0));
  N g = constant<N>(1);
  attempt_minors<big<T>, T>(a.rotated(), shift, spare_bits, [&](std::size_t k, const N& minor) {
    const std::size_t i = a.n - k;
    terms = terms + modulus(rows.d(i) * f[i] * g);
    if (i > 0) {
      const auto coupling = modulus(rows.ab(i - 1) * f[i - 1] * g);
      terms = terms + coupling + coupling;
    }
    g = minor;
    return true;
  });
  const N gap = f[a.n] - g;
  const auto bits_above_det = [&](const auto& x) { return static_cast<double>((x.e - g.e).v); };
  return bits_above_det(terms) < spare_bits && bits_above_det(gap) < -wanted_bits
             ? status::ok
             : status::ill_conditioned;
}

/// Gives `sink` the minors of order 1, 2, ... of A - shift I, until it returns false.
///
/// If the working number cannot give each of them `wanted_bits`, the sink gets them all again, from
/// order 1, out of `big_float`.
template <class T>
minors_outcome careful_minors(const diagonals<T>& a, std::type_identity_t<minor_sink<T>> sink,
                              const T& shift = T(0), int wanted_bits = last_digit_bits<T>) {
  if constexpr (floating_scalar<T>) {
    auto outcome = attempt_minors<number<T>>(a, shift, working_bits<T> - wanted_bits, sink);
    if (!outcome.all_trusted) {
      outcome = attempt_minors<big<T>>(a, shift, reserve_bits - wanted_bits, sink);
    }
    if (!outcome.all_trusted && !outcome.singular) {
      outcome.code = check_determinant(a.block(0, outcome.order), shift, wanted_bits);
    }
    return outcome;
  } else {
    literal_judge judge;
    minors_outcome outcome;
    run_recurrence(shifted_rows<T, T>{a.n, a, shift}, judge, [&](std::size_t order, const T& f) {
      outcome.singular = detail::is_zero(f);
      return sink(order, f);
    });
    return outcome;
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
