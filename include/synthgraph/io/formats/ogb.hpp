#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/io/detail/file_set.hpp"
#include "synthgraph/io/detail/numbered_edges.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

// A raw folder of the Open Graph Benchmark. num-node-list.csv and num-edge-list.csv have
// a count for each graph, and edge.csv their edges in turn, each graph's ids from 0.
namespace synthgraph::detail {

inline std::vector<std::uint64_t> read_ogb_counts(source& in) {
  decode_text(in);
  std::vector<std::uint64_t> counts;
  std::uint64_t total = 0;
  std::string_view text = in.text();
  for (std::string_view line = take_content_line(text); !line.empty();
       line = take_content_line(text)) {
    counts.push_back(in.whole_number(line, "a count"));
    total += counts.back();
    if (total < counts.back())
      in.fail_at(line.data(), "the counts add up to more than 2^64");
  }
  if (counts.empty()) in.fail("the file is empty");
  return counts;
}

/// `edges` is left with its notes.
inline std::vector<edge_list> parse_ogb(source vertex_counts, source edge_counts,
                                        source& edges, const read_options& options) {
  const std::vector<std::uint64_t> vertices = read_ogb_counts(vertex_counts);
  const std::vector<std::uint64_t> sizes = read_ogb_counts(edge_counts);
  if (sizes.size() != vertices.size())
    edge_counts.fail("it has ", counted(sizes.size(), "count"), ", but there are ",
                     vertices.size(), " graphs");
  start_text(edges);
  const auto largest =
      static_cast<vertex>(std::min<std::uint64_t>(std::ranges::max(vertices), no_vertex));
  std::vector<edge> all = read_numbered_edges(edges, largest);
  const std::string flaw =
      vertex_claim_flaw(edges, std::reduce(vertices.begin(), vertices.end()), options);
  if (!flaw.empty()) vertex_counts.fail(flaw);
  check_edge_count(edges, std::reduce(sizes.begin(), sizes.end()), all.size());
  std::vector<edge_list> graphs;
  if (sizes.size() == 1) {
    graphs.push_back({vertices[0], false, std::move(all)});
    return graphs;
  }
  std::span<const edge> rest = all;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const std::span<const edge> own = rest.first(sizes[i]);
    rest = rest.subspan(own.size());
    for (const auto [u, v] : own)
      if (std::max(u, v) >= vertices[i])
        edges.fail("id ", std::max(u, v), " is out of range: graph ", i + 1, " has ",
                   vertices[i], " vertices");
    graphs.push_back({vertices[i], false, {own.begin(), own.end()}});
  }
  return graphs;
}

inline source open_ogb_edges(const file_set& files) {
  if (files.has("/triplet-type-list.csv"))
    throw input_error(files.name +
                      ": this OGB data set has several types of vertex, which is not "
                      "read; read one relation's edge.csv, with --sides separate");
  return files.open_only("/edge.csv", format_in_words(file_format::ogb));
}

}  // namespace synthgraph::detail
