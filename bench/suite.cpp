#include "suite.hpp"

namespace bench {

void problem::enrol(const std::string& method, path on,
                    const std::function<void(State&)>& run) const {
  const std::string name = table + "/" + kind + "/" + std::to_string(n) + "/" + method;
  const auto guarded = [run, on, each = per](State& state) {
    ct::detail::active_path() = on;
    try {
      run(state);
      state.counters["units"] = static_cast<double>(each.count);
      state.SetLabel(each.name);
    } catch (const std::exception& failure) {
      state.SkipWithError(failure.what());
    }
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): Google Benchmark owns it
  auto* const added = benchmark::RegisterBenchmark(name.c_str(), guarded)->UseRealTime();
  // These calls are long enough to be steady, and would otherwise take most of the run.
  if (n > 1'000'000) {
    added->Repetitions(3);
  }
}

} // namespace bench
