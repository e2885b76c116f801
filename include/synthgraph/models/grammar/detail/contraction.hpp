#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/models/grammar/detail/dendrogram.hpp"
#include "synthgraph/models/grammar/rule.hpp"

namespace synthgraph::detail {

/// A graph whose dendrogram is contracted from the leaves up.
///
/// Each subtree's vertices are a range of positions, and each edge is filed under the
/// lowest node that holds both its ends. So a rule is read from its own few nodes, and a
/// contraction changes only the nodes just above it.
class contraction {
 public:
  /// The present leaves of a subtree, by position, and the inner nodes between them and
  /// its top.
  struct frontier {
    std::vector<vertex> leaves;
    std::vector<vertex> inner;
  };

  /// `triangles` is by vertex, or empty for rules without labels.
  template <compiled_on_use = void>
  contraction(const graph& g, const dendrogram& tree, vertex most_leaves,
              const std::vector<std::uint64_t>& triangles)
      : graph_(&g), nodes_(tree.parent.size()), most_(most_leaves) {
    std::vector<vertex> parents = tree.parent;
    parents[tree.leaves] = node_count();
    children_ = grouping{parents, node_count() + 1};
    lay_out(tree);
    file_edges();
    if (!triangles.empty()) triangles_before_.push_back(0);
    for (std::size_t place = 0; place < triangles.size(); ++place)
      triangles_before_.push_back(triangles_before_.back() +
                                  triangles[vertex_at_[place]]);
  }

  [[nodiscard]] vertex node_count() const { return static_cast<vertex>(nodes_.size()); }
  [[nodiscard]] vertex root() const { return graph_->vertex_count(); }
  [[nodiscard]] vertex parent(vertex node) const { return nodes_[node].parent; }
  [[nodiscard]] vertex depth(vertex node) const { return nodes_[node].depth; }
  [[nodiscard]] vertex position(vertex node) const { return nodes_[node].first; }
  [[nodiscard]] vertex vertex_at(vertex position) const { return vertex_at_[position]; }
  [[nodiscard]] bool is_leaf(vertex node) const { return nodes_[node].leaf; }
  [[nodiscard]] bool fits(vertex node) const { return nodes_[node].leaves <= most_; }

  template <compiled_on_use = void>
  void find_frontier(vertex node, frontier& found) const {
    found.leaves.clear();
    found.inner.assign(1, node);
    for (std::size_t next = 0; next < found.inner.size(); ++next)
      for (const vertex child : children_[found.inner[next]])
        (is_leaf(child) ? found.leaves : found.inner).push_back(child);
    std::ranges::sort(found.leaves, {}, [&](vertex leaf) { return position(leaf); });
  }

  /// Calls `visit(i, j, edge)` for each edge between leaves i < j of a frontier; the edge
  /// is a pair of positions.
  template <std::invocable<vertex, vertex, edge> Visit>
  void for_each_inner_edge(const frontier& at, const Visit& visit) const {
    const auto leaf_of = [&](vertex place) {
      return static_cast<vertex>(
          std::ranges::upper_bound(at.leaves, place, {},
                                   [&](vertex leaf) { return position(leaf); }) -
          at.leaves.begin() - 1);
    };
    for (const vertex node : at.inner)
      for (const vertex number : edges_by_node_[node])
        visit(leaf_of(edges_[number].source), leaf_of(edges_[number].target),
              edges_[number]);
  }

  template <compiled_on_use = void>
  void read_rule(const frontier& at, grammar_rule& rule) const {
    rule.vertices.clear();
    rule.edges.clear();
    for (const vertex leaf : at.leaves) {
      const node_state& node = nodes_[leaf];
      rule.vertices.push_back({leaf >= root(), node.degree});
      if (!triangles_before_.empty())
        rule.vertices.back() = {
            leaf >= root(), node.degree, node.last - node.first,
            triangles_before_[node.last] - triangles_before_[node.first]};
    }
    const bool few_pairs = at.leaves.size() <= 8;
    for_each_inner_edge(at, [&](vertex i, vertex j, edge /*positions*/) {
      --rule.vertices[i].boundary;
      --rule.vertices[j].boundary;
      const auto same =
          few_pairs ? std::ranges::find_if(
                          rule.edges,
                          [&](rule_edge e) { return e.first == i && e.second == j; })
                    : rule.edges.end();
      if (same != rule.edges.end()) {
        ++same->multiplicity;
      } else {
        rule.edges.push_back({i, j, 1});
      }
    });
    std::ranges::sort(rule.edges);
    if (few_pairs) return;
    for (const rule_edge e : std::exchange(rule.edges, {})) {
      const bool again = !rule.edges.empty() && rule.edges.back().first == e.first &&
                         rule.edges.back().second == e.second;
      if (again) {
        ++rule.edges.back().multiplicity;
      } else {
        rule.edges.push_back(e);
      }
    }
  }

