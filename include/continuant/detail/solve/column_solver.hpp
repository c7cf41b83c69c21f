// One right-hand side, up the stages.
#pragma once

#include <continuant/detail/argument/axes.hpp>
#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/solve/quick_solution.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// At least one. With a real matrix, the other part of the solution is zero too.
template <class T> unsigned nonzero_parts(strided<T> b, std::size_t n) {
  unsigned parts = 0;
  for (std::size_t k = 0; k < n && parts != all_parts<T>; ++k) {
    const bool finite = is_finite(b[k]);
    parts |= (!finite || b[k].real() != 0 ? real_part_bit : 0) |
             (!finite || b[k].imag() != 0 ? imaginary_part_bit : 0);
  }
  return parts == 0 ? real_part_bit : parts;
}

/// Holds a solution until it is written, so that a failure leaves the output untouched.
template <class Method, class Rows> class column_solver {
public:
  using T = scalar_of<Rows>;
  using R = word_t<T>;

  column_solver(const Rows& a, factorisation<T>& factors, R* memory)
      : a_(a), quick_(a, factors, memory), real_(is_real<T>(a)) {}

  /// For n > 0. Returns `ok`, or why there is no solution.
  status solve(strided<T> b, effort allowed) {
    if constexpr (is_complex<T>) {
      parts_ = real_ ? nonzero_parts(b, a_.n) : all_parts<T>;
    }
    is_finished_ = false;
    outcome_ = quick_.eliminate(b, parts_);
    if (outcome_ == outcome::bounded) {
      outcome_ = quick_.refine(b);
    }
    if (outcome_ == outcome::certain) {
      return status::ok;
    }
    if (!all_finite(a_) || !all_finite(b.data, a_.n, b.stride)) {
      return status::not_finite;
    }
    return finish(b, allowed);
  }

  /// Whether the inverse is known to lie within a few times the range of a word, so that no
  /// right-hand side needs more bits than that. Call it after a solve, whose solution it keeps.
  ///
  /// Finite bounds in plain words show it, since the underflow guard is in them. So do enclosures
  /// of moderate size for b = 1, since their radii are at least a unit of |X| b.
  [[nodiscard]] bool has_moderate_inverse() const {
    if (outcome_ != outcome::failed) {
      return true;
    }
    const local_rows<T> rows(a_);
    const T one(1);
    open_entries<T> x{nullptr, 0, nullptr, 0};
    if (rows.get().entries == nullptr) {
      return false;
    }
    Method::template enclose<2>(rows.get(), {&one, 0}, x);
    return x.reach < 3 * exponent_bias<R>;
  }

  /// Returns whether an entry overflowed.
  bool write(T* x, std::ptrdiff_t step) const {
    if (is_finished_) {
      for (std::size_t i = 0; i < a_.n; ++i) {
        x[static_cast<std::ptrdiff_t>(i) * step] = finished_.data()[i];
      }
    } else {
      quick_.round_into(x, step);
    }
    // Plain words give up before a word overflows.
    const bool may_overflow = is_finished_ || !std::is_same_v<real_t<T>, R>;
    return may_overflow && !all_finite(x, a_.n, step);
  }

private:
  /// For a real matrix. One bound for both parts would make a tiny one cost the bits between them.
  status solve_by_parts(strided<T> b, effort allowed) {
    buffer<T> part;
    buffer<T> both;
    if (!part.allocate(a_.n) || !both.allocate(a_.n)) {
      return status::too_large;
    }
    for (const bool first : {true, false}) {
      for (std::size_t i = 0; i < a_.n; ++i) {
        part.data()[i] = first ? b[i].real() : b[i].imag();
      }
      if (const status code = solve({part.data(), 1}, allowed); code != status::ok) {
        return code;
      }
      write(part.data(), 1);
      for (std::size_t i = 0; i < a_.n; ++i) {
        both.data()[i] = first ? part.data()[i] : T(both.data()[i].real(), part.data()[i].real());
      }
    }
    finished_ = std::move(both);
    is_finished_ = true;
    return status::ok;
  }

  /// What plain words leave.
  status finish(strided<T> b, effort allowed) {
    const local_rows<T> copy(a_);
    const stored_rows<T>& a = copy.get();
    const open_parts<T> open(a_.n, parts_);
    if (a.entries == nullptr || open.data() == nullptr ||
        (finished_.size() == 0 && !finished_.allocate(a.n))) {
      return status::too_large;
    }
    is_finished_ = true;
    open_entries<T> x{finished_.data(), 1, open.data(), a.n};
    if (outcome_ == outcome::bounded) {
      quick_.round_into(finished_.data(), 1, open.data());
      x.left = leftover::zeros;
    } else {
      std::fill_n(finished_.data(), a.n, T(0));
      Method::template enclose<2>(a, b, x);
    }
    if (x.left == leftover::nothing) {
      return status::ok;
    }
    if constexpr (is_complex<T>) {
      if (real_ && parts_ == all_parts<T>) {
        return solve_by_parts(b, allowed);
      }
    }
    const any_rows<T> rows(a);
    return round_open<T>(open.data(), a.n, x, a.n, Method::job(rows, b), allowed, x.left,
                         [&] { Method::template enclose<3>(a, b, x); });
  }

  const Rows& a_;
  quick_solution<Method, Rows> quick_;
  buffer<T> finished_;
  unsigned parts_ = all_parts<T>;
  outcome outcome_ = outcome::failed;
  bool real_;
  bool is_finished_ = false;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
