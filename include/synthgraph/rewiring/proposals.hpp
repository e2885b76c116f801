#pragma once

#include <algorithm>
#include <cstddef>
#include <random>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/random/uniform.hpp"
#include "synthgraph/rewiring/moves.hpp"

namespace synthgraph::detail {

template <std::ranges::random_access_range Range,
          std::uniform_random_bit_generator Engine>
auto pick(const Range& items, Engine& engine) {
  return items[uniform_below(engine, std::ranges::size(items))];
}

/// Proposes pairs of ends whose vertices are of the same class. Trading those keeps every
/// degree, and the number of edges between each two classes.
class trade_proposals {
 public:
  template <compiled_on_use = void>
  trade_proposals(const trading_graph& g, std::vector<vertex> class_of)
      : graph_(&g), class_of_(std::move(class_of)) {
    for (vertex end = 0; end < g.end_count(); ++end) {
      const vertex kind = class_of_[g.at(end)];
      if (kind >= ends_by_class_.size()) ends_by_class_.resize(kind + 1);
      ends_by_class_[kind].push_back(end);
    }
  }

  template <std::uniform_random_bit_generator Engine>
  vertex partner_for(vertex end, Engine& engine) const {
    return pick(ends_by_class_[class_of_[graph_->at(end)]], engine);
  }

  template <std::uniform_random_bit_generator Engine>
  trade uniform(Engine& engine) const {
    const vertex first = uniform_below(engine, graph_->end_count());
    return {first, partner_for(first, engine)};
  }

  /// A trade that joins the vertex at `end` to one two steps away, which closes a
  /// triangle. If none is found, it is a trade that changes nothing.
  template <std::uniform_random_bit_generator Engine>
  trade closing(vertex end, Engine& engine) const {
    const trading_graph& g = *graph_;
    const vertex a = g.at(end);
    const vertex c = pick(g.neighbours(pick(g.neighbours(a), engine)), engine);
    if (c == a || g.ends_at(c).empty()) return {end, end};
    if (const vertex to_give = end_facing(a, class_of_[c], engine); to_give != no_vertex)
      return {to_give ^ 1U, pick(g.ends_at(c), engine)};
    if (const vertex to_give = end_facing(c, class_of_[a], engine); to_give != no_vertex)
      return {to_give ^ 1U, end};
    return {end, end};
  }

 private:
  /// A hub's whole list would take too long to search, and this finds any class that is
  /// common in it.
  static constexpr std::size_t ends_searched = 24;

  /// One of v's ends whose edge leads to the given class, from a bounded search.
  template <std::uniform_random_bit_generator Engine>
  vertex end_facing(vertex v, vertex kind, Engine& engine) const {
    const std::span<const vertex> ends = graph_->ends_at(v);
    std::size_t i = uniform_below(engine, ends.size());
    for (std::size_t left = std::min(ends.size(), ends_searched); left > 0; --left) {
      if (class_of_[graph_->across(ends[i])] == kind) return ends[i];
      i = i + 1 == ends.size() ? 0 : i + 1;
    }
    return no_vertex;
  }

  const trading_graph* graph_;
  std::vector<vertex> class_of_;
  std::vector<std::vector<vertex>> ends_by_class_;
};

}  // namespace synthgraph::detail
