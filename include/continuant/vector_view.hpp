// A read-only sequence of evenly spaced numbers.
#pragma once

#include <continuant/detail/argument/adapters.hpp>
#include <continuant/detail/argument/misuse.hpp>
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

template <class X>
concept any_vector = requires {
  typename vector_element_t<X>;
};

/// What to deduce from X. For an unfit X any type will do: it leads on to the advice.
template <class X> struct deduced_element { using type = double; };
template <any_vector X> struct deduced_element<X> { using type = vector_element_t<X>; };
template <class X> using deduced_element_t = typename deduced_element<X>::type;

template <class X, class T>
concept vector_of = std::same_as<vector_element_t<X>, T>;

/// A vector of T that is not a temporary owner of its elements.
template <class X, class T>
concept lasting_vector_of = vector_of<X, T> &&
    (std::same_as<std::remove_cvref_t<X>, vector_view<T>> || lasting<X>);

/// The same, other than a `vector_view`, which is copied and not described again.
template <class X, class T>
concept lasting_storage_of = stored_vector<std::remove_reference_t<X>> && lasting_vector_of<X, T>;

/// A collection that is not one run of evenly spaced elements in memory.
template <class X>
concept scattered = collection<std::remove_reference_t<X>> && !any_vector<X>;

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

  /// From a contiguous range, an `mdspan` of rank 1, or an Eigen or Armadillo vector or diagonal.
  template <detail::lasting_storage_of<T> X>
  CONTINUANT_ABI_TAG vector_view(X&& vector) { // NOLINT(*-overload)
    const auto found = detail::layout_of(vector);
    data_ = found.data;
    size_ = found.lines * found.length;
    stride_ = found.length == 1 ? found.step : 1;
  }

  // clang-format off
  template <detail::foreign_to<vector_view> X> requires detail::scattered<X>
  vector_view(X&&) = delete; // not a contiguous vector: copy it into a std::vector

  template <detail::foreign_to<vector_view> X>
  requires(detail::vector_of<X, T> && !detail::lasting<X>)
  vector_view(X&&) = delete; // a view of a temporary would dangle: name it first

  // Explicit, so that callers can overload a function on the element type of a view.
  template <detail::foreign_to<vector_view> X>
  requires(detail::any_vector<X> && !detail::vector_of<X, T>)
  explicit vector_view(X&&) = delete; // mixed element types: convert it to the view's type
  // clang-format on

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

template <class X> vector_view(X&&) -> vector_view<detail::deduced_element_t<X>>;

namespace detail::inline CONTINUANT_ABI {

/// A function's argument as a view, or one compile error that says what to pass instead.
/// Forward the argument if the view outlives the call, so that a temporary is refused.
template <class T, class X> vector_view<T> vector_argument(X&& x) {
  if constexpr (lasting_vector_of<X, T>) {
    return vector_view<T>(x);
  } else {
    // Plain values, which compilers do not explain at length as they do a concept.
    constexpr bool found = any_vector<X>;
    constexpr bool same_type = vector_of<X, T>;
    static_assert(found, "continuant: not a contiguous vector; copy it into a std::vector, or pass "
                         "vector_view(pointer, size, stride)");
    static_assert(!found || same_type, "continuant: mixed element types; convert every vector to "
                                       "the type of the matrix's diagonal");
    static_assert(!same_type, "continuant: a view of a temporary would dangle; name it first");
    return {nullptr, 0};
  }
}

} // namespace detail::inline CONTINUANT_ABI
} // namespace continuant
