// Deals out the members of a batch to threads.
#pragma once

#include <continuant/detail/machine/threads.hpp>
#include <continuant/status.hpp>

#include <algorithm>
#include <span>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The first status that is not `ok`, if there is one.
inline status first_failure(std::span<const status> statuses) {
  const auto failed =
      std::find_if(statuses.begin(), statuses.end(), [](status s) { return s != status::ok; });
  return failed == statuses.end() ? status::ok : *failed;
}

/// Calls `work(first, last)`, which sets those statuses, unless the order n is 0. Each member takes
/// as long as filling `cost` doubles. Returns the first status that is not `ok`.
template <class Work>
status share_batch(std::size_t n, std::span<status> statuses, unsigned threads, std::size_t cost,
                   const Work& work) {
  if (n == 0) {
    std::fill(statuses.begin(), statuses.end(), status::ok);
    return status::ok;
  }
  // Threads take whole packs, so that their number does not change which members share one.
  constexpr std::size_t group = 8;
  const std::size_t count = statuses.size();
  const std::size_t groups = (count + group - 1) / group;
  in_default_modes([&] {
    in_parallel(thread_count(threads, groups, cost * count), 0, groups,
                [&](std::size_t, std::size_t first, std::size_t last) {
                  work(first * group, last < groups ? last * group : count);
                  return 0U;
                });
  });
  return first_failure(statuses);
}

} // namespace continuant::detail::inline CONTINUANT_ABI
