// Results that join what the rows above a row contribute with what the rows below it do.
//
// A `Side` is such a contribution, in any kind of number. It is written for the rows above, and
// serves those below on the rotated matrix:
//
//     Side(rows)              the state before the first row
//     enter(b)                arrives at a row, whose right-hand side is b
//     trace()                 the numbers that the other side needs at this row
//     join(trace, cut)        the row's result times the determinant, from the other side's trace
//     leave(row)              passes the row
//     determinant(rows)       after the last row
#pragma once

#include <continuant/detail/certify/enclosed_rows.hpp>
#include <continuant/detail/certify/ladder.hpp>
#include <continuant/detail/certify/open_entries.hpp>
#include <continuant/detail/certify/sweeps.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// A diagonal entry, and minus the couplings to the next row.
template <class N, class Coupling> struct side_row {
  N d;
  Coupling p;
  Coupling q;
};

template <class Rows> CONTINUANT_INLINE auto row_of(const Rows& rows, std::size_t k) {
  return side_row<decltype(rows.d(k)), decltype(rows.p(k))>{rows.d(k), rows.p(k), rows.q(k)};
}

/// The job whose results are those of `Side`.
template <template <class> class Side, class T> auto sides_job(const any_rows<T>& a, strided<T> b) {
  return [&a, b](auto& stage) {
    const auto from_top = rows_in(stage, a);
    const auto from_bottom = rows_in(stage, a.rotated());
    using state = Side<typename decltype(from_top)::minor_type>;
    const auto pass = [&](state& side, const auto& rows, std::size_t k, const T& entry) {
      side.enter(stage.lift(entry));
      side.leave(row_of(rows, k));
    };
    state below(from_bottom);
    std::size_t passed = 0;
    return sweep_down_and_up(
        stage, a.n, state(from_top),
        [&](state& above, std::size_t k) { pass(above, from_top, k, b[k]); },
        [&](const state& all) { return stage.divides_by(all.determinant(from_top)); },
        [&](std::size_t i, const state& above) {
          for (; passed + i + 1 < a.n && stage.going(); ++passed) {
            pass(below, from_bottom, passed, b[a.n - 1 - passed]);
          }
          if (stage.going()) {
            below.enter(stage.lift(b[i]));
            stage.offer_quotient(
                i, [&](const auto& cut) { return below.join(above.trace().data(), cut); });
          }
        });
  };
}

/// The same in enclosures, with one side in each lane. Until the lanes cross they
/// keep their traces, and after that each joins the other's. Without memory it settles nothing.
template <class Side, class Rows, class T>
CONTINUANT_INLINE void enclose_sides(const Rows& rows, Side side, strided<T> b,
                                     open_entries<T>& entries) {
  using N = typename Rows::N;
  const std::size_t steps = rows.steps();
  using trace = decltype(side.trace());
  constexpr std::size_t words = sizeof(N) / sizeof(word_t<T>);
  constexpr std::size_t count = std::tuple_size_v<trace>;
  const scratch<word_t<T>, (small_order / 2 + 1) * words> memory((steps / 2 + 1) * count * words);
  word_t<T>* const kept = memory.data();
  if (kept == nullptr) {
    return entries.give_up();
  }
  for (std::size_t k = 0; k < steps; ++k) {
    side.enter(rows.entries(b, k));
    if (2 * k < steps) {
      const trace mine = side.trace();
      unrolled<count>(
          [&](auto j) CONTINUANT_INLINED { store_words(kept + (k * count + j) * words, mine[j]); });
    }
    if (2 * k + 1 >= steps) {
      word_t<T>* const place = kept + (steps - 1 - k) * count * words;
      trace other;
      unrolled<count>([&](auto j) CONTINUANT_INLINED {
        other[j] = swapped_words(load_words<N>(place + j * words));
      });
      store_words(place, side.join(other.data(), [](const N& x) CONTINUANT_INLINED { return x; }));
    }
    side.leave(row_of(rows, k));
  }
  const N each = normalised(side.determinant(rows));
  const N det = narrower(each, swapped_words(each));
  if (anywhere(may_be_zero(det))) {
    return entries.give_up();
  }
  const N reciprocal = N(1) / det;
  open_entries<T> results = entries;
  for (std::size_t k = 0; 2 * k < steps; ++k) {
    results.settle(rows.row(k, 1), rows.row(k, 0),
                   normalised(load_words<N>(kept + k * count * words) * reciprocal));
  }
  entries = results;
}

/// For all the rows of `a`, in K words.
template <template <class> class Side, std::size_t K, class T>
void enclose_all_rows(const stored_rows<T>& a, strided<T> b, open_entries<T>& entries) {
  dispatch_enclosures<T, K>([&]<class Pair>() CONTINUANT_INLINED {
    const enclosed_rows<stored_rows<T>, Pair, K> rows{a};
    enclose_sides(rows, Side<enclosure<T, Pair, K>>(rows), b, entries);
  });
}

/// The right-hand side of a `Side` that takes none.
template <class T> strided<T> no_entries() {
  static constexpr T zero{};
  return {&zero, 0};
}

} // namespace continuant::detail::inline CONTINUANT_ABI
