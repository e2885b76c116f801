#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/models/grammar/detail/growth/misfit.hpp"

namespace synthgraph::detail {

/// The part of a graph that has grown so far. Its vertices are numbered by seat: a group
/// has consecutive seats, taken in the order of arrival, so a search reads them in a row.
class growing_graph {
 public:
  template <compiled_on_use = void>
  explicit growing_graph(const growth_plan& plan)
      : seat_of_(plan.vertices.size()),
        seats_(large_vector<seat>(plan.vertices.size())),
        traits_(large_vector<misfit::traits>(plan.vertices.size())) {
    std::vector<vertex> next_seat = lay_out_groups(plan);
    for (vertex v = 0; v < seat_of_.size(); ++v) {
      const vertex_rule& rule = plan.vertices[v];
      seat_of_[v] = next_seat[rule.group];
      ++next_seat[rule.group];
      seats_[seat_of_[v]] = {.planned_degree = rule.links + rule.later_links,
                             .later_links = rule.later_links,
                             .id = rule.id};
    }
    std::uint64_t ends = 0;
    for (seat& own : seats_) {
      own.first = ends;
      ends += own.capacity();
    }
    ends_ = large_vector<vertex>(ends);
  }

  [[nodiscard]] vertex seat_of(vertex arrival) const { return seat_of_[arrival]; }
  [[nodiscard]] vertex id(vertex v) const { return seats_[v].id; }
  [[nodiscard]] std::span<const misfit::traits> traits() const { return traits_; }

  void prefetch_seat(vertex v) const { prefetch(&seats_[v]); }

  /// The members that have arrived.
  [[nodiscard]] vertex_range group(vertex number) const { return groups_[number]; }

  /// The targets of its own links, and then those that linked to it, as they came.
  [[nodiscard]] std::span<const vertex> neighbours(vertex v) const {
    return {ends_.data() + seats_[v].first, seats_[v].listed};
  }
  [[nodiscard]] std::span<const vertex> targets_of(vertex v) const {
    return neighbours(v).first(seats_[v].targets);
  }

  /// Adds a vertex whose links found these targets, and closed so many triangles.
  void add(vertex v, const vertex_rule& rule, std::span<const link_rule> links,
           std::span<const vertex> targets, std::uint64_t triangles) {
    vertex patron = 0;
    for (std::size_t i = 0; i < links.size(); ++i) {
      ++seats_[targets[i]].received;
      weigh(targets[i]);
      if (is_far(links[i])) continue;
      patron = std::max(patron, seats_[targets[i]].planned_degree);
      list_at(seats_[v], targets[i]);
      list_at(seats_[targets[i]], v);
    }
    seats_[v].targets = seats_[v].listed;
    traits_[v].set_place(rule.region, rule.clustering);
    traits_[v].set_origin({quarter_octaves(triangles), quarter_octaves(patron)});
    weigh(v);
    ++groups_[rule.group].last;
  }

 private:
  struct alignas(32) seat {
    std::uint64_t first = 0;
    vertex listed = 0;
    vertex targets = 0;
    vertex received = 0;
    vertex planned_degree = 0;
    vertex later_links = 0;
    vertex id = 0;

    /// Few get a quarter more than planned. Links beyond that are made, but not listed.
    [[nodiscard]] vertex capacity() const { return planned_degree + later_links / 4 + 1; }
  };

  /// Returns the first seat of each.
  template <compiled_on_use = void>
  std::vector<vertex> lay_out_groups(const growth_plan& plan) {
    std::vector<vertex> sizes(group_count(plan));
    for (const vertex_rule& rule : plan.vertices) ++sizes[rule.group];
    std::vector<vertex> firsts;
    vertex taken = 0;
    for (const vertex size : sizes) {
      groups_.push_back({taken, taken});
      firsts.push_back(taken);
      taken += size;
    }
    return firsts;
  }

  void weigh(vertex v) {
    const seat& own = seats_[v];
    traits_[v].set_load(own.received, own.later_links, own.planned_degree);
  }

  void list_at(seat& own, vertex neighbour) {
    if (own.listed == own.capacity()) return;
    ends_[own.first + own.listed] = neighbour;
    ++own.listed;
  }

  std::vector<vertex> seat_of_;
  std::vector<seat> seats_;
  std::vector<misfit::traits> traits_;
  std::vector<vertex> ends_;
  std::vector<vertex_range> groups_;
};

}  // namespace synthgraph::detail
