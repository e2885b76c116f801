#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"
#include "synthgraph/core/detail/octaves.hpp"
#include "synthgraph/models/grammar/detail/vertex_range.hpp"

// A graph as a process of growth. Vertices arrive one by one, and each links to earlier
// ones. A link does not name its target: it says what kind of vertex that is, and how
// many triangles it closes. So cliques are built directly, and nothing is rewired.
namespace synthgraph::detail {

/// Regions are the largest parts of the hierarchy, and are numbered below this.
inline constexpr vertex most_regions = 256;
/// A vertex's clustering coefficient is kept in steps of one over this.
inline constexpr vertex clustering_steps = 4;
/// A vertex that arrives with k links comes after k - 1 others with 1, 2, 3 and so on, at
/// least. So in a graph with fewer than `most_links_in_a_plan` edges none has as many as
/// this.
inline constexpr vertex most_links_of_a_vertex = 1U << 15U;
inline constexpr vertex most_links_in_a_plan =
    most_links_of_a_vertex * (most_links_of_a_vertex / 2);
/// Chance then outweighs all traits, and nearly a triangle.
inline constexpr unsigned most_blur = 5;
/// Squares are only closed through vertices with at most so many neighbours. Around a
/// larger one they come by themselves.
inline constexpr std::size_t widest_square = 8;

/// What a vertex found when it arrived, in quarters of an octave.
struct vertex_origin {
  /// The triangles that its links closed.
  int cohesion = 0;
  /// The largest degree among its targets.
  int patron = 0;
};

/// Where a link looks for its target, before it looks in the group.
enum class link_route : std::uint8_t {
  group,     // Nowhere else.
  triangle,  // Among the targets of an earlier target.
  square,    // Two steps from an earlier target.
  far,       // Nowhere else, but it leads to any copy, so no later link builds on it.
};

/// One edge, from a vertex to an earlier one: its target.
struct link_rule {
  vertex group = 0;
  /// How many of the vertex's earlier targets are adjacent to this one.
  std::uint16_t closes = 0;
  /// The number of the earlier target at which the route starts.
  std::uint16_t via = 0;
  link_route route = link_route::group;
  std::uint8_t region = 0;
  std::uint8_t clustering = 0;
  /// In octaves, the links that the target is still to get.
  std::uint8_t room = 0;
  /// The target's `vertex_origin`: this in pairs of octaves, and the next in octaves.
  std::uint8_t cohesion = 0;
  std::uint8_t patron = 0;
};

inline bool is_far(const link_rule& link) { return link.route == link_route::far; }

struct vertex_rule {
  /// In the result. Vertices that are near in the hierarchy have near ids.
  vertex id = 0;
  /// To earlier vertices.
  vertex links = 0;
  /// From later ones.
  vertex later_links = 0;
  /// Vertices of like degree that are near in the hierarchy.
  vertex group = 0;
  std::uint8_t region = 0;
  std::uint8_t clustering = 0;
};

/// The first vertex has the id 0, and is the hub of the largest component. Each other
/// vertex has a link, unless it starts a component, and no first link is far.
struct growth_plan {
  /// In the order of arrival.
  std::vector<vertex_rule> vertices;
  /// Those of each vertex in turn.
  std::vector<link_rule> links;
  /// Each step doubles the weight of chance in the choice of a target.
  unsigned blur = 0;
};

inline vertex group_count(const growth_plan& plan) {
  vertex count = 0;
  for (const vertex_rule& rule : plan.vertices) count = std::max(count, rule.group + 1);
  return count;
}

}  // namespace synthgraph::detail
