#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/models/properties/annealing.hpp"
#include "synthgraph/models/properties/class_tally.hpp"
#include "synthgraph/rewiring/proposals.hpp"

namespace synthgraph::detail {

/// Gives classes to the vertices of a graph that has an edge, by simulated annealing: one
/// vertex at a time changes its class, to bring the tally closer to the law. It takes
/// linear time, and its temperatures do not depend on the size.
class class_placement {
 public:
  class_placement(const class_law& law, const graph& g, default_engine& engine)
      : graph_(&g),
        engine_(&engine),
        class_of_(deal_out(law.sizes, g.vertex_count(), engine)),
        tally_(law, g, class_of_) {}

  std::vector<vertex> anneal(const run_options& run) && {
    // Communities take one class each between the two temperatures. Three times the
    // sweeps gain less than a hundredth.
    constexpr cooling schedule{"placing classes", 100, 2, 0.1};
    schedule.run(run, [&](double temperature) {
      for (vertex v = 0; v < graph_->vertex_count(); ++v) visit(v, temperature);
    });
    return std::move(class_of_);
  }

 private:
  /// A neighbour's class makes communities grow, and any vertex's lets new ones start.
  void visit(vertex v, double temperature) {
    const std::span<const vertex> around = graph_->neighbours(v);
    // A move changes a sum over the edges, whose noise grows with their root.
    const double own_temperature =
        temperature * std::sqrt(std::max<vertex>(graph_->degree(v), 1));
    if (!around.empty()) try_class(v, class_of_[pick(around, *engine_)], own_temperature);
    try_class(v, pick(class_of_, *engine_), own_temperature);
  }

  void try_class(vertex v, vertex to, double temperature) {
    const vertex from = class_of_[v];
    if (to == from) return;
    tally_.move_vertex(v, from, to);
    vertex kin = 0;
    for (const vertex w : graph_->neighbours(v)) {
      const vertex other = class_of_[w];
      tally_.add_edges(from, other, -1);
      tally_.add_edges(to, other, 1);
      if (other == from) tally_.set_kin(w, tally_.kin(w) - 1);
      if (other != to) continue;
      tally_.set_kin(w, tally_.kin(w) + 1);
      ++kin;
    }
    tally_.set_kin(v, kin);
    if (accepts(tally_.rise(), temperature, *engine_)) {
      tally_.keep();
      class_of_[v] = to;
    } else {
      tally_.undo();
    }
  }

  const graph* graph_;
  default_engine* engine_;
  std::vector<vertex> class_of_;
  class_tally tally_;
};

}  // namespace synthgraph::detail
