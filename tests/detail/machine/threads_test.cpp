// How many threads are used, and that those of the caller cost nothing, on Linux.
#include "../../support/catch.hpp"
#include "../../support/instances.hpp"

#include <continuant/detail/machine/threads.hpp>

#include <sched.h>

#include <chrono>
#include <cstdint>
#include <future>
#include <thread>

namespace {

std::size_t threads_for_much_work(unsigned requested) {
  return continuant::detail::thread_count(requested, SIZE_MAX, SIZE_MAX);
}

/// The best of many times, which other work on the machine does not change.
std::chrono::nanoseconds time_to_prove_singular() {
  const std::vector lower{0.1, 0.1}, diag{0.1, 0.2, 0.1};
  const continuant::tridiagonal_view a{lower, diag, lower};
  auto best = std::chrono::nanoseconds::max();
  for (int trial = 0; trial < 2000; ++trial) {
    const auto start = std::chrono::steady_clock::now();
    const bool singular = continuant::is_singular(a);
    best = std::min(best, std::chrono::steady_clock::now() - start);
    REQUIRE(singular);
  }
  return best;
}

} // namespace

TEST_CASE("threads = 0 means one for each core that the affinity allows") {
  cpu_set_t allowed{};
  REQUIRE(sched_getaffinity(0, sizeof(allowed), &allowed) == 0);
  // One more core each time, which ends with the affinity as it was.
  cpu_set_t pinned{};
  std::size_t cores = 0;
  for (std::size_t core = 0; core < CPU_SETSIZE; ++core) {
    if (CPU_ISSET(core, &allowed)) {
      CPU_SET(core, &pinned);
      ++cores;
      REQUIRE(sched_setaffinity(0, sizeof(pinned), &pinned) == 0);
      CHECK(threads_for_much_work(0) == cores);
      CHECK(threads_for_much_work(3) == 3);
    }
  }
}

TEST_CASE("idle threads in the process do not slow down an exact verdict") {
  const auto alone = time_to_prove_singular();
  std::vector<std::jthread> idle(1000);
  std::promise<void> end; // destroyed before the threads are joined, which wakes them
  const std::shared_future<void> ended = end.get_future();
  for (std::jthread& thread : idle) {
    thread = std::jthread([ended] { ended.wait(); });
  }
  CHECK(time_to_prove_singular().count() < 3 * alone.count());
}
