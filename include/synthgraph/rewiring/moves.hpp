#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/rewiring/editable_graph.hpp"

// The two moves that rewiring is made of.
namespace synthgraph::detail {

/// One edge that comes or goes.
struct edge_change {
  vertex u;
  vertex v;
  int step;  // 1 adds it, and -1 removes it.

  static edge_change adding(edge e) { return {e.source, e.target, 1}; }
  static edge_change removing(edge e) { return {e.source, e.target, -1}; }
};

/// Two edge ends, by number, that exchange their vertices: a-b and c-d become c-b and
/// a-d. No degree changes.
struct trade {
  vertex first;
  vertex second;
};

/// A trade by its vertices: a-b and c-d become c-b and a-d.
struct trade_corners {
  vertex a;
  vertex b;
  vertex c;
  vertex d;

  friend bool operator==(trade_corners, trade_corners) = default;
};

/// Where a vertex's movable ends are listed.
struct end_list {
  vertex first = 0;
  vertex count = 0;
};

/// An editable graph with numbers on the ends that may be traded; its other edges are
/// fixed. The ends of movable edge i have the numbers 2i and 2i + 1, so `end ^ 1` is the
/// other end.
class trading_graph : editable_graph<end_list, neighbour_order::sorted> {
 public:
  template <compiled_on_use = void>
  trading_graph(vertex vertices, const std::vector<edge>& fixed,
                const std::vector<edge>& movable)
      : editable_graph(vertices, {fixed, movable}) {
    require(movable.size() < no_vertex / 2, "there are ", movable.size(),
            " edges to rewire, but at most ", no_vertex / 2 - 1, " can be");
    ends_.reserve(2 * movable.size());
    for (const auto& [u, v] : movable) ends_.insert(ends_.end(), {u, v});
    for (const vertex v : ends_) ++note(v).count;
    vertex listed = 0;
    for (vertex v = 0; v < vertices; ++v) {
      const vertex count = note(v).count;
      note(v) = {listed, 0};
      listed += count;
    }
    ends_by_vertex_.resize(ends_.size());
    for (vertex end = 0; end < end_count(); ++end) {
      end_list& own = note(ends_[end]);
      ends_by_vertex_[own.first + own.count] = end;
      ++own.count;
    }
  }

  using editable_graph::degree;
  using editable_graph::directed;
  using editable_graph::for_each_edge;
  using editable_graph::multiplicity;
  using editable_graph::neighbours;
  using editable_graph::prefetch_neighbours;
  using editable_graph::prefetch_vertex;
  using editable_graph::vertex_count;

  [[nodiscard]] vertex end_count() const { return static_cast<vertex>(ends_.size()); }
  [[nodiscard]] vertex movable_count() const { return end_count() / 2; }
  [[nodiscard]] vertex at(vertex end) const { return ends_[end]; }
  [[nodiscard]] vertex across(vertex end) const { return ends_[end ^ 1U]; }
  [[nodiscard]] edge edge_from(vertex end) const { return {at(end), across(end)}; }
  [[nodiscard]] std::span<const vertex> ends_at(vertex v) const {
    return {ends_by_vertex_.data() + note(v).first, note(v).count};
  }

  /// Whether this end's edge is a loop or a repeat.
  [[nodiscard]] bool is_surplus(vertex end) const {
    return multiplicity(at(end), across(end)) > 1;
  }

  /// Starts loading the lists of both vertices of this end's edge.
  void prefetch_edge(vertex end) const {
    prefetch(neighbours(at(end)).data());
    prefetch(neighbours(across(end)).data());
  }

  [[nodiscard]] trade_corners corners_of(trade move) const {
    return {at(move.first), across(move.first), at(move.second), across(move.second)};
  }

  /// The end at `e.source` of a movable edge, or `no_vertex` if there is no such edge.
  [[nodiscard]] vertex end_of(edge e) const {
    const bool from_source = ends_at(e.source).size() <= ends_at(e.target).size();
    const vertex other = from_source ? e.target : e.source;
    for (const vertex end : ends_at(from_source ? e.source : e.target))
      if (across(end) == other) return from_source ? end : end ^ 1U;
    return no_vertex;
  }

  [[nodiscard]] bool changes_anything(trade move) const {
    const auto [first, second] = move;
    return first / 2 != second / 2 && at(first) != at(second) &&
           across(first) != across(second);
  }

  /// Whether the trade makes two new edges, neither a loop nor a repeat.
  [[nodiscard]] bool makes_new_edges(trade_corners corners) const {
    const auto [a, b, c, d] = corners;
    const bool two_loops = a == b && c == d;  // They would become one edge, twice.
    if (a == c || b == d || a == d || c == b || two_loops) return false;
    return !has_edge(a, d) && !has_edge(c, b);
  }
  [[nodiscard]] bool makes_new_edges(trade move) const {
    return makes_new_edges(corners_of(move));
  }

  /// Whether the trade is worth making; with `simple`, only if the graph stays so.
  [[nodiscard]] bool allows(trade move, bool simple) const {
    return simple ? makes_new_edges(move) : changes_anything(move);
  }

  void make(trade move) {
    const auto [first, second] = move;
    exchange_ends(edge_from(first), edge_from(second));
    renumber(first, second);
    renumber(second, first);
    std::swap(ends_[first], ends_[second]);
  }

  /// Makes the trade if it makes two new edges, and says whether it did.
  bool make_if_new(trade move) {
    if (!makes_new_edges(move)) return false;
    make(move);
    return true;
  }

  template <compiled_on_use = void>
  [[nodiscard]] std::vector<edge> movable_edges() const {
    std::vector<edge> edges(movable_count());
    for (vertex i = 0; i < edges.size(); ++i) edges[i] = edge_from(2 * i);
    return edges;
  }

 private:
  void renumber(vertex end, vertex as) {
    const end_list own = note(at(end));
    vertex* const listed = ends_by_vertex_.data() + own.first;
    *std::find(listed, listed + own.count, end) = as;
  }

  std::vector<vertex> ends_;
  std::vector<vertex> ends_by_vertex_;
};

}  // namespace synthgraph::detail
