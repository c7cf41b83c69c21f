// std::mdspan as input and output, in C++23. The matrix is [3 6 0; 1 4 7; 0 2 5].
#include <continuant/continuant.hpp>

#include <array>
#include <cstdio>
#include <mdspan>
#include <vector>

namespace ct = continuant;
using list = std::vector<double>;

namespace {

template <std::size_t Rank> using shape = std::dextents<int, Rank>;
template <class Layout> using matrix = std::mdspan<double, shape<2>, Layout>;

template <std::size_t Rank>
auto strided(double* data, std::array<int, Rank> extents, std::array<int, Rank> strides) {
  return std::mdspan(data, std::layout_stride::mapping(shape<Rank>(extents), strides));
}

/// Looks like the default accessor, but finds other elements.
struct every_other {
  using offset_policy = every_other;
  using element_type = double;
  using reference = double&;
  using data_handle_type = double*;
  static reference access(double* p, std::size_t i) { return p[2 * i]; }
  static double* offset(double* p, std::size_t i) { return p + 2 * i; }
};

template <class X> constexpr bool is_vector = std::is_constructible_v<ct::vector_view<double>, X>;
template <class X>
constexpr bool is_input = std::is_constructible_v<ct::matrix_view<const double>, X>;
template <class X> constexpr bool is_output = std::is_constructible_v<ct::matrix_view<double>, X>;

static_assert(is_vector<std::mdspan<const double, std::extents<std::size_t, 3>>>);
static_assert(is_output<const matrix<std::layout_left>&> && !is_vector<matrix<std::layout_left>>);
static_assert(is_input<std::mdspan<const double, shape<2>>> &&
              !is_output<std::mdspan<const double, shape<2>>>);
static_assert(!is_input<std::mdspan<double, shape<3>>> && !is_input<std::mdspan<float, shape<2>>>);
static_assert(!is_vector<std::mdspan<double, shape<1>, std::layout_right, every_other>>);
static_assert(!is_input<std::mdspan<double, shape<2>, std::layout_right, every_other>>);

int wrong = 0;

void expect(bool holds, int line = __builtin_LINE()) {
  if (!holds) {
    std::printf("mdspan.cpp:%d: wrong\n", line);
    ++wrong;
  }
}

} // namespace

int main() {
  list full{3, 6, 0, 1, 4, 7, 0, 2, 5};
  const list upper{6, 7};
  const ct::tridiagonal_view a{strided<1>(&full[3], {2}, {4}), strided<1>(full.data(), {3}, {4}),
                               std::mdspan(upper.data(), 2)};
  list memory(24);
  const auto is_inverted_into = [&](auto x) {
    memory.assign(24, 0);
    return ct::inverse_into(a, x) == ct::status::ok && x[0, 1] == 2.5 && x[0, 2] == -3.5 &&
           x[1, 1] == -1.25 && x[2, 1] == 0.5 && std::ranges::count(memory, 0) == 24 - 9;
  };
  expect(is_inverted_into(matrix<std::layout_left>(memory.data(), 3, 3)));
  expect(is_inverted_into(matrix<std::layout_right>(memory.data(), 3, 3)));
  expect(is_inverted_into(strided<2>(&memory[1], {3, 3}, {1, 5})));
  expect(is_inverted_into(strided<2>(&memory[1], {3, 3}, {5, 1})));

  memory.assign(24, 0);
  expect(ct::inverse_into(a, strided<2>(memory.data(), {3, 3}, {2, 6})) ==
         ct::status::size_mismatch);
  expect(memory == list(24));
  expect(ct::inverse_into(a, std::mdspan(full.data(), 3, 3)) == ct::status::overlap);

  // One column may have any stride, and its other stride is never used.
  const list b{9, 12, 7};
  const auto is_solved_into = [&](auto x, const list& wanted) {
    memory.assign(5, 0);
    return ct::solve_into(a, std::mdspan(b.data(), 3, 1), x) == ct::status::ok && memory == wanted;
  };
  expect(is_solved_into(std::mdspan(memory.data(), 3, 1), {1, 1, 1, 0, 0}));
  expect(is_solved_into(strided<2>(memory.data(), {3, 1}, {2, 7}), {1, 0, 1, 0, 1}));
  expect(is_solved_into(strided<1>(memory.data(), {3}, {2}), {1, 0, 1, 0, 1}));
  expect(ct::solve(a, std::mdspan(b.data(), 3)) == list{1, 1, 1});
  expect(ct::solve_into(a, std::mdspan(b.data(), 3, 0), std::mdspan(memory.data(), 3, 0)) ==
         ct::status::ok);

  memory.assign(5, 0);
  expect(ct::compact_inverse(a).block_into(0, 0, strided<2>(memory.data(), {1, 3}, {7, 2})) ==
         ct::status::ok);
  expect(memory == list{-0.5, 0, 2.5, 0, -3.5});
  return wrong == 0 ? 0 : 1;
}
