// Shares a batch of systems among lanes and threads.
#pragma once

#include <continuant/detail/batch/shares.hpp>
#include <continuant/detail/batch/system_lanes.hpp>
#include <continuant/detail/solve/systems.hpp>

#include <span>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Above this order, a group of systems would not fit in any cache, and each is solved by itself.
inline constexpr std::size_t grouped_order = std::size_t{1} << 15U;

template <class T>
void solve_range(const system_batch<T>& all, status* statuses, std::size_t first,
                 std::size_t last) {
  const std::size_t n = all.diags.rows();
  constexpr std::size_t cells = table<T>::padding * system_group<T, lane<word_t<T>>>::words;
  const scratch<word_t<T>, 9 * cells> memory(n > grouped_order ? SIZE_MAX : (n / 2 + 1) * cells);
  if (memory.data() != nullptr) {
    dispatch<word_t<T>>([&]<class V>() CONTINUANT_INLINED {
      const system_batch<T> batch = all;
      system_group<T, V> group(n, memory.data());
      for (std::size_t k = first; k < last; k += V::width) {
        group.solve(batch, k, last - k < V::width ? last - k : V::width, statuses);
      }
    });
  }
  for (std::size_t k = first; k < last; ++k) {
    const column<T> system{{all.b.column(k), all.b.row_step()}, all.x.column(k), all.x.row_step()};
    if (memory.data() == nullptr || statuses[k] != status::ok) {
      const auto only = [&](std::size_t) { return system; };
      statuses[k] = solve_columns<chain_method<T>>(all.matrix(k), 1, column_list<T>(only), 1);
    } else if (!std::is_same_v<real_t<T>, word_t<T>> && !all_finite(system.x, n, system.step)) {
      statuses[k] = status::overflow;
    }
  }
}

template <class T> status check_batch(const system_batch<T>& all, std::span<status> statuses) {
  const std::size_t n = all.diags.rows();
  const std::size_t matrices = all.diags.cols();
  const auto fits = [&](const layout<const T>& off_diagonals) {
    // An empty vector is one column, however many systems of order 1 there are.
    return off_diagonals.rows() == off_length(n) && (n < 2 || off_diagonals.cols() == matrices) &&
           is_sound(off_diagonals);
  };
  if (all.x.cols() != statuses.size() || (matrices != 1 && matrices != statuses.size()) ||
      !is_sound(all.diags) || !fits(all.lowers) || !fits(all.uppers)) {
    return status::size_mismatch;
  }
  const status code = check_systems(n, all.b, all.x);
  return code == status::ok && (overlaps(all.x, all.lowers) || overlaps(all.x, all.diags) ||
                                overlaps(all.x, all.uppers))
             ? status::overlap
             : code;
}

template <class T>
status solve_batch(const system_batch<T>& all, std::span<status> statuses, unsigned threads) {
  if (const status code = check_batch(all, statuses); code != status::ok) {
    return code;
  }
  // A row of one system takes about as long as this many entries of a dense inverse.
  constexpr std::size_t row_cost = 16 * relative_cost<T>;
  return share_batch(
      all.diags.rows(), statuses, threads, row_cost * all.diags.rows(),
      [&](std::size_t first, std::size_t last) { solve_range(all, statuses.data(), first, last); });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
