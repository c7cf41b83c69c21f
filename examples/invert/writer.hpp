// Matrix Market text for a dense array.
#pragma once

#include <array>
#include <charconv>
#include <complex>
#include <string>
#include <type_traits>
#include <vector>

namespace invert {

/// The shortest text that reads back as `x`.
inline std::string to_text(double x) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr};
}

inline std::string to_text(std::complex<double> z) {
  return to_text(z.real()) + ' ' + to_text(z.imag());
}

/// The banner, the comments and the size line.
template <class T>
std::string array_header(const std::vector<std::string>& comments, std::size_t rows,
                         std::size_t columns) {
  std::string text = "%%MatrixMarket matrix array ";
  text += std::is_same_v<T, double> ? "real general\n" : "complex general\n";
  for (const std::string& comment : comments) {
    text.append("% ").append(comment) += '\n';
  }
  return text + std::to_string(rows) + ' ' + std::to_string(columns) + '\n';
}

/// One entry to a line.
template <class T> std::string array_column(const std::vector<T>& column) {
  std::string text;
  for (const T& x : column) {
    text.append(to_text(x)) += '\n';
  }
  return text;
}

} // namespace invert
