// One solve in plain words: elimination, and a step of refinement.
#pragma once

#include <continuant/detail/solve/chain_method.hpp>
#include <continuant/detail/solve/residual.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// What elimination keeps of a matrix. The first solve writes it, if it is `fresh`.
template <class T> struct factorisation {
  /// Null if the pivots are of no use.
  cell_t<T>* cells;
  bool fresh;
};

/// A solution in double words with its bounds, in memory that it does not own.
template <class Method, class Rows> class quick_solution {
public:
  using T = scalar_of<Rows>;
  using R = word_t<T>;
  static constexpr std::size_t words = is_complex<T> ? 4 : 2;

  /// Up to this order, memory is on the stack, since an allocation would take as long as a dozen
  /// rows.
  static constexpr std::size_t local_order = relative_cost<T> == 1 ? 4 * small_order : small_order;

  /// The working memory.
  static constexpr std::size_t cells(std::size_t n) {
    return Method::order(n).steps() * 2 * (words + 1);
  }

  quick_solution(const Rows& a, factorisation<T>& factors, R* memory)
      : a_(a), factors_(factors), memory_(memory) {}

  /// Only the given parts can be other than zero.
  outcome eliminate(strided<T> b, unsigned parts) {
    parts_ = parts;
    const bool fresh = std::exchange(factors_.fresh, false);
    if (factors_.cells == nullptr || (fresh && !Method::prepare(a_, factors_.cells))) {
      factors_.cells = nullptr;
      return outcome::failed;
    }
    return dispatch_pair<R>([&]<class Pair>() CONTINUANT_INLINED {
      const folded_order order = Method::order(a_.n);
      const bounded_array<T, Pair> out(memory_, order.steps());
      auto factors = Method::template factors<Pair>(a_, a_.n, factors_.cells, fresh);
      certifier<T, Pair> judge(parts_);
      const bool finished = Method::solve(
          factors, order.n, factors_.cells,
          [b, order](std::size_t k) CONTINUANT_INLINED {
            return scaled_up<T>(
                entries<Pair>(order, k, [&](std::size_t i) CONTINUANT_INLINED { return b[i]; }));
          },
          exact_input{}, out,
          [&](std::size_t k, const auto& x, const Pair& error) CONTINUANT_INLINED {
            judge(x, error);
            if constexpr (Method::wraps) {
              out.x.set(k, x);
            }
            out.set_error(k, error);
          });
      if (!finished || factors.faults()[0] != 0) {
        factors_.cells = nullptr;
        return outcome::failed;
      }
      return judge.verdict();
    });
  }

  /// Solves for the residual. The error of that correction is the error of the corrected solution,
  /// and it is relative to the correction's own size. Without memory, the ladder does the work.
  ///
  /// It starts from the solution without the words that its bound cannot tell from zero. Where that
  /// is exact the residual is zero, and the bound decays with the true correction. So zeros and
  /// flat stretches in a solution are settled here.
  outcome refine(strided<T> b) {
    const scratch<R, cells(local_order)> memory(cells(a_.n));
    if (memory.data() == nullptr) {
      return outcome::bounded;
    }
    return dispatch_pair<R>([&]<class Pair>() CONTINUANT_INLINED {
      const folded_order order = Method::order(a_.n);
      const bounded_array<T, Pair> solution(memory_, order.steps());
      const bounded_array<T, Pair> change(memory.data(), order.steps());
      for (std::size_t k = 0; k < order.steps(); ++k) {
        solution.x.set(k, map_words<parts_t<T, double_word<Pair>>>(
                              [&](const Pair& word) CONTINUANT_INLINED {
                                return if_less(abs(word), solution.error(k), Pair(0), word);
                              },
                              solution.x[k]));
      }
      for (std::size_t k = 0; k < order.steps(); ++k) {
        Pair error;
        change.x.set(k, residual_at<Pair>(order, k, b).value(error));
        change.set_error(k, error);
      }
      certifier<T, Pair> judge(parts_);
      auto factors = Method::template factors<Pair>(a_, a_.n, factors_.cells, false);
      Method::solve(
          factors, order.n, factors_.cells,
          [&](std::size_t k) CONTINUANT_INLINED { return change.x[k]; },
          [&](std::size_t k) CONTINUANT_INLINED { return change.error(k); }, change,
          [&](std::size_t k, const auto& dx, const Pair& dx_error) CONTINUANT_INLINED {
            const auto x = solution.x[k] + dx;
            const Pair error = multiply_add(rough_modulus(dx), Pair(unit_error<T>), dx_error);
            judge(x, error);
            solution.x.set(k, x);
            solution.set_error(k, error);
          });
      return judge.verdict();
    });
  }

  /// Also marks in `open` the parts that lack their last digit.
  void round_into(T* x, std::ptrdiff_t step, std::uint8_t* open = nullptr) const {
    dispatch_pair<R>([this, x, step, open]<class Pair>() CONTINUANT_INLINED {
      const folded_order order = Method::order(a_.n);
      const bounded_array<T, Pair> solution(memory_, order.steps());
      const unsigned parts = parts_;
      for (std::size_t k = 0; k < order.steps(); ++k) {
        const auto result = only_parts(rounded<T, headroom<T>>(solution.x[k]), parts);
        unrolled<2>([&](auto lane) CONTINUANT_INLINED {
          if (const std::size_t i = order.row(k, lane); i < order.n) {
            x[static_cast<std::ptrdiff_t>(i) * step] = to_scalar<T>(result, lane);
            if (open != nullptr) {
              open[i] = uncertain_parts<T, headroom<T>>(high_words(solution.x[k]),
                                                        solution.error(k), parts, lane);
            }
          }
        });
      }
    });
  }

private:
  /// `value(row)` for the two rows of step k, or zero.
  template <class Pair, class Value>
  CONTINUANT_INLINE static auto entries(folded_order order, std::size_t k, const Value& value) {
    return plain_entries<T, Pair>([&](std::size_t lane) CONTINUANT_INLINED {
      const std::size_t i = order.row(k, lane);
      return lane == 0 || i < order.n ? T(value(i)) : T(0);
    });
  }

  template <class Pair>
  [[nodiscard]] CONTINUANT_INLINE residual<T, Pair> residual_at(folded_order order, std::size_t k,
                                                                strided<T> b) const {
    const std::size_t n = order.n;
    const auto at = [&](const auto& value)
                        CONTINUANT_INLINED { return entries<Pair>(order, k, value); };
    const auto before = [n](std::size_t i) CONTINUANT_INLINED { return i == 0 ? n - 1 : i - 1; };
    const auto after = [n](std::size_t i) CONTINUANT_INLINED { return i + 1 >= n ? 0 : i + 1; };
    const std::array rows{order.row(k, 0), order.row(k, 1)};
    const auto x = [&](std::size_t first, std::size_t second) CONTINUANT_INLINED {
      const R* const top = memory_ + order.cell(first, words);
      const R* const bottom = memory_ + order.cell(second < n ? second : 0, words);
      parts_t<T, double_word<Pair>> pair;
      for_words([&](std::size_t w, Pair& word)
                    CONTINUANT_INLINED { word = Pair::from(top[2 * w], bottom[2 * w]); },
                pair);
      return pair;
    };
    residual<T, Pair> sum(scaled_up<T>(at([&](std::size_t i) CONTINUANT_INLINED { return b[i]; })));
    for (std::size_t j = 0; j < a_.terms; ++j) {
      sum.subtract(at([&](std::size_t i) CONTINUANT_INLINED { return a_.term(i, j); }),
                   x(rows[0], rows[1]));
    }
    sum.subtract(at([&](std::size_t i) CONTINUANT_INLINED {
                   return i > 0 || Method::wraps ? a_.lower(before(i)) : T(0);
                 }),
                 x(before(rows[0]), before(rows[1])));
    sum.subtract(at([&](std::size_t i) CONTINUANT_INLINED {
                   return i + 1 < n || Method::wraps ? a_.upper(i) : T(0);
                 }),
                 x(after(rows[0]), after(rows[1])));
    return sum;
  }

  const Rows& a_;
  factorisation<T>& factors_;
  R* memory_;
  unsigned parts_ = all_parts<T>;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
