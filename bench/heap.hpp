// Counts the memory that a call takes from operator new, which is where the library gets all of it.
#pragma once

#include <functional>
#include <optional>

namespace bench {

struct heap_use {
  double peak; ///< The most bytes held at once.
  double kept; ///< The bytes still held on return.
};

/// Runs `call`, which must use one thread. Empty without glibc, which tells the size of a block.
std::optional<heap_use> count_heap(const std::function<void()>& call);

} // namespace bench
