#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/graph.hpp"

namespace synthgraph::detail {

/// Renumbers groups from 0 in order of first appearance, and returns how many there are.
/// `renamed` is scratch.
template <compiled_on_use = void>
vertex compact_groups(std::vector<vertex>& group_of, std::vector<vertex>& renamed) {
  renamed.assign(group_of.empty() ? 0 : std::size_t{std::ranges::max(group_of)} + 1,
                 no_vertex);
  vertex count = 0;
  for (vertex& group : group_of) {
    if (renamed[group] == no_vertex) renamed[group] = count++;
    group = renamed[group];
  }
  return count;
}

template <compiled_on_use = void>
vertex compact_groups(std::vector<vertex>& group_of) {
  std::vector<vertex> renamed;
  return compact_groups(group_of, renamed);
}

/// The members of each group, in increasing order, in one array.
class grouping {
 public:
  grouping(std::span<const vertex> group_of, vertex groups)
      : starts_(std::size_t{groups} + 2), members_(group_of.size()) {
    for (const vertex group : group_of) ++starts_[group + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (vertex v = 0; v < group_of.size(); ++v) members_[starts_[group_of[v] + 1]++] = v;
  }

  [[nodiscard]] vertex size() const { return static_cast<vertex>(starts_.size() - 2); }

  std::span<const vertex> operator[](vertex group) const {
    return {members_.data() + starts_[group], members_.data() + starts_[group + 1]};
  }

 private:
  std::vector<vertex> starts_;
  std::vector<vertex> members_;
};

struct weighted_link {
  vertex to;
  vertex weight;
};

/// Sums weights by key, and forgets them in time that follows the keys used.
class sparse_sums {
 public:
  explicit sparse_sums(std::size_t keys) : sums_(keys), used_(keys + 1) {}

  /// A weight of 0 changes nothing. There is no branch to mispredict.
  void add(vertex key, vertex weight) {
    used_[count_] = key;
    count_ += static_cast<std::size_t>(sums_[key] == 0) * std::min(weight, 1U);
    sums_[key] += weight;
  }

  void add_all(std::span<const weighted_link> links, const std::vector<vertex>& key_of) {
    for (const auto [to, weight] : links) add(key_of[to], weight);
  }
  [[nodiscard]] std::span<const vertex> keys() const {
    return std::span{used_}.first(count_);
  }
  vertex operator[](vertex key) const { return sums_[key]; }
  void clear() {
    for (const vertex key : keys()) sums_[key] = 0;
    count_ = 0;
  }

 private:
  std::vector<vertex> sums_;
  std::vector<vertex> used_;
  std::size_t count_ = 0;
};

/// A graph whose vertices stand for groups. A link counts the edges between two; a
/// volume, a group's edge ends.
class weighted_graph {
 public:
  using link = weighted_link;

  weighted_graph() = default;

  template <compiled_on_use = void>
  explicit weighted_graph(const graph& g) {
    require(g.edge_count() < 1U << 30U, "the graph has ", g.edge_count(),
            " edges, but clustering allows fewer than 2^30");
    reserve_large(links_, 2 * g.edge_count());
    clear_for(g.vertex_count());
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      for (const vertex w : g.neighbours(v)) links_.push_back({w, 1});
      starts_.push_back(links_.size());
      volumes_[v] = g.degree(v);
    }
  }

  /// One vertex for each group.
  template <compiled_on_use = void>
  weighted_graph(const weighted_graph& g, const std::vector<vertex>& group_of,
                 vertex groups) {
    sparse_sums toward{groups};
    merge(g, grouping{group_of, groups}, group_of, toward);
  }

  /// The same, in the room that it has. `toward` is scratch.
  template <compiled_on_use = void>
  void merge(const weighted_graph& g, const grouping& members,
             const std::vector<vertex>& group_of, sparse_sums& toward) {
    clear_for(members.size());
    links_.reserve(g.links_.size());
    for (vertex group = 0; group < members.size(); ++group) {
      for (const vertex v : members[group]) {
        volumes_[group] += g.volume(v);
        toward.add_all(g.links(v), group_of);
      }
      for (const vertex other : toward.keys())
        if (other != group) links_.push_back({other, toward[other]});
      starts_.push_back(links_.size());
      toward.clear();
    }
  }

  [[nodiscard]] vertex size() const { return static_cast<vertex>(volumes_.size()); }
  [[nodiscard]] std::int64_t volume(vertex v) const { return volumes_[v]; }
  [[nodiscard]] std::int64_t total_volume() const {
    return std::accumulate(volumes_.begin(), volumes_.end(), std::int64_t{0});
  }
  [[nodiscard]] std::span<const link> links(vertex v) const {
    return {links_.data() + starts_[v], links_.data() + starts_[v + 1]};
  }

 private:
  void clear_for(vertex vertices) {
    starts_.reserve(std::size_t{vertices} + 1);
    starts_.assign(1, 0);
    links_.clear();
    volumes_.assign(vertices, 0);
  }

  std::vector<std::size_t> starts_;
  std::vector<link> links_;
  std::vector<std::int64_t> volumes_;
};

}  // namespace synthgraph::detail
