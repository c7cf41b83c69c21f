// A ring: an open chain and two corners, as a view and as a source of rows.
#pragma once

#include <continuant/detail/argument/derived_view.hpp>

namespace continuant::detail {

/// The entries (0, n - 1) and (n - 1, 0).
template <class T> struct corners {
  T top_right{};
  T bottom_left{};
};

/// Indices count modulo n, so the corners are lower(n - 1) and upper(n - 1).
template <class Chain, class T = scalar_of<Chain>> struct ring_rows {
  using scalar_type = T;
  static constexpr std::size_t terms = Chain::terms;
  static constexpr bool wraps = true;

  std::size_t n;
  Chain chain;
  corners<T> ends;

  [[nodiscard]] CONTINUANT_INLINE T lower(std::size_t k) const {
    return k + 1 < n ? chain.lower(k) : ends.top_right;
  }
  [[nodiscard]] CONTINUANT_INLINE T upper(std::size_t k) const {
    return k + 1 < n ? chain.upper(k) : ends.bottom_left;
  }
  [[nodiscard]] CONTINUANT_INLINE T term(std::size_t k, std::size_t j) const {
    return chain.term(k, j);
  }

  template <class Visit> void for_each(const Visit& visit) const {
    chain.for_each(visit);
    visit("the corner top_right", strided<T>{&ends.top_right, 0}, n == 0 ? 0 : 1);
    visit("the corner bottom_left", strided<T>{&ends.bottom_left, 0}, n == 0 ? 0 : 1);
  }
};

/// The open chain of n rows from the row `first`.
template <class Chain, class T = scalar_of<Chain>> struct stretch_of_rows {
  using scalar_type = T;
  static constexpr std::size_t terms = Chain::terms;

  std::size_t n;
  Chain chain;
  std::size_t first;

  [[nodiscard]] CONTINUANT_INLINE T lower(std::size_t k) const { return chain.lower(first + k); }
  [[nodiscard]] CONTINUANT_INLINE T upper(std::size_t k) const { return chain.upper(first + k); }
  [[nodiscard]] CONTINUANT_INLINE T term(std::size_t k, std::size_t j) const {
    return chain.term(first + k, j);
  }
  template <class Visit> void for_each(const Visit& visit) const { chain.for_each(visit); }
};

template <class View, class T = view_scalar_t<View>> struct ring_of {
  View base;
  corners<T> ends;

  [[nodiscard]] CONTINUANT_ABI_TAG ring_of transposed() const {
    return {base.transposed(), {ends.bottom_left, ends.top_right}};
  }
  [[nodiscard]] CONTINUANT_ABI_TAG auto rows() const {
    return ring_rows<decltype(access::raw(base))>{base.size(), access::raw(base), ends};
  }
};

template <class View> inline constexpr bool is_ring = false;
template <class T, class View> inline constexpr bool is_ring<derived_view<T, ring_of<View>>> = true;

inline namespace CONTINUANT_ABI {

template <class View, class T>
derived_view<T, ring_of<View>> closed(const View& a, const corners<T>& ends) {
  static_assert(floating_scalar<T>,
                "continuant: a ring holds float, double, long double or their complex types");
  static_assert(!is_ring<View>, "continuant: this is a ring already");
  return {access{}, {a, ends}};
}

/// A shifted ring is the ring of the shifted chain.
template <class Entry, class View, class T>
auto shifted_by(const derived_view<Entry, ring_of<View>>& a, const T& shift) {
  const ring_of<View>& ring = a.kind(access{});
  return closed(shifted_by(ring.base, shift),
                corners<T>{ring.ends.top_right, ring.ends.bottom_left});
}

/// Refuses a ring, and goes on with its chain so that no further error follows.
template <class T, class View> auto chain_rows(const derived_view<T, ring_of<View>>& a) {
  static_assert(sizeof(T) == 0, "continuant: this function takes no ring; a ring has determinant, "
                                "is_singular, solve, inverse and the main inverse_diagonal");
  return access::raw(a).chain;
}

} // namespace CONTINUANT_ABI
} // namespace continuant::detail
