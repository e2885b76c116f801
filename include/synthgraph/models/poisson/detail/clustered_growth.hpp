#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/models/poisson/detail/clustering_tracker.hpp"
#include "synthgraph/models/poisson/detail/growth.hpp"

namespace synthgraph::detail {

/// The Poisson model with a mean clustering coefficient to reach.
///
/// The stars and their links are the paper's, and never change, which keeps the graph connected. Some of the
/// other edges go into cliques among each star's leaves. Each of the rest is the best of a few offers for
/// staying on a straight course to the target, and last, single edges move while that brings it closer.
template <std::uniform_random_bit_generator Engine>
class clustered_growth {
 public:
  clustered_growth(const poisson_parameters& request, const degree_table& table, Engine engine,
                   const run_options& run)
      : base_(request, table, std::move(engine), run),
        graph_(&base_.graph()),
        engine_(&base_.engine()),
        run_(&run),
        edges_(request.edges),
        cap_(table.cap()),
        goal_(request.clustering.value_or(0) * static_cast<double>(request.vertices)),
        tracker_(*graph_) {}

  /// Returns the graph and its mean clustering.
  std::pair<growing_graph<star_member>, double> grow() && {
    base_.plant_forest();
    // A vertex with the share s of its edges in one clique has about s^2 more clustering than chance gives.
    const double vertices = graph_->vertex_count();
    const double chance = 2 * static_cast<double>(edges_) / (vertices * (vertices - 1));
    const double clique_share = std::sqrt(std::max((goal_ / vertices - chance) / (1 - chance), 0.0));
    plant_cliques(
        static_cast<std::uint64_t>(clique_share * static_cast<double>(edges_ - graph_->edge_count())));
    steer();
    const bool tracked = graph_->edge_count() == edges_;
    tracked ? polish() : base_.finish();
    const double reached = tracked ? tracker_.sum() / vertices : mean_clustering(*graph_, run_->nested());
    return {std::move(*graph_), reached};
  }

 private:
  [[nodiscard]] bool may_join(vertex u, vertex v) const {
    return u != v && std::max(graph_->degree(u), graph_->degree(v)) < cap_ && !graph_->has_edge(u, v);
  }

  void join(edge e) {
    tracker_.record(e.source, e.target, 1);
    base_.connect(e.source, e.target);
    movable_.push_back(e);
  }

  /// Sizes vary around the one that would use up the edges evenly.
  void plant_cliques(std::uint64_t budget) {
    const std::uint64_t last_edge = graph_->edge_count() + budget;
    for (vertex first = 0; first < graph_->vertex_count() && graph_->edge_count() < last_edge;) {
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
      const vertex last =
          first + static_cast<vertex>(std::clamp<double>(size, 1, star.anchor + star.star_size - first));
      for (vertex v = first + 1; v < last; ++v)
        for (vertex u = first; u < v && graph_->edge_count() < last_edge; ++u)
          if (may_join(u, v)) join({u, v});
      first = last;
    }
  }

  vertex two_steps_from(vertex u) {
    const auto step = [&](vertex v) {
      return graph_->degree(v) == 0 ? v : graph_->neighbours(v)[uniform_below(*engine_, graph_->degree(v))];
    };
    return step(step(u));
  }

  /// The best of a few edges for changing the sum by `wanted`: ordinary ones, and ones that close a triangle.
  std::optional<edge> best_offer(double wanted) {
    std::optional<edge> best;
    double least = 0;
    for (int attempts = 16, offers = 4; attempts > 0 && offers > 0 && base_.can_draw(); --attempts) {
      const vertex u = wanted > 0 ? uniform_below(*engine_, graph_->vertex_count()) : base_.draw();
      const vertex v = wanted > 0 ? two_steps_from(u) : base_.draw();
      if (!may_join(u, v)) continue;
      const double change = tracker_.change(u, v, 1);
      if (!best || std::abs(change - wanted) < least) best = {u, v}, least = std::abs(change - wanted);
      offers = (wanted > 0 ? change >= wanted : change <= 0) ? 0 : offers - 1;
    }
    return best;
  }

  void steer() {
    const std::uint64_t first = graph_->edge_count();
    const double start = tracker_.sum();
    while (graph_->edge_count() < edges_) {
      if (graph_->edge_count() % 4096 == 0) run_->checkpoint({"generating", graph_->edge_count(), edges_});
      const double course = start + (goal_ - start) / (static_cast<double>(edges_ - first) /
                                                       static_cast<double>(graph_->edge_count() + 1 - first));
      std::optional<edge> next = best_offer(course - tracker_.sum());
      if (!next) next = base_.propose();
      if (!next) return;
      join(*next);
    }
  }

  void polish() {
    const double tolerance = 0.002 * graph_->vertex_count();
    const std::uint64_t attempts = std::min<std::uint64_t>(8 * movable_.size(), movable_.size() / 4 + 20000);
    for (std::uint64_t attempt = 0; attempt < attempts && std::abs(tracker_.sum() - goal_) > tolerance;
         ++attempt) {
      if (attempt % 4096 == 0) run_->checkpoint({"adjusting the clustering", attempt, attempts});
      edge& moved = movable_[uniform_below(*engine_, movable_.size())];
      const double before = std::abs(tracker_.sum() - goal_);
      tracker_.record(moved.source, moved.target, -1);
      graph_->remove_edge(moved.source, moved.target);
      const vertex u = attempt % 2 == 0 ? moved.source : moved.target;
      const vertex v =
          tracker_.sum() < goal_ ? two_steps_from(u) : uniform_below(*engine_, graph_->vertex_count());
      if (may_join(u, v) && std::abs(tracker_.sum() + tracker_.change(u, v, 1) - goal_) < before)
        moved = {u, v};
      tracker_.record(moved.source, moved.target, 1);
      graph_->add_edge(moved.source, moved.target);
    }
  }

  poisson_growth<Engine> base_;
  growing_graph<star_member>* graph_;
  Engine* engine_;
  const run_options* run_;
  std::uint64_t edges_;
  vertex cap_;
  double goal_;
  clustering_tracker<star_member> tracker_;
  std::vector<edge> movable_;
};

}  // namespace synthgraph::detail
