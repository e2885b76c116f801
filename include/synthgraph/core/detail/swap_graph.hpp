#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

/// Calls `visit(w, copies)` for each w in both sorted lists, with the product of its multiplicities.
template <std::invocable<vertex, std::int64_t> Visit>
void for_each_common(std::span<const vertex> a, std::span<const vertex> b, const Visit& visit) {
  if (a.size() > b.size()) std::swap(a, b);
  const bool lopsided = b.size() > 12 * a.size();
  auto i = a.begin();
  auto j = b.begin();
  while (i != a.end()) {
    if (lopsided) j = std::lower_bound(j, b.end(), *i);
    if (j == b.end()) return;
    const vertex x = *i;
    const vertex y = *j;
    if (x != y) {
      i += x < y;
      j += y < x;
      continue;
    }
    const auto differs = [x](vertex w) { return w != x; };
    const auto next_i = std::find_if(i, a.end(), differs);
    const auto next_j = std::find_if(j, b.end(), differs);
    visit(x, (next_i - i) * (next_j - j));
    i = next_i;
    j = next_j;
  }
}

/// A multigraph whose degrees never change: two edges can only trade ends. Some edges may be fixed.
/// The ends of movable edge i have the numbers 2i and 2i + 1, so `end ^ 1` is the other end.
class swap_graph {
 public:
  swap_graph(vertex vertices, const std::vector<edge>& fixed, const std::vector<edge>& movable)
      : starts_(std::size_t{vertices} + 2) {
    require(movable.size() < no_vertex / 2, "there are ", movable.size(), " edges to rewire, but at most ",
            no_vertex / 2 - 1, " can be");
    ends_.reserve(2 * movable.size());
    for (const auto& [u, v] : movable) ends_.insert(ends_.end(), {u, v});
    for (const auto& [u, v] : fixed) ++starts_[u + 2].neighbour, ++starts_[v + 2].neighbour;
    for (const vertex v : ends_) ++starts_[v + 2].neighbour, ++starts_[v + 2].end;
    for (std::size_t v = 1; v < starts_.size(); ++v)
      starts_[v] = {starts_[v].neighbour + starts_[v - 1].neighbour, starts_[v].end + starts_[v - 1].end};
    neighbours_ = large_vector<vertex>(starts_.back().neighbour);
    ends_by_vertex_.resize(ends_.size());
    for (const auto& [u, v] : fixed) {
      neighbours_[starts_[u + 1].neighbour++] = v;
      neighbours_[starts_[v + 1].neighbour++] = u;
    }
    for (vertex end = 0; end < end_count(); ++end) {
      neighbours_[starts_[ends_[end] + 1].neighbour++] = ends_[end ^ 1U];
      ends_by_vertex_[starts_[ends_[end] + 1].end++] = end;
    }
    starts_.pop_back();
    for (vertex v = 0; v < vertices; ++v) std::ranges::sort(list_of(v));
  }

  [[nodiscard]] vertex vertex_count() const { return static_cast<vertex>(starts_.size() - 1); }
  [[nodiscard]] vertex end_count() const { return static_cast<vertex>(ends_.size()); }
  [[nodiscard]] vertex at(vertex end) const { return ends_[end]; }
  [[nodiscard]] vertex across(vertex end) const { return ends_[end ^ 1U]; }

  /// Sorted, with repeats; a loop appears twice.
  [[nodiscard]] std::span<const vertex> neighbours(vertex v) const {
    return {neighbours_.data() + starts_[v].neighbour, neighbours_.data() + starts_[v + 1].neighbour};
  }
  [[nodiscard]] vertex degree(vertex v) const { return static_cast<vertex>(neighbours(v).size()); }
  [[nodiscard]] std::span<const vertex> ends_at(vertex v) const {
    return {ends_by_vertex_.data() + starts_[v].end, ends_by_vertex_.data() + starts_[v + 1].end};
  }
  [[nodiscard]] std::int64_t multiplicity(vertex u, vertex v) const {
    if (degree(u) > degree(v)) std::swap(u, v);
    const auto [first, last] = std::equal_range(neighbours(u).begin(), neighbours(u).end(), v);
    return last - first;
  }

  /// Starts loading the lists of both vertices of this end's edge.
  void prefetch_neighbours(vertex end) const {
    prefetch(neighbours(at(end)).data());
    prefetch(neighbours(across(end)).data());
  }

  [[nodiscard]] bool changes_anything(vertex first, vertex second) const {
    return first / 2 != second / 2 && at(first) != at(second) && across(first) != across(second);
  }
  /// Whether trading makes two new edges, neither a loop nor a repeat.
  [[nodiscard]] bool makes_new_edges(vertex first, vertex second) const {
    return changes_anything(first, second) && at(first) != across(second) && at(second) != across(first) &&
           multiplicity(at(first), across(second)) == 0 && multiplicity(at(second), across(first)) == 0 &&
           (at(first) != across(first) || at(second) != across(second));
  }

  /// The two ends exchange their vertices: a-b and c-d become c-b and a-d.
  void trade(vertex first, vertex second) {
    const vertex a = at(first);
    const vertex c = at(second);
    replace(a, across(first), across(second));
    replace(c, across(second), across(first));
    replace(across(first), a, c);
    replace(across(second), c, a);
    *std::find(&ends_by_vertex_[starts_[a].end], ends_by_vertex_.data() + starts_[a + 1].end, first) = second;
    *std::find(&ends_by_vertex_[starts_[c].end], ends_by_vertex_.data() + starts_[c + 1].end, second) = first;
    std::swap(ends_[first], ends_[second]);
  }

  [[nodiscard]] std::vector<edge> movable_edges() const {
    std::vector<edge> edges(ends_.size() / 2);
    for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = {ends_[2 * i], ends_[2 * i + 1]};
    return edges;
  }

  // As a graph: all edges, the fixed ones too, with repeats.
  [[nodiscard]] static bool directed() { return false; }
  template <std::invocable<vertex, vertex> Visit>
  void for_each_edge(const Visit& visit) const {
    for (vertex u = 0; u < vertex_count(); ++u) {
      bool loop_open = false;
      for (const vertex v : neighbours(u)) {
        if (u == v) loop_open = !loop_open;
        if (u < v || (u == v && loop_open)) visit(u, v);
      }
    }
  }

 private:
  struct start {
    std::uint64_t neighbour = 0;
    std::uint64_t end = 0;
  };

  std::span<vertex> list_of(vertex v) { return {neighbours_.data() + starts_[v].neighbour, degree(v)}; }

  void replace(vertex owner, vertex from, vertex to) {
    const std::span<vertex> list = list_of(owner);
    const auto gone = std::ranges::lower_bound(list, from);
    const auto place = std::ranges::lower_bound(list, to);
    if (place > gone) {
      *std::copy(gone + 1, place, gone) = to;
    } else {
      std::copy_backward(place, gone, gone + 1);
      *place = to;
    }
  }

  std::vector<start> starts_;
  std::vector<vertex> neighbours_;
  std::vector<vertex> ends_;
  std::vector<vertex> ends_by_vertex_;
};

}  // namespace synthgraph::detail
