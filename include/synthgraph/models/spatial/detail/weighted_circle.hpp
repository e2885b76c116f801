#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/spatial/detail/sorted_places.hpp"
#include "synthgraph/models/spatial/detail/weight_law.hpp"

namespace synthgraph::detail {

/// On a circle of length 1.
struct weighted_place {
  double position = 0;
  double weight = 0;
};

/// Vertices of about one weight. Their ids are consecutive, in the order of their
/// positions.
class weight_layer {
 public:
  template <std::uniform_random_bit_generator Engine>
  weight_layer(vertex first, vertex size, const weight_law& weights, Engine engine)
      : first_(first), places_(large_vector<weighted_place>(size)) {
    for (vertex i = 0; i < size; ++i) places_[i].weight = weights.at(first + i);
    top_weight_ = places_[0].weight;
    synthgraph::shuffle(places_, engine);
    place_in_order(std::span{places_}, &weighted_place::position, engine);
    // A search then looks at about one vertex.
    constexpr vertex vertices_in_a_cell = 2;
    cell_starts_.resize(size / vertices_in_a_cell + 1);
    for (const weighted_place& place : places_) ++cell_starts_[cell_of(place.position)];
    std::exclusive_scan(cell_starts_.begin(), cell_starts_.end(), cell_starts_.begin(),
                        vertex{0});
  }

  [[nodiscard]] vertex first() const { return first_; }
  [[nodiscard]] std::span<const weighted_place> places() const { return places_; }
  [[nodiscard]] double top_weight() const { return top_weight_; }

  /// How many lie before this position.
  [[nodiscard]] std::size_t count_before(double position) const {
    std::size_t count = cell_starts_[cell_of(position)];
    while (count < places_.size() && places_[count].position < position) ++count;
    return count;
  }

 private:
  [[nodiscard]] std::size_t cell_of(double position) const {
    return static_cast<std::size_t>(position * static_cast<double>(cell_starts_.size()));
  }

  vertex first_;
  double top_weight_ = 0;
  std::vector<weighted_place> places_;
  std::vector<vertex> cell_starts_;
};

/// From the heaviest vertex on, each layer twice as large as the one before. A vertex
/// thus has about two layers that are no heavier than its own, on average.
template <stream_source Streams>
std::vector<weight_layer> draw_layers(std::uint64_t vertices, const weight_law& weights,
                                      const Streams& streams) {
  std::vector<weight_layer> layers;
  for (std::uint64_t first = 0; first < vertices; first = 2 * first + 1) {
    const std::uint64_t size = std::min(first + 1, vertices - first);
    layers.emplace_back(static_cast<vertex>(first), static_cast<vertex>(size), weights,
                        streams.family(0).stream(first));
  }
  return layers;
}

}  // namespace synthgraph::detail
