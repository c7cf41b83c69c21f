// A parameter that takes what a `std::span` takes, and finds the elements as the adapters do.
#pragma once

#include <continuant/detail/argument/adapters.hpp>

#include <span>

namespace continuant::detail {

/// A span itself trusts `data()`, which for an xtensor view is the first element of its parent.
template <class T> struct adjacent : std::span<T> {
  using std::span<T>::span;

  template <std::convertible_to<std::span<T>> X>
  adjacent(X&& x) : std::span<T>(find(static_cast<X&&>(x))) {} // NOLINT(*-overload)

private:
  template <class X> static std::span<T> find(X&& x) {
    if constexpr (plain_range<std::remove_reference_t<X>>) {
      const auto found = layout_of(x);
      return {found.data, found.lines};
    } else {
      return static_cast<X&&>(x);
    }
  }
};

} // namespace continuant::detail
