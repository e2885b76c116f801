// Runs the registered cases under Google Benchmark, then sets each beside its peer.
#include "harness.hpp"

#include <malloc.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <map>

#include <benchmark/benchmark.h>

namespace bench {
namespace {

struct measurement {
  terms conditions;
  speed_case about;
  std::vector<double> seconds{};
  double edges = 0;
  double peak_bytes = 0;
  bool lacks_data = false;

  [[nodiscard]] double median() const {
    std::vector<double> sorted = seconds;
    std::ranges::sort(sorted);
    return sorted[sorted.size() / 2];
  }
};

std::map<std::string, measurement>& measurements() {
  static std::map<std::string, measurement> all;
  return all;
}

double resident_bytes(const std::string& key) {
  std::ifstream status{"/proc/self/status"};
  double kilobytes = 0;
  for (std::string word; status >> word;)
    if (word == key) status >> kilobytes;
  return 1024 * kilobytes;
}

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void measure(benchmark::State& state, measurement* result) {
  work timed;
  try {
    timed = result->about.prepare();
  } catch (const missing_data& missing) {
    result->lacks_data = true;
    return state.SkipWithError(missing.what());
  } catch (const cannot_run& cause) {
    return state.SkipWithError(cause.what());
  }
  malloc_trim(0);
  std::ofstream{"/proc/self/clear_refs"} << "5";  // Restarts the high-water mark.
  const double before = resident_bytes("VmRSS:");
  while (state.KeepRunning()) {
    const auto start = std::chrono::steady_clock::now();
    result->edges = static_cast<double>(timed());
    result->seconds.push_back(seconds_since(start));
  }
  result->peak_bytes =
      std::max({result->peak_bytes, resident_bytes("VmHWM:") - before, 0.0});
}

/// Passes on all cases but those that lacked their data.
class without_skipped : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    return usual_->ReportContext(context);
  }
  void ReportRuns(const std::vector<Run>& runs) override {
    if (!measurements().at(runs.at(0).run_name.function_name).lacks_data)
      usual_->ReportRuns(runs);
  }
  void Finalize() override { usual_->Finalize(); }

 private:
  BenchmarkReporter* usual_ = benchmark::CreateDefaultDisplayReporter();
};

std::string ratio_to(const std::string& other, const measurement& own, bool inverse) {
  const auto found = measurements().find(other);
  if (found == measurements().end() || found->second.seconds.empty()) return "";
  if (found->second.conditions != own.conditions) return "unlike";
  const double ratio = found->second.median() / own.median();
  std::string text(32, '\0');
  text.resize(static_cast<std::size_t>(
      std::snprintf(text.data(), text.size(), "%.1f", inverse ? 1 / ratio : ratio)));
  return text;
}

/// In bytes a second: the best of a few fills of a buffer far larger than the caches.
double write_bandwidth(unsigned threads) {
  constexpr std::size_t piece = std::size_t{1} << 26U;
  std::vector<char> buffer(16 * piece);
  double best = 0;
  for (char round = 1; round <= 5; ++round) {
    const auto start = std::chrono::steady_clock::now();
    sg::parallel_for(16, {.threads = threads}, "",
                     [&](std::uint64_t i, unsigned /*worker*/) {
                       std::fill_n(&buffer[i * piece], piece, round);
                     });
    benchmark::DoNotOptimize(buffer.data());
    best = std::max(best, static_cast<double>(buffer.size()) / seconds_since(start));
  }
  return best;
}

void print_summary() {
  constexpr std::array output_names{"held", "streamed", "file", "result"};
  const std::array bandwidth{write_bandwidth(1), write_bandwidth(2)};
  std::printf("\nMemory is written at %.1f GB/s by one thread, and at %.1f by two.",
              bandwidth[0] / 1e9, bandwidth[1] / 1e9);
  std::printf("\nThe last column is a stream's share of that, at 8 bytes an edge.");
  std::printf("\n%-40s %7s %8s %9s %10s %9s %10s %9s %10s %9s\n", "case", "threads",
              "output", "seconds", "M edges/s", "peak MB", "bytes/edge", "peer/ours",
              "10x growth", "bandwidth");
  for (const auto& [name, result] : measurements()) {
    if (result.seconds.empty()) continue;
    const auto [threads, leaves] = result.conditions;
    const double rate = result.edges / result.median();
    std::printf("%-40s %7u %8s %9.4f %10.1f %9.0f %10.1f %9s %10s", name.c_str(), threads,
                output_names.at(static_cast<std::size_t>(leaves)), result.median(),
                rate / 1e6, result.peak_bytes / 1e6, result.peak_bytes / result.edges,
                ratio_to(result.about.peer, result, false).c_str(),
                ratio_to(result.about.tenth, result, true).c_str());
    if (leaves == output::streamed)
      std::printf(" %8.1f%%", 100 * sizeof(sg::edge) * rate / bandwidth.at(threads - 1));
    std::printf("\n");
  }
}

}  // namespace

bool add(terms conditions, speed_case added) {
  const std::string name = added.name;
  measurement* const result =
      &measurements()
           .emplace(name, measurement{conditions, std::move(added)})
           .first->second;
  benchmark::RegisterBenchmark(name.c_str(), measure, result)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
  return true;
}

}  // namespace bench

int main(int argc, char** argv) {
  bench::add_catalogue_cases();
  benchmark::Initialize(&argc, argv);
  const bool advises = argc < 2 || argv[1] != std::string_view{"--no-data-advice"};
  const int own_flags = advises ? 0 : 1;
  if (benchmark::ReportUnrecognizedArguments(argc - own_flags, argv + own_flags))
    return 2;
  bench::without_skipped reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  bench::print_summary();
  if (advises) bench::advise_on_missing_data();
  return 0;
}
