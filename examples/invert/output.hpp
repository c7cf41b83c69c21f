// An output file that appears whole or not at all.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace invert {

/// Writes to a temporary file beside the target, which `commit` renames over it. An exception or a
/// terminating signal removes the temporary file. Standard output, a pipe or a device is written
/// directly. Only one may exist at a time. Every function throws `failure`.
class output {
public:
  /// `name` is "-" for standard output. Refuses to write over the file that `input` reads.
  output(const std::string& name, std::FILE* input);
  output(const output&) = delete;
  output& operator=(const output&) = delete;
  ~output();

  [[nodiscard]] bool is_standard() const { return file_ == stdout; }
  void write(std::string_view text);
  void commit();

private:
  void open_temporary(unsigned permissions);

  std::string name_, target_, temporary_;
  std::FILE* file_ = nullptr;
};

/// Throws `failure` if anything printed could not be written.
void flush_standard_output();

} // namespace invert
