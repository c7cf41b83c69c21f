// How a call ends: `status` from the `_into` functions, `error` from everything else.
#pragma once

#include <continuant/detail/config.hpp>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace continuant {

/// On any status but `ok` and `overflow`, the output is left untouched.
enum class status {
  ok,
  singular,
  ill_conditioned,
  overflow,
  not_finite,
  size_mismatch,
  not_symmetric,
  too_large,
  out_of_range,
  overlap,
};

/// The name of `code` and its cause, such as "singular: the determinant is exactly zero".
[[nodiscard]] inline std::string to_string(status code) {
  switch (code) {
  case status::ok:
    return "ok";
  case status::singular:
    return "singular: the determinant is exactly zero";
  case status::ill_conditioned:
    return "ill_conditioned: cancellation in the minors uses up the working precision";
  case status::overflow:
    return "overflow: a result is too large for the scalar type";
  case status::not_finite:
    return "not_finite: an input is NaN or infinite";
  case status::size_mismatch:
    return "size_mismatch: a length, shape or leading dimension does not fit";
  case status::not_symmetric:
    return "not_symmetric: the matrix is not real symmetric or Hermitian";
  case status::too_large:
    return "too_large: there is not enough memory";
  case status::out_of_range:
    return "out_of_range: an index lies outside the matrix";
  case status::overlap:
    return "overlap: the output shares memory with an input";
  }
  return "unknown status";
}

/// Thrown by constructors and by functions that return a value.
///
/// `what()` names the cause and the index or sizes at fault.
class error : public std::runtime_error {
public:
  error(status code, const std::string& message) : std::runtime_error(message), code_(code) {}

  [[nodiscard]] status code() const noexcept { return code_; }

private:
  status code_;
};

namespace detail {

/// Throws `error`; without exceptions, prints its message and aborts.
[[noreturn]] inline void raise(status code, const std::string& particulars = {}) {
  const std::string message =
      "continuant: " + to_string(code) + (particulars.empty() ? "" : " (" + particulars + ")");
#if CONTINUANT_EXCEPTIONS
  throw error(code, message);
#else
  std::fprintf(stderr, "%s\n", message.c_str());
  std::abort();
#endif
}

inline std::string shape_text(std::size_t rows, std::size_t cols) {
  return std::to_string(rows) + " x " + std::to_string(cols);
}

inline void check_index(std::size_t i, std::size_t j, std::size_t rows, std::size_t cols) {
  if (i >= rows || j >= cols) {
    raise(status::out_of_range, "entry (" + std::to_string(i) + ", " + std::to_string(j) +
                                    ") of a " + shape_text(rows, cols) + " matrix");
  }
}

} // namespace detail
} // namespace continuant
