#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/random/engine.hpp"
#include "synthgraph/rewiring/goals.hpp"
#include "synthgraph/rewiring/proposals.hpp"
#include "synthgraph/rewiring/surroundings.hpp"

namespace synthgraph::detail {

/// Proposes trades that join a vertex to a new neighbour, in place of one of the same
/// class. A random trade almost never closes a triangle. So where more are wanted, the
/// new neighbour is one that closes many, and the old one is one that holds few.
/// Triangles then gather on the same edges, as real ones do.
///
/// Each step of a proposal misses the cache in a large graph. So many are taken through
/// one step at a time, which starts the loads for the next.
class aimed_proposals {
 public:
  /// An edge is taken to be movable if both its vertices have movable ends.
  template <compiled_on_use = void>
  aimed_proposals(const trading_graph& g, const group_clustering_goal& goal,
                  const std::vector<vertex>& class_of)
      : graph_(&g), goal_(&goal), class_of_(large_vector<vertex>(g.vertex_count())) {
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      const vertex kind = class_of[v];
      const std::size_t ends = g.ends_at(v).size();
      if (kind >= by_class_.size()) by_class_.resize(kind + 1);
      by_class_[kind].insert(by_class_[kind].end(), ends, v);
      class_of_[v] = ends > 0 ? kind : fixed;
    }
  }

  /// For those of the vertices that exist, and whose group has not reached its goal: an
  /// attempt for every second movable end. Since a survey costs several attempts, a
  /// vertex makes twice that many in half of the calls.
  template <std::invocable<trade_corners> Take>
  void for_vertices(std::uint64_t first, vertex count, surroundings& near,
                    default_engine& engine, const Take& take) const {
    // Their loads fit the first cache, and arrive before they are needed.
    constexpr std::size_t at_once = 48;
    const std::uint64_t last = std::min<std::uint64_t>(first + count, class_of_.size());
    std::vector<draft> drafts;
    drafts.reserve(at_once);
    for (std::uint64_t v = first; v < last; ++v) {
      const auto keeper = static_cast<vertex>(v);
      const std::uint64_t attempts = attempts_of(keeper);
      if (attempts == 0 || uniform_below(engine, 2U) == 0) continue;
      const bool aims = goal_->wants_more(keeper);
      if (aims) near.survey(keeper, engine);
      for (std::uint64_t i = 0; i < attempts; ++i) {
        const draft next = aims ? closing(keeper, near, engine) : blind(keeper, engine);
        if (next.won == no_vertex) continue;
        graph_->prefetch_vertex(next.won);
        drafts.push_back(next);
        if (drafts.size() == at_once) finish(drafts, engine, take);
      }
    }
    finish(drafts, engine, take);
  }

 private:
  static constexpr vertex fixed = no_vertex;

  /// `keeper` gives up `lost` for `won`, and `won`'s neighbour `heir` takes `lost`.
  struct draft {
    vertex keeper;
    vertex lost = no_vertex;
    vertex won = no_vertex;
    vertex heir = no_vertex;
  };

  [[nodiscard]] std::uint64_t attempts_of(vertex keeper) const {
    if (goal_->is_settled(keeper)) return 0;
    const std::uint64_t ends = graph_->ends_at(keeper).size();
    if (goal_->wants_more(keeper)) return ends;
    // It can only help by losing triangles, and each lies on two of its edges.
    return std::min(ends, 2 * static_cast<std::uint64_t>(goal_->triangles()[keeper]));
  }

  draft blind(vertex keeper, default_engine& engine) const {
    const vertex lost = movable_neighbour(keeper, engine);
    if (lost == no_vertex) return {keeper};
    return {keeper, lost, pick(by_class_[class_of_[lost]], engine)};
  }

  draft closing(vertex keeper, const surroundings& near, default_engine& engine) const {
    // With few, triangles spread too thinly over the edges. More gain little.
    constexpr int candidates = 24;
    draft best{keeper};
    unsigned most_closed = 0;
    for (int i = 0; i < candidates; ++i) {
      const vertex next = near.draw(engine);
      if (near.would_close(next) <= most_closed || class_of_[next] == fixed) continue;
      most_closed = near.would_close(next);
      best.won = next;
    }
    if (best.won == no_vertex) return best;
    unsigned least_lost = std::numeric_limits<unsigned>::max();
    search_neighbours(keeper, engine, [&](vertex next) {
      const unsigned held = near.triangles_on_edge_to(next);
      if (held < least_lost && class_of_[next] == class_of_[best.won]) {
        least_lost = held;
        best.lost = next;
      }
      return least_lost == 0;
    });
    return best;
  }

  template <std::invocable<trade_corners> Take>
  void finish(std::vector<draft>& drafts, default_engine& engine,
              const Take& take) const {
    for (const draft& d : drafts) graph_->prefetch_neighbours(d.won);
    for (const draft& d : drafts) load_classes_around(d.won);
    for (draft& d : drafts) choose_lost_and_heir(d, engine);
    std::erase_if(drafts, [](const draft& d) { return d.heir == no_vertex; });
    for (const draft& d : drafts) load_the_rest(d);
    for (const draft& d : drafts) take(trade_corners{d.lost, d.keeper, d.won, d.heir});
    drafts.clear();
  }

  void load_classes_around(vertex v) const {
    // Longer lists are those of hubs, where a search soon ends.
    constexpr std::size_t most_loaded = 8;
    const std::span<const vertex> around = graph_->neighbours(v);
    if (around.size() > most_loaded) return;
    for (const vertex w : around) prefetch(&class_of_[w]);
  }

  void load_the_rest(const draft& d) const {
    for (const vertex v : {d.lost, d.heir}) graph_->prefetch_neighbours(v);
    for (const vertex v : {d.lost, d.won, d.heir}) goal_->prefetch_member(v);
  }

  /// Either of the two that are to be joined may be the one that gives up a neighbour.
  void choose_lost_and_heir(draft& d, default_engine& engine) const {
    if (d.lost == no_vertex) {
      std::swap(d.keeper, d.won);
      d.lost = search_neighbours(d.keeper, engine, [&](vertex next) {
        return class_of_[next] == class_of_[d.won];
      });
    }
    if (d.lost == no_vertex) return;
    d.heir = movable_neighbour(d.won, engine);
    if (d.heir == no_vertex) return;
    graph_->prefetch_vertex(d.lost);
    graph_->prefetch_vertex(d.heir);
  }

  vertex movable_neighbour(vertex v, default_engine& engine) const {
    return search_neighbours(v, engine,
                             [&](vertex next) { return class_of_[next] != fixed; });
  }

  /// From a random start, the first that suits, or `no_vertex`.
  template <std::predicate<vertex> Suits>
  vertex search_neighbours(vertex v, default_engine& engine, const Suits& suits) const {
    // A hub's whole list would take too long, and this finds any class that is common in
    // it.
    constexpr std::size_t most_searched = 24;
    const std::span<const vertex> around = graph_->neighbours(v);
    std::size_t i = uniform_below(engine, around.size());
    for (std::size_t left = std::min(around.size(), most_searched); left > 0; --left) {
      if (suits(around[i])) return around[i];
      i = i + 1 == around.size() ? 0 : i + 1;
    }
    return no_vertex;
  }

  const trading_graph* graph_;
  const group_clustering_goal* goal_;
  std::vector<vertex> class_of_;
  /// Each vertex once for each movable end.
  std::vector<std::vector<vertex>> by_class_;
};

}  // namespace synthgraph::detail
