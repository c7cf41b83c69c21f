// The determinant and inverse of a ring, from the paper's minors. Nothing is divided but by det.
//
// Let f_i and g_i be the minors before and after row i, f'_i and g'_i the same without the first
// and the last row, and K(i, j) the minor of the rows strictly between i and j. With p = -upper and
// q = -lower, corners included, and k = p_{n-1} q_{n-1}:
//
//     det = f_n - k f'_{n-1} - (all p) - (all q)
//     det X(i, j) = (q_j ... q_{i-1}) (f_j g_i - k f'_j g'_i) + (p_i ... p_{j-1}, round the ring)
//     K(j, i)
//
// for j <= i, where K(i, i) = 0. The upper triangle is the same for the rotated matrix.
#pragma once

#include <continuant/detail/solve/sums_job.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The `Side` of a ring. With `Sums` its results are X b, and without, the diagonal of X.
template <class N, bool Sums> struct ring_side {
  side_sum<N> all;
  side_sum<N> inner;
  /// The sum of b_j (p_{n-1} p_0 ... p_{j-1}) K(j, i) over j < i. As K does, it obeys equation 10.
  three_term_recurrence<N> round;
  /// p_{n-1} p_0 ... p_{i-1}, and q_0 ... q_{i-1}.
  N p;
  N q;

  ring_side() = default;
  template <class Rows>
  explicit ring_side(const Rows& rows)
      : all{{rows.whole(0), rows.whole(1)}, rows.whole(0)}, inner{{all.sum, all.sum}, all.sum},
        round{all.sum, all.sum}, p(rows.p(rows.n - 1)), q(rows.whole(1)) {}

  template <class Rows> void advance(const Rows& rows, std::size_t i, const N& b) {
    const N d = rows.d(i);
    const N ab = rows.ab(i - 1);
    if constexpr (Sums) {
      all.advance(d, ab, rows.q(i), b);
      inner.advance(d, ab, rows.q(i), b);
      round.follow(all.f, d, ab, b * p);
    } else {
      all.f.advance(d, ab);
      inner.f.advance(d, ab);
    }
    if (i == 0) {
      inner.f = {rows.whole(0), rows.whole(1)};
    }
    p = i + 1 < rows.n ? p * rows.p(i) : p;
    q = q * rows.q(i);
  }

  /// After the last row.
  template <class Rows> [[nodiscard]] N determinant(const Rows& rows) const {
    return all.f.now - rows.ab(rows.n - 1) * inner.f.before - p - q;
  }

  template <class Rows, class Cut>
  [[nodiscard]] N join(const Rows& rows, const ring_side& below, const N& b, const Cut& cut) const {
    const N k = rows.ab(rows.n - 1);
    if constexpr (Sums) {
      return joined_sides(all, below.all, b, cut) - k * joined_sides(inner, below.inner, b, cut) +
             cut(below.q) * cut(round.now) + cut(q) * cut(below.round.now);
    } else {
      return cut(all.f.now) * cut(below.all.f.now) - k * cut(inner.f.now) * cut(below.inner.f.now);
    }
  }
};

template <class N> using ring_sums = ring_side<N, true>;
template <class N> using ring_minors = ring_side<N, false>;

template <class T> auto ring_determinant_job(const any_rows<T>& a) {
  return [&a](auto& stage) {
    const auto rows = rows_in(stage, a);
    ring_minors<typename decltype(rows)::minor_type> side(rows);
    for (std::size_t i = 0; i < a.n && stage.going(); ++i) {
      side.advance(rows, i, side.q);
    }
    if (stage.going()) {
      stage.offer(0, side.determinant(rows));
    }
    return true;
  };
}

} // namespace continuant::detail::inline CONTINUANT_ABI
