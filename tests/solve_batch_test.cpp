// solve_batch_into: many systems at once, each with a status of its own.
#include "support/draws.hpp"
#include "support/grid.hpp"

#include <deque>

using namespace test;

namespace {

struct arrangement {
  bool matrices_by_rows = false, b_by_rows = false, x_by_rows = false;
  std::size_t gap = 0;
  bool in_place = false;
  /// All systems have the matrix of the first.
  bool shared = false;
  unsigned threads = 1;
};

constexpr std::array<arrangement, 6> arrangements{{{false, false, false, 0, false},
                                                   {true, true, true, 0, false},
                                                   {false, false, false, 3, true},
                                                   {true, true, true, 5, true},
                                                   {true, false, true, 1, false},
                                                   {false, true, false, 2, false}}};

template <class T> struct outcome {
  std::vector<ct::status> statuses;
  std::vector<std::vector<T>> columns;
};

/// Also checks the returned status, and that nothing but the columns of X was written.
template <class T>
outcome<T> solve_all(const std::vector<linear_system<T>>& systems, std::size_t n, arrangement how) {
  const std::size_t count = systems.size();
  const std::size_t matrices = how.shared ? 1 : count;
  grid<T> lowers{n == 0 ? 0 : n - 1, matrices, how.matrices_by_rows, how.gap};
  grid<T> uppers = lowers;
  grid<T> diags{n, matrices, how.matrices_by_rows, how.gap};
  grid<T> b{n, count, how.b_by_rows, how.gap};
  grid<T> apart{n, count, how.x_by_rows, 2 * how.gap};
  for (std::size_t k = 0; k < count; ++k) {
    b.put(k, systems[k].b);
    if (k < matrices) {
      lowers.put(k, systems[k].a.lower);
      diags.put(k, systems[k].a.diag);
      uppers.put(k, systems[k].a.upper);
    }
  }
  const auto bytes = [&] {
    std::string all;
    for (const grid<T>* input : {&lowers, &diags, &uppers, how.in_place ? &apart : &b}) {
      all.append(reinterpret_cast<const char*>(input->memory.data()),
                 input->memory.size() * sizeof(T));
    }
    return all;
  };
  const std::string before = bytes();
  grid<T>& x = how.in_place ? b : apart;
  outcome<T> result{std::vector(count, ct::status::too_large), {}};
  const ct::status first =
      ct::solve_batch_into(lowers.view(), diags.view(), uppers.view(), b.view(), x.view(),
                           result.statuses, {.threads = how.threads});
  const auto failed = std::find_if(result.statuses.begin(), result.statuses.end(),
                                   [](ct::status s) { return s != ct::status::ok; });
  REQUIRE(first == (failed == result.statuses.end() ? ct::status::ok : *failed));
  REQUIRE((bytes() == before));
  for (std::size_t k = 0; k < count; ++k) {
    result.columns.push_back(x.take(k));
  }
  REQUIRE(is_untouched(x.memory));
  return result;
}

template <class T> bool is_finite(const std::vector<T>& values) {
  return std::all_of(values.begin(), values.end(), [](const T& x) {
    return std::isfinite(std::real(x)) && std::isfinite(std::imag(x));
  });
}

template <class T> bool is_finite(const matrix<T>& a) {
  return is_finite(a.lower) && is_finite(a.diag) && is_finite(a.upper);
}

/// Equal, where a NaN counts as equal to a NaN.
template <class T> bool is_unchanged(const std::vector<T>& now, const std::vector<T>& before) {
  return std::equal(now.begin(), now.end(), before.begin(), [](const T& x, const T& y) {
    return same_bits(x, y) || (std::isnan(std::real(x)) && std::isnan(std::real(y)));
  });
}

/// In each arrangement and on each path, each system has the right status and the right column.
template <class T> void check_batch(const std::vector<linear_system<T>>& systems, bool shared) {
  const std::size_t n = systems[0].b.size();
  std::deque<reference> references;
  for (std::size_t k = 0; k < (shared ? 1 : systems.size()); ++k) {
    const matrix<T> a = is_finite(systems[k].a) ? systems[k].a : matrix<T>{};
    references.emplace_back(a.lower, a.diag, a.upper);
  }
  for (std::size_t which = 0; which < arrangements.size(); ++which) {
    arrangement how = arrangements[which];
    how.shared = shared;
    on_each_path<T>([&] {
      const outcome<T> got = solve_all(systems, n, how);
      for (std::size_t k = 0; k < systems.size(); ++k) {
        const matrix<T>& a = systems[shared ? 0 : k].a;
        const reference& right = references[shared ? 0 : k];
        const std::vector<T>& b = systems[k].b;
        const std::vector<T>& x = got.columns[k];
        INFO("arrangement " << which << ", system " << k);
        const bool finite = is_finite(a) && is_finite(b);
        if (finite && !right.singular()) {
          REQUIRE(got.statuses[k] == status_of(x));
          REQUIRE(right.solution_error(b, x) < 1);
        } else {
          REQUIRE(got.statuses[k] == (finite ? ct::status::singular : ct::status::not_finite));
          REQUIRE((how.in_place ? is_unchanged(x, b) : is_untouched(x)));
        }
      }
    });
  }
}

template <class T> linear_system<T> easy_system(std::size_t n, source<T>& random) {
  return {random.make(family::uniform, n), random.uniform(n)};
}

} // namespace

