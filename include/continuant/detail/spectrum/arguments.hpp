// What the functions on the spectrum check and find first, for any view.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/argument/ring.hpp>
#include <continuant/detail/spectrum/selection.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// A view of `float`, `double`, `long double` or their complex types that is not a ring.
template <class View>
concept floating_chain = any_view<View> && floating_scalar<view_scalar_t<View>> && !is_ring<View>;

template <class View> using view_real_t = real_t<view_scalar_t<View>>;

/// A copy of a matrix of T, and some of its eigenvalues rounded to its real type.
template <class T, class W = word_t<T>> struct spectrum_of {
  jacobi_matrix<W> matrix;
  selection<W> chosen{matrix, number_grid<W>::template of<real_t<T>>()};
};

inline bool is_index_range(std::size_t first, std::size_t count, std::size_t n) {
  return first <= n && count <= n - first;
}

template <class Rows> void require_spectrum(const Rows& a, std::size_t first, std::size_t count) {
  if (!is_index_range(first, count, a.n)) {
    raise(status::out_of_range,
          {count, " eigenvalues from index ", first, " of a matrix of order ", a.n});
  }
  require_finite(a);
}

/// `first` is the index of the eigenvalue in the first place.
inline void require_ok(const verdict& found, std::size_t order, std::size_t first = 0) {
  if (found.before == nullptr) {
    require_ok(found.code, order);
  } else if (found.code == status::ill_conditioned) {
    raise(found.code, {found.before, first + found.index, found.after},
          "ill_conditioned: the last digit would take more work than the limit of 2^36 rows times "
          "bits squared");
  } else {
    raise(found.code, {found.before, found.index, found.after});
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
