#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

namespace synthgraph::detail {

struct metis_header {
  vertex vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t leading_values =
      0;  // A vertex's size and weights, before its neighbours.
  bool edge_weights = false;
};

inline metis_header read_metis_header(const source& in, std::string_view line,
                                      const read_options& options) {
  metis_header header;
  const char* const place = line.data();
  header.vertices = claimed_vertices(
      in, place, in.whole_number(take_word(line), "the number of vertices"), options);
  header.edges = in.whole_number(take_word(line), "the number of edges");
  const std::uint64_t code =
      line.empty() ? 0 : in.whole_number(take_word(line), "a format code");
  if (code > 111 || code % 10 > 1 || code / 10 % 10 > 1)
    in.fail_at(place, "the format code is ", code,
               ", but must be up to three digits, each 0 or 1");
  const std::uint64_t weights =
      line.empty() ? 1 : in.whole_number(take_word(line), "the number of vertex weights");
  if (!line.empty()) in.fail_at(place, "the header has more than four numbers");
  header.leading_values =
      code / 100 + code / 10 % 10 * std::max<std::uint64_t>(weights, 1);
  header.edge_weights = code % 10 == 1;
  return header;
}

/// An edge's weight is taken from the line of its smaller end, which adds the edge.
inline void read_metis_line(const source& in, std::string_view line,
                            const metis_header& header, vertex v, std::vector<edge>& arcs,
                            parsed_graph& parsed) {
  const auto take_weight = [&] {
    const std::string_view word = take_word(line);
    if (!parse_number<double>(word))
      in.fail_at(word.data(), "expected a weight, but found ", excerpt(word));
    return word;
  };
  for (std::uint64_t i = 0; i < header.leading_values; ++i) {
    const std::string_view word = take_weight();
    if (!in.keeps_properties) continue;
    const std::string name =
        header.leading_values == 1 ? "weight" : concat("weight", i + 1);
    parsed.vertex_cells.set(in, v, {name, word}, word.data());
  }
  while (!line.empty()) {
    const vertex w = id_from_one(in, take_word(line), header.vertices);
    arcs.push_back({v, w});
    const std::string_view weight = header.edge_weights ? take_weight() : "";
    if (v > w) continue;
    parsed.edges.push_back({v, w});
    parsed.weigh_edge(in, weight);
  }
}

inline parsed_graph parse_metis(source& in, const read_options& options) {
  std::string_view text = in.text();
  const metis_header header = read_metis_header(in, take_content_line(text), options);
  std::vector<const char*> lines;
  std::vector<edge> arcs;
  reserve_large(arcs, 2 * std::min<std::uint64_t>(header.edges, text.size() / 4));
  parsed_graph parsed{header.vertices, false};
  reserve_large(parsed.edges, arcs.capacity() / 2);
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (is_comment(line) || (line.empty() && lines.size() == header.vertices)) continue;
    if (lines.size() == header.vertices)
      in.fail_at(line.data(), "the header claims ", header.vertices,
                 " vertices, but there are more lines");
    lines.push_back(line.data());
    read_metis_line(in, line, header, static_cast<vertex>(lines.size() - 1), arcs,
                    parsed);
  }
  if (lines.size() < header.vertices &&
      (parsed.edges.size() != header.edges || arcs.size() < 2 * header.edges))
    in.fail_at(in.last(), "the header claims ", header.vertices,
               " vertices, but the file ends after ", lines.size(),
               "; it may be truncated");
  const graph listed{header.vertices, arcs, direction::directed};
  for (const auto& [u, v] : is_symmetric(listed) ? std::span<edge>{} : arcs)
    if (u != v && !listed.has_edge(v, u))
      in.fail_at(lines[u], "vertex ", u + 1, " lists ", v + 1, ", but ", v + 1,
                 " does not list ", u + 1);
  check_edge_count(in, header.edges, parsed.edges.size());
  if (lines.size() < header.vertices)
    in.note("the last ", header.vertices - lines.size(),
            " vertices have no line, and were read as isolated");
  if (!in.keeps_properties && (header.edge_weights || header.leading_values > 0))
    in.note("weights were not read");
  parsed.labels.words = labels_from_comments(in, parsed.vertices);
  return parsed;
}

/// METIS takes only positive whole numbers as weights.
inline void write_metis(output_file& out, const property_graph& g,
                        const write_options& options, const written_columns& columns) {
  const auto suits = [](double weight) {
    return weight >= 1 && weight == std::floor(weight);
  };
  const bool weighted =
      g.weights() != nullptr && std::ranges::all_of(g.weights()->values, suits);
  if (g.weights() != nullptr && !weighted)
    columns.note(
        "METIS holds only weights that are positive whole numbers, so they are left out");
  const property_printer weight = columns.weight_printer(" ", "");
  write_comments(out, "%", options);
  write_label_comments(out, "%", options);
  out.print(g.vertex_count(), " ", g.edge_count(), weighted ? " 001\n" : "\n");
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    std::string_view gap;
    for (const vertex w : g.neighbours(v)) {
      out.print(std::exchange(gap, " "), w + 1);
      if (weighted) weight.print(out, g.edge_rows, g.edge_index(v, w));
    }
    out.print("\n");
  }
}

}  // namespace synthgraph::detail
