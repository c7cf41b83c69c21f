// The worst entry of the inverse, in ulps, for each matrix in a folder of STCollection files.
// Exits with 1 if the library is outside its contract on any of them.
#include "lapack.hpp"
#include "reference.hpp"

#include <continuant/continuant.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>

namespace ct = continuant;
namespace fs = std::filesystem;

namespace {

struct matrix {
  std::vector<double> lower, diag, upper;
};

/// A file holds n, then n rows of "index diagonal off-diagonal". The index is unreliable, the last
/// off-diagonal is padding, and the B_ files are upper bidiagonal.
matrix read(const fs::path& path) {
  std::ifstream file(path);
  const auto next = [&](const std::string& what) {
    std::string word;
    char* end = nullptr;
    const double value = file >> word ? std::strtod(word.c_str(), &end) : 0;
    if (end == nullptr || *end != '\0' || !std::isfinite(value)) {
      throw std::runtime_error(path.string() + ": wanted " + what + ", found \"" + word + '"');
    }
    return value;
  };
  const double order = next("the order");
  if (order < 1 || order != std::floor(order)) {
    throw std::runtime_error(path.string() + ": the order is not a positive whole number");
  }
  matrix a;
  while (static_cast<double>(a.diag.size()) < order) {
    const std::string what = "a number in row " + std::to_string(a.diag.size() + 1);
    next(what);
    a.diag.push_back(next(what));
    a.upper.push_back(next(what));
  }
  a.upper.pop_back();
  a.lower =
      path.filename().string().starts_with("B_") ? std::vector<double>(a.upper.size()) : a.upper;
  return a;
}

/// All columns of a small matrix, and about 30,000 entries' worth of a large one, with both ends.
std::vector<std::size_t> sampled_columns(std::size_t n) {
  const std::size_t count = std::min(n, std::max<std::size_t>(5, 30'000 / n));
  std::vector<std::size_t> columns(count);
  for (std::size_t k = 1; k < count; ++k) {
    columns[k] = k * (n - 1) / (count - 1);
  }
  return columns;
}

/// Prints one line. Returns whether the library kept its contract.
bool report(const fs::path& path) {
  const matrix a = read(path);
  const std::size_t n = a.diag.size();
  const ct::tridiagonal_view view{a.lower, a.diag, a.upper};
  const test::reference right(a.lower, a.diag, a.upper, 4096);
  std::vector<double> x(n * n);
  const ct::status code = ct::inverse_into(view, ct::column_major(x.data(), n, n));
  bench::lapack solver(n);
  std::vector<double> column(n);

  std::printf("%-28s %6zu ", path.stem().string().c_str(), n);
  if (right.singular() || (code != ct::status::ok && code != ct::status::overflow)) {
    solver.load(a);
    std::printf("%10s %10s\n", code == ct::status::singular ? "singular" : "refused",
                solver.gtsv(column.data(), 1) == 0 ? "solved" : "singular");
    return right.singular() && code == ct::status::singular;
  }
  const ct::scaled<double> det = ct::determinant(view);
  double ours = right.minor_error(test::reference::from::top, n, det.mantissa(), det.exponent());
  double theirs = 0;
  for (const std::size_t j : sampled_columns(n)) {
    std::fill(column.begin(), column.end(), 0);
    column[j] = 1;
    solver.load(a);
    const bool solved = solver.gtsv(column.data(), 1) == 0;
    for (std::size_t i = 0; i < n; ++i) {
      ours = std::max(ours, right.entry_error(i, j, x[i + j * n]));
      theirs = solved ? std::max(theirs, right.entry_error(i, j, column[i])) : HUGE_VAL;
    }
  }
  std::printf("%10.3f %10.3g\n", ours, theirs < 1e300 ? theirs : HUGE_VAL);
  return ours < 1;
}

} // namespace

int main(int argc, char** argv) try {
  if (argc != 2 || !fs::is_directory(argv[1])) {
    std::cerr << "Usage: accuracy FOLDER, where FOLDER holds the .dat files of STCollection\n";
    return 2;
  }
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(argv[1])) {
    if (entry.path().extension() == ".dat") {
      files.push_back(entry.path());
    }
  }
  if (files.empty()) {
    throw std::runtime_error(std::string(argv[1]) + " has no .dat files");
  }
  std::sort(files.begin(), files.end());
  std::printf("%-28s %6s %10s %10s\n", "matrix", "n", "continuant", "dgtsv");
  const auto kept = std::count_if(files.begin(), files.end(), report);
  std::printf("\n%td of %zu matrices are within the contract\n", kept, files.size());
  return kept == std::ssize(files) ? 0 : 1;
} catch (const std::exception& failure) {
  std::cerr << "accuracy: " << failure.what() << '\n';
  return 2;
}
