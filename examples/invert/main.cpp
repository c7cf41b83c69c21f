// invert: the determinant, condition number and inverse of the matrix in a text file.
#include "arguments.hpp"
#include "failure.hpp"
#include "output.hpp"
#include "reader.hpp"
#include "writer.hpp"

#include <continuant/continuant.hpp>

#include <memory>
#include <new>

namespace ct = continuant;

namespace invert {
namespace {

using text_lines = std::vector<std::string>;

/// Goes column by column, so memory is O(n).
template <class T>
void write_inverse(const ct::compact_inverse<T>& G, const text_lines& summary, output& out) {
  constexpr std::size_t largest_order = 20'000; // up to 10 GB of text for a real matrix
  const std::size_t n = G.size();
  if (n > largest_order) {
    throw failure(exit_code::out_of_reach, "a whole inverse is written only up to order " +
                                               std::to_string(largest_order) + ", and this is " +
                                               std::to_string(n) + "; try --diagonal or --summary");
  }
  std::vector<T> column(n);
  const auto compute = [&](std::size_t j) {
    if (G.block_into(0, j, ct::column_major(column.data(), n, 1)) != ct::status::ok) {
      throw failure(exit_code::out_of_reach, "overflow: column " + std::to_string(j + 1) +
                                                 " of the inverse is too large for double");
    }
  };
  // A dry run finds any overflow first, since what has gone down a pipe cannot be taken back.
  for (std::size_t j = 0; j < n; ++j) {
    compute(j);
  }
  out.write(array_header<T>(summary, n, n));
  for (std::size_t j = 0; j < n; ++j) {
    compute(j);
    out.write(array_column(column));
  }
}

/// Writes what is wanted, if it is a matrix, and returns the summary.
template <class T> text_lines process(const band<T>& a, result wanted, output& out) {
  const ct::tridiagonal_view A{a.lower, a.diag, a.upper};
  text_lines summary{"determinant " + ct::to_string(ct::determinant(A)),
                     "condition number " + to_text(ct::condition_number(A))};
  if (wanted == result::diagonal) {
    const std::vector<T> diagonal = ct::inverse_diagonal(A);
    out.write(array_header<T>(summary, diagonal.size(), 1));
    out.write(array_column(diagonal));
  } else if (wanted == result::inverse) {
    write_inverse(ct::compact_inverse{A}, summary, out);
  }
  return summary;
}

matrix read_named(std::FILE* file, const arguments& given) {
  const std::string& name = given.input;
  try {
    return read_matrix(file, given.table);
  } catch (const failure& refusal) {
    throw failure(refusal.code(), (name == "-" ? "standard input" : name) + ": " + refusal.what());
  }
}

void run(const arguments& given) {
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> input(
      given.input == "-" ? stdin : std::fopen(given.input.c_str(), "rb"), close);
  if (!input) {
    cannot("read", given.input);
  }
  output out(given.output, input.get());
  const matrix read = read_named(input.get(), given);
  if (!read.note.empty()) {
    std::fprintf(stderr, "invert: note: %s\n", read.note.c_str());
  }
  const text_lines summary =
      std::visit([&](const auto& a) { return process(a, given.wanted, out); }, read.diagonals);
  if (given.wanted == result::summary || !out.is_standard()) {
    for (const std::string& line : summary) {
      std::puts(line.c_str());
    }
  }
  flush_standard_output(); // before the commit, so that a failed run never replaces a file
  out.commit();
}

int report(exit_code code, const char* message) {
  std::fprintf(stderr, "invert: %s\n", message);
  return static_cast<int>(code);
}

} // namespace
} // namespace invert

int main(int argc, char** argv) {
  using namespace invert;
  try {
    const arguments given = parse_arguments({argv + 1, argv + argc});
    if (given.wanted == result::help) {
      std::fputs(help_text, stdout);
      flush_standard_output();
    } else {
      run(given);
    }
    return static_cast<int>(exit_code::success);
  } catch (const failure& error) {
    return report(error.code(), error.what());
  } catch (const ct::error& error) {
    const bool singular = error.code() == ct::status::singular;
    return report(singular ? exit_code::singular : exit_code::out_of_reach,
                  ct::to_string(error.code()).c_str());
  } catch (const std::bad_alloc&) {
    return report(exit_code::out_of_reach, "there is not enough memory");
  } catch (const std::exception& error) {
    return report(exit_code::input_output, error.what());
  }
}
