// Finds the elements of users' vectors and matrices, including no library but the standard one.
#pragma once

#include <continuant/detail/machine/language.hpp>

#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>
#include <version>

#if defined(__cpp_lib_mdspan)
#include <mdspan>
#endif

namespace continuant::detail {

/// `lines` runs of `length` adjacent elements, which start `step` elements apart.
/// A line is a column, or a row if `by_rows`.
template <class T> struct layout {
  T* data = nullptr;
  std::size_t lines = 0;
  std::size_t length = 0;
  std::ptrdiff_t step = 0;
  bool by_rows = false;

  [[nodiscard]] std::size_t rows() const { return by_rows ? lines : length; }
  [[nodiscard]] std::size_t cols() const { return by_rows ? length : lines; }
  [[nodiscard]] std::ptrdiff_t row_step() const { return by_rows ? step : 1; }
  [[nodiscard]] std::ptrdiff_t col_step() const { return by_rows ? 1 : step; }
  [[nodiscard]] T* line(std::size_t k) const {
    return data + static_cast<std::ptrdiff_t>(k) * step;
  }
  [[nodiscard]] T* column(std::size_t j) const {
    return data + static_cast<std::ptrdiff_t>(j) * col_step();
  }
};

template <class T>
layout<T> make_layout(T* data, std::integral auto lines, std::integral auto length,
                      std::integral auto step, bool by_rows) {
  return {data, static_cast<std::size_t>(lines), static_cast<std::size_t>(length),
          static_cast<std::ptrdiff_t>(step), by_rows};
}

template <class X>
concept eigen_type = requires {
  typename X::PlainObject;
};

/// Eigen's DirectAccessBit, 0x40: the entries lie in memory, and are not an expression.
template <class X>
concept eigen_direct = ((X::Flags & 0x40U) != 0) && requires(X& x) {
  x.data();
};

template <class X>
concept eigen_map = requires {
  typename X::PointerType;
};

/// A view such as a transpose, which holds no pointer and asks what it wraps for each address.
template <class X>
concept eigen_wrapper = !eigen_map<X> && requires(X & x) {
  x.nestedExpression();
};

/// `z.real()` sets the bit but cannot give addresses, nor can its wrappers. In Eigen 3.4 the same
/// goes for `v(seq(0, 10, 2))`.
template <class X> consteval bool eigen_has_addresses() {
  if constexpr (eigen_direct<X> && eigen_wrapper<X>) {
    using nested = std::remove_reference_t<decltype(std::declval<X&>().nestedExpression())>;
    return std::is_same_v<typename X::Scalar, typename nested::Scalar> &&
           eigen_has_addresses<nested>();
  } else {
    return eigen_direct<X>;
  }
}

template <class X>
concept eigen_stored = eigen_type<X> && eigen_has_addresses<X>();

template <class X>
concept eigen_vector = eigen_stored<X> &&(X::IsVectorAtCompileTime != 0);

template <class X>
concept armadillo_type = requires(X x) {
  x.n_elem;
};

template <class X>
concept armadillo_part = armadillo_type<X> && requires(X x) {
  x.m.memptr();
};

template <class X>
concept has_own_adapter = eigen_type<X> || armadillo_type<X>;

template <class X>
concept has_contiguous_iterator = requires(X& x) {
  { std::ranges::begin(x) } -> std::contiguous_iterator;
};

/// A vector such as `thrust::host_vector`, whose iterator wraps a pointer but does not say that it
/// is contiguous. That of a `device_vector` wraps a class.
template <class X>
concept wraps_pointer = requires(X& x) {
  typename X::allocator_type;
  requires std::is_pointer_v<decltype(x.data())>;
  { x.begin().base() } -> std::convertible_to<decltype(x.data())>;
};

template <class X>
concept plain_range =
    !has_own_adapter<X> && (has_contiguous_iterator<X> || wraps_pointer<X>)&&requires(X & x) {
  std::ranges::size(x);
};

// A vector is described as lines of one element, so that `step` is its stride.
template <plain_range X> auto layout_of(X& x) {
  // Not data(), which for an xtensor view is the first element of its parent.
  const auto size = std::ranges::size(x);
  return make_layout(size == 0 ? nullptr : &*std::ranges::begin(x), size, 1, 1, true);
}

/// Only Eigen's const accessors compile for every view. LvalueBit, 0x20, allows writing.
template <class X> auto* eigen_first(X& x) {
  constexpr bool writable = !std::is_const_v<X> && (X::Flags & 0x20U) != 0;
  using element = std::conditional_t<writable, typename X::Scalar, const typename X::Scalar>;
  return x.size() == 0 ? nullptr : const_cast<element*>(std::as_const(x).data());
}

template <eigen_vector X> auto layout_of(X& x) {
  // The stride comes from addresses: innerStride() is wrong for the diagonal of a strided Map.
  // They are asked for by row and column, since an indexed view takes no single index.
  const X& read = x;
  constexpr bool down = X::ColsAtCompileTime == 1;
  const std::ptrdiff_t stride =
      x.size() < 2 ? 1 : &read.coeffRef(down, !down) - &read.coeffRef(0, 0);
  return make_layout(eigen_first(x), x.size(), 1, stride, down);
}

template <eigen_stored X>
requires(X::IsVectorAtCompileTime == 0 && X::InnerStrideAtCompileTime == 1) auto layout_of(X& x) {
  return make_layout(eigen_first(x), x.outerSize(), x.innerSize(), x.outerStride(),
                     X::IsRowMajor != 0);
}

/// The block of `whole` that has the shape of `x` and starts `offset` elements in.
template <class X, class Whole> auto armadillo_block(X& x, const Whole& whole, std::size_t offset) {
  // A part holds its matrix by const reference, even where the part may be written.
  using element =
      std::conditional_t<std::is_const_v<X>, const typename X::elem_type, typename X::elem_type>;
  // A cube is a matrix only if it has one slice. Otherwise the null pointer gives size_mismatch.
  const bool is_matrix = x.n_elem != 0 && x.n_elem == x.n_rows * x.n_cols;
  return make_layout(is_matrix ? const_cast<element*>(whole.memptr()) + offset : nullptr, x.n_cols,
                     x.n_rows, whole.n_rows, false);
}

template <armadillo_type X>
requires requires(X x) { x.memptr(); }
auto layout_of(X& x) { return armadillo_block(x, x, 0); }

template <armadillo_part X> auto layout_of(X& x) {
  const std::size_t height = x.m.n_rows;
  if constexpr (requires { x.row_offset; }) {
    const auto first = armadillo_block(x, x.m, x.row_offset + x.col_offset * height).data;
    return make_layout(first, x.n_elem, 1, height + 1, true);
  } else if constexpr (requires { x.aux_slice1; }) {
    const std::size_t slice = x.aux_slice1 * height * x.m.n_cols;
    return armadillo_block(x, x.m, x.aux_row1 + x.aux_col1 * height + slice);
  } else {
    return armadillo_block(x, x.m, x.aux_row1 + x.aux_col1 * height);
  }
}

template <class X> inline constexpr std::size_t mdspan_rank = 0;

#if defined(__cpp_lib_mdspan)
// Only with the default accessor: another may scale the elements, or keep them elsewhere.
template <class T, class Extents, class Layout>
inline constexpr std::size_t mdspan_rank<std::mdspan<T, Extents, Layout>> =
    Layout::template mapping<Extents>::is_always_strided() ? Extents::rank() : 0;
#endif

template <class X, std::size_t Rank>
concept mdspan_of_rank = (mdspan_rank<std::remove_cv_t<X>> == Rank);

template <mdspan_of_rank<1> X> auto layout_of(X& x) {
  const auto first = x.empty() ? nullptr : x.data_handle() + x.mapping()(0);
  return make_layout(first, x.size(), 1, x.stride(0), true);
}

template <mdspan_of_rank<2> X> auto layout_of(X& x) {
  // If neither columns nor rows are adjacent elements, the null pointer gives size_mismatch.
  const auto is_adjacent = [&](std::size_t r) { return x.stride(r) == 1 || x.extent(r) == 1; };
  const std::size_t along = is_adjacent(0) ? 0 : 1;
  const auto first =
      x.empty() || !is_adjacent(along) ? nullptr : x.data_handle() + x.mapping()(0, 0);
  const auto lines = x.extent(1 - along);
  return make_layout(first, lines, x.extent(along),
                     lines > 1 ? x.stride(1 - along) : x.extent(along), along == 1);
}

template <class X>
using element_t = std::remove_pointer_t<decltype(layout_of(std::declval<X&>()).data)>;

template <class X>
concept stored_matrix = requires {
  typename element_t<X>;
};

template <class X>
concept stored_vector = stored_matrix<X> &&
    (plain_range<X> || mdspan_of_rank<X, 1> || eigen_vector<X> ||
     (armadillo_type<X> && (X::is_col || X::is_row)));

template <class X>
concept borrowed_range = plain_range<X> && requires {
  std::ranges::begin(std::declval<X>());
};

/// A Matrix or an Array, whatever its options.
template <class X>
concept eigen_owner = requires {
  typename X::MapType;
};

/// A destructor gives away a Ref that holds an evaluated copy.
template <class X>
concept eigen_part = eigen_type<X> && !eigen_owner<X> && std::is_trivially_destructible_v<X>;

/// Whether the elements outlive the argument X&&: it is named, or a view of something else.
template <class X>
concept lasting = std::is_lvalue_reference_v<X> || borrowed_range<X> || eigen_part<X> ||
    armadillo_part<X> || mdspan_of_rank<X, 1> || mdspan_of_rank<X, 2>;

} // namespace continuant::detail
