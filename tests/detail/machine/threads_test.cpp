// How many threads are used, on Linux.
#include "../../support/catch.hpp"

#include <continuant/detail/machine/threads.hpp>

#include <sched.h>

#include <cstdint>

namespace {

std::size_t threads_for_much_work(unsigned requested) {
  return continuant::detail::thread_count(requested, SIZE_MAX, SIZE_MAX);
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
