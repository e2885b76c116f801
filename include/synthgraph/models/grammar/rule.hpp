#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstdint>
#include <vector>

#include "synthgraph/core/graph.hpp"

namespace synthgraph {

/// A vertex on the right side of a rule.
struct rule_vertex {
  /// A nonterminal is replaced in its turn. Its size is its degree: boundary and inner
  /// edges together.
  bool nonterminal = false;
  /// How many of the replaced nonterminal's edges this vertex takes over.
  std::uint32_t boundary = 0;
  /// Beyond the paper: the terminals that this vertex stands for, and the triangles
  /// through them. A nonterminal is only replaced by a rule with the same totals. Both
  /// are 0 throughout a grammar that is fitted as published.
  std::uint32_t terminals = 0;
  /// The triangles through those terminals.
  std::uint64_t triangles = 0;

  /// Orders by the members, the first one first.
  friend auto operator<=>(const rule_vertex&, const rule_vertex&) = default;
};

/// Edges between two vertices of a rule.
struct rule_edge {
  /// A position in the rule's `vertices`.
  vertex first = 0;
  /// Another position.
  vertex second = 0;
  /// How many there are, at least 1.
  std::uint32_t multiplicity = 1;

  /// Orders by the members, the first one first.
  friend auto operator<=>(const rule_edge&, const rule_edge&) = default;
};

/// Replaces a nonterminal of size `size()` with a small multigraph.
struct grammar_rule {
  /// At least one.
  std::vector<rule_vertex> vertices{};
  /// Those among its own vertices.
  std::vector<rule_edge> edges{};
  /// How often the fit used it, at least 1.
  std::uint64_t frequency = 1;

  /// The paper's omega: the number of edges at the nonterminal that the rule replaces.
  [[nodiscard]] std::uint64_t size() const {
    std::uint64_t sum = 0;
    for (const rule_vertex v : vertices) sum += v.boundary;
    return sum;
  }

  /// Of each vertex: its boundary and its inner edges together.
  [[nodiscard]] std::vector<std::uint64_t> degrees() const {
    std::vector<std::uint64_t> result(vertices.size());
    for (std::size_t v = 0; v < vertices.size(); ++v) result[v] = vertices[v].boundary;
    for (const auto& [first, second, multiplicity] : edges) {
      result[first] += multiplicity;
      result[second] += multiplicity;
    }
    return result;
  }

  /// The vertices that are not replaced again.
  [[nodiscard]] std::uint64_t terminal_count() const {
    return static_cast<std::uint64_t>(
        std::ranges::count(vertices, false, &rule_vertex::nonterminal));
  }

  /// The inner edges, with their multiplicities.
  [[nodiscard]] std::uint64_t edge_count() const {
    std::uint64_t sum = 0;
    for (const rule_edge& e : edges) sum += e.multiplicity;
    return sum;
  }

  /// True only if the vertices and edges are also in the same order.
  friend bool operator==(const grammar_rule&, const grammar_rule&) = default;
};

// Description lengths in bits, as behind the paper's Table II: Elias' gamma code, without
// rounding.
namespace detail {

inline double gamma_bits(double value) { return 2 * std::log2(value) + 1; }

/// What an edge adds to the two zeros that it replaces in the multiplicity matrix.
inline double edge_bits(double multiplicity) {
  return 2 * (gamma_bits(multiplicity + 1) - 1);
}

inline double multigraph_bits(double vertices, double pairs, double all_edge_bits,
                              double labels) {
  return std::log2(std::max(vertices, 1.0)) + std::log2(std::max(pairs, 1.0)) +
         std::log2(labels) * (vertices + vertices * vertices + all_edge_bits);
}

}  // namespace detail

/// In bits, as a full adjacency matrix of the simple undirected graph.
template <graph_like Graph>
double description_length(const Graph& g) {
  const detail::simple_graph simple{g};
  const auto edges = static_cast<double>(simple->edge_count());
  return detail::multigraph_bits(simple->vertex_count(), edges,
                                 edges * detail::edge_bits(1), 2);
}

/// In bits, with its frequency and its labels.
template <compiled_on_use = void>
double description_length(const grammar_rule& rule) {
  double bits = 0;
  for (const rule_edge& e : rule.edges) bits += detail::edge_bits(e.multiplicity);
  double largest_boundary = 0;
  double label_bits = 0;
  for (const rule_vertex v : rule.vertices) {
    largest_boundary = std::max<double>(largest_boundary, v.boundary);
    if (v.terminals > 0)
      label_bits += detail::gamma_bits(v.terminals) +
                    detail::gamma_bits(static_cast<double>(v.triangles) + 1);
  }
  const std::uint64_t terminals = rule.terminal_count();
  const double labels = terminals > 0 && terminals < rule.vertices.size() ? 3 : 2;
  const auto vertices = static_cast<double>(rule.vertices.size());
  return detail::gamma_bits(static_cast<double>(rule.size()) + 1) +
         detail::gamma_bits(static_cast<double>(rule.frequency) + 1) +
         detail::multigraph_bits(vertices, static_cast<double>(rule.edges.size()), bits,
                                 labels) +
         vertices * detail::gamma_bits(largest_boundary + 1) + label_bits;
}

}  // namespace synthgraph
