#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/core/run_options.hpp"
#include "synthgraph/models/poisson/detail/degree_table.hpp"
#include "synthgraph/rewiring/editable_graph.hpp"
#include "synthgraph/rewiring/repairs.hpp"

namespace synthgraph::detail {

/// A star's vertices are consecutive, and its anchor is the first.
struct star_member {
  vertex anchor = 0;
  vertex star_size = 0;
  urn_place place{};
};

/// One run of the paper's Algorithm 2: stars, links between them, then degree-mixing
/// edges.
///
/// Assumes a valid request with at least one edge. The urn stands for Algorithm 1's
/// probability list: it holds each vertex that may take an edge, and only the two ends of
/// a new edge need a new weight.
template <std::uniform_random_bit_generator Engine>
class poisson_growth {
 public:
  poisson_growth(const poisson_parameters& request, const degree_table& table,
                 Engine engine, const run_options& run)
      : request_(request),
        table_(&table),
        run_(&run),
        engine_(std::move(engine)),
        graph_(static_cast<vertex>(request.vertices), table.cap()),
        urn_(graph_.vertex_count(), places{&graph_}),
        limit_(table.soft_cap()) {}

  editable_graph<star_member> grow() && {
    plant_forest();
    finish();
    return std::move(graph_);
  }

  // The steps, for a caller that chooses some of the edges itself.

  editable_graph<star_member>& graph() { return graph_; }
  Engine& engine() { return engine_; }

  void plant_forest() {
    plant_stars();
    link_stars();
  }

  [[nodiscard]] bool can_draw() const { return !urn_.empty(); }

  vertex draw() {
    return urn_.draw(engine_, [this](std::span<const vertex> coming) {
      for (const vertex v : coming) graph_.prefetch_vertex(v);
      for (const vertex v : coming) graph_.prefetch_neighbours(v);
    });
  }

  /// The next degree-mixing edge. The mask and then the truncation are lifted when they
  /// leave no legal pair.
  std::optional<edge> propose() {
    while (true) {
      while (can_draw()) {
        if (const std::optional<edge> found = independent_ends()) return found;
        if (const std::optional<edge> found = with_legal_partner(draw())) return found;
      }
      if (!masked_ && limit_ == table_->cap()) return std::nullopt;
      if (!std::exchange(masked_, false)) limit_ = table_->cap();
      for (vertex v = 0; v < graph_.vertex_count(); ++v) offer(v);
    }
  }

  void connect(vertex u, vertex v) {
    graph_.add_edge(u, v);
    reweigh(u);
    reweigh(v);
  }

  void finish() {
    while (!done()) {
      checkpoint_at_times(*run_, {"generating", graph_.edge_count(), request_.edges});
      const std::optional<edge> next = propose();
      if (next) {
        connect(next->source, next->target);
      } else {
        finish_with_switches(graph_, table_->cap(), request_.edges, engine_, *run_);
      }
    }
  }

 private:
  /// Pairs to draw before searching for a legal one, which costs about as much.
  static constexpr unsigned full_patience = 64;

  struct places {
    editable_graph<star_member>* graph;
    urn_place& operator[](vertex v) const { return graph->note(v).place; }
  };

  [[nodiscard]] bool done() const { return graph_.edge_count() == request_.edges; }

  void plant_stars() {
    const vertex vertices = graph_.vertex_count();
    open_leaves_.resize(vertices);
    for (vertex anchor = 0; anchor < vertices; anchor += graph_.note(anchor).star_size) {
      const std::uint64_t wanted = anchor == 0 && request_.max_degree
                                       ? table_->cap()
                                       : table_->draw_leaf_count(engine_);
      const auto leaves =
          static_cast<vertex>(std::min({wanted, std::uint64_t{vertices - anchor - 1},
                                        request_.edges - graph_.edge_count()}));
      for (vertex v = anchor; v <= anchor + leaves; ++v)
        graph_.note(v) = {anchor, leaves + 1};
      for (vertex leaf = 1; leaf <= leaves; ++leaf)
        graph_.add_edge(anchor, anchor + leaf);
      open_leaves_[anchor] = limit_ > 1 ? leaves : 0;
    }
  }

  /// Each star joins the urn only after its link, so the link goes to an earlier star and
  /// closes no cycle.
  void link_stars() {
    for (vertex anchor = 0; anchor < graph_.vertex_count() && !done();
         anchor += graph_.note(anchor).star_size) {
      const vertex size = graph_.note(anchor).star_size;
      const vertex own =
          size == 1 ? anchor : anchor + 1 + uniform_below(engine_, size - 1);
      const bool linked = !urn_.empty() && graph_.degree(own) < limit_;
      const vertex earlier = linked ? draw() : no_vertex;
      for (vertex v = anchor; v < anchor + size; ++v) offer(v);
      if (linked) connect(own, earlier);
    }
  }

  std::optional<edge> independent_ends() {
    for (unsigned attempt = 0; attempt < patience_; ++attempt) {
      const edge drawn{draw(), draw()};
      if (drawn.source == drawn.target || graph_.has_edge(drawn.source, drawn.target))
        continue;
      patience_ = std::min(2 * patience_, full_patience);
      return drawn;
    }
    patience_ = std::max(patience_ / 2, 1U);
    return std::nullopt;
  }

  /// At a high mean degree the heaviest vertices form a clique, and independent draws
  /// would never leave it.
  std::optional<edge> with_legal_partner(vertex u) {
    excluded_.assign(graph_.neighbours(u).begin(), graph_.neighbours(u).end());
    excluded_.push_back(u);
    if (const std::optional<vertex> v = urn_.draw_except(engine_, excluded_))
      return edge{u, *v};
    urn_.erase(u);
    without_partner_.push_back(u);
    return std::nullopt;
  }

  void reweigh(vertex v) {
    const auto [anchor, star_size, place] = graph_.note(v);
    if (graph_.degree(v) < limit_) {
      if (!request_.fixed_weights && urn_.contains(v))
        urn_.set(v, table_->weight(star_size, graph_.degree(v)));
      return;
    }
    if (graph_.degree(v) > limit_) return;  // A caller has gone past the truncation.
    urn_.erase(v);
    if (masked_ && v != anchor && --open_leaves_[anchor] == 0) {
      offer(anchor);
      for (const vertex waiting : std::exchange(without_partner_, {})) offer(waiting);
    }
  }

  /// Puts a vertex in the urn, unless it is full or an anchor whose leaves still have
  /// room.
  void offer(vertex v) {
    const auto [anchor, star_size, place] = graph_.note(v);
    if (graph_.degree(v) >= limit_ ||
        (masked_ && v == anchor && open_leaves_[anchor] > 0))
      return;
    const vertex degree_in_star = v == anchor ? star_size - 1 : 1;
    urn_.set(v, table_->weight(star_size, request_.fixed_weights ? degree_in_star
                                                                 : graph_.degree(v)));
  }

  poisson_parameters request_;
  const degree_table* table_;
  const run_options* run_;
  Engine engine_;
  editable_graph<star_member> graph_;
  weighted_urn<places> urn_;
  std::vector<vertex> open_leaves_;  // By anchor.
  std::vector<vertex> without_partner_;
  std::vector<vertex> excluded_;
  vertex limit_;
  unsigned patience_ = full_patience;
  bool masked_ = true;
};

}  // namespace synthgraph::detail
