// A dense matrix in the caller's memory: where the `_into` functions write.
#pragma once

#include <continuant/detail/argument/adapters.hpp>
#include <continuant/detail/argument/misuse.hpp>
#include <continuant/vector_view.hpp>

namespace continuant {

template <class T> class matrix_view;

namespace detail {

template <class Element, class T>
concept usable_as = std::is_same_v<Element, T> || std::is_same_v<const Element, T>;

template <class X, class T>
concept has_elements = usable_as<element_t<std::remove_reference_t<X>>, T>;

/// A matrix of T. One that is written must outlive the call.
template <class X, class T>
concept matrix_of = has_elements<X, T> &&(std::is_const_v<T> || lasting<X>);

/// Its entries cannot be found: an expression, a list, or rows that are containers of their own.
template <class X>
concept scattered_matrix =
    !stored_matrix<std::remove_reference_t<X>> || has_begin<element_t<std::remove_reference_t<X>>>;

/// A matrix in memory, but not of T.
template <class X, class T>
concept matrix_of_other = !scattered_matrix<X> && !has_elements<X, const T>;

template <class X, class T>
concept no_conversion = foreign_to<X, matrix_view<T>> && foreign_to<X, matrix_view<const T>>;

/// A matrix of another type, with no conversion of its own to a view of T.
template <class X, class T>
concept mixed_with = no_conversion<X, T> && matrix_of_other<X, T>;

} // namespace detail

/// Owns nothing. T is const for a matrix that is only read.
///
/// Made by `column_major` and `row_major`, or by conversion from a `dense`, an `mdspan` of rank 2,
/// or an Eigen or Armadillo matrix or block. A vector converts to one column. The function that
/// takes the view checks it.
template <class T> class matrix_view {
public:
  template <detail::matrix_of<T> X>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the concept excludes matrix_view
  matrix_view(X&& matrix) : matrix_view(detail::access{}, detail::layout_of(matrix)) {}

  // clang-format off
  template <detail::foreign_to<matrix_view> X> requires detail::scattered_matrix<X>
  matrix_view(X&&) = delete; // not contiguous: pass column_major or row_major of one flat array

  template <detail::foreign_to<matrix_view> X>
  requires(detail::has_elements<X, const T> && !detail::matrix_of<X, T>)
  matrix_view(X&&) = delete; // a const or temporary output: pass a named one that may be written

  // Explicit, so that callers can overload a function on the element type of a view.
  template <detail::foreign_to<matrix_view> X> requires detail::matrix_of_other<X, T>
  explicit matrix_view(X&&) = delete; // mixed element types: convert it to the view's type
  // clang-format on

  template <detail::usable_as<T> Element>
  matrix_view(const matrix_view<Element>& other)
      : matrix_view(detail::access{}, detail::access::raw(other)) {}

  template <class U>
  matrix_view(detail::access /*key*/, const detail::layout<U>& from)
      : layout_{from.data, from.lines, from.length, from.step, from.by_rows} {}

  [[nodiscard]] std::size_t rows() const noexcept { return layout_.rows(); }
  [[nodiscard]] std::size_t cols() const noexcept { return layout_.cols(); }

private:
  friend detail::access;

  [[nodiscard]] detail::layout<T> raw() const { return layout_; }

  detail::layout<T> layout_;
};

/// Entry (i, j) is `data[i + j * leading_dimension]`. The leading dimension is at least `rows`.
template <class T>
[[nodiscard]] matrix_view<T> column_major(T* data, std::size_t rows, std::size_t cols,
                                          std::size_t leading_dimension) {
  return {detail::access{}, detail::make_layout(data, cols, rows, leading_dimension, false)};
}

template <class T>
[[nodiscard]] matrix_view<T> column_major(T* data, std::size_t rows, std::size_t cols) {
  return column_major(data, rows, cols, rows);
}

/// Entry (i, j) is `data[i * leading_dimension + j]`. The leading dimension is at least `cols`.
template <class T>
[[nodiscard]] matrix_view<T> row_major(T* data, std::size_t rows, std::size_t cols,
                                       std::size_t leading_dimension) {
  return {detail::access{}, detail::make_layout(data, rows, cols, leading_dimension, true)};
}

template <class T>
[[nodiscard]] matrix_view<T> row_major(T* data, std::size_t rows, std::size_t cols) {
  return row_major(data, rows, cols, cols);
}

} // namespace continuant
