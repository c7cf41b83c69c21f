// A dense matrix in the caller's memory: where the `_into` functions write.
#pragma once

#include <continuant/detail/argument/adapters.hpp>
#include <continuant/vector_view.hpp>

namespace continuant {
namespace detail {

template <class Element, class T>
concept usable_as = std::is_same_v<Element, T> || std::is_same_v<const Element, T>;

/// A matrix of T. One that is written must outlive the call.
template <class X, class T>
concept matrix_of = usable_as<element_t<std::remove_reference_t<X>>, T> &&
    (std::is_const_v<T> || lasting<X>);

} // namespace detail

/// Owns nothing. T is const for a matrix that is only read.
///
/// Made by `column_major` and `row_major`, or by conversion from a `dense`, Eigen or Armadillo
/// matrix or block. A vector converts to one column. The function that takes the view checks it.
template <class T> class matrix_view {
public:
  template <detail::matrix_of<T> X>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the concept excludes matrix_view
  matrix_view(X&& matrix) : matrix_view(detail::access{}, detail::layout_of(matrix)) {}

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
