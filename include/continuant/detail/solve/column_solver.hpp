// One right-hand side, up the rungs: elimination and a step of refinement, or else the generators;
// and then the ladder.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/inverse/generators.hpp>
#include <continuant/detail/solve/by_generators.hpp>
#include <continuant/detail/solve/chain_method.hpp>
#include <continuant/detail/solve/residual.hpp>

#include <memory>

namespace continuant::detail::inline CONTINUANT_ABI {

/// What elimination keeps of a matrix. The first solve writes it, if it is `fresh`.
template <class T> struct factorisation {
  /// Null if the pivots are of no use.
  cell_t<T>* cells;
  bool fresh;
  /// What serves in their place, or null. The first solve that needs it builds it, if it
  /// `may_build`.
  const table<T>* generators = nullptr;
  bool may_build = true;
  std::unique_ptr<const local_table<T>> built{};
};

template <class T> bool is_real(const any_rows<T>& a, bool with_corners) {
  bool real = true;
  for (std::size_t k = 0; k < a.n && real; ++k) {
    real = (k + 1 == a.n && !with_corners) || (a.lower(k).imag() == 0 && a.upper(k).imag() == 0);
    for (std::size_t j = 0; j < a.terms; ++j) {
      real = real && a.term(k, j).imag() == 0;
    }
  }
  return real;
}

/// At least one. With a real matrix, the other part of the solution is zero too.
template <class T> unsigned nonzero_parts(strided<T> b, std::size_t n) {
  unsigned parts = 0;
  for (std::size_t k = 0; k < n && parts != all_parts<T>; ++k) {
    const bool finite = is_finite(b[k]);
    parts |= (!finite || b[k].real() != 0 ? real_part_bit : 0) |
             (!finite || b[k].imag() != 0 ? imaginary_part_bit : 0);
  }
  return parts == 0 ? real_part_bit : parts;
}

/// Holds a solution until it is written, so that a failure leaves the output untouched.
template <class Method> class column_solver {
public:
  using Rows = typename Method::rows_type;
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

  column_solver(const Rows& a, factorisation<T>& factors, R* memory)
      : a_(a), factors_(factors), memory_(memory) {}

  /// For n > 0. Returns `ok`, or why there is no solution.
  status solve(strided<T> b, effort allowed) {
    [[maybe_unused]] bool real = true;
    if constexpr (is_complex<T>) {
      real = is_real<T>(a_, Method::wraps);
      parts_ = real ? nonzero_parts(b, a_.n) : all_parts<T>;
    }
    on_ladder_ = false;
    outcome_ = factors_.cells == nullptr ? outcome::lost : eliminate(b);
    if (outcome_ == outcome::bounded) {
      refine(b);
    }
    if (outcome_ == outcome::certain) {
      return status::ok;
    }
    if (!all_finite(a_) || !all_finite(b.data, a_.n, b.stride)) {
      return status::not_finite;
    }
    if constexpr (is_complex<T>) {
      if (real && parts_ == all_parts<T>) {
        return solve_by_parts(b, allowed);
      }
    }
    return finish_on_ladder(b, allowed);
  }

  /// Whether the last solve had finite bounds. The dither is in them, so the inverse is then within
  /// a few times the range of a word, and no right-hand side needs more bits than that.
  [[nodiscard]] bool is_tame() const { return outcome_ != outcome::lost; }

  /// Returns whether an entry overflowed.
  bool write(T* x, std::ptrdiff_t step) const {
    if (on_ladder_) {
      for (std::size_t i = 0; i < a_.n; ++i) {
        x[static_cast<std::ptrdiff_t>(i) * step] = finished_.data()[i];
      }
    } else {
      round_into(x, step);
    }
    return (on_ladder_ || !std::is_same_v<real_t<T>, R>)&&!all_finite(x, a_.n, step);
  }

private:
  enum class outcome { certain, bounded, lost };

  template <class Pair> CONTINUANT_INLINE static outcome verdict(const certifier<T, Pair>& judge) {
    return all_less(judge.failures(), Pair(1))    ? outcome::certain
           : all_less(judge.overflows(), Pair(1)) ? outcome::bounded
                                                  : outcome::lost;
  }

  /// `value(row)` for the two rows of step k, or zero.
  template <class Pair, class Value>
  CONTINUANT_INLINE static auto entries(folded_order order, std::size_t k, const Value& value) {
    return plain_entries<T, Pair>([&](std::size_t lane) CONTINUANT_INLINED {
      const std::size_t i = order.row(k, lane);
      return lane == 0 || i < order.n ? T(value(i)) : T(0);
    });
  }

  outcome eliminate(strided<T> b) {
    return dispatch_pair<R>([&]<class Pair>() CONTINUANT_INLINED {
      const folded_order order = Method::order(a_.n);
      const bounded_plane<T, Pair> out(memory_, order.steps());
      certifier<T, Pair> judge(parts_);
      const bool usable = Method::template solve<Pair>(
          a_, order.folded, factors_.cells, factors_.fresh,
          [b, order](std::size_t k) CONTINUANT_INLINED {
            return scaled_up<T>(
                entries<Pair>(order, k, [&](std::size_t i) CONTINUANT_INLINED { return b[i]; }));
          },
          [](std::size_t) CONTINUANT_INLINED { return Pair(4 * dither<T>); }, out,
          [&](std::size_t k, const auto& x, const Pair& error) CONTINUANT_INLINED {
            judge(x, error);
            if constexpr (Method::wraps) {
              out.x.set(k, x);
            }
            out.set_error(k, error);
          });
      if (factors_.fresh) {
        factors_.cells = usable ? factors_.cells : nullptr;
        factors_.fresh = false;
      }
      return usable ? verdict(judge) : outcome::lost;
    });
  }

  /// Solves for the residual. The error of that correction is the error of the corrected solution,
  /// and it is relative to the correction's own size. Without memory, the ladder does the work.
  void refine(strided<T> b) {
    const scratch<R, cells(local_order)> memory(cells(a_.n));
    if (memory.data() == nullptr) {
      return;
    }
    outcome_ = dispatch_pair<R>([&]<class Pair>() CONTINUANT_INLINED {
      const folded_order order = Method::order(a_.n);
      const bounded_plane<T, Pair> solution(memory_, order.steps());
      const bounded_plane<T, Pair> change(memory.data(), order.steps());
      for (std::size_t k = 0; k < order.steps(); ++k) {
        Pair error;
        change.x.set(k, residual_at<Pair>(order, k, b).value(a_.terms + 2, error));
        change.set_error(k, error);
      }
      certifier<T, Pair> judge(parts_);
      Method::template solve<Pair>(
          a_, order.folded, factors_.cells, false,
          [&](std::size_t k) CONTINUANT_INLINED { return change.x[k]; },
          [&](std::size_t k) CONTINUANT_INLINED { return change.error(k); }, change,
          [&](std::size_t k, const auto& dx, const Pair& dx_error) CONTINUANT_INLINED {
            const auto x = solution.x[k] + dx;
            const Pair error = multiply_add(rough_modulus(dx), Pair(unit_error<T>), dx_error);
            judge(x, error);
            solution.x.set(k, x);
            solution.set_error(k, error);
          });
      return verdict(judge);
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
    residual<T, Pair> sum(times(at([&](std::size_t i) CONTINUANT_INLINED { return b[i]; }),
                                Pair(two_to<R>(headroom<T>))));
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

  /// Also marks in `open` the parts that lack their last digit.
  void round_into(T* x, std::ptrdiff_t step, std::uint8_t* open = nullptr) const {
    dispatch_pair<R>([this, x, step, open]<class Pair>() CONTINUANT_INLINED {
      const folded_order order = Method::order(a_.n);
      const bounded_plane<T, Pair> solution(memory_, order.steps());
      const unsigned parts = parts_;
      for (std::size_t k = 0; k < order.steps(); ++k) {
        const auto result = only_parts(scaled_back<T, headroom<T>>(solution.x[k]), parts);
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

  /// For a real matrix. One bound for both parts would make a tiny one cost the bits between them.
  status solve_by_parts(strided<T> b, effort allowed) {
    buffer<T> part;
    buffer<T> both;
    if (!part.allocate(a_.n) || !both.allocate(a_.n)) {
      return status::too_large;
    }
    for (const bool first : {true, false}) {
      for (std::size_t i = 0; i < a_.n; ++i) {
        part.data()[i] = first ? b[i].real() : b[i].imag();
      }
      if (const status code = solve({part.data(), 1}, allowed); code != status::ok) {
        return code;
      }
      write(part.data(), 1);
      for (std::size_t i = 0; i < a_.n; ++i) {
        both.data()[i] = first ? part.data()[i] : T(both.data()[i].real(), part.data()[i].real());
      }
    }
    finished_ = std::move(both);
    on_ladder_ = true;
    return status::ok;
  }

  status finish_on_ladder(strided<T> b, effort allowed) {
    const open_parts<T> open(a_.n, parts_);
    if (open.data() == nullptr || (finished_.size() == 0 && !finished_.allocate(a_.n))) {
      return status::too_large;
    }
    if (outcome_ == outcome::bounded) {
      round_into(finished_.data(), 1, open.data());
    } else {
      std::fill_n(finished_.data(), a_.n, T(0));
    }
    on_ladder_ = true;
    const any_rows<T> a(a_);
    if constexpr (!Method::wraps) {
      if (factors_.cells == nullptr && factors_.may_build) {
        factors_.may_build = false;
        factors_.built.reset(new (std::nothrow) local_table<T>(a, nullptr, false, effort::slight));
        if (factors_.built && factors_.built->code() == status::singular) {
          return status::singular;
        }
        factors_.generators = factors_.built && factors_.built->code() == status::ok
                                  ? &factors_.built->get()
                                  : nullptr;
      }
      if (outcome_ == outcome::lost && factors_.generators != nullptr) {
        solve_by_generators(*factors_.generators, b, parts_, finished_.data(), open.data());
      }
    }
    return round_open<T>(
        open.data(), a.n, [&](std::size_t i) -> T& { return finished_.data()[i]; }, a.n,
        Method::job(a, b), allowed);
  }

  const Rows& a_;
  factorisation<T>& factors_;
  R* memory_;
  buffer<T> finished_;
  unsigned parts_ = all_parts<T>;
  outcome outcome_ = outcome::lost;
  bool on_ladder_ = false;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
