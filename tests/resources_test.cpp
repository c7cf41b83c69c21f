// Allocation, address space and threads, on Linux. It is a program of its own because it replaces
// operator new and lowers the process's limits.
#include "support/families.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <fstream>
#include <thread>

using namespace test;

namespace {

std::atomic<std::size_t> allocated{0};

void* counted(std::size_t bytes, std::size_t alignment) {
  allocated += bytes + 1;
  void* memory = nullptr;
  return posix_memalign(&memory, alignment, bytes) == 0 ? memory : nullptr;
}

template <class Call> std::size_t bytes_allocated_by(const Call& call) {
  const std::size_t before = allocated;
  static_cast<void>(call());
  return allocated - before;
}

/// Like `ulimit -v`, at `spare` bytes above what is in use.
class address_space_limit {
public:
  explicit address_space_limit(std::size_t spare) {
    std::size_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    getrlimit(RLIMIT_AS, &before_);
    const rlimit tight{pages * static_cast<std::size_t>(getpagesize()) + spare, before_.rlim_max};
    setrlimit(RLIMIT_AS, &tight);
  }
  ~address_space_limit() { setrlimit(RLIMIT_AS, &before_); }

private:
  rlimit before_{};
};

} // namespace

void* operator new(std::size_t bytes) {
  void* memory = counted(bytes, alignof(std::max_align_t));
  return memory != nullptr ? memory : throw std::bad_alloc();
}
void* operator new(std::size_t bytes, std::align_val_t to, const std::nothrow_t& /*tag*/) noexcept {
  return counted(bytes, static_cast<std::size_t>(to));
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*bytes*/) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t /*to*/) noexcept { std::free(memory); }

// First, while no finished thread has left a stack to reuse.
TEST_CASE("the work finishes when no thread can be started") {
  constexpr std::size_t n = 3071;
  std::vector<double> x(n * n);
  const address_space_limit limit(1U << 20U);
  REQUIRE_THROWS(std::thread([] {}).join());
  REQUIRE(ct::inverse_into(ct::constant_tridiagonal(n, -1.0, 2.0, -1.0),
                           ct::row_major(x.data(), n, n), {.threads = 4}) == ct::status::ok);
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < n; ++i) {
    wrong += x[i * n] == double(n - i) / (n + 1) ? 0U : 1U;
  }
  CHECK(wrong == 0);
}

TEST_CASE("a lack of memory is too_large") {
  const auto a = ct::constant_tridiagonal(10'000'000, -1.0, 2.0, -1.0);
  std::vector<double> x(a.size(), 7);
  const address_space_limit limit(32U << 20U);
  CHECK(failure_of([&] { return ct::inverse(a); }).says(ct::status::too_large, "O(n)"));
  CHECK(failure_of([] {
          return ct::inverse(ct::constant_tridiagonal(9000, 0.0, 1.0, 0.0));
        }).says(ct::status::too_large, "9000 x 9000"));
  CHECK(failure_of([&] { return ct::inverse_diagonal(a); }).code == ct::status::too_large);
  CHECK(failure_of([&] { return ct::leading_minors(a); }).code == ct::status::too_large);
  CHECK(ct::solve_into(a, x, x) == ct::status::too_large);
  CHECK(x.back() == 7);
  CHECK(ct::determinant(a).value() == 10'000'001);
}

TEMPLATE_TEST_CASE("inverse_into allocates nothing up to n = 64", "", ALL_TYPES) {
  using T = TestType;
  source<T> random(1);
  std::vector<T> x(std::size_t{64} * 64);
  for (int kind = 0; kind < family_count; ++kind) {
    const matrix<T> a = random.make(family(kind), 64);
    // Parts that lie thousands of bits apart need longer numbers than the stack holds.
    if (is_complex<T> &&
        (family(kind) == family::extreme_integers || family(kind) == family::whole_range)) {
      continue;
    }
    INFO("family " << kind);
    CHECK(bytes_allocated_by([&] {
            return ct::inverse_into(a.view(), ct::row_major(x.data(), 64, 64), {.threads = 0});
          }) == 0);
  }
}

TEST_CASE("memory is O(1) for a determinant, and at most 160 bytes a row for an inverse") {
  constexpr std::size_t n = 2000;
  source<double> random(2);
  for (const family kind : {family::uniform, family::split, family::tenths, family::row_scaled}) {
    const matrix<double> a = random.make(kind, n);
    CHECK(bytes_allocated_by([&] { return ct::determinant(a.view()); }) == 0);
  }
  const matrix<double> a = random.make(family::split, n);
  const std::size_t compact = bytes_allocated_by([&] { return ct::compact_inverse(a.view()); });
  CHECK((compact > 0 && compact <= 160 * n));
  CHECK(bytes_allocated_by([&] { return ct::inverse(a.view()); }) <= 8 * n * n + 128 * n);
}

TEST_CASE("offsets past 2^31 and 2^32 work") {
  // Only the pages that are touched take memory.
  constexpr std::size_t ld = (std::size_t{1} << 31U) + 3;
  constexpr std::size_t bytes = (2 * ld + 16) * sizeof(float);
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  REQUIRE(memory != MAP_FAILED); // NOLINT(performance-no-int-to-ptr)
  auto* const x = static_cast<float*>(memory);
  x[8] = x[ld + 8] = x[2 * ld + 8] = 2;
  const std::array<float, 2> off{-1, -1};
  const ct::tridiagonal_view a{off, ct::vector_view(x + 8, 3, ld), off};
  REQUIRE(ct::inverse_into(a, ct::column_major(x, 3, 3, ld)) == ct::status::ok);
  CHECK(std::array{x[0], x[ld + 1], x[2 * ld], x[2 * ld + 2]} ==
        std::array{0.75F, 1.0F, 0.25F, 0.75F});
  munmap(memory, bytes);
}

TEST_CASE("a dense inverse may have more than 2^31 entries", "[.long]") {
  constexpr std::size_t n = 46'400;
  const auto x = ct::inverse(ct::constant_tridiagonal(n, -1.0F, 2.0F, -1.0F), {.threads = 0});
  CHECK(x(0, n - 1) == 1.0F / (n + 1));
  CHECK(x(n - 1, n - 1) == float(n) / (n + 1));
}
