// The caller's rounding mode, traps and flush-to-zero change no result, and are left as they were.
#include "../../support/families.hpp"

#include <cfenv>
#include <functional>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

using namespace test;

namespace {

/// All the modes that this test can set.
std::array<long, 3> modes_now() {
  std::array<long, 3> modes{std::fegetround(), 0, 0};
#if defined(__GLIBC__)
  modes[1] = fegetexcept();
#endif
#if defined(__x86_64__)
  modes[2] = _mm_getcsr() & 0xffc0U;
#endif
  return modes;
}

std::vector<std::function<void()>> hostile_modes() {
  return {
    [] { std::fesetround(FE_DOWNWARD); }, [] { std::fesetround(FE_UPWARD); },
        [] { std::fesetround(FE_TOWARDZERO); },
#if defined(__GLIBC__)
        [] { feenableexcept(FE_ALL_EXCEPT); },
#endif
#if defined(__x86_64__)
        [] { _mm_setcsr(_mm_getcsr() | 0x8040U); },
#endif
  };
}

/// Returns `call()` as made in the modes that `set` sets.
template <class Call> auto made_in(const std::function<void()>& set, const Call& call) {
  std::fenv_t usual{};
  std::fegetenv(&usual);
  [[maybe_unused]] const auto usual_modes = modes_now();
  std::feclearexcept(FE_ALL_EXCEPT);
  set();
  const auto before = modes_now();
  auto result = call();
  const auto after = modes_now();
  std::fesetenv(&usual);
#if defined(__x86_64__)
  _mm_setcsr(static_cast<unsigned>(usual_modes[2])); // which MinGW's fesetenv leaves out
#endif
  REQUIRE(before == after);
  return result;
}

/// What each kind of function gives, with no arithmetic of its own.
template <class T> std::vector<T> all_results(const matrix<T>& a) {
  const std::size_t n = a.size();
  std::vector<T> all(n * n + 2 * n);
  const ct::status code = ct::inverse_into(a.view(), ct::column_major(all.data(), n, n));
  const ct::scaled<T> det = ct::determinant(a.view());
  all.insert(all.end(),
             {det.value(), det.sign(), det.log_abs(), (det * det).mantissa(),
              ct::forward_pivots(a.view()).back().value(), ct::condition_number(a.view())});
  if (code != ct::status::singular) {
    const ct::compact_inverse g(a.view());
    static_cast<void>(ct::solve_into(a.view(), a.diag, ct::column_major(&all[n * n], n, 1)));
    static_cast<void>(ct::solve_into(g, a.diag, ct::column_major(&all[n * n + n], n, 1)));
    all.insert(all.end(), {g(0, n - 1), ct::hadamard_factors(a.view()).r(0, 0).value()});
  }
  if (code == ct::status::ok) {
    all.push_back(ct::inverse_diagonal(a.view())[0]);
  }
  return all;
}

} // namespace

TEMPLATE_TEST_CASE("the caller's modes change no bit", "[modes]", float, double, long double,
                   std::complex<double>) {
  source<TestType> random(1);
  for (const family kind : {family::uniform, family::small_integers, family::whole_range,
                            family::near_underflow, family::near_overflow, family::split}) {
    for (int trial = 0; trial < 4; ++trial) {
      const matrix<TestType> a = random.make(kind, 1 + random.below(4));
      INFO(describe(a));
      const auto usual = all_results(a);
      for (const auto& set : hostile_modes()) {
        REQUIRE(same_bits(made_in(set, [&] { return all_results(a); }), usual));
      }
    }
  }
}

TEST_CASE("an overflow is one in every rounding mode", "[modes]") {
  const std::array tiny{1e-310};
  const std::array<double, 0> none{};
  for (const auto& set : hostile_modes()) {
    std::array<double, 1> x{};
    CHECK(made_in(set, [&] {
            return ct::inverse_into<double>({none, tiny, none}, x);
          }) == ct::status::overflow);
    CHECK(x[0] == limits<double>::infinity());
  }
}

TEST_CASE("a call that changes the modes puts back the exception flags", "[modes]") {
  const auto a = ct::constant_tridiagonal(5, 0.1, 0.7, 0.3);
  const int flags = made_in([] { std::fesetround(FE_UPWARD); },
                            [&] {
                              std::feraiseexcept(FE_DIVBYZERO);
                              static_cast<void>(ct::determinant(a));
                              return std::fetestexcept(FE_ALL_EXCEPT);
                            });
  CHECK(flags == FE_DIVBYZERO);
}

TEST_CASE("worker threads and errors keep to the modes", "[modes][threads][throws]") {
  source<double> random(2);
  std::vector<double> diags = random.uniform(std::size_t{6} * 30'000);
  const std::vector<double> offs = random.uniform(std::size_t{5} * 30'000);
  diags[diags.size() - 6] = 0;
  const auto invert = [&] {
    std::vector<double> outs(diags.size() * 6);
    std::vector<ct::status> statuses(30'000);
    static_cast<void>(ct::inverse_batch_into(6, offs, diags, offs, outs, statuses, {.threads = 3}));
    return outs;
  };
  const auto usual = invert();
  const auto singular = ct::constant_tridiagonal(2, 1.0, 1.0, 1.0);
  for (const auto& set : hostile_modes()) {
    CHECK(same_bits(made_in(set, invert), usual));
    CHECK(made_in(set, [&] {
            return failure_of([&] { return ct::compact_inverse(singular); });
          }).code == ct::status::singular);
  }
}
