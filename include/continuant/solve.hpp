// Linear systems, through the generators of the inverse.
#pragma once

#include <continuant/compact_inverse.hpp>
#include <continuant/detail/solve/running_sums.hpp>

#include <initializer_list>
#include <vector>

namespace continuant {
namespace detail::inline CONTINUANT_ABI {

/// One column; `x` may be `b`. Returns whether an entry overflowed.
template <class V, class T>
CONTINUANT_INLINE bool solve_column(const table<T>& t, cell_t<T>* memory, strided<T> b, T* x,
                                    std::ptrdiff_t x_stride) {
  const std::size_t n = t.n;
  const auto same = [](const auto& generator) CONTINUANT_INLINED { return generator; };
  const auto rhs = [&](std::size_t i) CONTINUANT_INLINED {
    std::array<T, V::width> copy;
    const T* first = &b[i];
    if (b.stride != 1 || i + V::width > n) {
      for (std::size_t k = 0; k < V::width; ++k) {
        copy[k] = i + k < n ? b[i + k] : T(0);
      }
      first = copy.data();
    }
    return lift<T, V>([&](std::size_t k) CONTINUANT_INLINED { return first[k]; });
  };
  overflow_watch<T, V> watch;
  const auto take = [&](std::size_t i, const number<T, V>& rows) CONTINUANT_INLINED {
    const auto result = rounded<T>(rows);
    const std::size_t count = n - i < V::width ? n - i : V::width;
    watch(result);
    if (x_stride == 1) {
      put(x + i, result, count);
    } else {
      for (std::size_t k = 0; k < count; ++k) {
        x[static_cast<std::ptrdiff_t>(i + k) * x_stride] = to_scalar<T>(result, k);
      }
    }
  };
  apply_inverse<V>(t, memory, same, rhs, take);
  return watch.alarmed() && !all_finite(x, n, x_stride);
}

template <class T>
status check_systems(std::size_t n, const layout<const T>& b, const layout<T>& x) {
  if (b.rows() != n || x.rows() != n || b.cols() != x.cols() || !is_sound(b) || !is_sound(x)) {
    return status::size_mismatch;
  }
  const bool in_place = b.data == x.data && (n < 2 || b.row_step() == x.row_step()) &&
                        (b.cols() < 2 || b.col_step() == x.col_step());
  if (!in_place && overlaps(x, b)) {
    return status::overlap;
  }
  for (std::size_t j = 0; j < b.cols() && n != 0; ++j) {
    if (!all_finite(b.column(j), n, b.row_step())) {
      return status::not_finite;
    }
  }
  return status::ok;
}

/// For arguments that passed `check_systems`.
template <class T>
status solve_systems(const table<T>& t, const layout<const T>& b, const layout<T>& x,
                     unsigned threads) {
  if (t.n == 0) {
    return status::ok;
  }
  // A row of one system takes about as long as this many entries of a dense inverse.
  constexpr std::size_t row_cost = 64 * relative_cost<T>;
  const std::size_t parts = thread_count(threads, x.cols(), row_cost * t.n * x.cols());
  const std::size_t cells = apply_cells<T>(t.n);
  const scratch<cell_t<T>, apply_cells<T>(small_order)> memory(saturated_product(parts, cells));
  if (memory.data() == nullptr) {
    return status::too_large;
  }
  const auto solve_columns = [&](std::size_t part, std::size_t first, std::size_t last) {
    return dispatch<word_t<T>>([&]<class V>() CONTINUANT_INLINED {
      bool overflow = false;
      for (std::size_t j = first; j < last; ++j) {
        overflow |= solve_column<V>(t, memory.data() + part * cells, {b.column(j), b.row_step()},
                                    x.column(j), x.row_step());
      }
      return overflow;
    });
  };
  return in_parallel(parts, 0, x.cols(), solve_columns) ? status::overflow : status::ok;
}

template <class System> struct system_scalar {};
template <floating_scalar T> struct system_scalar<tridiagonal_view<T>> { using type = T; };
template <floating_scalar T> struct system_scalar<compact_inverse<T>> { using type = T; };
template <class System> using system_scalar_t = typename system_scalar<System>::type;

/// A `tridiagonal_view` or a `compact_inverse` of a `floating_scalar`.
template <class System>
concept floating_system = requires {
  typename system_scalar_t<System>;
};

} // namespace detail::inline CONTINUANT_ABI

inline namespace CONTINUANT_ABI {

/// Writes to `x` the solution of A X = B, for each column of `b`. `x` may be `b` itself.
///
/// O(n) time for each column and O(n) memory for each thread. Returns `ok` or `overflow`; or, with
/// `x` untouched, `not_finite`, `size_mismatch`, `overlap` or `too_large`.
template <floating_scalar T>
[[nodiscard]] status solve_into(const compact_inverse<T>& g,
                                std::type_identity_t<matrix_view<const T>> b,
                                std::type_identity_t<matrix_view<T>> x, options how = {}) {
  const auto from = detail::access::raw(b);
  const auto to = detail::access::raw(x);
  const status code = detail::check_systems(g.size(), from, to);
  return code == status::ok ? detail::solve_systems(detail::access::raw(g), from, to, how.threads)
                            : code;
}

/// The same from the matrix. It may also return `singular` or `ill_conditioned`.
template <floating_scalar T>
[[nodiscard]] status solve_into(tridiagonal_view<T> a, std::type_identity_t<matrix_view<const T>> b,
                                std::type_identity_t<matrix_view<T>> x, options how = {}) {
  const auto entries = detail::access::raw(a);
  const auto from = detail::access::raw(b);
  const auto to = detail::access::raw(x);
  status code = detail::check_systems(a.size(), from, to);
  if (code != status::ok) {
    return code;
  }
  if (detail::overlaps(to, entries)) {
    return status::overlap;
  }
  detail::local_table<T> generators(a.size());
  code = detail::find_generators(entries, generators.get());
  return code == status::ok ? detail::solve_systems(generators.get(), from, to, how.threads) : code;
}

/// The solution x of A x = rhs, where `a` is the matrix or its `compact_inverse`.
///
/// O(n) time and memory. Throws `error` (singular, ill_conditioned, overflow, not_finite,
/// size_mismatch, too_large).
template <detail::floating_system System, class T = detail::system_scalar_t<System>,
          detail::vector_of<T> Rhs = std::initializer_list<T>>
[[nodiscard]] std::vector<T> solve(const System& a, const Rhs& rhs) {
  const vector_view<T> b(rhs);
  if (b.size() != a.size()) {
    detail::raise(status::size_mismatch,
                  {"rhs has length ", b.size(), ", but the order is ", a.size()});
  }
  const detail::strided<T> given = detail::access::raw(b);
  auto x = detail::result_vector<T>(b.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = given[i];
  }
  const auto column = column_major(x.data(), x.size(), 1);
  const status code = solve_into(a, column, column);
  if (code == status::not_finite) {
    detail::require_finite("rhs", given, b.size());
    if constexpr (std::is_same_v<System, tridiagonal_view<T>>) {
      detail::require_finite(detail::access::raw(a));
    }
  }
  detail::require_ok(code, a.size());
  return x;
}

} // namespace CONTINUANT_ABI
} // namespace continuant