  /// How the bits of the graph's edges change: inner ones go, and parallel boundary ones
  /// merge.
  template <compiled_on_use = void>
  [[nodiscard]] double edge_bits_change(vertex node, const frontier& at,
                                        const grammar_rule& rule) const {
    double change = 0;
    for (const rule_edge& e : rule.edges) change -= edge_bits(e.multiplicity);
    const auto bits_of = [](std::vector<vertex>& targets) {
      std::ranges::sort(targets);
      double bits = 0;
      for (auto run = targets.begin(); run != targets.end();) {
        const auto past = std::upper_bound(run, targets.end(), *run);
        bits += edge_bits(static_cast<double>(past - std::exchange(run, past)));
      }
      return bits;
    };
    std::vector<vertex> all;
    for (const vertex leaf : at.leaves) {
      std::vector<vertex> own;
      for (vertex place = position(leaf); place < nodes_[leaf].last; ++place)
        for (const vertex w : graph_->neighbours(vertex_at_[place]))
          if (!holds(node, position(w))) own.push_back(present_leaf(w));
      change -= bits_of(own);
      all.insert(all.end(), own.begin(), own.end());
    }
    return change + bits_of(all);
  }

  /// Replaces a subtree with a nonterminal of the given size.
  void contract(vertex node, const frontier& at, vertex size) {
    for (const vertex leaf : at.leaves) nodes_[leaf].merged_into = node;
    nodes_[node].leaf = true;
    nodes_[node].degree = size;
    if (node == root()) return;

    // Counts above the limit are all the same to the nodes further up, so the change soon
    // dies out.
    std::uint64_t fewer = capped(node) - 1;
    for (nodes_[node].leaves = 1; fewer > 0 && node != root();) {
      node = parent(node);
      const std::uint64_t before = capped(node);
      nodes_[node].leaves -= fewer;
      fewer = before - capped(node);
    }
  }

 private:
  struct node_state {
    vertex parent = no_vertex;
    vertex depth = 0;
    vertex first = 0;  // Positions.
    vertex last = 0;
    vertex degree = 0;

    vertex merged_into = no_vertex;
    bool leaf = false;
    std::uint64_t leaves = 0;  // The sum of the children's capped counts.
  };

  [[nodiscard]] std::uint64_t capped(vertex node) const {
    return std::min(nodes_[node].leaves, std::uint64_t{most_} + 1);
  }
  [[nodiscard]] bool holds(vertex node, vertex place) const {
    return place >= nodes_[node].first && place < nodes_[node].last;
  }

  [[nodiscard]] vertex present_leaf(vertex node) const {
    while (nodes_[node].merged_into != no_vertex) node = nodes_[node].merged_into;
    return node;
  }

  template <compiled_on_use = void>
  void lay_out(const dendrogram& tree) {
    for (vertex v = 0; v < root(); ++v)
      nodes_[v] = {.last = 1, .degree = graph_->degree(v), .leaf = true, .leaves = 1};
    for (vertex node = node_count(); node-- > root();) {  // For now `last` is a size.
      for (const vertex child : children_[node]) {
        nodes_[node].last += nodes_[child].last;
        nodes_[node].leaves += capped(child);
      }
    }
    vertex_at_.resize(root());
    for (vertex node = root(); node < node_count(); ++node) {
      vertex place = position(node);
      for (const vertex child : children_[node]) {
        node_state& state = nodes_[child];
        if (state.leaf) vertex_at_[place] = child;
        state.parent = tree.parent[child];
        state.depth = depth(node) + 1;
        state.first = place;
        state.last += place;
        place = state.last;
      }
    }
  }

  template <compiled_on_use = void>
  void file_edges() {
    std::vector<vertex> lowest;
    lowest.reserve(graph_->edge_count());
    edges_.reserve(graph_->edge_count());
    std::vector<vertex> places(root());
    for (vertex v = 0; v < root(); ++v) places[v] = position(v);
    for (const vertex u : vertex_at_) {
      for (const vertex v : graph_->neighbours(u)) {
        if (places[v] < places[u]) continue;
        vertex node = parent(u);
        while (!holds(node, places[v])) node = parent(node);
        lowest.push_back(node);
        edges_.push_back({places[u], places[v]});
      }
    }
    edges_by_node_ = grouping{lowest, node_count()};
  }

  const graph* graph_;
  std::vector<node_state> nodes_;
  grouping children_{{}, 0};
  std::vector<vertex> vertex_at_;
  std::vector<std::uint64_t> triangles_before_;  // By position.
  std::vector<edge> edges_;
  grouping edges_by_node_{{}, 0};
  vertex most_;
};

}  // namespace synthgraph::detail
