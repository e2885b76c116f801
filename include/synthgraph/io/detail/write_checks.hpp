#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/settings.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"
#include "synthgraph/io/detail/property_printer.hpp"
#include "synthgraph/io/write_options.hpp"

// What a writer checks, and says, of the labels and properties that it is given.
namespace synthgraph::detail {

inline void require_one_for_each_vertex(const write_options& options,
                                        std::uint64_t vertices) {
  require(options.labels.empty() || options.labels.size() == vertices, "there are ",
          options.labels.size(), " labels, but ", vertices, " vertices");
  require(all_distinct(options.labels), "labels must be distinct and not empty");
  const table& rows = options.properties.vertex_rows;
  rows.validate();
  require(rows.columns.empty() || rows.row_count() == vertices, "there are ",
          rows.row_count(), " vertex rows, but ", vertices, " vertices");
}

inline void note_lost_columns(file_format format, const written_columns& columns) {
  const auto note = [&](const table& rows, const column* kept, std::string_view owners,
                        std::string_view remedy) {
    std::vector<std::string> lost;
    for (const column& c : rows.columns)
      if (&c != kept) lost.push_back(excerpt(c.name));
    if (!lost.empty())
      columns.note(concat("the ", format_name(format), " format cannot hold the ", owners,
                          "' ", listed(lost, "and"), remedy));
  };
  if (!holds_vertex_rows(format))
    note(*columns.of_vertices, nullptr, "vertices", "; --vertex-output FILE saves them");
  if (!holds_edge_rows(format))
    note(columns.of_edges,
         holds_weights(format) ? find_weights(columns.of_edges) : nullptr, "edges",
         "; csv and graphml can");
}

}  // namespace synthgraph::detail
