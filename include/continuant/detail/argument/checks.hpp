// Checks of the caller's arguments, and the messages for those that fail.
#pragma once

#include <continuant/detail/argument/adapters.hpp>
#include <continuant/detail/machine/bits.hpp>
#include <continuant/detail/machine/buffer.hpp>
#include <continuant/tridiagonal_view.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class T> bool all_finite(const diagonals<T>& a) {
  bool finite = true;
  a.for_each([&](const char*, strided<T> x, std::size_t count) {
    finite = finite && all_finite(x.data, count, x.stride);
  });
  return finite;
}

template <class T> void require_finite(const char* name, strided<T> x, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_finite(x[i])) {
      raise(status::not_finite, {name, "[", i, "]"});
    }
  }
}

template <class T> void require_finite(const diagonals<T>& a) {
  a.for_each([](const char* name, strided<T> x, std::size_t n) { require_finite(name, x, n); });
}

template <class T> diagonals<T> finite_diagonals(const tridiagonal_view<T>& a) {
  require_finite(access::raw(a));
  return access::raw(a);
}

inline void require_ok(status code, std::size_t order) {
  if (code != status::ok) {
    raise(code, {"with a matrix of order ", order,
                 code == status::overflow
                     ? "; the _into functions give signed infinities and all other entries"
                     : ""});
  }
}

/// Turns a failed status into an `error` that says what in `a` is at fault.
template <class T> void require_ok(status code, const diagonals<T>& a) {
  if (code == status::not_finite) {
    require_finite(a);
  }
  require_ok(code, a.n);
}

/// Whether the view could be real memory: lines that do not run into each other.
template <class T> CONTINUANT_INLINE bool is_sound(const layout<T>& x) {
  if (x.lines == 0 || x.length == 0) {
    return true;
  }
  const auto step = static_cast<std::size_t>(x.step);
  return x.data != nullptr && x.step > 0 && step >= x.length &&
         saturated_product(x.lines - 1, step) <= PTRDIFF_MAX / sizeof(T);
}

/// Whether `count` adjacent elements from `first` share memory with the sound view `x`.
template <class T, class U> bool overlaps(const layout<T>& x, const U* first, std::size_t count) {
  if (x.lines == 0 || x.length == 0 || count == 0) {
    return false;
  }
  const auto origin = reinterpret_cast<std::uintptr_t>(x.data);
  const auto begin = reinterpret_cast<std::uintptr_t>(first);
  const std::uintptr_t end = begin + count * sizeof(U);
  const std::size_t step = static_cast<std::size_t>(x.step) * sizeof(T);
  const std::size_t length = x.length * sizeof(T);
  if (end <= origin || begin >= origin + (x.lines - 1) * step + length) {
    return false;
  }
  // The first line that ends after `begin`.
  const std::size_t line = begin < origin + length ? 0 : (begin - origin - length) / step + 1;
  return origin + line * step < end;
}

template <class T, class U> bool overlaps(const layout<T>& x, const layout<U>& y) {
  for (std::size_t k = 0; k < y.lines && y.length != 0; ++k) {
    if (overlaps(x, y.line(k), y.length)) {
      return true;
    }
  }
  return false;
}

/// Exact, so the diagonals may lie in the gaps that a leading dimension leaves.
template <class T> bool overlaps(const layout<T>& x, const diagonals<T>& a) {
  const auto shares = [&](strided<T> y, std::size_t count) {
    // First the whole span of the diagonal, which settles nearly every call.
    const auto span = static_cast<std::size_t>(std::abs(y.stride)) * (count - 1) + 1;
    return count != 0 && overlaps(x, y.stride < 0 ? &y[count - 1] : y.data, span) &&
           overlaps(x, layout<const T>{y.data, count, 1, y.stride});
  };
  return shares(a.b, off_length(a.n)) || shares(a.d, a.n) || shares(a.a, off_length(a.n));
}

} // namespace continuant::detail::inline CONTINUANT_ABI
