// Each tier does its own work. The results alone cannot show it, since the next tier covers for one
// that fails, only slowly.
#include "../../support/families.hpp"

using namespace test;
namespace detail = ct::detail;

TEST_CASE("the careful tier switches recurrence at a zero pivot and needs no reserve", "[tiers]") {
  // The pivots are 3, 5/3 and 0, which rounding hides.
  const matrix<double> a{{1, 5, 2, 1}, {3, 2, 15, 7, 4}, {1, 5, 3, 1}};
  const auto view = a.view();
  std::vector<double> minors;
  const auto keep = [&](std::size_t, const detail::number<double>& f) {
    minors.push_back(detail::to_scaled<double>(f, 0).value());
    return true;
  };
  const auto outcome = detail::attempt_minors<detail::number<double>, double>(
      detail::access::raw(view), 0, detail::working_bits<double> - detail::last_digit_bits<double>,
      keep);
  CHECK(outcome.all_trusted);
  CHECK(minors == std::vector<double>{3, 5, 0, -30, -120});
}

TEST_CASE("the quick tier takes ordinary matrices and declines doubtful ones", "[tiers]") {
  source<double> random(1);
  const auto takes = [](const matrix<double>& a) {
    const auto view = a.view();
    detail::number<double> det;
    return detail::quick_determinant(detail::access::raw(view), det);
  };
  on_each_path<double>([&] {
    const bool has_lanes = detail::active_path() != detail::path::portable;
    CHECK(takes(random.make(family::uniform, 3001)) == has_lanes);
    CHECK(takes(random.make(family::split, 500)) == has_lanes);
    CHECK(takes(matrix<double>::constant(3000, -1, 2, -1)) == has_lanes);
    CHECK(takes(matrix<double>::constant(500, 1e-90, 4e-90, 1e-90)) == has_lanes);
    CHECK_FALSE(takes(matrix<double>::constant(500, 1e-200, 4e-200, 1e-200)));
    CHECK_FALSE(takes(matrix<double>::constant(500, 1, 0, 1)));
    CHECK_FALSE(takes(drifting_chain(100)));
  });
}
