// Eigenvalues and eigenvectors beside dstemr's, for each matrix in a folder of STCollection files.
// Exits with 1 if the library is outside its contract on any of them.
#include "lapack.hpp"
#include "spectrum_reference.hpp"

#include <continuant/eigenvalues.hpp>
#include <continuant/eigenvectors.hpp>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>

namespace ct = continuant;
namespace fs = std::filesystem;

namespace {

struct symmetric {
  std::vector<double> diag, beside;

  /// A file holds n, then n rows of "index diagonal off-diagonal". The B_ files are bidiagonal, and
  /// stand for Golub and Kahan's matrix of order 2 n, whose eigenvalues are ± their singular
  /// values.
  explicit symmetric(const fs::path& path) {
    const bool bidiagonal = path.filename().string().starts_with("B_");
    std::ifstream file(path);
    std::size_t n = 0;
    file >> n;
    std::string index;
    for (double d = 0, e = 0; n > 0 && file >> index >> d >> e; --n) {
      if (bidiagonal) {
        beside.push_back(d);
      }
      diag.resize(beside.size() + 1, bidiagonal ? 0 : d);
      beside.push_back(e);
    }
    if (n != 0 || diag.empty()) {
      throw std::runtime_error(path.string() + " is not a matrix of STCollection");
    }
    beside.pop_back();
  }
};

/// What one method did on one matrix. A negative error was not measured.
struct outcome {
  double value = -1;
  double vector = -1;
  double dot = -1;
  double values_time = 0;
  double vectors_time = 0;
  std::size_t refused = 0;

