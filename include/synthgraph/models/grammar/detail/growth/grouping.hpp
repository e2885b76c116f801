#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/models/grammar/detail/dendrogram.hpp"
#include "synthgraph/models/grammar/detail/growth/plan.hpp"

// Cuts a hierarchy into runs of vertices that belong together.
namespace synthgraph::detail {

/// Vertices in the order of a dendrogram's leaves.
struct leaf_row {
  std::vector<vertex> leaves;
  /// For each, the depth at which the tree parts it from the one before.
  std::vector<vertex> parted_at;
};

template <compiled_on_use = void>
leaf_row leaves_in_order(const dendrogram& tree) {
  const vertex root = tree.leaves;
  std::vector<edge> arcs;
  for (vertex node = 0; node < tree.parent.size(); ++node)
    if (node != root) arcs.push_back({tree.parent[node], node});
  const graph children{tree.parent.size(), std::move(arcs), direction::directed};
  leaf_row row;
  std::vector<std::pair<vertex, vertex>> stack{{root, 0}};
  vertex shallowest = 0;
  while (!stack.empty()) {
    const auto [node, depth] = stack.back();
    stack.pop_back();
    shallowest = std::min(shallowest, depth);
    for (const vertex child : children.neighbours(node))
      stack.emplace_back(child, depth + 1);
    if (node >= tree.leaves) continue;
    row.leaves.push_back(node);
    row.parted_at.push_back(std::exchange(shallowest, no_vertex));
  }
  return row;
}

/// Cuts a row where the tree parts it soonest, and nearest to the middle, until each run
/// `is_small`. No cut comes within `margin` of an end, so a run that is not small must
/// have twice as many leaves.
template <std::predicate<vertex_range> IsSmall>
std::vector<vertex_range> cut_row(const leaf_row& row, vertex margin,
                                  const IsSmall& is_small) {
  std::vector<vertex_range> runs;
  std::vector<vertex_range> open{{0, static_cast<vertex>(row.leaves.size())}};
  while (!open.empty()) {
    const vertex_range run = open.back();
    open.pop_back();
    if (is_small(run)) {
      runs.push_back(run);
      continue;
    }
    const vertex middle = run.first + run.size() / 2;
    const auto harm = [&](vertex cut) {
      return std::pair{row.parted_at[cut], std::max(cut, middle) - std::min(cut, middle)};
    };
    vertex best = middle;
    for (vertex cut = run.first + margin; cut + margin <= run.last; ++cut)
      if (harm(cut) < harm(best)) best = cut;
    open.insert(open.end(), {{best, run.last}, {run.first, best}});
  }
  return runs;
}

/// The region of each vertex: about the communities that modularity finds.
template <compiled_on_use = void>
std::vector<std::uint8_t> regions_of(const graph& g, const leaf_row& row) {
  // No region has more than one in so many of the edge ends.
  constexpr std::uint64_t least_regions = 16;
  std::vector<std::uint64_t> ends_before{0};
  for (const vertex v : row.leaves)
    ends_before.push_back(ends_before.back() + g.degree(v));
  const auto is_small = [&](vertex_range run) {
    const std::uint64_t ends = ends_before[run.last] - ends_before[run.first];
    return run.size() < 2 || ends * least_regions <= ends_before.back();
  };
  std::vector<std::uint8_t> region(g.vertex_count());
  vertex number = 0;
  for (const vertex_range run : cut_row(row, 1, is_small)) {
    for (vertex place = run.first; place < run.last; ++place)
      region[row.leaves[place]] = static_cast<std::uint8_t>(number % most_regions);
    ++number;
  }
  return region;
}

/// The group of each vertex: at most `most` of one kind, and at least a quarter as many
/// unless the kind is rarer than that. The kinds must be few.
template <compiled_on_use = void>
std::vector<vertex> groups_of(const leaf_row& row, const std::vector<vertex>& kind_of,
                              vertex most) {
  struct row_of_a_kind : leaf_row {
    vertex shallowest = 0;
  };
  std::map<vertex, row_of_a_kind> rows;
  for (std::size_t place = 0; place < row.leaves.size(); ++place) {
    row_of_a_kind& own = rows[kind_of[row.leaves[place]]];
    for (auto& [kind, each] : rows)
      each.shallowest = std::min(each.shallowest, row.parted_at[place]);
    own.leaves.push_back(row.leaves[place]);
    own.parted_at.push_back(std::exchange(own.shallowest, no_vertex));
  }
  std::vector<vertex> group(row.leaves.size());
  vertex number = 0;
  const auto is_small = [most](vertex_range run) { return run.size() <= most; };
  for (const auto& [kind, own] : rows) {
    for (const vertex_range run : cut_row(own, std::max(most / 4, 1U), is_small)) {
      for (vertex place = run.first; place < run.last; ++place)
        group[own.leaves[place]] = number;
      ++number;
    }
  }
  return group;
}

}  // namespace synthgraph::detail
