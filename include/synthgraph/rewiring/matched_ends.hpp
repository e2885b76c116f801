#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/rewiring/moves.hpp"

namespace synthgraph::detail {

/// A graph whose degrees never change, as a matching of its edges' ends, which are
/// numbered vertex by vertex. Its lists have no order, so a trade takes constant time,
/// where that of a `trading_graph` takes a hub's degree. That suits a plain shuffle.
class matched_ends {
 public:
  template <compiled_on_use = void>
  matched_ends(vertex vertices, std::span<const edge> edges)
      : starts_(std::size_t{vertices} + 1) {
    require(edges.size() < no_vertex / 2, "there are ", edges.size(),
            " edges to shuffle, but at most ", no_vertex / 2 - 1, " can be");
    for (const auto [u, v] : edges) {
      ++starts_[u];
      ++starts_[v];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    ends_ = large_vector<held_end>(2 * edges.size());
    across_ = large_vector<vertex>(ends_.size());
    for (const auto [u, v] : edges) {
      const vertex first = --starts_[u];
      const vertex second = --starts_[v];
      ends_[first].owner = u;
      ends_[second].owner = v;
      match(first, second);
    }
  }

  [[nodiscard]] vertex vertex_count() const {
    return static_cast<vertex>(starts_.size() - 1);
  }
  [[nodiscard]] vertex edge_count() const {
    return static_cast<vertex>(ends_.size() / 2);
  }
  [[nodiscard]] vertex at(vertex end) const { return ends_[end].owner; }
  [[nodiscard]] vertex across(vertex end) const { return across_[end]; }
  [[nodiscard]] vertex first_end(vertex v) const { return starts_[v]; }
  /// In the order of the vertex's ends.
  [[nodiscard]] std::span<const vertex> neighbours(vertex v) const {
    return {across_.data() + starts_[v], across_.data() + starts_[v + 1]};
  }

  [[nodiscard]] bool has_edge(vertex u, vertex v) const {
    if (neighbours(u).size() > neighbours(v).size()) std::swap(u, v);
    unsigned matches = 0;  // Counting vectorises, and a search does not.
    for (const vertex w : neighbours(u)) matches += w == v ? 1U : 0U;
    return matches != 0;
  }

  void prefetch_end(vertex end) const {
    prefetch(&ends_[end]);
    prefetch(&across_[end]);
  }

  /// The two ends exchange what they are matched with. Doing it again undoes it.
  void make(trade move) {
    const vertex first_mate = ends_[move.first].mate;
    match(move.first, ends_[move.second].mate);
    match(move.second, first_mate);
  }

  /// Each with its smaller vertex first.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<edge> edges() const {
    std::vector<edge> all;
    all.reserve(edge_count());
    for (vertex end = 0; end < ends_.size(); ++end)
      if (at(end) < across(end)) all.push_back({at(end), across(end)});
    return all;
  }

 private:
  struct held_end {
    vertex owner;
    vertex mate;
  };

  void match(vertex first, vertex second) {
    ends_[first].mate = second;
    ends_[second].mate = first;
    across_[first] = at(second);
    across_[second] = at(first);
  }

  std::vector<vertex> starts_;
  std::vector<held_end> ends_;
  std::vector<vertex> across_;
};

}  // namespace synthgraph::detail
