// What `inertia` returns.
#pragma once

#include <continuant/detail/machine/language.hpp>

#include <cstddef>

namespace continuant {

/// How many eigenvalues lie below, at and above a shift.
struct eigenvalue_counts {
  std::size_t negative = 0;
  std::size_t zero = 0;
  std::size_t positive = 0;

  friend bool operator==(const eigenvalue_counts&, const eigenvalue_counts&) = default;
};

} // namespace continuant
