#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/detail/vertex_sets.hpp"
#include "synthgraph/rewiring/even_shuffle.hpp"

// The same walk, over the connected graphs alone.
namespace synthgraph::detail {

/// Makes one component of all, and says whether there were several. An edge on a cycle
/// can be spared, and trades targets with an edge of the next component. Each vertex must
/// have an edge, and the edges must suffice for a tree.
template <std::uniform_random_bit_generator Engine>
bool join_components(std::vector<edge>& edges, vertex vertices, edge_kind kind,
                     Engine& engine) {
  struct component {
    edge* in_tree = nullptr;
    std::vector<edge*> spare{};
  };
  synthgraph::shuffle(edges, engine);
  vertex_sets sets{vertices};
  for (vertex v = 0; kind == edge_kind::directed && v < vertices / 2; ++v)
    sets.join(v, vertices / 2 + v);
  std::vector<bool> is_in_tree(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i)
    is_in_tree[i] = sets.join(edges[i].source, edges[i].target);
  std::vector<vertex> number_of(vertices, no_vertex);
  std::vector<component> parts;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    vertex& number = number_of[sets.leader_of(edges[i].source)];
    if (number == no_vertex) {
      number = static_cast<vertex>(parts.size());
      parts.push_back({&edges[i]});
    }
    if (!is_in_tree[i]) parts[number].spare.push_back(&edges[i]);
  }
  // Those with cycles come first, so that the spare edges never run out.
  const auto is_tree = [&](std::size_t i) { return parts[i].spare.empty(); };
  std::vector<edge*> spare;
  bool is_first = true;
  for (const std::size_t i : sorted_indices(parts.size(), is_tree)) {
    if (!std::exchange(is_first, false)) {
      std::swap(spare.back()->target, parts[i].in_tree->target);
      spare.pop_back();
    }
    spare.insert(spare.end(), parts[i].spare.begin(), parts[i].spare.end());
  }
  return parts.size() > 1;
}

class component_search {
 public:
  component_search(const matched_ends& g, edge_kind kind)
      : graph_(&g), is_directed_(kind == edge_kind::directed), seen_(g.vertex_count()) {}

  /// Whether the vertex's component has at most `limit` vertices, and is not everything.
  template <compiled_on_use = void>
  bool is_cut_off(vertex start, std::size_t limit) {
    found_.clear();
    reach(start);
    for (std::size_t next = 0; next < found_.size() && found_.size() <= limit; ++next) {
      const std::span<const vertex> around = graph_->neighbours(found_[next]);
      for (const vertex v : around.first(std::min(around.size(), limit + 1))) reach(v);
      if (is_directed_) reach(other_self(found_[next]));
    }
    for (const vertex v : found_) seen_[v] = 0;
    visits_ += found_.size();
    return found_.size() <= limit && found_.size() < seen_.size();
  }

  [[nodiscard]] std::uint64_t visits() const { return visits_; }

 private:
  void reach(vertex v) {
    if (std::exchange(seen_[v], 1) == 0) found_.push_back(v);
  }

  [[nodiscard]] vertex other_self(vertex v) const {
    const vertex half = graph_->vertex_count() / 2;
    return v < half ? v + half : v - half;
  }

  const matched_ends* graph_;
  bool is_directed_;
  std::vector<std::uint8_t> seen_;
  std::vector<vertex> found_;
  std::uint64_t visits_ = 0;
};

/// After Viger and Latapy: a trade that cuts off a small piece is taken back at once, and
/// a round that has cut off a larger one is taken back whole, and doubles what counts as
/// small. Returns false if the searches used up their budget, as they do in a large graph
/// that is nearly a tree. It stays connected either way.
template <std::uniform_random_bit_generator Engine>
bool shuffle_connected(matched_ends& g, edge_kind kind, rewiring_budget wanted,
                       Engine& engine, const run_options& run) {
  even_walk walk{g, kind, engine};
  component_search search{g, kind};
  const std::uint64_t most_visits = budgets::visits_to_stay_connected(g.edge_count());
  // With this, no round of a tiny graph is taken back.
  std::size_t small = 16;
  std::uint64_t kept_rounds = 0;
  const auto settle_round = [&]() -> vertex {
    if (search.is_cut_off(0, g.vertex_count())) {
      walk.return_to_mark();
      small *= 2;
    } else if (search.visits() < most_visits) {
      ++kept_rounds;
    }
    walk.mark();
    const bool is_over = kept_rounds > wanted.rounds || search.visits() >= most_visits;
    return is_over ? 0 : walk.steps_in_a_round();
  };
  // `small` cannot double more often than this, and one more plan checks the last round.
  constexpr std::uint64_t most_other_rounds = 33;
  const rewiring_budget budget{wanted.stage, wanted.rounds + most_other_rounds};
  rewire(budget, run, settle_round, [&](attempt /*now*/) {
    const std::optional<trade> made =
        search.visits() < most_visits ? walk.step() : std::nullopt;
    if (!made) return;
    if (search.is_cut_off(g.at(made->first), small) ||
        search.is_cut_off(g.at(made->second), small))
      walk.take_back_last();
  });
  return kept_rounds > wanted.rounds;
}

}  // namespace synthgraph::detail
