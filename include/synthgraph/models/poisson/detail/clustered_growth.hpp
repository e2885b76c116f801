#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/models/poisson/detail/growth.hpp"
#include "synthgraph/rewiring/goals.hpp"

namespace synthgraph::detail {

/// The Poisson model with a mean clustering coefficient to reach.
///
/// The stars and their links are the paper's, and never change, which keeps the graph
/// connected. Some of the other edges go into cliques among each star's leaves. Each of
/// the rest is the best of a few offers for staying on a straight course to the target,
/// and last, single edges move while that brings it closer.
template <std::uniform_random_bit_generator Engine>
class clustered_growth {
 public:
  clustered_growth(const poisson_parameters& request, const degree_table& table,
                   Engine engine, const run_options& run)
      : base_(request, table, std::move(engine), run),
        graph_(&base_.graph()),
        engine_(&base_.engine()),
        run_(&run),
        edges_(request.edges),
        cap_(table.cap()),
        goal_(*graph_, request.clustering.value_or(0)) {}

  /// Returns the graph and its mean clustering.
  std::pair<editable_graph<star_member>, double> grow() && {
    base_.plant_forest();
    // A vertex with the share s of its edges in one clique has about s^2 more clustering
    // than chance gives.
    const double vertices = graph_->vertex_count();
    const double wanted = goal_.wanted() / vertices;
    const double chance = 2 * static_cast<double>(edges_) / (vertices * (vertices - 1));
    const double clique_share =
        std::sqrt(std::max((wanted - chance) / (1 - chance), 0.0));
    plant_cliques(static_cast<std::uint64_t>(
        clique_share * static_cast<double>(edges_ - graph_->edge_count())));
    steer();
    if (graph_->edge_count() == edges_) {
      polish();
      return {std::move(*graph_), goal_.reached() / vertices};
    }
    base_.finish();
    const double reached = mean_clustering(*graph_, run_->nested());
    return {std::move(*graph_), reached};
  }

 private:
  /// A few offers find a good edge, and more gain little. Most draws give an offer,
  /// unless the graph is dense.
  static constexpr int offers_for_an_edge = 4;
  static constexpr int draws_for_an_edge = 16;
  /// Of the mean clustering: well inside `clustering_tolerance`.
  static constexpr double polished_error = 0.002;

  [[nodiscard]] bool may_join(vertex u, vertex v) const {
    return u != v && std::max(graph_->degree(u), graph_->degree(v)) < cap_ &&
           !graph_->has_edge(u, v);
  }

  void join(edge e) {
    goal_.record(edge_change::adding(e));
    base_.connect(e.source, e.target);
    movable_.push_back(e);
  }

  /// Sizes vary around the one that would use up the edges evenly.
  void plant_cliques(std::uint64_t budget) {
    const std::uint64_t last_edge = graph_->edge_count() + budget;
    for (vertex first = 0;
         first < graph_->vertex_count() && graph_->edge_count() < last_edge;) {
      const star_member star = graph_->note(first);
      if (first == star.anchor) {
        ++first;
        continue;
      }
      const double left = static_cast<double>(last_edge - graph_->edge_count());
      const double vertices = graph_->vertex_count() - first;
      double size = (1 + 2 * left / vertices) * (0.5 + uniform_unit(*engine_));
      size = std::floor(size + uniform_unit(*engine_));
      const auto pairs = [](double count) { return count * (count - 1) / 2; };

      while (size < vertices && pairs(size) + pairs(vertices - size) < left)
        ++size;  // Leave no more than the rest can hold.
      const vertex last = first + static_cast<vertex>(std::clamp<double>(
                                      size, 1, star.anchor + star.star_size - first));
      for (vertex v = first + 1; v < last; ++v)
        for (vertex u = first; u < v && graph_->edge_count() < last_edge; ++u)
          if (may_join(u, v)) join({u, v});
      first = last;
    }
  }

  vertex two_steps_from(vertex u) {
    const auto step = [&](vertex v) {
      return graph_->degree(v) == 0
                 ? v
                 : graph_->neighbours(v)[uniform_below(*engine_, graph_->degree(v))];
    };
    return step(step(u));
  }

  /// The best of a few edges for changing the sum by `wanted`: ordinary ones, and ones
  /// that close a triangle.
  std::optional<edge> best_offer(double wanted) {
    std::optional<edge> best;
    double least = 0;
    int offers = 0;
    for (int draws = 0; draws < draws_for_an_edge && base_.can_draw(); ++draws) {
      const vertex u =
          wanted > 0 ? uniform_below(*engine_, graph_->vertex_count()) : base_.draw();
      const vertex v = wanted > 0 ? two_steps_from(u) : base_.draw();
      if (!may_join(u, v)) continue;
      const double change = goal_.effect_of(edge_change::adding({u, v}));
      if (!best || std::abs(change - wanted) < least) {
        best = {u, v};
        least = std::abs(change - wanted);
      }
      ++offers;
      const bool good_enough = wanted > 0 ? change >= wanted : change <= 0;
      if (good_enough || offers == offers_for_an_edge) break;
    }
    return best;
  }

  void steer() {
    const std::uint64_t first = graph_->edge_count();
    const double start = goal_.reached();
    const auto steps = static_cast<double>(edges_ - first);
    while (graph_->edge_count() < edges_) {
      checkpoint_at_times(*run_, {"generating", graph_->edge_count(), edges_});
      const auto step = static_cast<double>(graph_->edge_count() + 1 - first);
      const double course = start + (goal_.wanted() - start) / (steps / step);
      std::optional<edge> next = best_offer(course - goal_.reached());
      if (!next) next = base_.propose();
      if (!next) return;
      join(*next);
    }
  }

  /// Takes an edge out, and puts it where the clustering comes closer, or else back.
  void try_to_move(edge& moved, vertex kept_end) {
    const double before = goal_.distance();
    goal_.record(edge_change::removing(moved));
    graph_->remove_edge(moved.source, moved.target);
    const bool too_low = goal_.reached() < goal_.wanted();
    const edge offer{kept_end, too_low ? two_steps_from(kept_end)
                                       : uniform_below(*engine_, graph_->vertex_count())};
    if (may_join(offer.source, offer.target)) {
      const double after = goal_.reached() + goal_.effect_of(edge_change::adding(offer));
      if (std::abs(after - goal_.wanted()) < before) moved = offer;
    }
    goal_.record(edge_change::adding(moved));
    graph_->add_edge(moved.source, moved.target);
  }

  void polish() {
    const double tolerance = polished_error * graph_->vertex_count();
    const auto until_close = [&] { return goal_.distance() > tolerance ? 1 : 0; };
    rewire(budgets::polishing(movable_.size()), *run_, until_close, [&](attempt now) {
      edge& moved = movable_[uniform_below(*engine_, movable_.size())];
      try_to_move(moved, now.round % 2 == 0 ? moved.source : moved.target);
    });
  }

  poisson_growth<Engine> base_;
  editable_graph<star_member>* graph_;
  Engine* engine_;
  const run_options* run_;
  std::uint64_t edges_;
  vertex cap_;
  mean_clustering_goal<editable_graph<star_member>> goal_;
  std::vector<edge> movable_;
};

}  // namespace synthgraph::detail
