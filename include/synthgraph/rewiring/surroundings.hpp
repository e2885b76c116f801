#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/random/engine.hpp"
#include "synthgraph/rewiring/proposals.hpp"

namespace synthgraph::detail {

/// What lies two steps from one vertex, the centre, and by how many paths. Those to a
/// neighbour are its edge's triangles, and those to any other vertex are the triangles
/// that a new edge would close. Hubs are sampled, so the counts are only a guide.
class alignas(64) surroundings {
 public:
  explicit surroundings(const trading_graph& g) : graph_(&g), paths_(g.vertex_count()) {}

  /// The centre must have a neighbour.
  template <compiled_on_use = void>
  void survey(vertex centre, default_engine& engine) {
    forget();
    const std::span<const vertex> middles = some_neighbours(centre, engine);
    for (const vertex middle : middles) graph_->prefetch_vertex(middle);
    for (const vertex middle : middles) graph_->prefetch_neighbours(middle);
    for (const vertex middle : middles) {
      const std::span<const vertex> beyond = some_neighbours(middle, engine);
      reached_.insert(reached_.end(), beyond.begin(), beyond.end());
    }
    std::uint8_t* const paths = paths_.data();
    for (const vertex v : reached_) ++paths[v];
    const std::span<const vertex> around = graph_->neighbours(centre);
    joined_.assign(around.begin(), around.end());
    joined_.push_back(centre);
    for (const vertex v : joined_) paths[v] |= joined_bit;
  }

  /// A vertex comes in proportion to its paths.
  vertex draw(default_engine& engine) const { return pick(reached_, engine); }

  /// 0 for the centre and its neighbours.
  [[nodiscard]] unsigned would_close(vertex v) const {
    return paths_[v] < joined_bit ? paths_[v] : 0;
  }

  [[nodiscard]] unsigned triangles_on_edge_to(vertex neighbour) const {
    return paths_[neighbour] - joined_bit;
  }

 private:
  /// Twice as many take a third longer and find no better trades.
  static constexpr std::size_t most_followed = 32;
  static constexpr std::uint8_t joined_bit = 128;

  std::span<const vertex> some_neighbours(vertex v, default_engine& engine) const {
    const std::span<const vertex> all = graph_->neighbours(v);
    if (all.size() <= most_followed) return all;
    return all.subspan(uniform_below(engine, all.size() - most_followed + 1),
                       most_followed);
  }

  void forget() {
    std::uint8_t* const paths = paths_.data();
    for (const vertex v : reached_) paths[v] = 0;
    for (const vertex v : joined_) paths[v] = 0;
    reached_.clear();
  }

  const trading_graph* graph_;
  std::vector<std::uint8_t> paths_;  // By vertex.
  std::vector<vertex> reached_;      // The end of each path.
  std::vector<vertex> joined_;
};

}  // namespace synthgraph::detail
