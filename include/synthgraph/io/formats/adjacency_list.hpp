#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/named_edges.hpp"
#include "synthgraph/io/detail/row_properties.hpp"
#include "synthgraph/io/detail/table_reader.hpp"
#include "synthgraph/io/formats/edges_header.hpp"

// A vertex and its neighbours on each line, as networkx writes them.
namespace synthgraph::detail {

inline constexpr std::string_view adjacency_signature = "adjacency list";

/// Ours, or the date that networkx puts on the second line.
inline bool has_adjacency_header(std::string_view text) {
  const std::vector<std::string_view> comments = leading_comments(text);
  if (!comments.empty() && comments[0] == adjacency_signature) return true;
  return comments.size() == 3 && comments[1].starts_with("GMT ");
}

/// networkx's other form: "vertex degree", then a line "neighbour {data}" for each.
inline bool is_multiline(std::span<const sampled_row> rows) {
  bool has_neighbours = false;
  std::size_t awaited = 0;
  for (const sampled_row& row : rows) {
    if (awaited > 0) {
      if (!row.field(1).starts_with('{')) return false;
      has_neighbours = true;
      --awaited;
      continue;
    }
    const auto degree = parse_number<std::size_t>(row.field(1));
    if (!degree || row.fields.size() != 2) return false;
    awaited = *degree;
  }
  return has_neighbours;
}

inline void read_multiline_rows(source& in, named_edges& found) {
  for (record_reader row{in.text(), ' '}; next_record(in, row);) {
    const vertex from = found.add_vertex(row.field(0), row.start());
    const auto degree = parse_number<std::uint64_t>(row.field(1));
    if (!degree || row.fields().size() != 2)
      in.fail_at(row.start(), "expected a vertex and its number of neighbours");
    for (std::uint64_t i = 0; i < *degree; ++i) {
      if (!next_record(in, row))
        in.fail_at(in.last(), "the last vertex has ", i, " of its ", *degree,
                   " neighbours; the file may be truncated");
      if (row.fields().size() > 1 && !row.field(1).starts_with('{'))
        in.fail_at(row.start(), "expected a neighbour and its data, as in 7 {}");
      found.add_edge(from, row.field(0), row.start());
      if (!in.keeps_properties) continue;
      for (const property_cell cell : dictionary_cells(in, row))
        found.describe_edge(in, cell, row.start());
    }
  }
}

/// Calls `visit(head, neighbours, place)` for each row. The head may end in a colon.
template <std::invocable<std::string_view, std::span<const std::string_view>, const char*>
              Visit>
void for_each_adjacency_row(source& in, char separator, const Visit& visit) {
  std::vector<std::string_view> rest;
  for (record_reader row{in.text(), separator}; next_record(in, row);) {
    std::string_view head = row.field(0);
    rest.assign(row.fields().begin() + 1, row.fields().end());
    if (const std::size_t colon = head.find(':');
        *row.start() != '"' && colon != std::string_view::npos &&
        (colon + 1 == head.size() || head[colon + 1] == ' ')) {
      rest.insert(rest.begin(), trim(head.substr(colon + 1)));
      head = head.substr(0, colon);
      for (std::string_view& neighbour : rest)
        if (neighbour.ends_with(',')) neighbour.remove_suffix(1);
    }
    std::erase(rest, "");
    if (head.empty()) in.fail_at(row.start(), "the row does not begin with a vertex");
    visit(head, std::span{rest}, row.start());
  }
}

/// Unless the user has chosen the format, a vertex with two rows is a sign that names
/// hold the separator.
inline void read_adjacency_rows(source& in, char separator, bool chosen,
                                named_edges& found) {
  // The heads come first, so that names keep the order of the rows.
  std::unordered_set<vertex> heads;
  std::vector<vertex> in_order;
  for_each_adjacency_row(
      in, separator, [&](std::string_view head, auto /*rest*/, const char* place) {
        in_order.push_back(found.add_vertex(head, place));
        if (!heads.insert(in_order.back()).second && !chosen)
          in.fail_at(place, excerpt(head),
                     " begins a second row, as where names hold spaces; put such "
                     "names in double quotes, or give --input-format adjlist");
      });
  std::size_t row = 0;
  for_each_adjacency_row(in, separator,
                         [&](std::string_view /*head*/, auto rest, const char* place) {
                           for (const std::string_view neighbour : rest) {
                             found.add_edge(in_order[row], neighbour, place);
                           }
                           ++row;
                         });
  // networkx gives each vertex a row.
  if (!chosen && has_adjacency_header(in.text()) && found.has_target_outside(heads))
    in.fail(
        "some neighbours have no row of their own, so the file is truncated, or its "
        "names hold "
        "spaces; give --input-format adjlist to read it as it is");
}

inline parsed_graph parse_adjacency_list(source& in, const read_options& options) {
  named_edges found{in};
  const table_sample words = sample_table(in.text(), ' ', false);
  if (is_multiline(words.rows)) {
    read_multiline_rows(in, found);
  } else {
    const char separator =
        has_adjacency_header(in.text()) ? ' ' : sample_table(in.text()).separator;
    read_adjacency_rows(in, separator, options.format.has_value(), found);
  }
  parsed_graph parsed = std::move(found).finish();
  parsed.directed = read_edges_header(in).directed;
  if (parsed.vertices == 0 && !has_adjacency_header(in.text()))
    in.fail_at(in.last(), "the file is empty");
  return parsed;
}

/// Each vertex has a row, and an undirected edge stands in that of its first end.
inline void write_adjacency_list(output_file& out, edge_list g,
                                 const write_options& options) {
  out.print("# ", adjacency_signature, "\n# directed: ", g.is_directed ? "true" : "false",
            "\n");
  write_comments(out, "#", options);
  std::vector<edge>& edges = g.edges;
  std::ranges::sort(edges);
  const auto print_name = [&](std::string_view before, vertex v) {
    if (options.labels.empty()) {
      out.print(before, v);
    } else {
      const std::string& label = options.labels[v];
      const std::string name = quote_field(label);
      const bool like_head = name == label && label.ends_with(':');
      out.print(before, like_head ? '"' + name + '"' : name);
    }
  };
  auto next = edges.begin();
  for (vertex v = 0; v < g.vertices; ++v) {
    print_name("", v);
    for (; next != edges.end() && next->source == v; ++next)
      print_name(" ", next->target);
    out.print("\n");
  }
}

}  // namespace synthgraph::detail
