#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/common_neighbours.hpp"
#include "synthgraph/core/detail/octaves.hpp"
#include "synthgraph/core/property_graph.hpp"

namespace synthgraph::detail {

/// What the properties of a graph are taken to follow from. Counts are in quarters of an
/// octave, and none of them depends on the graph's size.
struct featured_graph {
  graph undirected{};
  /// Unset if it has no direction.
  std::optional<graph> arcs{};
  std::vector<vertex> class_of{};

  /// Each edge's arcs are side by side, and the edges come in their order.
  template <std::invocable<std::span<const edge>> Take>
  void for_each_block(const Take& take) const {
    // As many as the trees draw at once.
    constexpr std::size_t block_size = 16'384;
    std::vector<edge> block;
    undirected.for_each_edge([&](vertex u, vertex v) {
      if (!arcs || arcs->has_edge(u, v)) block.push_back({u, v});
      if (arcs && arcs->has_edge(v, u)) block.push_back({v, u});
      if (block.size() < block_size) return;
      take(block);
      block.clear();
    });
    if (!block.empty()) take(block);
  }

  [[nodiscard]] table vertex_features() const {
    table features{{{"class"}, {"degree"}, {"out-degree"}, {"in-degree"}}};
    for (vertex v = 0; v < undirected.vertex_count(); ++v)
      add_row(features, {static_cast<double>(class_of[v]), level(undirected.degree(v)),
                         level(arcs ? arcs->degree(v) : 0),
                         level(arcs ? arcs->in_neighbours(v).size() : 0)});
    return features;
  }

  /// The last column is the weight of the opposite arc, and is left missing.
  [[nodiscard]] table edge_features(std::span<const edge> edges) const {
    table features{{{"source class"},
                    {"target class"},
                    {"source degree"},
                    {"target degree"},
                    {"degree product"},
                    {"partners"},
                    {"mutual"},
                    {"answers"}}};
    for (auto [u, v] : edges) {
      // Without direction, which end comes first must not depend on the ids.
      if (!arcs && std::pair{class_of[u], degree(u)} > std::pair{class_of[v], degree(v)})
        std::swap(u, v);
      const vertex partners =
          count_common(undirected.neighbours(u), undirected.neighbours(v));
      const bool is_mutual = arcs && arcs->has_edge(v, u);
      add_row(features,
              {static_cast<double>(class_of[u]), static_cast<double>(class_of[v]),
               level(degree(u)), level(degree(v)), level(degree(u) * degree(v)),
               level(partners), is_mutual ? 1.0 : 0.0, missing_value});
    }
    return features;
  }

 private:
  static double level(std::uint64_t count) { return quarter_octaves(count); }

  static void add_row(table& rows, std::initializer_list<double> values) {
    auto to = rows.columns.begin();
    for (const double value : values) (to++)->values.push_back(value);
  }

  [[nodiscard]] std::uint64_t degree(vertex v) const {
    return arcs ? arcs->degree(v) + arcs->in_neighbours(v).size() : undirected.degree(v);
  }
};

/// Whether an arc of a block is the reverse of the one before it.
inline bool is_an_answer(std::span<const edge> block, std::size_t place) {
  return place > 0 && block[place - 1] == edge{block[place].target, block[place].source};
}

}  // namespace synthgraph::detail
