// Entries of R and S from the factors f, g, P and Q.
#pragma once

#include <continuant/detail/inverse/entries_job.hpp>
#include <continuant/detail/inverse/generators.hpp>
#include <continuant/detail/inverse/stored_table.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// The determinant is stored as the last f.
template <class Rows, class T = scalar_of<Rows>> stored_table<T> stored_factors(const Rows& a) {
  return {a, 0, [&](table<T>& t, T*) {
            if constexpr (floating_scalar<T>) {
              number<T> det;
              require_ok(find_factors(a, t, det), a);
              require_ok(t.has_unresolved_minors ? status::ill_conditioned : status::ok, t.n);
              t.store(factor::f, t.n, det);
            } else {
              require_ok(find_generators(a, t, static_cast<T*>(nullptr)), a);
            }
          }};
}

/// Result i of `job`, for a complex entry that has a small part.
template <class T, class Job>
scaled<T> entry_by_ladder(std::size_t n, std::size_t i, accuracy wanted, const Job& job) {
  const open_parts<T> open(i + 1, 0);
  require_ok(open.data() == nullptr ? status::too_large : status::ok, n);
  open.data()[i] = all_parts<T>;
  auto entry = constant<unrounded<T>>(0);
  const auto store = [&](std::size_t, const unrounded<T>& x, unsigned parts) {
    entry = {(parts & real_part_bit) != 0 ? x.re : entry.re,
             (parts & imaginary_part_bit) != 0 ? x.im : entry.im};
    return true;
  };
  pending_results<T> pending(open.data(), i + 1, wanted, store);
  require_ok(climb(pending, n, job), n);
  return to_scaled<T>(entry);
}

template <field_class T>
scaled<T> hadamard_entry(const table<T>& t, hadamard_part part, std::size_t i, std::size_t j) {
  return to_scaled<T>(t.entry(part, i, j));
}

/// Equations 21 and 22.
template <floating_scalar T>
scaled<T> hadamard_entry(const table<T>& t, hadamard_part part, std::size_t i, std::size_t j) {
  const std::size_t first = i < j ? i : j;
  const std::size_t last = i < j ? j : i;
  const triangle side = i < j ? triangle::upper : triangle::lower;
  const factor products = i < j ? factor::p : factor::q;
  const bool is_r = part == hadamard_part::r;
  if (!is_r && (i == j || (t.has_runs && t.runs(side)[first] != t.runs(side)[last]))) {
    return T(i == j ? 1 : 0);
  }
  const number<T> x =
      is_r ? number<T>(t.load(factor::f, first) * t.load(factor::g, last) / t.load(factor::f, t.n))
           : number<T>(t.load(products, last) / t.load(products, first));
  if constexpr (is_complex<T>) {
    if (t.part_error != 0 && !(is_r && t.minors_on_axes) &&
        (i == j ? has_small_part<T>(x.m, t.part_error)
                : may_be_representable<T>(x.m, t.part_error).v != 0)) {
      return entry_by_ladder<T>(t.n, first, i == j ? accuracy::parts : accuracy::number,
                                entries_job(*t.matrix, side, last - first, part));
    }
  }
  return to_scaled<T>(x);
}

} // namespace continuant::detail::inline CONTINUANT_ABI
