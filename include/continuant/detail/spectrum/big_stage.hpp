// The same runs as in word_stage.hpp, one at a time and in big floats.
#pragma once

#include <continuant/detail/spectrum/leaning_minors.hpp>
#include <continuant/detail/spectrum/minor_errors.hpp>
#include <continuant/detail/spectrum/probe.hpp>
#include <continuant/detail/spectrum/word_rows.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

inline constexpr std::int64_t first_big_bits = 256;

/// The slopes need few digits but a wide range: one word of an `extended`.
using wide_word = extended<plain_word<lane<double>>, lane<double>>;

template <class V> plain_word<V> loose_sum(const plain_word<V>& a, const plain_word<V>& b) {
  return a + b;
}
template <class V> plain_word<V> renormalised(const plain_word<V>& x) { return x; }

inline wide_word multiply_add(const wide_word& a, const wide_word& b, const wide_word& c) {
  return a * b + c;
}

inline wide_word wide_word_of(const big_float& x) {
  const std::int64_t exponent = size_of(x).exponent();
  return {{lane(x.words<double, 1>(exponent)[0])}, lane(static_cast<double>(exponent))};
}

template <class W> class big_stage {
public:
  using word = W;
  using point = big_float;
  static constexpr std::size_t batch = 1;

  /// Set when memory has run out. What was found since then is void.
  bool lost = false;

  big_stage(const jacobi_matrix<W>& a, row_range range, std::int64_t scale, std::int64_t bits)
      : a_(a), range_(range), scale_(scale), bits_(bits) {}

  [[nodiscard]] std::size_t size() const { return range_.size; }
  [[nodiscard]] point lowest() const { return big_from(-4.0, scale_); }
  [[nodiscard]] point highest() const { return big_from(4.0, scale_); }

  static point from_words(const word_list<W>& words, std::int64_t scale) {
    point x;
    for (const W part : words) {
      x = exact_sum(x, big_from(part, scale));
    }
    return x;
  }
  [[nodiscard]] point moved(const point& x, W m, std::int64_t exponent) const {
    return sum(x, big_from(m, exponent), false);
  }
  static point at(const cell_border<W>& b) { return from_words({b.whole, b.part}, b.exponent); }
  [[nodiscard]] point between(const point& a, const point& b, W share) const {
    const number<W> width = value_of(sum(b, a, true));
    return moved(a, width.m.hi.v * share, binade_of(width));
  }
  [[nodiscard]] bool less(const point& a, const point& b) const {
    return sum(a, b, true).negative();
  }
  static std::int64_t log_size(const point& x) { return size_of(x).exponent(); }
  [[nodiscard]] std::int64_t log_distance(const point& a, const point& b) const {
    return log_size(sum(a, b, true));
  }
  static number<W> value_of(const point& x) { return normalised(x.rounded<W>()); }

  /// The negative pivots of some of the rows.
  std::size_t count_below(row_range rows, const point& x, lean side) {
    std::size_t below = 0;
    for_each_row(rows, x, side, false, [&](std::size_t, const leaning_minors& f) {
      below += f.changes_sign() ? 1U : 0U;
    });
    return below;
  }

  void run(probe<point>* probes, std::size_t count, bool with_slopes) {
    for (probe<point>* p = probes; p != probes + count; ++p) {
      p->seen = with_slopes ? read(p->x, p->side) : reading{count_below(range_, p->x, p->side)};
    }
  }

  static std::size_t probes_at_once() { return 1; }
  static std::size_t sweeps_at_once() { return 1; }

  /// Fills `swept_rows` for an eigenvalue within 2^*log_radius of *x.
  void sweep(const point* x, const std::int64_t* log_radius, std::size_t /*count*/, W* memory) {
    const swept_rows<lane<W>> out{memory};
    const rough radius(1, *log_radius);
    for (const bool from_bottom : {false, true}) {
      minor_errors<rough> errors;
      number<W> before = constant<number<W>>(1);
      for_each_row(range_, *x, lean::up, from_bottom, [&](std::size_t k, const leaning_minors& f) {
        const number<W> now = f.now().rounded<W>();
        store_words(out.number_at(k, from_bottom), normalised(now / std::exchange(before, now)));
        *out.word_at(k, from_bottom) = static_cast<W>(errors.now.exponent());
        const rough divisor = size_of(f.before());
        errors.note(size_of(f.now()) / divisor, size_of(f.subtracted) / divisor,
                    f.diagonal_bound() + radius, rough(4, f.log_push) / divisor + radius);
      });
    }
  }

private:
  [[nodiscard]] CONTINUANT_OUT_OF_LINE point sum(const point& a, const point& b,
                                                 bool subtract) const {
    point x;
    x.assign_sum(a, b, subtract, limbs_for(bits_));
    return x;
  }

  /// Calls `visit(k, the minors after row k of the range)`.
  template <class Visit>
  void for_each_row(row_range rows, const point& x, lean side, bool from_bottom,
                    const Visit& visit) {
    leaning_minors f(x, side, bits_, scale_);
    for (std::size_t step = 0; step < rows.size && !lost; ++step) {
      const std::size_t k = from_bottom ? rows.size - 1 - step : step;
      const std::size_t row = rows.begin + k;
      f.advance(a_.d(row), step == 0 ? big_float() : a_.ab(from_bottom ? row : row - 1));
      lost = is_zero(f.now()) || !is_zero(loss_of(f.now()));
      if (!lost) {
        visit(k, f);
      }
    }
  }

  reading read(const point& x, lean side) {
    using N = wide_word;
    reading seen;
    slopes<N> sums(constant<N>(0));
    N before = constant<N>(1);
    N over_before = before;
    for_each_row(range_, x, side, false, [&](std::size_t, const leaning_minors& f) {
      seen.below += f.changes_sign() ? 1U : 0U;
      const N now = wide_word_of(f.now());
      const N over_now{reciprocal_of(now.m), -now.e};
      const N margin{{abs(over_before.m.hi)},
                     over_before.e + lane(static_cast<double>(f.log_push))};
      sums.note(before * over_now, wide_word_of(f.subtracted) * over_before, margin);
      before = now;
      over_before = over_now;
    });
    const std::int64_t exponent = binade_of(sums.second) / 2;
    const auto in_units = [](const N& sum, std::int64_t unit) {
      return word_times_two_to(sum.m.hi.v, binade_of(sum) - unit);
    };
    seen.set_slopes(in_units(sums.first, exponent), in_units(sums.second, 2 * exponent), exponent,
                    binade_of(sums.moved), (std::max)(log_size(x), scale_ - bits_) + 5 - bits_,
                    scale_ + 7 - bits_);
    return seen;
  }

  const jacobi_matrix<W>& a_;
  row_range range_;
  std::int64_t scale_;
  std::int64_t bits_;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