TEMPLATE_TEST_CASE("each system of a batch has its own status and meets the contract",
                   "[properties][batch]", ALL_TYPES) {
  using T = TestType;
  const std::size_t n = GENERATE(1U, 2U, 3U, 8U, 41U);
  source<T> random(n);
  std::vector<linear_system<T>> systems;
  // Easy and hard systems share the lanes, and the last pack is not full.
  for (int k = 0; k < (n < 20 ? 2 * trials(16) + 19 : 19); ++k) {
    const int kind = random.between(0, all_families<T> - 1);
    linear_system<T> s = easy_system(n, random);
    if (k % 2 == 1 && kind >= family_count) {
      s = system_source(random).make(system_family(kind - family_count), n);
    } else if (k % 2 == 1 && (n < 4 || family(kind) != family::whole_range)) {
      s = {random.make(family(kind), n), contract<T>::right_hand_side(n, random)};
    } else if (k % 6 == 2) {
      std::vector<T>& entries =
          *std::array{&s.b, &s.a.diag, &s.a.lower,
                      &s.a.upper}[static_cast<std::size_t>(k / 6 % (n == 1 ? 2 : 4))];
      entries[random.below(entries.size())] =
          random.between(0, 1) == 0 ? limits<T>::quiet_NaN() : limits<T>::infinity();
    }
    systems.push_back(s);
  }
  systems[4].a = system_source(random).make(system_family::singular_generator, n).a;
  check_batch(systems, false);
}

TEMPLATE_TEST_CASE("one series of NaN leaves the others of a shared matrix solved",
                   "[batch][field]", ALL_TYPES) {
  using T = TestType;
  const std::size_t n = GENERATE(1U, 2U, 12U);
  source<T> random(n);
  const auto spline = matrix<T>::constant(n, 1, 4, 1);
  std::vector<linear_system<T>> systems;
  systems.reserve(21);
  for (int k = 0; k < 21; ++k) {
    systems.push_back({spline, contract<T>::right_hand_side(n, random)});
  }
  systems[5].b.back() = limits<T>::quiet_NaN();
  systems[6].b = spline.times(contract<T>::right_hand_side(n, random));
  systems[7].b.assign(n, 0);
  check_batch(systems, true);
}

TEST_CASE("a shared matrix that is hard, singular or not finite is so for every system",
          "[batch]") {
  source<double> random(1);
  for (const auto kind : {system_family::huge_inverse, system_family::singular_generator}) {
    std::vector systems(11, system_source(random).make(kind, 30));
    systems[3].b = random.uniform(30);
    check_batch(systems, true);
    systems[0].a.upper[7] = std::nan("");
    check_batch(systems, true);
  }
}

TEST_CASE("a system that overflows gets its infinities and disturbs no other", "[batch]") {
  std::vector systems(9, linear_system<double>{{{0}, {0x1p-600, 2}, {0}}, {1, 1}});
  systems[2].b[0] = -0x1p600;
  for (const arrangement how : arrangements) {
    const outcome<double> got = solve_all(systems, 2, how);
    for (std::size_t k = 0; k < systems.size(); ++k) {
      CHECK(got.statuses[k] == (k == 2 ? ct::status::overflow : ct::status::ok));
      CHECK(got.columns[k] == std::vector{k == 2 ? -limits<double>::infinity() : 0x1p600, 0.5});
    }
  }
}

TEST_CASE("a batch may have no systems, or systems of order 0", "[batch]") {
  for (const arrangement how : arrangements) {
    CHECK(solve_all<double>({}, 4, how).statuses.empty());
    CHECK(solve_all(std::vector<linear_system<double>>(3), 0, how).statuses ==
          std::vector(3, ct::status::ok));
  }
}

