#include "arguments.hpp"

#include "failure.hpp"

#include <unistd.h>

namespace invert {
namespace {

[[noreturn]] void misuse(const std::string& cause) {
  throw failure(exit_code::usage, cause + "; see invert --help");
}

void set_once(std::string& name, const std::string& value, const char* role) {
  if (value.empty()) {
    misuse(std::string("the ") + role + " file needs a name");
  }
  if (!name.empty()) {
    misuse(std::string("more than one ") + role + " file");
  }
  name = value;
}

void want(arguments& parsed, result wanted) {
  if (parsed.wanted != result::inverse && parsed.wanted != wanted) {
    misuse("--diagonal and --summary exclude each other");
  }
  parsed.wanted = wanted;
}

} // namespace

const char* const help_text = R"(Usage: invert [OPTION]... [FILE]
Inverts the tridiagonal matrix in the Matrix Market file FILE, or on standard
input if FILE is - or absent. Writes the inverse as a Matrix Market array, with
the determinant and the 1-norm condition number in its comments.

  -d, --diagonal     write only the diagonal of the inverse, as an n x 1 array
  -s, --summary      print only the determinant and the condition number
  -o, --output FILE  write the array to FILE, whole or not at all, and print
                     the determinant and the condition number
  -h, --help         print this text

Exit codes:
  0  success
  1  the matrix is singular (not an error with --summary)
  2  the command line is wrong
  3  the input is not a tridiagonal matrix in Matrix Market format
  4  a file cannot be read or written
  5  the result overflows, is too ill-conditioned to trust, or is too large
)";

arguments parse_arguments(std::span<char* const> words) {
  constexpr std::string_view output_is = "--output=";
  arguments parsed{result::inverse, "", ""};
  bool options_ended = false;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string word = words[k];
    if (options_ended || word == "-" || !word.starts_with('-')) {
      set_once(parsed.input, word, "input");
    } else if (word == "--") {
      options_ended = true;
    } else if (word == "-h" || word == "--help") {
      return {result::help};
    } else if (word == "-d" || word == "--diagonal") {
      want(parsed, result::diagonal);
    } else if (word == "-s" || word == "--summary") {
      want(parsed, result::summary);
    } else if (word == "-o" || word == "--output") {
      set_once(parsed.output, ++k < words.size() ? words[k] : "", "output");
    } else if (word.starts_with(output_is)) {
      set_once(parsed.output, word.substr(output_is.size()), "output");
    } else {
      misuse("unknown option " + quote(word));
    }
  }
  if (parsed.wanted == result::summary && !parsed.output.empty()) {
    misuse("--summary writes no matrix, so it takes no --output");
  }
  if (parsed.input.empty() && isatty(STDIN_FILENO) != 0) {
    misuse("no input file");
  }
  parsed.input = parsed.input.empty() ? "-" : parsed.input;
  parsed.output = parsed.output.empty() ? "-" : parsed.output;
  return parsed;
}

} // namespace invert
