#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/numbers.hpp"

// "p KIND VERTICES EDGES", then "e U V" for each edge or "a U V WEIGHT" for each arc.
namespace synthgraph::detail {

/// Takes the next line that is not a comment; empty at the end.
inline std::string_view take_dimacs_line(std::string_view& text) {
  while (true) {
    const std::string_view line = take_content_line(text);
    std::string_view rest = line;
    if (take_word(rest) != "c") return line;
  }
}

inline bool is_dimacs(std::string_view text) {
  std::string_view line = take_dimacs_line(text);
  if (take_word(line) != "p" || looks_numeric(take_word(line))) return false;
  const std::string_view third = take_word(line);
  return all_digits(take_word(line)) ? all_digits(third) : third == "sp";
}

inline parsed_graph parse_dimacs(source& in, const read_options& options) {
  std::string_view text = in.text();
  std::string_view line = take_dimacs_line(text);
  const char* const place = line.data();
  if (take_word(line) != "p")
    in.fail_at(place, "expected the problem line, such as 'p edge 5 6'");
  const std::string_view problem = take_word(line);
  if (is_one_of(problem, {"cnf", "wcnf", "sat", "aux"}))
    in.fail_at(place, "this DIMACS file holds ",
               problem == "aux" ? "coordinates or queries" : "a formula",
               ", and not a graph");
  parsed_graph parsed{claimed_vertices(
      in, place, in.whole_number(take_word(line), "the number of vertices"), options)};
  const std::uint64_t claimed = in.whole_number(take_word(line), "the number of edges");
  bool arcs = false;
  bool weighted = false;
  for (line = take_dimacs_line(text); !line.empty(); line = take_dimacs_line(text)) {
    // The PACE challenges leave the letter out.
    const std::string_view mark = is_digit(line[0]) ? "e" : take_word(line);
    if (is_one_of(mark, {"n", "v", "d", "x"})) {
      // Those of a flow only name its two ends.
      if (in.keeps_properties && problem != "max")
        in.note_once("the lines about vertices were not read");
      continue;
    }
    if (mark != "e" && mark != "a")
      in.fail_at(mark.data(), "expected a line that begins with e or a, but found ",
                 excerpt(mark));
    const vertex from = id_from_one(in, take_word(line), parsed.vertices);
    parsed.edges.push_back({from, id_from_one(in, take_word(line), parsed.vertices)});
    arcs = arcs || mark == "a";
    weighted = weighted || !line.empty();
    parsed.weigh_edge(in, take_word(line));
  }
  // Some colouring problems list each edge twice and count it once, or the reverse.
  const std::uint64_t found = parsed.edges.size();
  if (arcs || (found != 2 * claimed && 2 * found != claimed))
    check_edge_count(in, claimed, found);
  if (found != claimed)
    in.note("the header counts ", claimed, " edges, and ", found, " are listed");
  if (weighted && !in.keeps_properties) in.note("weights were not read");
  parsed.edge_cells.drop_unit_weights();
  if (arcs) {
    settle_direction(parsed, options);
  } else {
    parsed.directed = false;
  }
  return parsed;
}

/// The number of edges must be known. Arcs without a weight have 1, and pose a problem of
/// shortest paths if that is asked for. Otherwise they pose the flow from the first
/// vertex to the last, which more programs read.
inline edge_lines begin_dimacs(output_file& out, const graph_shape& shape,
                               const write_options& options,
                               const written_columns& columns, bool shortest_paths) {
  write_comments(out, "c", options);
  const std::string sizes = concat(shape.vertices, " ", shape.edges.value_or(0), "\n");
  edge_lines lines{.before = shape.directed ? "a " : "e ", .first_id = 1};
  lines.properties[2] = columns.weight_printer(" ", " 1");
  if (!shape.directed) {
    out.print("p edge ", sizes);
    return lines;
  }
  if (shortest_paths || shape.vertices < 2) {
    out.print("p sp ", sizes);
  } else {
    out.print("p max ", sizes, "n 1 s\nn ", shape.vertices, " t\n");
  }
  if (!columns.weights()) lines.after = " 1\n";
  return lines;
}

}  // namespace synthgraph::detail
