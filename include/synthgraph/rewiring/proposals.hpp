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

 private:
  const trading_graph* graph_;
  std::vector<vertex> class_of_;
  std::vector<std::vector<vertex>> ends_by_class_;
};

}  // namespace synthgraph::detail
