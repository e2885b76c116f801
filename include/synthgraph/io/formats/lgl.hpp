#pragma once

#include <optional>
#include <string_view>

#include "synthgraph/io/detail/named_edges.hpp"

namespace synthgraph::detail {

/// "# name" opens a vertex, and each line below it has a neighbour and perhaps a weight.
inline parsed_graph parse_lgl(source& in) {
  named_edges found{in};
  std::optional<vertex> from;
  bool weighted = false;
  for (std::string_view text = in.text(); !text.empty();) {
    std::string_view line = trim(take_line(text));
    const char* const place = line.data();
    if (line.empty()) continue;
    const std::string_view first = take_word(line);
    const std::string_view second = take_word(line);
    const bool opens = first == "#";
    const bool fits = opens ? !second.empty()
                            : from && (second.empty() || parse_number<double>(second));
    if (!fits || !line.empty())
      in.fail_at(place, "expected '# name'",
                 from ? ", or a neighbour and at most a weight" : "",
                 "; names cannot hold spaces");
    if (opens) {
      from = found.add_vertex(second, place);
    } else {
      found.add_edge(*from, first, place);
      if (!second.empty()) found.describe_edge(in, {"weight", second}, place);
      weighted = weighted || !second.empty();
    }
  }
  if (!from) in.fail_at(in.last(), "the file is empty");
  if (weighted && !in.keeps_properties) in.note("weights were not read");
  return std::move(found).finish();
}

}  // namespace synthgraph::detail
