// A solve on the ladder: equation 19 applied to b, with no division but the last.
//
//     det x_i = g_{i+1} (S_i + f_{i-1} b_i) + f_{i-1} U_i,    S_{i+1} = q_i (S_i + f_{i-1} b_i),
//
// and U is S for the rotated matrix.
#pragma once

#include <continuant/detail/certify/stages.hpp>
#include <continuant/detail/certify/sweeps.hpp>
#include <continuant/detail/minors/recurrence.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// What the rows on one side of a row contribute: their minor and their S.
template <class N> struct side_sum {
  three_term_recurrence<N> f;
  N sum;

  void advance(const N& d, const N& ab, const N& q, const N& b) {
    sum = q * (sum + f.now * b);
    f.advance(d, ab);
  }
};

/// det x_i, from the two sides of row i.
template <class N, class Cut>
N joined_sides(const side_sum<N>& above, const side_sum<N>& below, const N& b, const Cut& cut) {
  const N f = cut(above.f.now);
  return cut(below.f.now) * (cut(above.sum) + f * b) + f * cut(below.sum);
}

/// The job whose results are the solution. `Side(rows)` is the state before the first row.
template <template <class> class Side, class T> auto sums_job(const any_rows<T>& a, strided<T> b) {
  return [&a, b](auto& stage) {
    const auto from_top = rows_in(stage, a);
    const auto from_bottom = rows_in(stage, a.rotated());
    using state = Side<typename decltype(from_top)::minor_type>;
    state below(from_bottom);
    std::size_t passed = 0;
    return sweep_down_and_up(
        stage, a.n, state(from_top),
        [&](state& above, std::size_t k) { above.advance(from_top, k, stage.lift(b[k])); },
        [&](const state& all) { return stage.divides_by(all.determinant(from_top)); },
        [&](std::size_t i, const state& above) {
          for (; passed + i + 1 < a.n && stage.going(); ++passed) {
            below.advance(from_bottom, passed, stage.lift(b[a.n - 1 - passed]));
          }
          if (stage.going()) {
            stage.offer_quotient(i, [&](const auto& cut) {
              return above.join(from_top, below, stage.lift(b[i]), cut);
            });
          }
        });
  };
}

/// The `Side` of an open chain.
template <class N> struct chain_side {
  side_sum<N> all;

  chain_side() = default;
  template <class Rows>
  explicit chain_side(const Rows& rows) : all{{rows.whole(0), rows.whole(1)}, rows.whole(0)} {}

  template <class Rows> void advance(const Rows& rows, std::size_t k, const N& b) {
    all.advance(rows.d(k), rows.ab(k - 1), k + 1 < rows.n ? rows.q(k) : rows.whole(0), b);
  }
  template <class Rows> [[nodiscard]] N determinant(const Rows& /*rows*/) const {
    return all.f.now;
  }
  template <class Rows, class Cut>
  [[nodiscard]] N join(const Rows& /*rows*/, const chain_side& below, const N& b,
                       const Cut& cut) const {
    return joined_sides(all, below.all, b, cut);
  }
};

} // namespace continuant::detail::inline CONTINUANT_ABI
