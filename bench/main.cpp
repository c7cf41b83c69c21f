// Runs the benchmarks and prints tables of ratios. It takes Google Benchmark's flags.
#include "suite.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <iostream>
#include <map>
#include <set>
#include <sstream>

namespace {

/// One matrix at one order.
struct row {
  /// Seconds for each repetition, by method.
  std::map<std::string, std::vector<double>> times;
  /// The library's, by name.
  benchmark::UserCounters counters;
};

struct table {
  /// In the order of registration.
  std::map<std::int64_t, std::string> methods;
  std::map<std::pair<std::size_t, std::string>, row> rows;
  std::string unit;
};

/// Other work on the machine only ever adds time, so the best repetition is the repeatable one.
double best(const std::vector<double>& times) {
  return *std::min_element(times.begin(), times.end());
}

double median(std::vector<double> times) {
  std::sort(times.begin(), times.end());
  return (times[(times.size() - 1) / 2] + times[times.size() / 2]) / 2;
}

/// Three digits, without an exponent.
std::string figure(double value) {
  std::ostringstream text;
  text.precision(std::clamp(2 - static_cast<int>(std::floor(std::log10(value))), 0, 4));
  text << std::fixed << value;
  return text.str();
}

std::string ratios(const std::vector<double>& theirs, const std::vector<double>& ours) {
  return figure(best(theirs) / best(ours)) + " / " + figure(median(theirs) / median(ours));
}

void print(const std::string& name, const table& results) {
  std::vector<std::string> peers;
  for (const auto& [index, method] : results.methods) {
    if (method != "continuant" && std::find(peers.begin(), peers.end(), method) == peers.end()) {
      peers.push_back(method);
    }
  }
  std::printf("\n%s\n%9s %-28s %14s %12s", name.c_str(), "n", "matrix", "continuant, us",
              ("ns " + results.unit).c_str());
  for (const std::string& peer : peers) {
    std::printf(" %17s", peer.c_str());
  }
  for (const auto& [key, line] : results.rows) {
    if (!line.times.contains("continuant")) {
      continue;
    }
    const std::vector<double>& ours = line.times.at("continuant");
    std::printf("\n%9zu %-28s %14.3f %12s", key.first, key.second.c_str(), best(ours) * 1e6,
                figure(best(ours) * 1e9 / line.counters.at("units")).c_str());
    for (const std::string& peer : peers) {
      std::printf(" %17s",
                  line.times.contains(peer) ? ratios(line.times.at(peer), ours).c_str() : "-");
    }
    if (line.counters.contains("bytes a row")) {
      std::printf("  %.1f bytes a row", line.counters.at("bytes a row").value);
    }
  }
  std::printf("\n");
}

/// Empty for a run that succeeded. Google Benchmark renamed the field in 1.8.
template <class Run> std::string failure_of(const Run& run) {
  if constexpr (requires { run.skip_message; }) {
    return run.skip_message;
  } else {
    return run.error_message;
  }
}

class ratio_reporter : public benchmark::BenchmarkReporter {
public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&std::cerr, context);
    return true;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (const std::string failure = failure_of(run); !failure.empty()) {
        failures_.insert(run.run_name.function_name + ": " + failure);
      } else if (run.run_type == Run::RT_Iteration) {
        record(run);
      }
    }
  }

  void Finalize() override {
    std::printf("Each ratio is that method's time over continuant's, by best times / by medians.\n"
                "Above 1, that method is slower. continuant's own time is its best%s.\n"
                "Bytes are the peak of working memory without the result, or what a "
                "compact_inverse keeps.\n",
                bench::usual_path() == bench::path::avx2 ? ", on the AVX2 path" : "");
    for (const auto& [name, results] : tables_) {
      print(name, results);
    }
    for (const std::string& failure : failures_) {
      std::printf("\nFailed: %s\n", failure.c_str());
    }
  }

  [[nodiscard]] bool failed() const { return !failures_.empty(); }

private:
  void record(const Run& run) {
    std::istringstream name(run.run_name.function_name);
    std::array<std::string, 4> parts;
    for (std::string& part : parts) {
      std::getline(name, part, '/');
    }
    const auto& [title, kind, order, method] = parts;
    table& results = tables_[title];
    results.methods[run.family_index] = method;
    row& line = results.rows[{std::stoul(order), kind}];
    line.times[method].push_back(run.real_accumulated_time / static_cast<double>(run.iterations));
    results.unit = run.report_label;
    if (method == "continuant") {
      line.counters = run.counters;
    }
  }

  std::map<std::string, table> tables_;
  std::set<std::string> failures_;
};

} // namespace

int main(int argc, char** argv) {
  // Short interleaved repetitions spread any disturbance over all methods. Later flags win.
  std::vector<std::string> words{argv[0], "--benchmark_repetitions=9", "--benchmark_min_time=0.01",
                                 "--benchmark_enable_random_interleaving=true"};
  words.insert(words.end(), argv + 1, argv + argc);
  std::vector<char*> arguments;
  arguments.reserve(words.size());
  for (std::string& word : words) {
    arguments.push_back(word.data());
  }
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) {
    return 2;
  }
  benchmark::AddCustomContext("path", bench::usual_path() == bench::path::avx2 ? "AVX2" : "native");
  bench::add_dense_benchmarks();
  bench::add_batch_benchmarks();
  bench::add_linear_benchmarks();
  bench::add_column_benchmarks();
  bench::add_solve_batch_benchmarks();
  bench::add_hard_benchmarks();
  bench::add_view_benchmarks();
  bench::add_ring_benchmarks();
  bench::add_spectrum_benchmarks();
  ratio_reporter reporter;
  if (benchmark::RunSpecifiedBenchmarks(&reporter) == 0) {
    return 2;
  }
  return reporter.failed() ? 1 : 0;
}
