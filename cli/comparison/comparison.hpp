#pragma once

#include <functional>
#include <string>
#include <vector>

#include "records.hpp"
#include "synthgraph/analysis/paths.hpp"

// Measuring generated data against real data, for each kind of data. `compare` and `evaluate` share this.
namespace synthgraph::cli {

struct chart {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool log_x = false;
  bool log_y = false;
  /// If not empty, x numbers these, and the chart has bars.
  std::vector<std::string> categories{};
};

struct curve {
  std::vector<double> x{};
  std::vector<double> y{};
  /// The values of x at which there are anomalies.
  std::vector<double> marked{};

  /// y for x = first, first + step, and so on.
  static curve of(std::vector<double> values, double first = 0, double step = 1) {
    curve made{.y = std::move(values)};
    for (std::size_t i = 0; i < made.y.size(); ++i) made.x.push_back(first + static_cast<double>(i) * step);
    return made;
  }
};

/// One input, measured.
struct subject {
  std::string name{};
  results scores{};
  /// One for each chart.
  std::vector<curve> curves{};
  /// What to draw, if anything, and what it is.
  graph picture{};
  std::string caption{};
};

struct comparison {
  /// The score by which inputs are ranked.
  std::string headline;
  std::vector<chart> charts;
  subject real;
  std::vector<subject> generated{};

  /// The closest first.
  void rank() {
    std::vector<subject> ranked;
    for (const std::size_t i : detail::sorted_indices(
             generated.size(), [&](std::size_t k) { return generated[k].scores.number(headline); }))
      ranked.push_back(std::move(generated[i]));
    generated = std::move(ranked);
  }
};

struct comparison_settings {
  data_flags data;
  common_flags common;
  path_options paths;
  bool unbiased = false;
  std::uint64_t cycle_length = 24;
  /// Empty: all that apply.
  std::vector<std::string> metrics;

  [[nodiscard]] bool wants(const std::string& metric) const {
    return metrics.empty() || std::ranges::count(metrics, metric) > 0;
  }
};

/// The real side, measured once, and how to measure one more input against it.
template <class Data>
struct comparer {
  comparison start;
  std::function<subject(const Data&)> measure;
};

comparer<graph> graph_comparer(graph real, const comparison_settings& settings);
comparison compare_graphs(const std::string& real, const std::vector<std::string>& generated,
                          const comparison_settings& settings);
comparison compare_collections(const std::string& real, const std::vector<std::string>& generated,
                               const comparison_settings& settings);

comparison compare_events(const std::string& real, const std::vector<std::string>& generated,
                          const comparison_settings& settings);
comparison compare_tables(const std::string& real, const std::vector<std::string>& generated,
                          const comparison_settings& settings);

}  // namespace synthgraph::cli
