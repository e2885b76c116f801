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
#include "synthgraph/io/detail/entities.hpp"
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

  /// Takes in edges with no direction, from a format that can mix them with arcs.
  void add_undirected(const std::vector<edge>& more) {
    for (const auto& [u, v] : more) {
      edges.push_back({u, v});
      if (directed == true && u != v) edges.push_back({v, u});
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

/// For a format that lists arcs: if each has its reverse, the file has no direction of
/// its own, and each pair becomes one edge unless direction is asked for.
inline void settle_direction(parsed_graph& parsed, const read_options& options) {
  if (!is_symmetric(graph{parsed.vertices, parsed.edges, direction::directed})) {
    parsed.directed = true;
  } else if (options.kind != direction::directed) {
    std::erase_if(parsed.edges, [](edge e) { return e.source > e.target; });
  }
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
