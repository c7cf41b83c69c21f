#include "heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__)
#include <malloc.h>

namespace {

thread_local bool counting = false;
bench::heap_use use{};

void* acquired(void* block) {
  if (block == nullptr) {
    throw std::bad_alloc();
  }
  if (counting) {
    use.kept += static_cast<double>(malloc_usable_size(block));
    use.peak = std::max(use.peak, use.kept);
  }
  return block;
}

void release(void* block) {
  if (counting) {
    use.kept -= static_cast<double>(malloc_usable_size(block));
  }
  std::free(block);
}

} // namespace

// The array and nothrow forms call these.
void* operator new(std::size_t size) { return acquired(std::malloc(size)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return acquired(memalign(static_cast<std::size_t>(alignment), size));
}
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t) noexcept { release(block); }
void operator delete(void* block, std::align_val_t) noexcept { release(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { release(block); }

std::optional<bench::heap_use> bench::count_heap(const std::function<void()>& call) {
  use = {};
  counting = true;
  call();
  counting = false;
  return use;
}
#else
std::optional<bench::heap_use> bench::count_heap(const std::function<void()>&) { return {}; }
#endif
