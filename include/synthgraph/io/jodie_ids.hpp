#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/core/roles.hpp"

namespace synthgraph {

/// The ids of the JODIE layout, whose loaders allow no gaps: each side is numbered from 0
/// as its vertices first appear. It is a sink, so generating into it again gives the ids
/// of a file that was written from the same seed.
class jodie_ids {
 public:
  /// Forgets any earlier log.
  void begin(const graph_shape& shape) {
    detail::require_ids_fit<vertex>(shape.vertices);
    first_target_ = static_cast<vertex>(shape.first_side.value_or(0));
    ids_.assign(shape.vertices, detail::no_vertex);
    counts_ = {};
  }

  /// Numbers the vertices that are new.
  void write(std::span<const event> block) {
    for (const event& e : block) {
      detail::require_edge_within(e.source, e.target, ids_.size());
      if (ids_[e.source] == detail::no_vertex) ids_[e.source] = counts_[0]++;
      if (ids_[e.target] == detail::no_vertex) ids_[e.target] = counts_[1]++;
    }
  }

  /// The `user_id` or `item_id` of a vertex that has appeared.
  [[nodiscard]] vertex id_of(vertex v) const { return ids_[v]; }

  /// The same roles with a user's `user_id`, and an item's `item_id` plus the number of
  /// users.
  [[nodiscard]] std::vector<vertex_role> renumbered(
      std::vector<vertex_role> roles) const {
    for (vertex_role& r : roles) {
      detail::require(r.id < ids_.size() && ids_[r.id] != detail::no_vertex,
                      "the vertex ", r.id,
                      " has a role, but no event; the roles are of another graph");
      r.id = ids_[r.id] + (r.id < first_target_ ? 0 : counts_[0]);
    }
    std::ranges::sort(roles);
    return roles;
  }

 private:
  vertex first_target_ = 0;
  std::vector<vertex> ids_;
  std::array<vertex, 2> counts_{};
};

}  // namespace synthgraph
