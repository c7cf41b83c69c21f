// Solves for each column of a right-hand side.
#pragma once

#include <continuant/compact_inverse.hpp>
#include <continuant/detail/solve/running_sums.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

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

} // namespace continuant::detail::inline CONTINUANT_ABI
