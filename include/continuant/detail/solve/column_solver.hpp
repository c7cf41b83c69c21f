// One right-hand side, up the stages: elimination and a step of refinement, or else the generators;
// and then the ladder.
#pragma once

#include <continuant/detail/argument/checks.hpp>
#include <continuant/detail/solve/by_generators.hpp>
#include <continuant/detail/solve/quick_solution.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class T> bool is_real(const any_rows<T>& a, bool with_corners) {
  bool real = true;
  for (std::size_t k = 0; k < a.n && real; ++k) {
    real = (k + 1 == a.n && !with_corners) || (a.lower(k).imag() == 0 && a.upper(k).imag() == 0);
    real = real && has_real_terms(a, k);
  }
  return real;
}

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
template <class Method> class column_solver {
public:
  using Rows = typename Method::rows_type;
  using T = scalar_of<Rows>;
  using R = word_t<T>;

  column_solver(const Rows& a, factorisation<T>& factors, R* memory)
      : a_(a), factors_(factors), quick_(a, factors, memory) {
    if constexpr (is_complex<T>) {
      real_ = is_real<T>(a, Method::wraps);
    }
  }

  /// For n > 0. Returns `ok`, or why there is no solution.
  status solve(strided<T> b, effort allowed) {
    if constexpr (is_complex<T>) {
      parts_ = real_ ? nonzero_parts(b, a_.n) : all_parts<T>;
    }
    on_ladder_ = false;
    outcome_ = factors_.cells == nullptr ? outcome::failed : quick_.eliminate(b, parts_);
    if (outcome_ == outcome::bounded) {
      outcome_ = quick_.refine(b);
    }
    if (outcome_ == outcome::certain) {
      return status::ok;
    }
    if (!all_finite(a_) || !all_finite(b.data, a_.n, b.stride)) {
      return status::not_finite;
    }
    if constexpr (is_complex<T>) {
      if (real_ && parts_ == all_parts<T>) {
        return solve_by_parts(b, allowed);
      }
    }
    return finish_on_ladder(b, allowed);
  }

  /// Whether the last solve had finite bounds. The underflow_guard is in them, so the inverse is
  /// then within a few times the range of a word, and no right-hand side needs more bits than that.
  [[nodiscard]] bool has_finite_bounds() const { return outcome_ != outcome::failed; }

  /// Returns whether an entry overflowed.
  bool write(T* x, std::ptrdiff_t step) const {
    if (on_ladder_) {
      for (std::size_t i = 0; i < a_.n; ++i) {
        x[static_cast<std::ptrdiff_t>(i) * step] = finished_.data()[i];
      }
    } else {
      quick_.round_into(x, step);
    }
    // The vector stages give up before a word overflows.
    const bool may_overflow = on_ladder_ || !std::is_same_v<real_t<T>, R>;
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
    on_ladder_ = true;
    return status::ok;
  }

  status finish_on_ladder(strided<T> b, effort allowed) {
    const open_parts<T> open(a_.n, parts_);
    if (open.data() == nullptr || (finished_.size() == 0 && !finished_.allocate(a_.n))) {
      return status::too_large;
    }
    if (outcome_ == outcome::bounded) {
      quick_.round_into(finished_.data(), 1, open.data());
    } else {
      std::fill_n(finished_.data(), a_.n, T(0));
    }
    on_ladder_ = true;
    const any_rows<T> a(a_);
    if constexpr (!Method::wraps) {
      if (factors_.cells == nullptr && factors_.may_build) {
        factors_.may_build = false;
        factors_.built.reset(new (std::nothrow)
                                 local_table<T>(a, nullptr, false, effort::first_stage));
        if (factors_.built && factors_.built->code() == status::singular) {
          return status::singular;
        }
        factors_.generators = factors_.built && factors_.built->code() == status::ok
                                  ? &factors_.built->get()
                                  : nullptr;
      }
      if (outcome_ == outcome::failed && factors_.generators != nullptr) {
        solve_by_generators(*factors_.generators, b, parts_, finished_.data(), open.data());
      }
    }
    return round_open<T>(
        open.data(), a.n, [&](std::size_t i) -> T& { return finished_.data()[i]; }, a.n,
        Method::job(a, b), allowed);
  }

  const Rows& a_;
  factorisation<T>& factors_;
  quick_solution<Method> quick_;
  buffer<T> finished_;
  unsigned parts_ = all_parts<T>;
  outcome outcome_ = outcome::failed;
  bool real_ = true;
  bool on_ladder_ = false;
};

} // namespace continuant::detail::inline CONTINUANT_ABI
