#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/bisect.hpp"

namespace synthgraph::detail {

/// The weights of a hyperbolic graph: even quantiles of a power law, at the scale that
/// gives a share of the pairs an edge. With quantiles, no one hub's luck moves the edges.
class weight_law {
 public:
  weight_law(std::uint64_t vertices, double density, double exponent, double temperature)
      : fall_(-1 / (exponent - 1)), temperature_(temperature) {
    const std::vector<group> groups = grouped(vertices);
    const auto count = static_cast<double>(vertices);
    const auto is_enough = [&](double log_scale) {
      const double edges = expected_edges(groups, std::exp(2 * log_scale));
      return density < 1 && edges >= density * count * (count - 1) / 2;
    };
    // Between these lie no edges and all, for any number of vertices.
    constexpr bracket widest{-40, 25};
    constexpr int halvings = 26;
    scale_ = density > 0 ? std::exp(bisect(widest, halvings, is_enough).high) : 0;
  }

  /// From rank 0, which is the heaviest.
  [[nodiscard]] double at(double rank) const {
    return scale_ * std::pow(rank + 0.5, fall_);
  }

 private:
  struct group {
    double weight;
    double size;
  };

  /// Ranks within a tenth of each other count as one weight, which errs by under 0.1%.
  [[nodiscard]] std::vector<group> grouped(std::uint64_t vertices) const {
    std::vector<group> groups;
    for (std::uint64_t first = 0, end = 0; first < vertices; first = end) {
      end = std::min(first + 1 + first / 10, vertices);
      groups.push_back({at(static_cast<double>(first + end - 1) / 2),
                        static_cast<double>(end - first)});
    }
    return groups;
  }

  /// Over all distances, for two weights with this product.
  [[nodiscard]] double chance_of_an_edge(double product) const {
    const double certain = std::min(2 * product, 1.0);
    if (temperature_ == 0) return certain;
    const double decay = 1 / temperature_;
    return certain + (certain - std::pow(certain, decay)) / (decay - 1);
  }

  [[nodiscard]] double expected_edges(const std::vector<group>& groups,
                                      double factor) const {
    double sum = 0;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const double partners = i == j ? (groups[j].size - 1) / 2 : groups[j].size;
        sum += groups[i].size * partners *
               chance_of_an_edge(factor * groups[i].weight * groups[j].weight);
      }
    }
    return sum;
  }

  double fall_;
  double temperature_;
  double scale_ = 1;
};

}  // namespace synthgraph::detail
