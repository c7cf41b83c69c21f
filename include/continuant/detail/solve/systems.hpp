// Solves for each column of a right-hand side.
#pragma once

#include <continuant/detail/inverse/generators.hpp>
#include <continuant/detail/inverse/stored_table.hpp>
#include <continuant/detail/machine/threads.hpp>
#include <continuant/detail/solve/column_solver.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// A right-hand side, and where its solution goes.
template <class T> struct column {
  strided<T> b;
  T* x;
  std::ptrdiff_t step;
};

template <class T> using column_list = callback<column<T>(std::size_t)>;

/// Solves for `count` columns, which are finite if there are several. `stored` is a factorisation
/// of `a` that is at hand, or null.
template <class Method, class Rows, floating_scalar T>
status solve_columns(const Rows& a, std::size_t count, column_list<T> columns, unsigned threads,
                     factorisation<T>* stored = nullptr, effort allowed = effort::limited) {
  using solver = column_solver<Method, Rows>;
  using quick = quick_solution<Method, Rows>;
  // A row of one system takes about as long as this many entries of a dense inverse.
  constexpr std::size_t row_cost = 32 * relative_cost<T>;
  const std::size_t parts = thread_count(threads, count, row_cost * a.n * count);
  const std::size_t each = quick::cells(a.n);
  const bool fits = a.n <= largest_allocation / parts;
  // Two blocks, since an allocator keeps smaller ones for the next call, and fresh pages are dear.
  const scratch<word_t<T>, Method::factor_cells(quick::local_order)> shared(
      stored == nullptr && fits ? Method::factor_cells(a.n) : 0);
  const scratch<word_t<T>, quick::cells(quick::local_order)> memory(fits ? parts * each : SIZE_MAX);
  if (shared.data() == nullptr || memory.data() == nullptr) {
    return status::too_large;
  }
  factorisation<T> own{shared.data(), true};
  factorisation<T>& factors = stored == nullptr ? own : *stored;

  // Nothing may be written until it is sure that no column will be refused. One column tells, if
  // the matrix is small or its inverse moderate. Otherwise each is solved once for a trial.
  solver leader(a, factors, memory.data());
  std::size_t first = 0;
  for (;; ++first) {
    if (const status code = leader.solve(columns(first).b, allowed); code != status::ok) {
      return code;
    }
    if (first + 1 == count || a.n <= small_order || allowed == effort::unlimited ||
        (first == 0 && leader.has_moderate_inverse())) {
      break;
    }
  }
  constexpr unsigned overflowed = 1;
  constexpr unsigned failed = 2;
  unsigned alarms = leader.write(columns(first).x, columns(first).step) ? overflowed : 0;
  const auto solve_share = [&](std::size_t part, std::size_t begin, std::size_t end) {
    solver worker(a, factors, memory.data() + part * each);
    unsigned found = 0;
    for (std::size_t j = begin; j < end; ++j) {
      if (const column<T> next = columns(j); j != first) {
        found |= worker.solve(next.b, effort::unlimited) != status::ok ? failed
                 : worker.write(next.x, next.step)                     ? overflowed
                                                                       : 0;
      }
    }
    return found;
  };
  alarms |= count > 1 ? in_parallel(parts, 0, count, solve_share) : 0;
  return (alarms & failed) != 0 ? status::too_large : alarms != 0 ? status::overflow : status::ok;
}

/// Whether `x` may take the solutions for `b`.
template <class T>
status check_systems(std::size_t n, const layout<const T>& b, const layout<T>& x) {
  if (b.rows() != n || x.rows() != n || b.cols() != x.cols() || !is_sound(b) || !is_sound(x)) {
    return status::size_mismatch;
  }
  const bool in_place = b.data == x.data && (n < 2 || b.row_step() == x.row_step()) &&
                        (b.cols() < 2 || b.col_step() == x.col_step());
  return !in_place && overlaps(x, b) ? status::overlap : status::ok;
}

