#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/parsed_graph.hpp"

namespace synthgraph::detail {

inline constexpr std::string_view edges_signature = "synthgraph edges, format ";
inline constexpr std::uint64_t edges_version = 1;

/// What the comments above an edge list say: ours, SNAP's or KONECT's.
struct edges_header {
  bool ours = false;
  bool bipartite = false;
  bool weighted = false;
  std::optional<bool> directed;
  std::optional<std::uint64_t> vertices;
  std::optional<std::uint64_t> edges;
  std::uint64_t vertices_line = 0;
  /// The last comment begins like "source target".
  bool names_columns = false;
  /// It has the lines of a publisher of edge lists.
  bool published = false;
};

/// "vertices: 5", "Nodes: 6301 Edges: 20777" and "directed: true".
inline void read_keyed_comment(const source& in, std::string_view comment,
                               edges_header& header) {
  while (!comment.empty()) {
    const std::string key = lower_case(take_word(comment));
    const std::string_view value = take_word(comment);
    if (key == "vertices:" || key == "nodes:") {
      header.vertices = parse_number<std::uint64_t>(value);
      header.vertices_line = in.line_of(value.data());
    } else if (key == "edges:") {
      header.edges = parse_number<std::uint64_t>(value);
      header.published = header.edges.has_value();
    } else if (key == "directed:" && is_one_of(value, {"true", "false"})) {
      header.directed = value == "true";
    } else if (key == "weighted:") {
      header.weighted = value == "true";
    } else {
      return;
    }
  }
}

inline edges_header read_edges_header(const source& in) {
  edges_header header;
  bool after_konect_line = false;
  const std::vector<std::string_view> comments = leading_comments(in.text());
  for (const std::string_view comment : comments) {
    std::string_view rest = comment;
    const std::string first = lower_case(take_word(rest));
    const std::string second = lower_case(take_word(rest));
    if (std::exchange(after_konect_line, false) && all_digits(first) &&
        all_digits(second)) {
      header.edges = parse_number<std::uint64_t>(first);
      header.vertices =
          header.bipartite ? std::nullopt : parse_number<std::uint64_t>(second);
      header.vertices_line = in.line_of(comment.data());
    } else if (comment.starts_with(edges_signature)) {
      header.ours = true;
      const std::uint64_t version =
          in.whole_number(comment.substr(edges_signature.size()), "a format version");
      if (version != edges_version)
        in.fail_at(comment.data(), "the format version is ", version,
                   ", but this release reads ", edges_version);
    } else if (is_one_of(first, {"sym", "asym", "bip"})) {
      header.directed = first == "asym";
      header.bipartite = first == "bip";
      header.published = true;
      after_konect_line = true;
    } else if (is_one_of(first, {"directed", "undirected"}) &&
               second.starts_with("graph")) {
      header.directed = header.directed.value_or(first == "directed");
    } else {
      read_keyed_comment(in, comment, header);
    }
  }
  const std::string last = comments.empty() ? "" : skeleton(comments.back());
  header.names_columns = last.starts_with("sourcetarget") || last.starts_with("fromto");
  return header;
}

/// The header's vertex count, once the file has been read and its size is known.
inline vertex claimed_vertices(const source& in, const edges_header& header,
                               const read_options& options) {
  const std::string flaw = vertex_claim_flaw(in, *header.vertices, options);
  if (!flaw.empty()) in.fail_on(header.vertices_line, flaw);
  return static_cast<vertex>(*header.vertices);
}

}  // namespace synthgraph::detail
