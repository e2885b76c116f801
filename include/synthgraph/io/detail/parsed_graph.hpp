#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/io/detail/entities.hpp"
#include "synthgraph/io/detail/property_cells.hpp"
#include "synthgraph/io/detail/source.hpp"
#include "synthgraph/io/detail/vertex_names.hpp"
#include "synthgraph/io/read_options.hpp"

namespace synthgraph::detail {

/// What each format's parser returns: the edges as listed, with ids from 0.
struct parsed_graph {
  vertex vertices = 0;
  std::optional<bool> directed{};  // Unset if the file does not say.
  std::vector<edge> edges{};
  vertex_names labels{};

  property_cells vertex_cells{};
  /// By the place in `edges`. An arc that has no row takes that of its reverse.
  property_cells edge_cells = property_cells::of_edges();
  /// The row of the first edge. One before it has turned out to hold counts.
  std::size_t first_row = 0;
  /// The edges from this place on are reverses, which have no rows.
  std::size_t first_reverse = no_row;
  std::optional<csv_layout> layout{};

  /// Gives a property to the edge that came last.
  void describe_edge(const source& in, property_cell cell, const char* place) {
    edge_cells.set(in, edges.size() - 1, cell, place);
  }

  /// `word` lies in the content, and may be empty.
  void weigh_edge(const source& in, std::string_view word) {
    if (!word.empty()) describe_edge(in, {"weight", word}, word.data());
  }

  /// For a format that can mix arcs with edges that have no direction, which are at these
  /// places: if it is directed, those lead both ways.
  void add_reverses(const std::vector<std::size_t>& places) {
    if (directed != true) return;
    first_reverse = edges.size();
    for (const std::size_t place : places) {
      const auto [u, v] = edges[place];
      if (u != v) edges.push_back({v, u});
    }
  }
};

/// In a symmetric graph, a pass over the vertices in order meets each sorted list's
/// entries in their order.
inline bool is_symmetric(const graph& g) {
  std::vector<std::span<const vertex>> unmet(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v) unmet[v] = g.neighbours(v);
  for (vertex u = 0; u < g.vertex_count(); ++u) {
    for (const vertex v : g.neighbours(u)) {
      if (unmet[v].empty() || unmet[v].front() != u) return false;
      unmet[v] = unmet[v].subspan(1);
    }
  }
  return true;
}

/// Of a graph that is symmetric: whether each arc has the weight of its reverse.
inline bool has_symmetric_weights(const graph& arcs, std::span<const edge> listed,
                                  const std::vector<double>& weights) {
  const std::vector<std::size_t> first = first_listings(arcs, listed);
  bool symmetric = true;
  arcs.for_each_edge([&](vertex u, vertex v) {
    const double there = weights[first[arcs.edge_index(u, v)]];
    const double back = weights[first[arcs.edge_index(v, u)]];
    if (there < back || back < there) symmetric = false;
  });
  return symmetric;
}

/// For a format that lists arcs, with at most a weight: if each has its reverse, of the
/// same weight, the file has no direction of its own, and each pair becomes one edge
/// unless direction is asked for.
inline void settle_direction(parsed_graph& parsed, const read_options& options) {
  const graph arcs{parsed.vertices, parsed.edges, direction::directed};
  std::vector<double>* const weights = parsed.edge_cells.weights();
  if (weights != nullptr) weights->resize(parsed.edges.size(), missing_value);
  if (!is_symmetric(arcs) ||
      (weights != nullptr && !has_symmetric_weights(arcs, parsed.edges, *weights))) {
    parsed.directed = true;
    return;
  }
  if (options.kind == direction::directed) return;
  std::size_t kept = 0;
  for (std::size_t place = 0; place < parsed.edges.size(); ++place) {
    if (parsed.edges[place].source > parsed.edges[place].target) continue;
    if (weights != nullptr) (*weights)[kept] = (*weights)[place];
    parsed.edges[kept++] = parsed.edges[place];
  }
  parsed.edges.resize(kept);
}

/// Why a header may not claim so many vertices, which would let a tiny file take all
/// memory; empty if it may.
inline std::string vertex_claim_flaw(const source& in, std::uint64_t claimed,
                                     const read_options& options) {
  const std::uint64_t limit =
      options.max_vertices.value_or((std::uint64_t{1} << 24U) + 16 * in.bytes_so_far());
  if (claimed > no_vertex)
    return concat("the header claims ", claimed, " vertices, but at most ", no_vertex,
                  " can be read");
  if (claimed <= limit) return {};
  return concat("the header claims ", claimed,
                " vertices, but the limit for this file is ", limit,
                "; raise max_vertices (--max-vertices) if that is meant");
}

inline vertex claimed_vertices(const source& in, const char* place, std::uint64_t claimed,
                               const read_options& options) {
  if (const std::string flaw = vertex_claim_flaw(in, claimed, options); !flaw.empty())
    in.fail_at(place, flaw);
  return static_cast<vertex>(claimed);
}

/// Reads an id that counts from 1, and returns it counted from 0.
inline vertex id_from_one(const source& in, std::string_view word, std::uint64_t count) {
  const std::uint64_t id = in.whole_number(word, "a vertex id");
  if (id < 1 || id > count)
    in.fail_at(word.data(), "id ", id, " is out of range: it must be from 1 to ", count);
  return static_cast<vertex>(id - 1);
}

inline void check_edge_count(const source& in, std::uint64_t claimed,
                             std::uint64_t found) {
  if (claimed != found)
    in.fail_at(in.last(), "the header claims ", claimed, " edges, but the file has ",
               found, found < claimed ? "; it may be truncated" : "");
}

inline bool all_distinct(const std::vector<std::string>& labels) {
  std::unordered_set<std::string_view> seen;
  return std::ranges::all_of(labels, [&](const std::string& label) {
    return !label.empty() && seen.insert(label).second;
  });
}

/// Names for the two sides of a bipartite graph that numbers each of them from 1.
inline void append_side_labels(std::vector<std::string>& labels, std::string_view side,
                               vertex count) {
  for (vertex v = 0; v < count; ++v)
    labels.push_back(std::string{side}.append(std::to_string(v + 1)));
}

inline constexpr std::string_view label_comment = "vertex: ";

/// The labels that our writers keep in comments, in the formats that have no place for
/// them.
inline std::vector<std::string> labels_from_comments(const source& in, vertex vertices) {
  std::vector<std::string> labels;
  for (const std::string_view comment : leading_comments(in.text()))
    if (comment.starts_with(label_comment) && comment.ends_with('"'))
      labels.push_back(unquote_with_entities(comment.substr(label_comment.size())));
  if (!labels.empty() && (labels.size() != vertices || !all_distinct(labels)))
    in.fail_at(in.content.data(), "the 'vertex:' comments must give ", vertices,
               " distinct names, but there are ", labels.size(), " of them");
  return labels;
}

}  // namespace synthgraph::detail
