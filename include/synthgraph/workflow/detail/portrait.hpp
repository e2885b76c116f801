#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/graph.hpp"

namespace synthgraph::detail {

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
    for (std::size_t i = 0; i < made.y.size(); ++i)
      made.x.push_back(first + static_cast<double>(i) * step);
    return made;
  }
};

/// What a report shows of some data.
struct portrait {
  /// Only the real data's portrait has them.
  std::vector<chart> charts{};
  /// One for each chart.
  std::vector<curve> curves{};
  /// What to draw, if anything, and what it is.
  graph picture{};
  std::string caption{};
};

}  // namespace synthgraph::detail
