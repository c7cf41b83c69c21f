// One solve in plain words: elimination, and a step of refinement.
#pragma once

#include <continuant/detail/solve/chain_method.hpp>
#include <continuant/detail/solve/refinement.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// What elimination keeps of a matrix. The first solve writes it, if it is `fresh`.
template <class T> struct factorisation {
  /// Null if the pivots are of no use.
  word_t<T>* cells;
  bool fresh;
};

/// Up to this order, a solve has its memory on the stack, since an allocation would take as long as
/// a dozen rows.
template <class T>
inline constexpr std::size_t local_order = relative_cost<T> == 1 ? 4 * small_order : small_order;

/// The words that a solution in double words takes, with its bounds.
template <class Method, class T> constexpr std::size_t solution_cells(std::size_t n) {
  return Method::order(n).steps() * bounded_array<T, twin<lane<word_t<T>>>>::words;
}

template <class Method, class T>
using solution_memory = scratch<word_t<T>, solution_cells<Method, T>(local_order<T>)>;

/// Solves into `memory`. Only the given parts of the solution can be other than zero.
/// `Word` is deduced, since g++ and clang++ would spell `word_t<T>` differently in the symbol.
template <class Method, class Rows, class T, class Word>
outcome solve_quickly(const Rows& a, factorisation<T>& kept, strided<T> b, unsigned parts,
                      Word* memory) {
  const bool fresh = kept.fresh;
  if (fresh) {
    kept = {Method::prepare(a, kept.cells) ? kept.cells : nullptr, false};
  }
  if (kept.cells == nullptr) {
    return outcome::failed;
  }
  const auto entries = [b, order = Method::order(a.n)]<class Pair>(
                           const Pair& /*type*/) CONTINUANT_INLINED {
    return [b, order](std::size_t k) CONTINUANT_INLINED {
      return scaled_up<T>(
          step_entries<T, Pair>(order, k, [&](std::size_t i) CONTINUANT_INLINED { return b[i]; }));
    };
  };
  const std::size_t steps = Method::order(a.n).steps();
  const outcome first = dispatch_pair<word_t<T>>([&]<class Pair>() CONTINUANT_INLINED {
    auto factors = Method::template factors<Pair>(a, a.n, kept.cells, fresh);
    certifier<T, Pair> judge(parts);
    if (!solve_plainly<Method>(factors, a.n, kept.cells, entries(Pair(0)),
                               bounded_array<T, Pair>(memory, steps), judge) ||
        factors.faults()[0] != 0) {
      kept.cells = nullptr;
      return outcome::failed;
    }
    return judge.verdict();
  });
  if (first != outcome::bounded) {
    return first;
  }
  const solution_memory<Method, T> change(solution_cells<Method, T>(a.n));
  return change.data() == nullptr
             ? first
             : dispatch_pair<word_t<T>>([&]<class Pair>() CONTINUANT_INLINED {
                 using solution = bounded_array<T, Pair>;
                 auto factors = Method::template factors<Pair>(a, a.n, kept.cells, false);
                 return refine<Method>(a, factors, kept.cells, entries(Pair(0)), parts,
                                       solution(memory, steps), solution(change.data(), steps))
                     .verdict();
               });
}

/// Rounds the solution in `memory` into `x`, and marks in `open` the parts that lack their last
/// digit.
template <class Method, class T>
void round_solution(std::size_t n, word_t<T>* memory, unsigned parts, T* x, std::ptrdiff_t step,
                    std::uint8_t* open = nullptr) {
  dispatch_pair<word_t<T>>([=]<class Pair>() CONTINUANT_INLINED {
    const folded_order order = Method::order(n);
    const bounded_array<T, Pair> solution(memory, order.steps());
    for (std::size_t k = 0; k < order.steps(); ++k) {
      const auto result = only_parts(rounded<T, headroom<T>>(solution.x[k]), parts);
      unrolled<2>([&](auto lane) CONTINUANT_INLINED {
        if (const std::size_t i = order.row(k, lane); i < order.n) {
          x[static_cast<std::ptrdiff_t>(i) * step] = to_scalar<T>(result, lane);
          if (open != nullptr) {
            open[i] = uncertain_parts<T, headroom<T>>(high_words(solution.x[k]), solution.error(k),
                                                      parts, lane);
          }
        }
      });
    }
  });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
