#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "synthgraph/analysis/direction.hpp"
#include "synthgraph/core/detail/common_neighbours.hpp"
#include "synthgraph/core/detail/octaves.hpp"
#include "synthgraph/core/document_reader.hpp"

namespace synthgraph::detail {

/// How an edge of the undirected graph runs, as one of its ends sees it.
enum class way : std::uint8_t { out, mutual, in };

inline way from_the_other_end(way seen) {
  if (seen == way::mutual) return seen;
  return seen == way::out ? way::in : way::out;
}

/// A vertex's edges of each way.
struct way_counts {
  std::array<vertex, 3> counts{};

  vertex& operator[](way seen) { return counts[static_cast<std::size_t>(seen)]; }
  vertex operator[](way seen) const { return counts[static_cast<std::size_t>(seen)]; }
};

/// How a vertex divides its edges among the ways, as two cuts of a range.
struct arc_role {
  /// Exact up to half as many edges, and within a hundredth beyond.
  static constexpr std::uint64_t steps = 64;

  std::uint8_t out_until = 0;
  std::uint8_t mutual_until = 0;

  static arc_role of(std::uint64_t out, std::uint64_t mutual, std::uint64_t degree) {
    const auto cut = [&](std::uint64_t count) {
      return static_cast<std::uint8_t>((count * steps + degree / 2) / degree);
    };
    return {cut(out), cut(out + mutual)};
  }

  [[nodiscard]] way_counts counts_at(vertex degree) const {
    const auto count = [&](std::uint64_t cut) {
      return static_cast<vertex>((cut * degree + steps / 2) / steps);
    };
    const vertex out = count(out_until);
    return {{out, count(mutual_until) - out, degree - count(mutual_until)}};
  }

  friend auto operator<=>(arc_role, arc_role) = default;
};

/// Vertices whose roles have one law: a class, and a range of degrees.
using role_group = std::pair<vertex, vertex>;

/// Small degrees stay apart, since many graphs fix how many edges a vertex sends. Larger
/// ones go by quarters of an octave.
inline role_group role_group_of(vertex own_class, vertex degree) {
  constexpr vertex largest_exact = 32;
  if (degree <= largest_exact) return {own_class, degree};
  return {own_class, largest_exact + 1 +
                         static_cast<vertex>(quarter_octaves(degree) -
                                             quarter_octaves(largest_exact))};
}

/// How the edges of a graph are directed.
struct direction_law {
  /// The vertices that have each role.
  std::map<role_group, std::map<arc_role, std::uint64_t>> roles{};
  double strong_share = 0;
  bool is_acyclic = false;

  /// If the group has none, those of the nearest degree in its class.
  [[nodiscard]] const std::map<arc_role, std::uint64_t>& roles_near(
      role_group group) const {
    const auto above = roles.lower_bound(group);
    if (above == roles.begin()) return above->second;
    const auto below = std::prev(above);
    if (above == roles.end()) return below->second;
    const auto gap = [&](role_group other) {
      return std::pair{
          other.first != group.first,
          std::max(other.second, group.second) - std::min(other.second, group.second)};
    };
    return gap(below->first) < gap(above->first) ? below->second : above->second;
  }
};

template <compiled_on_use = void>
direction_law measure_direction(const graph& g, const std::vector<vertex>& class_of) {
  direction_law law{.strong_share = strong_share(g), .is_acyclic = is_acyclic(g)};
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    const vertex mutual = count_common(g.neighbours(v), g.in_neighbours(v));
    const vertex out = g.degree(v) - mutual;
    const vertex degree = out + static_cast<vertex>(g.in_neighbours(v).size());
    if (degree > 0)
      ++law.roles[role_group_of(class_of[v], degree)][arc_role::of(out, mutual, degree)];
  }
  return law;
}

/// Each role is its group's two numbers, its two cuts, and its vertices.
inline document stored_direction_law(const direction_law& law) {
  document out =
      document::object{{"strong_share", law.strong_share}, {"acyclic", law.is_acyclic}};
  for (const auto& [group, roles] : law.roles)
    for (const auto& [role, count] : roles)
      out["roles"].add(document::list{group.first, group.second, role.out_until,
                                      role.mutual_until, count});
  return out;
}

inline direction_law loaded_direction_law(const document_reader& in) {
  direction_law law{.strong_share = in["strong_share"].as<double>(),
                    .is_acyclic = in["acyclic"].as<bool>()};
  in["strong_share"].expect(law.strong_share >= 0 && law.strong_share <= 1, "a share");
  for (const document_reader& item : in["roles"].items()) {
    const auto v = item.list<vertex>();
    item.expect(v.size() == 5 && v[2] <= v[3] && v[3] <= arc_role::steps && v[4] > 0,
                "a role");
    const arc_role role{static_cast<std::uint8_t>(v[2]), static_cast<std::uint8_t>(v[3])};
    law.roles[{v[0], v[1]}][role] = v[4];
  }
  in["roles"].expect(!law.roles.empty(), "a list of at least one role");
  return law;
}

}  // namespace synthgraph::detail
