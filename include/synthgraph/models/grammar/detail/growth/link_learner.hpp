#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/models/grammar/detail/growth/far_edges.hpp"
#include "synthgraph/models/grammar/detail/growth/plan.hpp"

namespace synthgraph::detail {

/// Replays a real graph's growth, and describes each link by what a `grower` can see of
/// its target at that time. A vertex takes its targets from the latest to the earliest,
/// so the triangles of each are found in the short lists of the targets before it.
class link_learner {
 public:
  /// Both graphs are numbered by arrival.
  template <compiled_on_use = void>
  link_learner(const graph& whole, const graph& far,
               const std::vector<vertex_rule>& rules)
      : whole_(&whole),
        far_(&far),
        rules_(&rules),
        seen_(rules.size()),
        marks_(rules.size()) {
    std::vector<edge> near;
    near.reserve(whole.edge_count());
    whole.for_each_edge([&](vertex u, vertex v) {
      if (!far.has_edge(u, v)) near.push_back({u, v});
    });
    near_ = graph{whole.vertex_count(), std::move(near)};
  }

  /// Appends the links of each vertex in turn.
  template <compiled_on_use = void>
  void add_links_of(vertex v, std::vector<link_rule>& links) {
    const std::span<const vertex> earlier = arrived_before(*whole_, v, v);
    targets_.assign(earlier.rbegin(), earlier.rend());
    for (const vertex target : targets_) {
      prefetch(&seen_[target]);
      prefetch(&(*rules_)[target]);
      prefetch(near_.neighbours(target).data());
    }
    std::uint64_t triangles = 0;
    vertex patron = 0;
    for (std::size_t number = 0; number < targets_.size(); ++number) {
      const vertex target = targets_[number];
      link_rule& link = links.emplace_back(link_to(target));
      ++seen_[target].received;
      if (far_->has_edge(v, target)) {
        link.route = link_route::far;
        continue;
      }
      find_route(v, number, link);
      triangles += link.closes;
      patron = std::max(patron, whole_->degree(target));
      mark_targets_of(v, number);
    }
    seen_[v].origin = {quarter_octaves(triangles), quarter_octaves(patron)};
    const std::span<const vertex> near_targets = arrived_before(near_, v, v);
    for (const vertex target : near_targets) ++seen_[target].neighbours;
    seen_[v].targets = static_cast<vertex>(near_targets.size());
    seen_[v].neighbours = seen_[v].targets;
  }

 private:
  struct sighting {
    vertex received = 0;
    /// Both without the far ones.
    vertex targets = 0;
    vertex neighbours = 0;
    vertex_origin origin;
  };

  struct marking {
    /// The next two hold only while this vertex is linking.
    vertex marked_for = no_vertex;
    std::uint16_t count = 0;
    std::uint16_t first_by = 0;
  };

  [[nodiscard]] link_rule link_to(vertex target) const {
    const vertex_rule& rule = (*rules_)[target];
    const int room = quarter_octaves(rule.later_links - seen_[target].received);
    const auto [cohesion, patron] = seen_[target].origin;
    return {.group = rule.group,
            .region = rule.region,
            .clustering = rule.clustering,
            .room = static_cast<std::uint8_t>((room + 2) / 4),
            .cohesion = static_cast<std::uint8_t>((cohesion + 4) / 8),
            .patron = static_cast<std::uint8_t>((patron + 2) / 4)};
  }

  template <compiled_on_use = void>
  void find_route(vertex v, std::size_t number, link_rule& link) const {
    const vertex target = targets_[number];
    if (marks_[target].marked_for == v) {
      link.route = link_route::triangle;
      link.closes = marks_[target].count;
      link.via = marks_[target].first_by;
    } else if (number > 0 && are_two_steps_apart({targets_[number - 1], target})) {
      link.route = link_route::square;
      link.via = static_cast<std::uint16_t>(number - 1);
    }
  }

  [[nodiscard]] std::span<const vertex> neighbours_so_far(vertex v) const {
    return near_.neighbours(v).first(seen_[v].neighbours);
  }

  /// By vertices that have few enough neighbours to be searched.
  template <compiled_on_use = void>
  [[nodiscard]] bool are_two_steps_apart(edge pair) const {
    if (seen_[pair.source].neighbours > widest_square) return false;
    return std::ranges::any_of(neighbours_so_far(pair.source), [&](vertex middle) {
      return seen_[middle].neighbours <= widest_square &&
             std::ranges::count(neighbours_so_far(middle), pair.target) > 0;
    });
  }

  void mark_targets_of(vertex v, std::size_t number) {
    const vertex target = targets_[number];
    for (const vertex w : near_.neighbours(target).first(seen_[target].targets)) {
      const marking old = marks_[w];
      const bool is_new = old.marked_for != v;
      marks_[w] = {v, static_cast<std::uint16_t>(is_new ? 1 : old.count + 1),
                   is_new ? static_cast<std::uint16_t>(number) : old.first_by};
    }
  }

  const graph* whole_;
  const graph* far_;
  graph near_;
  const std::vector<vertex_rule>* rules_;
  std::vector<sighting> seen_;
  std::vector<marking> marks_;
  std::vector<vertex> targets_;
};

}  // namespace synthgraph::detail
