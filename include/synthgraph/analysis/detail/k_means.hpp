#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

struct k_means_result {
  std::vector<vertex> cluster_of;
  double squared_error = 0;
};

/// Lloyd's algorithm from a k-means++ start. `points` holds one row of `width` values for
/// each point.
template <std::uniform_random_bit_generator Engine>
k_means_result k_means(std::span<const double> points, std::size_t width,
                       std::size_t clusters, Engine& engine) {
  const std::size_t count = points.size() / width;
  std::vector<double> centres;
  std::vector<double> nearest(count, std::numeric_limits<double>::infinity());
  k_means_result result{std::vector<vertex>(count)};
  const auto offer = [&](std::size_t centre) {
    result.squared_error = 0;
    for (std::size_t i = 0; i < count; ++i) {
      double distance = 0;
      for (std::size_t j = 0; j < width; ++j)
        distance += (points[i * width + j] - centres[centre * width + j]) *
                    (points[i * width + j] - centres[centre * width + j]);
      if (distance < nearest[i]) result.cluster_of[i] = static_cast<vertex>(centre);
      nearest[i] = std::min(nearest[i], distance);
      result.squared_error += nearest[i];
    }
  };
  for (std::size_t chosen = uniform_below(engine, count);
       centres.size() < clusters * width;) {
    centres.insert(centres.end(), &points[chosen * width],
                   &points[chosen * width] + width);
    offer(centres.size() / width - 1);
    double position = uniform_unit(engine) * result.squared_error;
    for (chosen = 0; chosen + 1 < count && position >= nearest[chosen]; ++chosen)
      position -= nearest[chosen];
  }
  // Lloyd's method moves only a few points after this many.
  constexpr int most_steps = 50;
  for (int step = 0; step < most_steps; ++step) {
    std::vector<double> sizes(clusters);
    for (const vertex cluster : result.cluster_of) ++sizes[cluster];
    for (std::size_t j = 0; j < centres.size(); ++j)
      centres[j] *= sizes[j / width] > 0 ? 0 : 1;
    for (std::size_t j = 0; j < points.size(); ++j)
      centres[result.cluster_of[j / width] * width + j % width] +=
          points[j] / sizes[result.cluster_of[j / width]];
    const std::vector<vertex> before = result.cluster_of;
    std::ranges::fill(nearest, std::numeric_limits<double>::infinity());
    for (std::size_t centre = 0; centre < clusters; ++centre) offer(centre);
    if (result.cluster_of == before) break;
  }
  return result;
}

}  // namespace synthgraph::detail
