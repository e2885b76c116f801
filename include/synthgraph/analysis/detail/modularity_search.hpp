#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/weighted_graph.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Every split of a clique or a star lowers its modularity. Most of the small clusters
/// in a hierarchy are one or the other.
inline bool is_indivisible(const graph& g) {
  const std::uint64_t others = std::uint64_t{g.vertex_count()} - 1;
  if (2 * g.edge_count() == others * g.vertex_count()) return true;
  if (g.edge_count() != others) return false;
  for (vertex v = 0; v < g.vertex_count(); ++v)
    if (g.degree(v) == others) return true;
  return false;
}

/// The steps that Louvain and Leiden share. Gains in modularity are scaled to integers,
/// so ties are exact. All levels and passes use the same arrays, since a hierarchy has
/// many small graphs.
template <compiled_on_use = void>
class modularity_search {
 public:
  explicit modularity_search(const graph& g)
      : base_(g), total_(base_.total_volume()), toward_(g.vertex_count()) {}

  /// One pass through all levels: move, merge groups into vertices, and again, until
  /// nothing merges.
  template <std::uniform_random_bit_generator Engine>
  void improve(std::vector<vertex>& result, bool refine, Engine& engine) {
    community_ = result;
    count_up(result, base_.size());  // For now, what each vertex is merged into.
    const weighted_graph* g = &base_;
    for (std::size_t level = 0;; ++level) {
      count_up(order_, g->size());
      synthgraph::shuffle(order_, engine);
      move_vertices(*g);
      if (compact_groups(community_, scratch_) == g->size()) break;
      const vertex parts = choose_parts(*g, refine);
      scratch_.resize(parts);
      for (vertex v = 0; v < g->size(); ++v) scratch_[part_of_[v]] = community_[v];
      community_.swap(scratch_);
      for (vertex& v : result) v = part_of_[v];
      weighted_graph& next = merged_.at(level % 2);
      next.merge(*g, grouping{part_of_, parts}, part_of_, toward_);
      g = &next;
    }
    for (vertex& v : result) v = community_[v];
  }

 private:
  struct part {
    std::int64_t volume;
    std::int64_t outward;  // Its edges to the rest of its community.
  };

  static void count_up(std::vector<vertex>& numbers, vertex count) {
    numbers.resize(count);
    std::iota(numbers.begin(), numbers.end(), vertex{0});
  }

  /// The vertices come in random order, so their links are fetched a few turns ahead.
  static void look_ahead(const weighted_graph& g, const std::vector<vertex>& order,
                         std::size_t turn) {
    constexpr std::size_t turns = 4;
    if (turn + turns < order.size()) prefetch(g.links(order[turn + turns]).data());
  }

  void weigh_communities(const weighted_graph& g) {
    volumes_.assign(g.size(), 0);
    for (vertex v = 0; v < g.size(); ++v) volumes_[community_[v]] += g.volume(v);
  }

  /// Moves vertices to their best community until none wants to move. Only those near a
  /// move are looked at again.
  void move_vertices(const weighted_graph& g) {
    weigh_communities(g);
    unused_.clear();
    unused_.reserve(g.size());
    for (vertex c = 0; c < g.size(); ++c)
      if (volumes_[c] == 0) unused_.push_back(c);
    queued_.assign(g.size(), 1);
    queue_.reserve(2 * order_.size());
    queue_ = order_;
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      look_ahead(g, queue_, next);
      const vertex v = queue_[next];
      const vertex own = community_[v];
      queued_[v] = 0;
      volumes_[own] -= g.volume(v);
      const vertex best = best_community(g, v);
      community_[v] = best;
      volumes_[best] += g.volume(v);
      if (best == own) continue;
      if (volumes_[own] == 0) unused_.push_back(own);
      for (const auto [w, weight] : g.links(v))
        if (queued_[w] == 0 && community_[w] != best) queued_[queue_.emplace_back(w)] = 1;
    }
  }

  /// For a vertex whose volume has been taken out of its own.
  vertex best_community(const weighted_graph& g, vertex v) {
    toward_.add_all(g.links(v), community_);
    const auto gain = [&](vertex c) {
      return total_ * toward_[c] - g.volume(v) * volumes_[c];
    };
    vertex best = community_[v];
    std::int64_t most = gain(best);
    for (const vertex c : toward_.keys()) {
      const std::int64_t offered = gain(c);
      best = offered > most ? c : best;
      most = std::max(most, offered);
    }
    toward_.clear();
    if (most < 0 && !unused_.empty()) {  // It is better off alone.
      best = unused_.back();
      unused_.pop_back();
    }
    return best;
  }

  /// The vertices of the next level. Returns how many there are.
  vertex choose_parts(const weighted_graph& g, bool refine) {
    if (refine) {
      refine_communities(g);
      const vertex parts = compact_groups(part_of_, scratch_);
      if (parts < g.size()) return parts;
    }
    part_of_ = community_;
    return compact_groups(part_of_, scratch_);
  }

  /// Leiden's refinement: within each community, lone vertices join a part, if both are
  /// well connected to the rest.
  void refine_communities(const weighted_graph& g) {
    weigh_communities(g);
    count_up(part_of_, g.size());
    parts_.resize(g.size());
    for (vertex v = 0; v < g.size(); ++v) {
      std::int64_t outward = 0;
      for (const weighted_graph::link link : g.links(v)) outward += inside(v, link);
      parts_[v] = {g.volume(v), outward};
    }
    for (std::size_t next = 0; next < order_.size(); ++next) {
      look_ahead(g, order_, next);
      if (const vertex v = order_[next]; parts_[v].volume == g.volume(v))
        join_a_part(g, v);
    }
  }

  /// The link's weight if it stays in v's community, and else 0.
  [[nodiscard]] vertex inside(vertex v, weighted_graph::link link) const {
    return link.weight * static_cast<vertex>(community_[link.to] == community_[v]);
  }

  void join_a_part(const weighted_graph& g, vertex v) {
    const std::int64_t around = volumes_[community_[v]];
    const auto well_connected = [&](vertex p) {
      return total_ * parts_[p].outward >= parts_[p].volume * (around - parts_[p].volume);
    };
    if (!well_connected(v)) return;
    for (const weighted_graph::link link : g.links(v))
      toward_.add(part_of_[link.to], inside(v, link));
    std::int64_t most = -1;
    for (const vertex p : toward_.keys()) {
      const std::int64_t gain = total_ * toward_[p] - g.volume(v) * parts_[p].volume;
      if (gain <= most || !well_connected(p)) continue;
      most = gain;
      part_of_[v] = p;
    }
    if (const vertex p = part_of_[v]; p != v) {
      parts_[p].volume += g.volume(v);
      parts_[p].outward += parts_[v].outward - 2 * std::int64_t{toward_[p]};
    }
    toward_.clear();
  }

  weighted_graph base_;
  /// Each level is made from the one before.
  std::array<weighted_graph, 2> merged_;
  std::int64_t total_;
  sparse_sums toward_;
  std::vector<vertex> community_;
  std::vector<std::int64_t> volumes_;
  std::vector<vertex> unused_;
  std::vector<vertex> order_;
  std::vector<vertex> queue_;
  std::vector<std::uint8_t> queued_;
  std::vector<vertex> part_of_;
  std::vector<part> parts_;
  std::vector<vertex> scratch_;
};

}  // namespace synthgraph::detail