template <class Rows> struct method_for { using type = chain_method<scalar_of<Rows>>; };

/// Checks the arguments, and writes the solutions for `b` to `x`. Their type X is that of the
/// matrix, or its complex form: then the real and the imaginary part are a column each.
template <class Rows, class X, class T = scalar_of<Rows>>
status solve_systems(const Rows& a, const layout<const X>& b, const layout<X>& x, unsigned threads,
                     factorisation<T>* stored = nullptr) {
  constexpr std::size_t split = std::is_same_v<T, X> ? 1 : 2;
  const std::size_t count = split * b.cols();
  const status code = check_systems(a.n, b, x);
  if (code != status::ok || a.n == 0) {
    return code;
  }
  if (overlaps(x, a)) {
    return status::overlap;
  }
  for (std::size_t j = 0; j < b.cols() && count > 1; ++j) {
    if (!all_finite(b.column(j), a.n, b.row_step())) {
      return status::not_finite;
    }
  }
  // With no column, the matrix still gets its verdict.
  const T zero(0);
  T ignored(0);
  const auto columns = [&](std::size_t j) {
    if (count == 0) {
      return column<T>{{&zero, 0}, &ignored, 0};
    }
    constexpr auto width = static_cast<std::ptrdiff_t>(split);
    return column<T>{
        {reinterpret_cast<const T*>(b.column(j / split)) + j % split, width * b.row_step()},
        reinterpret_cast<T*>(x.column(j / split)) + j % split,
        width * x.row_step()};
  };
  return in_default_modes([&] {
    return solve_columns<typename method_for<Rows>::type>(a, count == 0 ? 1 : count,
                                                          column_list<T>(columns), threads, stored);
  });
}

template <class T, class X>
status solve_systems(const stored_table<T>& g, const layout<const X>& b, const layout<X>& x,
                     unsigned threads) {
  return g.with([&](const table<T>&, const auto& kept) {
    // The first solve keeps its pivots. One that comes meanwhile computes its own.
    enum { empty, claimed, ready, useless };
    int state = kept.state_of_extra.load(std::memory_order_acquire);
    const bool first =
        state == empty && kept.state_of_extra.compare_exchange_strong(state, claimed);
    factorisation<T> factors{state == useless ? nullptr : kept.extra, first};
    const status code =
        solve_systems(kept.rows, b, x, threads, state == claimed ? nullptr : &factors);
    if (first) {
      kept.state_of_extra.store(factors.fresh              ? empty
                                : factors.cells == nullptr ? useless
                                                           : ready,
                                std::memory_order_release);
    }
    return code;
  });
}

/// The generators of the inverse of `a`, and room for the pivots of its solves.
template <class Rows, class T = scalar_of<Rows>> stored_table<T> stored_inverse(const Rows& a) {
  return {a, floating_scalar<T> ? chain_method<T>::factor_cells(a.n) : 0,
          [&](table<T>& t, T* diagonal) { require_ok(find_generators(a, t, diagonal), a); }};
}

/// The solution for one right-hand side. `a` is a source of rows or a `stored_table`.
template <class System, class T>
std::vector<T> find_solution(const System& a, std::size_t n, const vector_view<T>& rhs) {
  if (rhs.size() != n) {
    raise(status::size_mismatch, {"rhs has length ", rhs.size(), ", but the order is ", n});
  }
  const strided<T> given = access::raw(rhs);
  auto x = result_vector<T>(n);
  const layout<T> out = make_layout(x.data(), n, 1, 1, true);
  layout<const T> b{given.data, n, 1, given.stride, true};
  if (given.stride <= 0) {
    for (std::size_t i = 0; i < n; ++i) {
      x[i] = given[i];
    }
    b = {x.data(), n, 1, 1, true};
  }
  const status code = solve_systems(a, b, out, 1);
  if (code == status::not_finite) {
    require_finite("rhs", given, n);
    if constexpr (row_source<System>) {
      require_finite(a);
    }
  }
  require_ok(code, n);
  return x;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