  void print() const {
    for (const double error : {value, vector, dot}) {
      error < 0 ? std::printf(" %13s", "-") : std::printf(" %13.3g", error);
    }
    std::printf(" %14.3f %15.3f %14zu", 1e3 * values_time, 1e3 * vectors_time, refused);
  }
};

/// Returns `call()`, and adds its seconds to `total`.
template <class Call> auto timed(double& total, const Call& call) {
  const auto start = std::chrono::steady_clock::now();
  auto result = call();
  total += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

/// The largest entry of V'V - I in units of 2^-53, with compensated sums in long double.
double loss_of_orthogonality(const std::vector<double>& v, std::size_t n) {
  long double worst = 0;
  for (std::size_t i = 0; i < v.size(); i += n) {
    for (std::size_t j = 0; j <= i; j += n) {
      long double sum = i == j ? -1 : 0;
      long double lost = 0;
      for (std::size_t k = 0; k < n; ++k) {
        const long double term = static_cast<long double>(v[i + k]) * v[j + k] + lost;
        lost = term - ((sum + term) - sum);
        sum += term;
      }
      worst = std::isnan(sum) ? 1 : std::max(worst, std::fabs(sum));
    }
  }
  return static_cast<double>(worst * 0x1p53L);
}

class comparison {
public:
  outcome ours, theirs;

  /// The library's values are proved at the ends and the middle of each window, and dstemr's are
  /// measured against them all.
  explicit comparison(const symmetric& a)
      : view_{a.beside, a.diag, a.beside}, peer_(a.diag, a.beside),
        right_({a.beside, a.diag, a.beside}, false),
        w_(timed(ours.values_time, [&] { return ct::eigenvalues(view_); })) {
    if (timed(theirs.values_time, [&] { return peer_.stemr(0, w_.size(), nullptr); }) == 0) {
      for (std::size_t k = 0; k < w_.size(); ++k) {
        const double ulp = std::nextafter(std::fabs(w_[k]), HUGE_VAL) - std::fabs(w_[k]);
        theirs.value = std::max(theirs.value, std::min(std::fabs(peer_.w[k] - w_[k]) / ulp, 1e300));
      }
    }
  }

  /// Finds `count` vectors by each method. With `checks`, the middle one is measured.
  void add_window(std::size_t first, std::size_t count, bool checks) {
    const std::size_t n = w_.size();
    const std::size_t middle = first + count / 2;
    test::spectrum_reference::eigenvector right;
    if (checks) {
      for (const std::size_t k : {first, middle, first + count - 1}) {
        ours.value = std::max(ours.value, right_.is_rounded(k, w_[k]) ? 0 : HUGE_VAL);
      }
      right = ours.value == 0 ? right_.vector(middle, w_[middle], most_bisections) : right;
    }
    std::vector<double> v(n * count);
    const auto measure = [&](outcome& of, bool found, bool any_sign) {
      of.refused += found ? 0 : count;
      of.dot = found ? std::max(of.dot, loss_of_orthogonality(v, n)) : of.dot;
      if (found && right.exact) {
        test::any_vector x(&v[count / 2 * n], &v[count / 2 * n] + n);
        const double error = right.error_of(x);
        std::transform(x.begin(), x.end(), x.begin(), std::negate());
        of.vector = std::max(of.vector, any_sign ? std::min(error, right.error_of(x)) : error);
      }
    };
    measure(ours, timed(ours.vectors_time, [&] { return find(first, count, v); }), false);
    measure(theirs,
            timed(theirs.vectors_time, [&] { return peer_.stemr(first, count, v.data()); }) == 0,
            true);
  }

private:
  /// Beyond that, the reference is too slow, and orthogonality is the only check.
  static constexpr int most_bisections = 40;

  bool find(std::size_t first, std::size_t count, std::vector<double>& v) const try {
    std::copy_n(ct::eigenvectors(view_, first, count).data(), v.size(), v.data());
    return true;
  } catch (const ct::error& failure) {
    if (failure.code() != ct::status::ill_conditioned) {
      throw;
    }
    return false;
  }

  ct::tridiagonal_view<double> view_;
  bench::lapack_spectrum peer_;
  test::spectrum_reference right_;
  std::vector<double> w_;
};

/// Prints one line. Returns whether the library kept its contract.
bool report(const fs::path& path, bool all_vectors) {
  const symmetric a(path);
  const std::size_t n = a.diag.size();
  const std::size_t count = std::min<std::size_t>(n, 4);
  comparison both(a);
  const std::set<std::size_t> checked{0, n / 2 / count * count, (n - 1) / count * count};
  for (std::size_t first = 0; first < n; first += count) {
    if (all_vectors || checked.contains(first)) {
      both.add_window(first, std::min(count, n - first), checked.contains(first));
    }
  }
  std::printf("%-22s %6zu", path.stem().string().c_str(), n);
  both.ours.print();
  both.theirs.print();
  std::printf("\n");
  std::fflush(stdout);
  return both.ours.value == 0 && both.ours.vector < 1 && both.ours.dot < 4;
}

} // namespace

int main(int argc, char** argv) try {
  const bool all_vectors = argc == 3 && std::string(argv[2]) == "--all";
  if (argc != (all_vectors ? 3 : 2) || !fs::is_directory(argv[1])) {
    std::cerr << "Usage: spectrum_accuracy FOLDER [--all], where FOLDER holds the .dat files of "
                 "STCollection.\nWithout --all, up to twelve vectors of each matrix are found.\n";
    return 2;
  }
  const std::set<fs::path> files(fs::directory_iterator(argv[1]), {});
  std::printf("%-22s %6s", "matrix", "n");
  for (const std::string of : {"", "dstemr-"}) {
    std::printf(" %13s %13s %13s %14s %15s %14s", (of + "value").c_str(), (of + "vector").c_str(),
                (of + "dot").c_str(), (of + "w-ms").c_str(), (of + "V-ms").c_str(),
                (of + "refused").c_str());
  }
  std::printf("\n");
  std::size_t matrices = 0;
  std::size_t kept = 0;
  for (const fs::path& file : files) {
    if (file.extension() == ".dat") {
      ++matrices;
      kept += report(file, all_vectors) ? 1U : 0U;
    }
  }
  std::printf("\n%zu of %zu matrices are within the contract\n", kept, matrices);
  return matrices != 0 && kept == matrices ? 0 : 1;
} catch (const std::exception& failure) {
  std::cerr << "spectrum_accuracy: " << failure.what() << '\n';
  return 2;
}
