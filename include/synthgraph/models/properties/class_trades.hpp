#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/common_neighbours.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/models/properties/class_tally.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/rewiring/budgets.hpp"
#include "synthgraph/rewiring/driver.hpp"
#include "synthgraph/rewiring/editable_graph.hpp"
#include "synthgraph/rewiring/moves.hpp"
#include "synthgraph/rewiring/proposals.hpp"

namespace synthgraph::detail {

/// No trade is made once the mixing is this close. Two samples of one network differ by
/// about as much, and each trade costs a little of the shape.
inline constexpr double close_enough_mixing = 0.04;

/// With many classes, no placement has their mixing, since the graph was made without
/// them. Trades of edge ends mend the rest. They keep every degree, and nearly the
/// triangles, the clustering and the assortativity.
class class_trades {
 public:
  class_trades(const graph& g, const std::vector<vertex>& class_of, class_tally& tally,
               default_engine& engine)
      : graph_(g.vertex_count(), {graph_cast<edge_list>(g).edges}),
        class_of_(&class_of),
        tally_(&tally),
        engine_(&engine) {
    g.for_each_edge([&](vertex u, vertex v) { add_edge_to(allowed_, {u, v}, 1); });
    // Below the noise between two samples. The sums count each triangle three times.
    constexpr shape_sums shares{0.005 / 3, 0.005 / 3, 0.001};
    for (std::size_t i = 0; i < allowed_.size(); ++i) allowed_[i] *= shares[i];
  }

  graph mend(const run_options& run) && {
    // Checking the error reads the whole tally.
    constexpr vertex visits_between_checks = 64;
    bool is_close = false;
    const auto one_for_each_vertex = [&] { return is_close ? 0 : graph_.vertex_count(); };
    rewire(budgets::mixing_classes, run, one_for_each_vertex, [&](attempt now) {
      if (now.number % visits_between_checks == 0 && std::exchange(has_traded_, false))
        is_close = tally_->mixing_error() <= close_enough_mixing;
      for (vertex i = 0; i < graph_.degree(now.number) && !is_close; ++i)
        try_to_move({now.number, graph_.neighbours(now.number)[i]});
    });
    return graph{graph_};
  }

 private:
  /// Over some edges: their triangles, what those add to the clustering coefficients, and
  /// the products of their ends' degrees.
  using shape_sums = std::array<double, 3>;

  /// The draws for each of the two other corners of a trade.
  static constexpr int draws = 8;

  [[nodiscard]] double surplus(vertex u, vertex v) const {
    return tally_->surplus((*class_of_)[u], (*class_of_)[v]);
  }

  vertex any_neighbour(vertex v) { return pick(graph_.neighbours(v), *engine_); }

  /// The new partner of its target is two steps away, so that it closes a triangle.
  void try_to_move(edge old) {
    const auto [a, b] = old;
    if (surplus(a, b) <= 0) return;
    for (int draw = 0; draw < draws; ++draw) {
      const vertex c = any_neighbour(any_neighbour(b));
      if (c == a || c == b || surplus(c, b) >= 0) continue;
      if (try_trade({a, b, c, neighbour_to_give(c, a)})) return;
    }
  }

  vertex neighbour_to_give(vertex giver, vertex taker) {
    vertex fair = any_neighbour(giver);
    for (int draw = 0; draw < draws; ++draw) {
      const vertex d = any_neighbour(giver);
      const bool is_spare = surplus(giver, d) > 0;
      const bool is_wanted = surplus(taker, d) < 0;
      if (is_spare && is_wanted) return d;
      if (is_spare || is_wanted) fair = d;
    }
    return fair;
  }

  bool try_trade(trade_corners corners) {
    // In edges. Smaller gains would move many edges for little.
    constexpr double least_gain = 0.2;
    const auto [a, b, c, d] = corners;
    const bool joins_two_leaves = graph_.degree(a) == 1 && graph_.degree(d) == 1;
    if (d == a || d == b || joins_two_leaves) return false;
    for (const edge gone : {edge{a, b}, edge{c, d}}) count_edge(gone, -1);
    for (const edge added : {edge{c, b}, edge{a, d}}) count_edge(added, 1);
    const bool is_made = tally_->rise() < -least_gain && !graph_.has_edge(c, b) &&
                         !graph_.has_edge(a, d) && trade_if_shape_stays(corners);
    if (is_made) {
      tally_->keep();
      has_traded_ = true;
    } else {
      tally_->undo();
    }
    return is_made;
  }

  void count_edge(edge e, double step) {
    const vertex one = (*class_of_)[e.source];
    const vertex other = (*class_of_)[e.target];
    tally_->add_edges(one, other, step);
    if (one != other) return;
    for (const vertex end : {e.source, e.target})
      tally_->set_kin(end, step > 0 ? tally_->kin(end) + 1 : tally_->kin(end) - 1);
  }

  bool trade_if_shape_stays(trade_corners corners) {
    const auto [a, b, c, d] = corners;
    shape_sums drift = drift_;
    for (const edge gone : {edge{a, b}, edge{c, d}}) add_edge_to(drift, gone, -1);
    graph_.exchange_ends({a, b}, {c, d});
    for (const edge added : {edge{c, b}, edge{a, d}}) add_edge_to(drift, added, 1);
    for (std::size_t i = 0; i < drift.size(); ++i) {
      if (std::abs(drift[i]) <= allowed_[i]) continue;
      graph_.exchange_ends({c, b}, {a, d});
      return false;
    }
    drift_ = drift;
    return true;
  }

  void add_edge_to(shape_sums& sums, edge e, double step) const {
    const auto share_at = [&](vertex v) {
      const double degree = graph_.degree(v);
      return 2 / (degree * (degree - 1));
    };
    const auto add_triangle = [&](vertex w, std::int64_t /*copies*/) {
      sums[0] += step;
      sums[1] += step * (share_at(e.source) + share_at(e.target) + share_at(w));
    };
    for_each_common(graph_.neighbours(e.source), graph_.neighbours(e.target),
                    add_triangle);
    sums[2] += step * graph_.degree(e.source) * graph_.degree(e.target);
  }

  editable_graph<bool, neighbour_order::sorted> graph_;
  const std::vector<vertex>* class_of_;
  class_tally* tally_;
  default_engine* engine_;
  shape_sums allowed_{};
  shape_sums drift_{};
  bool has_traded_ = false;
};

}  // namespace synthgraph::detail
