// One diagonal of the inverse as a vector, by the route that suits it.
#pragma once

#include <continuant/detail/inverse/fill.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Diagonal k of an inverse of order n, from `write(i, j, out, count)`, where (i, j) comes first.
template <class T, class Write>
std::vector<T> band_vector(std::size_t n, std::ptrdiff_t k, const Write& write) {
  const std::size_t offset = k < 0 ? 0 - static_cast<std::size_t>(k) : static_cast<std::size_t>(k);
  if (offset > n) {
    raise(status::out_of_range, {"diagonal ", k, " of an inverse of order ", n});
  }
  auto entries = result_vector<T>(n - offset);
  const status code = write(k < 0 ? offset : 0, k < 0 ? 0 : offset, entries.data(), entries.size());
  if (code == status::overflow) {
    raise(code, {"diagonal ", k, " of an inverse of order ", n});
  }
  require_ok(code, n);
  return entries;
}

template <class T> std::vector<T> find_band(const table<T>& t, std::ptrdiff_t k) {
  return band_vector<T>(t.n, k, [&](std::size_t i, std::size_t j, T* out, std::size_t count) {
    return fill_diagonal(t, i, j, out, count);
  });
}

template <row_source Rows, class T = scalar_of<Rows>>
std::vector<T> find_band(const Rows& a, std::ptrdiff_t k) {
  return in_default_modes([&] {
    if constexpr (floating_scalar<T>) {
      if (k == 0) {
        return band_vector<T>(a.n, 0, [&](std::size_t, std::size_t, T* out, std::size_t count) {
          const status code = find_diagonal(a, out);
          require_ok(code, a);
          return all_finite(out, count) ? code : status::overflow;
        });
      }
    }
    const local_table<T> generators(a, nullptr, k == 0);
    require_ok(generators.code(), a);
    return find_band(generators.get(), k);
  });
}

} // namespace continuant::detail::inline CONTINUANT_ABI