TEST_CASE("threads across a batch of systems do not change a bit", "[batch][threads]") {
  constexpr std::size_t n = 8;
  source<double> random(1);
  std::vector<linear_system<double>> systems;
  systems.reserve(20'001);
  // Small integers give zero pivots, zero components and singular matrices.
  for (int k = 0; k < 20'001; ++k) {
    const family kind = k % 64 == 9 ? family::small_integers : family::uniform;
    systems.push_back({random.make(kind, n), random.uniform(n)});
  }
  const bool by_rows = GENERATE(false, true);
  const bool shared = GENERATE(false, true);
  arrangement how{by_rows, by_rows, by_rows, 0, false, shared};
  const outcome<double> alone = solve_all(systems, n, how);
  how.threads = 3;
  const outcome<double> together = solve_all(systems, n, how);
  CHECK((together.statuses == alone.statuses));
  CHECK(std::equal(alone.columns.begin(), alone.columns.end(), together.columns.begin(),
                   [](const auto& x, const auto& y) { return same_bits(x, y); }));
  const matrix<double>& last = (shared ? systems.front() : systems.back()).a;
  CHECK(last.exact().solution_error(systems.back().b, together.columns.back()) < 1);
}

TEST_CASE("a batch of the wrong shape, or one that overlaps, is refused with nothing written",
          "[batch]") {
  // Three systems of order 4. The five arguments lie 20 apart in one array.
  std::vector<double> memory(100, 7);
  const auto at = [&](std::size_t first, std::size_t rows, std::size_t cols) {
    return ct::column_major(&memory[first], rows, cols);
  };
  const std::array fitting{at(0, 3, 3), at(20, 4, 3), at(40, 3, 3), at(60, 4, 3), at(80, 4, 3)};
  std::vector statuses(4, ct::status::too_large);
  const auto with = [&](std::size_t place, ct::matrix_view<double> other, std::size_t count = 3) {
    auto v = fitting;
    v[place] = other;
    return ct::solve_batch_into(v[0], v[1], v[2], v[3], v[4], std::span(statuses.data(), count));
  };
  for (std::size_t place = 0; place < 5; ++place) {
    INFO("argument " << place);
    const std::size_t rows = fitting[place].rows();
    double* const first = &memory[20 * place];
    for (const auto& bad :
         {at(20 * place, rows + 1, 3), at(20 * place, rows - 1, 3), at(20 * place, rows, 4),
          at(20 * place, rows, 2), at(20 * place, rows, place < 3 ? 0 : 1),
          ct::column_major(first, rows, 3, rows - 1), ct::row_major(first, rows, 3, 2),
          ct::row_major(first, rows, 3, SIZE_MAX), ct::column_major<double>(nullptr, rows, 3)}) {
      CHECK(with(place, bad) == ct::status::size_mismatch);
    }
  }
  CHECK(with(4, fitting[4], 2) == ct::status::size_mismatch);
  CHECK(with(4, fitting[4], 4) == ct::status::size_mismatch);
  for (const std::size_t first : {8U, 20U, 29U, 48U, 49U, 61U, 71U}) {
    CHECK(with(4, at(first, 4, 3)) == ct::status::overlap);
  }
  CHECK(with(4, ct::row_major(&memory[60], 4, 3)) == ct::status::overlap);
  CHECK(with(4, ct::column_major(&memory[60], 4, 3, 5)) == ct::status::overlap);
  CHECK(is_untouched(memory));
  CHECK(statuses == std::vector(4, ct::status::too_large));

  // X may touch B, and inputs may share memory. The inverse of tridiag(1, 1, 1) has these row sums.
  CHECK(with(4, at(72, 4, 3)) == ct::status::ok);
  CHECK(with(2, fitting[0]) == ct::status::ok);
  CHECK(std::vector(&memory[72], &memory[76]) == std::vector<double>{1, 0, 0, 1});
  CHECK(std::vector(&memory[88], &memory[92]) == std::vector<double>{1, 0, 0, 1});
}

TEST_CASE("the inputs of a batch may be read-only", "[batch]") {
  const std::vector<double> offs{1, 1};
  const std::vector<double> diags{3, 3, 1, 1};
  const std::vector<double> b{4, 4, 1, 1};
  std::vector<double> x(4, 7);
  std::array<ct::status, 2> statuses{};
  const auto off = ct::column_major(offs.data(), 1, 2);
  CHECK(ct::solve_batch_into(off, ct::column_major(diags.data(), 2, 2), off,
                             ct::column_major(b.data(), 2, 2), ct::row_major(x.data(), 2, 2),
                             statuses) == ct::status::singular);
  CHECK(statuses == std::array{ct::status::ok, ct::status::singular});
  CHECK(x == std::vector<double>{1, 7, 1, 7});
}
