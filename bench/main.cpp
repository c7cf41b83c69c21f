// Runs the benchmarks and prints tables of ratios. It takes Google Benchmark's flags.
#include "suite.hpp"

#include <algorithm>
#include <cstdio>
#include <iostream>
#include <map>
#include <sstream>

namespace {

struct table {
  /// In the order of registration.
  std::map<std::int64_t, std::string> methods;
  /// Seconds for each repetition, by order, matrix and method.
  std::map<std::pair<std::size_t, std::string>, std::map<std::string, std::vector<double>>> times;
  std::map<std::size_t, double> bytes_a_row;
};

/// Other work on the machine only ever adds time, so the best repetition is the repeatable one.
double best(const std::vector<double>& times) {
  return *std::min_element(times.begin(), times.end());
}

void print(const std::string& name, const table& results) {
  std::vector<std::string> peers;
  for (const auto& [index, method] : results.methods) {
    if (method != "continuant" && std::find(peers.begin(), peers.end(), method) == peers.end()) {
      peers.push_back(method);
    }
  }
  std::printf("\n%s\n%9s %-10s %14s", name.c_str(), "n", "matrix", "continuant, us");
  for (const std::string& peer : peers) {
    std::printf(" %12s", peer.c_str());
  }
  for (const auto& [key, methods] : results.times) {
    if (!methods.contains("continuant")) {
      continue;
    }
    const double ours = best(methods.at("continuant"));
    std::printf("\n%9zu %-10s %14.3f", key.first, key.second.c_str(), ours * 1e6);
    for (const std::string& peer : peers) {
      const int width = std::max(12, static_cast<int>(peer.size()));
      if (methods.contains(peer)) {
        std::printf(" %*.2f", width, best(methods.at(peer)) / ours);
      } else {
        std::printf(" %*s", width, "-");
      }
    }
    if (results.bytes_a_row.contains(key.first)) {
      std::printf("  %.1f bytes a row", results.bytes_a_row.at(key.first));
    }
  }
  std::printf("\n");
}

class ratio_reporter : public benchmark::BenchmarkReporter {
public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&std::cerr, context);
    return true;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration) {
        record(run);
      }
    }
  }

  void Finalize() override {
    std::printf(
        "Each ratio is that method's best time over continuant's: above 1, it is slower.\n");
    for (const auto& [name, results] : tables_) {
      print(name, results);
    }
  }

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
    results.times[{std::stoul(order), kind}][method].push_back(run.real_accumulated_time /
                                                               static_cast<double>(run.iterations));
    if (const auto bytes = run.counters.find("bytes a row"); bytes != run.counters.end()) {
      results.bytes_a_row[std::stoul(order)] = bytes->second;
    }
  }

  std::map<std::string, table> tables_;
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
  bench::add_dense_benchmarks();
  bench::add_batch_benchmarks();
  bench::add_linear_benchmarks();
  ratio_reporter reporter;
  return benchmark::RunSpecifiedBenchmarks(&reporter) == 0 ? 2 : 0;
}
