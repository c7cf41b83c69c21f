// Elimination with one system to each vector lane, and its two ends in two registers.
//
// Here the count of operations sets the pace, not their latency. So it eliminates in single words
// and refines once, which takes half as many as double words, and serves up to a condition of 1e6.
#pragma once

#include <continuant/detail/argument/diagonals.hpp>
#include <continuant/detail/number/store.hpp>
#include <continuant/detail/solve/residual.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Column k of each array belongs to system k. Diagonals with one column serve every system.
template <class T> struct system_batch {
  layout<const T> lowers, diags, uppers, b;
  layout<T> x;

  [[nodiscard]] bool shares_matrix() const { return diags.cols() == 1; }

  [[nodiscard]] diagonals<T> matrix(std::size_t k) const {
    const auto entries = [j = shares_matrix() ? 0 : k](const layout<const T>& all) {
      return strided<T>{all.rows() == 0 ? nullptr : all.column(j), all.row_step()};
    };
    return {diags.rows(), entries(lowers), entries(diags), entries(uppers)};
  }
};

/// The systems of one group, copied into the lanes, and read as `folded_rows` are.
template <class T, class V> class system_group {
public:
  using P = twin<V>;
  using R = word_t<T>;
  using Row = parts_t<T, plain_word<V>>;
  using M = parts_t<T, plain_word<P>>;

  /// The words that one step of one system takes.
  static constexpr std::size_t words = 2 * ((is_complex<T> ? 14 : 7) + 1);

  /// An even order gets a last row of the identity.
  CONTINUANT_INLINE system_group(std::size_t n, R* memory)
      : n_(n), d_{memory}, upper_{after(d_, 2)}, lower_{after(upper_, 2)}, b_{after(lower_, 2)},
        r_{after(b_, 2)}, x_{after(r_, 1)}, change_(after(x_, 1), middle() + 1) {
    d_.set(2 * middle(), constant<Row>(1));
    b_.set(2 * middle(), constant<Row>(0));
    upper_.set(n - 1, constant<Row>(0));
    lower_.set(n - 1, constant<Row>(0));
  }

  [[nodiscard]] CONTINUANT_INLINE std::size_t middle() const { return n_ / 2; }
  [[nodiscard]] CONTINUANT_INLINE M d(std::size_t k) const { return paired(d_, d_, k, 0); }
  [[nodiscard]] CONTINUANT_INLINE M inward(std::size_t k) const {
    return paired(upper_, lower_, k, 1);
  }
  [[nodiscard]] CONTINUANT_INLINE M outward(std::size_t k) const {
    return paired(lower_, upper_, k, 1);
  }
  [[nodiscard]] CONTINUANT_INLINE M ab(std::size_t k) const { return inward(k) * outward(k); }

  /// Solves the `count` systems from `first`. Those that it certifies are written, and get the
  /// status `ok`. The others get another, and are left for a solve of their own to judge.
  CONTINUANT_INLINE void solve(const system_batch<T>& all, std::size_t first, std::size_t count,
                               status* statuses) {
    const bool fresh = !(all.shares_matrix() && has_matrix_);
    if (fresh) {
      const std::size_t from = all.shares_matrix() ? 0 : first;
      const std::size_t columns = all.shares_matrix() ? 1 : count;
      load(all.diags, from, columns, d_);
      load(all.uppers, from, columns, upper_);
      load(all.lowers, from, columns, lower_);
    }
    load(all.b, first, count, b_);

    running_factors<T, const system_group&, P, 1> factors{*this, r_, fresh};
    substitute<T>(
        factors,
        [&](std::size_t k) CONTINUANT_INLINED { return scaled_up<T>(paired(b_, b_, k, 0)); }, x_,
        [](std::size_t, const P&) CONTINUANT_INLINED {});
    if (fresh) {
      pivot_faults_ = factors.faults();
      has_matrix_ = true;
    }
    factors.fresh = false;
    for (std::size_t k = 0; k <= middle(); ++k) {
      P error;
      change_.x.set(k, residual_at(k).value(error));
      change_.set_error(k, error);
    }
    certifier<T, P> judge(all_parts<T>);
    eliminate(
        factors, [&](std::size_t k) CONTINUANT_INLINED { return change_.x[k]; },
        [&](std::size_t k) CONTINUANT_INLINED { return change_.error(k); }, change_,
        [&](std::size_t k, const M& dx, const P& error)
            CONTINUANT_INLINED { judge(x_[k] + dx, error); });
    const bool every = all_certain(judge, first, count, statuses);
    write(all.x, first, count, every ? nullptr : statuses);
  }

private:
  template <class X>
  [[nodiscard]] CONTINUANT_INLINE R* after(const step_array<X, R>& before,
                                           std::size_t to_a_step) const {
    return before.cells + to_a_step * (middle() + 1) * before.step;
  }

  /// Row k of `top` beside its mirror in `bottom`, whose arrays are `shorter` than the diagonal.
  [[nodiscard]] CONTINUANT_INLINE M paired(const step_array<Row, R>& top,
                                           const step_array<Row, R>& bottom, std::size_t k,
                                           std::size_t shorter) const {
    return map_words<M>([](const V& low, const V& high) CONTINUANT_INLINED { return P(low, high); },
                        top[k], bottom[2 * middle() - shorter - k]);
  }

  [[nodiscard]] CONTINUANT_INLINE residual<T, P, 1> residual_at(std::size_t k) const {
    residual<T, P, 1> sum(scaled_up<T>(paired(b_, b_, k, 0)));
    sum.subtract(d(k), x_[k]);
    if (k > 0) {
      sum.subtract(outward(k - 1), x_[k - 1]);
    }
    if (k < middle()) {
      sum.subtract(inward(k), x_[k + 1]);
    } else if (k > 0) {
      sum.subtract(swapped_words(outward(k - 1)), swapped_words(x_[k - 1]));
    }
    return sum;
  }

  /// Lanes with no system repeat the last one.
  CONTINUANT_INLINE static void load(const layout<const T>& from, std::size_t first,
                                     std::size_t count, const step_array<Row, R> to) {
    const std::size_t rows = from.rows();
    const T* const corner = rows == 0 ? nullptr : from.column(first);
    const std::ptrdiff_t step = from.step;
    if constexpr (std::is_same_v<T, R>) {
      if (count == V::width && from.by_rows) {
        for (std::size_t i = 0; i < rows; ++i) {
          to.set(i, {V::load(corner + static_cast<std::ptrdiff_t>(i) * step)});
        }
        return;
      }
      if (count == V::width && rows >= V::width) {
        // In squares, of which the last may overlap the one before.
        for (std::size_t next = 0; next < rows; next += V::width) {
          const std::size_t i = (std::min)(next, rows - V::width);
          std::array<V, V::width> square;
          unrolled<V::width>([&](auto lane) CONTINUANT_INLINED {
            square[lane] = V::load(corner + static_cast<std::ptrdiff_t>(lane) * step + i);
          });
          for_each_transposed(square.data(), [&](std::size_t k, const V& row)
                                                 CONTINUANT_INLINED { to.set(i + k, {row}); });
        }
        return;
      }
    }
    for (std::size_t i = 0; i < rows; ++i) {
      const T* const row = corner + static_cast<std::ptrdiff_t>(i) * from.row_step();
      store_words(to.cells + i * to.step,
                  plain_entries<T, V>([&](std::size_t lane) CONTINUANT_INLINED {
                    return row[static_cast<std::ptrdiff_t>(lane < count ? lane : count - 1) *
                               from.col_step()];
                  }));
    }
  }

  CONTINUANT_INLINE bool all_certain(const certifier<T, P>& judge, std::size_t first,
                                     std::size_t count, status* statuses) const {
    const P failures = judge.failures() + pivot_faults_;
    const V each = failures.low + failures.high;
    bool every = count == V::width;
    for (std::size_t lane = 0; lane < count; ++lane) {
      statuses[first + lane] = each[lane] == 0 ? status::ok : status::ill_conditioned;
      every = every && each[lane] == 0;
    }
    return every;
  }

  /// Writes all lanes, or with `statuses` those that are `ok`.
  CONTINUANT_INLINE void write(const layout<T>& to, std::size_t first, std::size_t count,
                               const status* statuses) const {
    T* const corner = to.column(first);
    const std::ptrdiff_t down = to.row_step();
    const std::ptrdiff_t across = to.col_step();
    const auto write_with = [&](const auto& put_row) CONTINUANT_INLINED {
      for (std::size_t k = 0; k <= middle(); ++k) {
        const auto x = rounded<T, headroom<T>>(loose_sum(in_words<2>(x_[k]), change_.x[k]));
        put_row(corner + static_cast<std::ptrdiff_t>(k) * down, half_of(x, &P::low));
        if (const std::size_t i = 2 * middle() - k; i < n_) {
          put_row(corner + static_cast<std::ptrdiff_t>(i) * down, half_of(x, &P::high));
        }
      }
    };
    if (statuses == nullptr && to.by_rows) {
      write_with([](T* row, const auto& x) CONTINUANT_INLINED { put(row, x, V::width); });
    } else if (statuses == nullptr) {
      write_with([&](T* row, const auto& x) CONTINUANT_INLINED {
        unrolled<V::width>([&](auto lane) CONTINUANT_INLINED {
          row[static_cast<std::ptrdiff_t>(lane) * across] = to_scalar<T>(x, lane);
        });
      });
    } else {
      write_with([&](T* row, const auto& x) CONTINUANT_INLINED {
        for (std::size_t lane = 0; lane < count; ++lane) {
          if (statuses[first + lane] == status::ok) {
            row[static_cast<std::ptrdiff_t>(lane) * across] = to_scalar<T>(x, lane);
          }
        }
      });
    }
  }

  CONTINUANT_INLINE static parts_t<T, V> half_of(const parts_t<T, P>& x, V P::*half) {
    if constexpr (is_complex<T>) {
      return {x.re.*half, x.im.*half};
    } else {
      return x.*half;
    }
  }

  std::size_t n_;
  step_array<Row, R> d_, upper_, lower_, b_;
  step_array<M, R> r_, x_;
  bounded_array<T, P, 1> change_;
  P pivot_faults_{0};
  bool has_matrix_ = false;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
