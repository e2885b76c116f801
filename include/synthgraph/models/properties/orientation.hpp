#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "synthgraph/models/properties/annealing.hpp"
#include "synthgraph/models/properties/direction_law.hpp"
#include "synthgraph/rewiring/proposals.hpp"

namespace synthgraph::detail {

/// A way for each edge of an undirected graph, and for each vertex a role that those are
/// to fulfil. The roles are dealt out as the law has them, and then only change hands
/// within their groups, to the vertices whose surroundings allow them.
class orientation {
 public:
  template <compiled_on_use = void>
  orientation(const direction_law& law, const graph& g,
              const std::vector<vertex>& class_of, default_engine& engine)
      : graph_(&g), engine_(&engine), ends_(g.vertex_count()) {
    std::map<role_group, std::vector<vertex>> groups;
    for (vertex v = 0; v < g.vertex_count(); ++v)
      if (g.degree(v) > 0) groups[role_group_of(class_of[v], g.degree(v))].push_back(v);
    for (auto& [group, members] : groups) {
      deal_roles(law.roles_near(group), members);
      groups_.push_back(std::move(members));
    }
    ways_.assign(g.edge_count(), way::mutual);
    for (vertex v = 0; v < g.vertex_count(); ++v)
      ends_[v].have[way::mutual] = g.degree(v);
  }

  /// As their smaller ends see them, in the order of the edges.
  [[nodiscard]] const std::vector<way>& ways() const { return ways_; }
  [[nodiscard]] const way_counts& have(vertex v) const { return ends_[v].have; }
  [[nodiscard]] const way_counts& wanted(vertex v) const { return ends_[v].wanted; }

  /// As `from` sees it.
  void set_way(vertex from, vertex to, way seen) {
    const edge e{std::min(from, to), std::max(from, to)};
    turn(e, ways_[graph_->edge_index(from, to)],
         from < to ? seen : from_the_other_end(seen));
  }

  /// Of a vertex, if it had these edges.
  [[nodiscard]] double misfit(vertex v, const way_counts& counts) const {
    return gap(counts, ends_[v].wanted);
  }

  /// The same, if one of its edges ran another way.
  [[nodiscard]] double misfit_after(vertex v, way before, way after) const {
    way_counts counts = ends_[v].have;
    --counts[before];
    ++counts[after];
    return misfit(v, counts);
  }

  /// Offers another way to each edge.
  void turn_edges(double temperature) {
    std::size_t place = 0;
    graph_->for_each_edge([&](vertex u, vertex v) {
      way& now = ways_[place++];
      const unsigned other = static_cast<unsigned>(now) + 1 + uniform_below(*engine_, 2U);
      const auto next = static_cast<way>(other % 3);
      const double rise =
          misfit_after(u, now, next) - misfit(u, have(u)) +
          misfit_after(v, from_the_other_end(now), from_the_other_end(next)) -
          misfit(v, have(v));
      if (accepts(rise, temperature, *engine_)) turn({u, v}, now, next);
    });
  }

  /// Offers each vertex the roles of a few others.
  void swap_roles(double temperature) {
    // Few roles suit a vertex, and so many offers cost as much as turning its edges.
    constexpr int offers = 8;
    for (const std::vector<vertex>& members : groups_)
      for (const vertex u : members)
        for (int offer = 0; offer < offers; ++offer)
          try_swap(u, pick(members, *engine_), temperature);
  }

 private:
  struct end {
    way_counts have{};
    way_counts wanted{};
    arc_role role{};
  };

  /// An edge more or less matters most where there are few. To have none in or none out
  /// decides the strong components, so it counts apart.
  static double gap(const way_counts& have, const way_counts& wanted) {
    constexpr double for_a_dead_end = 4;
    double sum = 0;
    for (const way seen : {way::out, way::mutual, way::in}) {
      const double surplus = static_cast<double>(have[seen]) - wanted[seen];
      sum += surplus * surplus / (1.0 + have[seen] + wanted[seen]);
    }
    for (const way seen : {way::out, way::in}) {
      const bool has_none = have[seen] + have[way::mutual] == 0;
      const bool wants_none = wanted[seen] + wanted[way::mutual] == 0;
      if (has_none != wants_none) sum += for_a_dead_end;
    }
    return sum;
  }

  void deal_roles(const std::map<arc_role, std::uint64_t>& real,
                  const std::vector<vertex>& members) {
    std::vector<arc_role> roles;
    std::vector<double> weights;
    for (const auto& [role, count] : real) {
      roles.push_back(role);
      weights.push_back(static_cast<double>(count));
    }
    const std::vector<vertex> dealt = deal_out(weights, members.size(), *engine_);
    for (std::size_t i = 0; i < members.size(); ++i)
      give_role(members[i], roles[dealt[i]]);
  }

  void give_role(vertex v, arc_role role) {
    ends_[v].role = role;
    ends_[v].wanted = role.counts_at(graph_->degree(v));
  }

  void try_swap(vertex u, vertex v, double temperature) {
    if (ends_[u].role == ends_[v].role) return;
    const double before = misfit(u, have(u)) + misfit(v, have(v));
    exchange_roles(u, v);
    const double rise = misfit(u, have(u)) + misfit(v, have(v)) - before;
    if (!accepts(rise, temperature, *engine_)) exchange_roles(u, v);
  }

  void exchange_roles(vertex u, vertex v) {
    const arc_role first = ends_[u].role;
    give_role(u, ends_[v].role);
    give_role(v, first);
  }

  void turn(edge e, way& stored, way next) {
    --ends_[e.source].have[stored];
    ++ends_[e.source].have[next];
    --ends_[e.target].have[from_the_other_end(stored)];
    ++ends_[e.target].have[from_the_other_end(next)];
    stored = next;
  }

  const graph* graph_;
  default_engine* engine_;
  std::vector<end> ends_;
  std::vector<std::vector<vertex>> groups_;
  std::vector<way> ways_;
};

/// Appends the arcs of an edge, of which there are two if it is mutual.
template <edge_like Edge>
void add_arcs(vertex u, vertex v, way seen_from_u, std::vector<Edge>& arcs) {
  if (seen_from_u != way::in) arcs.push_back({u, v});
  if (seen_from_u != way::out) arcs.push_back({v, u});
}

template <compiled_on_use = void>
graph directed_as(const graph& g, const std::vector<way>& ways) {
  std::vector<edge> arcs;
  std::size_t place = 0;
  g.for_each_edge([&](vertex u, vertex v) { add_arcs(u, v, ways[place++], arcs); });
  return {g.vertex_count(), std::move(arcs), direction::directed};
}

}  // namespace synthgraph::detail
