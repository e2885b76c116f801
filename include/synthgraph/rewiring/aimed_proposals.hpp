#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/random/engine.hpp"
#include "synthgraph/rewiring/budgets.hpp"
#include "synthgraph/rewiring/goals.hpp"
#include "synthgraph/rewiring/proposals.hpp"

namespace synthgraph::detail {

/// Proposes trades that join a vertex to a new neighbour, in place of one of the same
/// class. A random trade almost never closes a triangle, so where more are wanted the new
/// neighbour is two steps away.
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

  /// One attempt for every second movable end of those vertices that exist, unless their
  /// group has reached its goal.
  template <std::invocable<trade_corners> Take>
  void for_vertices(std::uint64_t first, vertex count, default_engine& engine,
                    const Take& take) const {
    // Their loads fit the first cache, and arrive before they are needed.
    constexpr std::size_t at_once = 48;
    const std::uint64_t last = std::min<std::uint64_t>(first + count, class_of_.size());
    std::vector<draft> drafts;
    drafts.reserve(at_once);
    for (std::uint64_t v = first; v < last; ++v) {
      const auto keeper = static_cast<vertex>(v);
      if (goal_->is_settled(keeper, budgets::close_enough)) continue;
      const std::size_t ends = graph_->ends_at(keeper).size();
      for (std::size_t left = (ends + uniform_below(engine, 2U)) / 2; left > 0; --left) {
        drafts.push_back(begin(keeper, engine));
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
    bool aims;
    /// Until `won` is known, a draft that aims has here the vertex that leads to it.
    vertex lost;
    const vertex* won_at = nullptr;
    vertex won = no_vertex;
    vertex heir = no_vertex;
  };

  draft begin(vertex keeper, default_engine& engine) const {
    const bool aims = goal_->wants_more(keeper) || uniform_below(engine, 2U) == 0;
    const vertex next = aims ? pick(graph_->neighbours(keeper), engine)
                             : movable_neighbour(keeper, engine);
    if (next != no_vertex) graph_->prefetch_vertex(next);
    return {keeper, aims, next};
  }

  template <std::invocable<trade_corners> Take>
  void finish(std::vector<draft>& drafts, default_engine& engine,
              const Take& take) const {
    const auto step = [&](const auto& advance) {
      std::size_t kept = 0;
      for (draft next : drafts) {
        if (!advance(next)) continue;
        drafts[kept] = next;
        ++kept;
      }
      drafts.resize(kept);
    };
    step([&](draft& d) { return choose_won(d, engine); });
    step([&](draft& d) { return load_won(d); });
    step([&](draft& d) { return load_neighbours_of_won(d); });
    for (const draft& d : drafts) load_classes_around(d.won);
    step([&](draft& d) { return choose_lost_and_heir(d, engine); });
    for (const draft& d : drafts) load_the_rest(d);
    for (const draft& d : drafts) take(trade_corners{d.lost, d.keeper, d.won, d.heir});
    drafts.clear();
  }

  bool choose_won(draft& d, default_engine& engine) const {
    if (d.lost == no_vertex) return false;
    const std::span<const vertex> among =
        d.aims ? graph_->neighbours(d.lost) : by_class_[class_of_[d.lost]];
    d.won_at = &among[uniform_below(engine, among.size())];
    prefetch(d.won_at);
    return true;
  }

  bool load_won(draft& d) const {
    d.won = *d.won_at;
    graph_->prefetch_vertex(d.won);
    prefetch(&class_of_[d.won]);
    return d.won != d.keeper;
  }

  [[nodiscard]] bool load_neighbours_of_won(const draft& d) const {
    graph_->prefetch_neighbours(d.won);
    return class_of_[d.won] != fixed;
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
  bool choose_lost_and_heir(draft& d, default_engine& engine) const {
    if (d.aims) d.lost = neighbour_like(d.won, d, engine);
    if (d.lost == no_vertex) {
      std::swap(d.keeper, d.won);
      d.lost = neighbour_like(d.won, d, engine);
    }
    if (d.lost == no_vertex) return false;
    d.heir = movable_neighbour(d.won, engine);
    if (d.heir == no_vertex) return false;
    graph_->prefetch_vertex(d.lost);
    graph_->prefetch_vertex(d.heir);
    return true;
  }

  vertex neighbour_like(vertex model, const draft& d, default_engine& engine) const {
    const vertex kind = class_of_[model];
    return find_neighbour(d.keeper, engine, [kind](vertex own) { return own == kind; });
  }

  vertex movable_neighbour(vertex v, default_engine& engine) const {
    return find_neighbour(v, engine, [](vertex kind) { return kind != fixed; });
  }

  /// From a random start, the first whose class suits, or `no_vertex`.
  template <std::predicate<vertex> Suits>
  vertex find_neighbour(vertex v, default_engine& engine, const Suits& suits) const {
    // A hub's whole list would take too long, and this finds any class that is common in
    // it.
    constexpr std::size_t most_searched = 24;
    const std::span<const vertex> around = graph_->neighbours(v);
    std::size_t i = uniform_below(engine, around.size());
    for (std::size_t left = std::min(around.size(), most_searched); left > 0; --left) {
      if (suits(class_of_[around[i]])) return around[i];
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
