// The containers and views of the standard library, xtensor, Boost and Thrust, as input and output.
#include "../../support/matrix.hpp"

#include <continuant/detail/argument/adjacent.hpp>

#include <boost/multi_array.hpp>
#include <xtensor/xtensor.hpp>
#include <xtensor/xview.hpp>

#if __has_include(<thrust/host_vector.h>)
#define THRUST_DEVICE_SYSTEM THRUST_DEVICE_SYSTEM_CPP
#include <thrust/device_vector.h>
#include <thrust/host_vector.h>
#endif

#include <deque>
#include <ranges>
#include <valarray>

using list = std::vector<double>;

namespace {

const test::matrix<double> sample{{1, 2}, {3, 4, 5}, {6, 7}};

template <class X>
constexpr bool refused = !std::is_constructible_v<ct::vector_view<double>, X&> &&
                         !std::is_constructible_v<ct::matrix_view<const double>, X&>;

list read(const ct::vector_view<double>& x) {
  list found;
  for (std::size_t i = 0; i < x.size(); ++i) {
    found.push_back(x[i]);
  }
  return found;
}

} // namespace

static_assert(refused<std::deque<double>> && refused<std::slice_array<double>>);
static_assert(refused<boost::multi_array<double, 2>>);
static_assert(refused<boost::multi_array<double, 2>::array_view<1>::type>);
static_assert(refused<xt::xtensor<double, 2, xt::layout_type::column_major>>);

TEST_CASE("an xtensor view is read and written where it begins", "[adapters]") {
  xt::xtensor<double, 2> b{{-1, -2, -3}, {9, 12, 7}, {0, 0, 0}};
  const auto middle = xt::row(b, 1);
  auto last = xt::row(b, 2);
  const auto tail = xt::view(b, 1, xt::range(1, 3));
  CHECK(read(tail) == list{12, 7});
  CHECK(ct::solve(sample.view(), xt::row(b, 1)) == list{1, 1, 1});
  REQUIRE(ct::solve_into(sample.view(), middle, last) == ct::status::ok);
  CHECK(list(b.begin(), b.end()) == list{-1, -2, -3, 9, 12, 7, 1, 1, 1});

  STATIC_REQUIRE(refused<decltype(xt::col(b, 1))>);
  STATIC_REQUIRE(refused<decltype(xt::view(b, 1, xt::range(0, 3, 2)))>);
  STATIC_REQUIRE(refused<decltype(xt::view(b, xt::all(), xt::range(0, 2)))>);
  STATIC_REQUIRE(refused<decltype(b + b)>);
}

TEST_CASE("a flat array is found in an xtensor view, and in all that makes a span", "[adapters]") {
  const auto flat = [](ct::detail::adjacent<const double> x) { return list(x.begin(), x.end()); };
  xt::xtensor<double, 2> b{{1, 2}, {3, 4}};
  auto row = xt::row(b, 1);
  const double two[]{5, 6};
  CHECK(flat(xt::row(b, 1)) == list{3, 4});
  CHECK(ct::detail::adjacent<double>(row).data() == &b(1, 0));
  CHECK(flat(two) == list{5, 6});
  CHECK(flat(std::span(two)) == list{5, 6});
  CHECK(flat({two + 1, 1}) == list{6});
  CHECK(flat(list{7}) == list{7});
  CHECK(flat({}).empty());
}

TEST_CASE("a batch is read from and written to xtensor views", "[adapters]") {
  xt::xtensor<double, 2> b{{1, 1}, {2, 4}, {0, 0}};
  auto outs = xt::row(b, 2);
  std::array<ct::status, 2> statuses{};
  REQUIRE(ct::inverse_batch_into(1, {}, xt::row(b, 1), {}, outs, statuses) == ct::status::ok);
  CHECK(list(b.begin(), b.end()) == list{1, 1, 2, 4, 0.5, 0.25});
}

TEST_CASE("a valarray is read in place, also when it is empty", "[adapters]") {
  const std::valarray<double> three{1, 2, 3};
  const std::valarray<double> none;
  CHECK(read(three) == list{1, 2, 3});
  CHECK(read(none).empty());
}

#if defined(THRUST_VERSION)
TEST_CASE("a vector of Thrust is used in place, unless it is on the device", "[adapters]") {
  const thrust::host_vector<double> b(list{9, 12, 7}), none;
  thrust::host_vector<double> x(3);
  CHECK(read(b) == list{9, 12, 7});
  CHECK(read(none).empty());
  REQUIRE(ct::solve_into(sample.view(), b, x) == ct::status::ok);
  CHECK(read(x) == list{1, 1, 1});
  STATIC_REQUIRE(!std::is_constructible_v<ct::vector_view<double>, thrust::host_vector<double>>);
  STATIC_REQUIRE(refused<thrust::device_vector<double>>);
}
#endif

// Clang before 16 cannot compile the views of libstdc++.
#if !defined(__clang__) || __clang_major__ >= 16
TEST_CASE("a standard view is used only if its elements are adjacent and in order", "[adapters]") {
  list v{1, 2, 3, 4};
  const auto middle = v | std::views::drop(1) | std::views::take(2);
  CHECK(read(middle) == list{2, 3});
  CHECK(read(v | std::views::drop(3)) == list{4});
  CHECK(read(std::ranges::subrange(v.begin() + 2, v.end())) == list{3, 4});
  CHECK(read(std::views::counted(v.begin() + 1, 1)) == list{2});

  const auto small = [](double x) { return x < 3; };
  STATIC_REQUIRE(refused<decltype(v | std::views::reverse)>);
  STATIC_REQUIRE(refused<decltype(v | std::views::filter(small))>);
  STATIC_REQUIRE(refused<decltype(v | std::views::take_while(small))>);
  STATIC_REQUIRE(refused<decltype(v | std::views::transform(std::negate{}))>);
  STATIC_REQUIRE(
      !std::is_constructible_v<ct::vector_view<double>, decltype(list{} | std::views::drop(1))>);
}
#endif
