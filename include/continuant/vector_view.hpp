// A read-only sequence of evenly spaced numbers.
#pragma once

#include <continuant/detail/argument/adapters.hpp>
#include <continuant/status.hpp>

#include <cstddef>

namespace continuant {

template <class T> class vector_view;

namespace detail {

/// A vector with no checks. Valid while the view that it came from lives.
template <class T> struct strided {
  const T* data;
  std::ptrdiff_t stride;

  CONTINUANT_INLINE const T& operator[](std::size_t i) const {
    return data[static_cast<std::ptrdiff_t>(i) * stride];
  }
};

/// The way in to what the public classes keep private.
struct access {
  template <class X> static decltype(auto) raw(const X& x) { return x.raw(); }
  template <class X, class... Arguments> static X make(Arguments&&... arguments) {
    return X(access{}, static_cast<Arguments&&>(arguments)...);
  }
};

template <class X> struct vector_element {};
template <stored_vector X> struct vector_element<X> {
  using type = std::remove_cv_t<element_t<X>>;
};
template <class T> struct vector_element<vector_view<T>> { using type = T; };
template <class T> struct vector_element<const vector_view<T>> { using type = T; };
template <class X>
using vector_element_t = typename vector_element<std::remove_reference_t<X>>::type;

template <class X, class T>
concept vector_of = std::same_as<vector_element_t<X>, T>;

/// A vector of T that is not a temporary owner of its elements.
template <class X, class T>
concept lasting_vector_of = vector_of<X, T> &&
    (std::same_as<std::remove_cvref_t<X>, vector_view<T>> || lasting<X>);

/// The same, other than a `vector_view`, which is copied and not described again.
template <class X, class T>
concept lasting_storage_of = stored_vector<std::remove_reference_t<X>> && lasting_vector_of<X, T>;

} // namespace detail

/// `size` numbers that lie `stride` elements apart. Owns nothing.
///
/// Containers convert to it by themselves. Write it out for a bare pointer with a stride.
template <class T> class vector_view {
public:
  /// The stride may be negative, or zero to repeat one number.
  /// Throws `error` (size_mismatch) for a null pointer with a nonzero size.
  CONTINUANT_ABI_TAG vector_view(const T* data, std::size_t size, std::ptrdiff_t stride = 1)
      : data_(data), size_(size), stride_(stride) {
    if (data == nullptr && size != 0) {
      detail::raise(status::size_mismatch, {"a null pointer with length ", size});
    }
  }

  /// From a contiguous range, or from an Eigen or Armadillo vector, row or diagonal.
  template <detail::lasting_storage_of<T> X>
  CONTINUANT_ABI_TAG vector_view(X&& vector) { // NOLINT(*-overload)
    const auto found = detail::layout_of(vector);
    data_ = found.data;
    size_ = found.lines * found.length;
    stride_ = found.length == 1 ? found.step : 1;
  }

  /// `size` times a number that the view holds itself.
  CONTINUANT_ABI_TAG vector_view(detail::access /*key*/, std::size_t size, const T& value)
      : size_(size), held_(value) {}

  [[nodiscard]] std::size_t size() const noexcept { return size_; }

  /// Throws `error` (out_of_range) unless i < size().
  [[nodiscard]] CONTINUANT_ABI_TAG T operator[](std::size_t i) const {
    detail::check_index(i, 0, size_, 1);
    return raw()[i];
  }

private:
  friend detail::access;

  [[nodiscard]] detail::strided<T> raw() const {
    return data_ != nullptr ? detail::strided<T>{data_, stride_} : detail::strided<T>{&held_, 0};
  }

  const T* data_ = nullptr;
  std::size_t size_ = 0;
  std::ptrdiff_t stride_ = 0;
  T held_{};
};

template <class X> vector_view(X&&) -> vector_view<detail::vector_element_t<X>>;

} // namespace continuant
