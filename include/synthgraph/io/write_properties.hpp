#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/write.hpp"

namespace synthgraph {

/// As `write_collection`, with the labels and attributes that a TU collection can hold.
/// `on_note` is told what is lost. Throws `parameter_error` if a graph is directed, or
/// the tables do not suit the graphs.
inline void write_property_collection(
    const std::filesystem::path& folder, const property_collection& all,
    const collection_options& options = {},
    const std::function<void(const std::string&)>& on_note = {}) {
  const file_format format = detail::collection_format(folder, options);
  if (!all.has_properties() || format != file_format::tu) {
    if (all.has_properties() && on_note)
      on_note(detail::concat("the ", format_name(format),
                             " format cannot hold labels or attributes; tu can"));
    return write_collection(folder, all.graphs, options);
  }
  detail::require(
      all.graph_rows.columns.empty() || all.graph_rows.row_count() == all.graphs.size(),
      "there are ", all.graph_rows.row_count(), " graph rows, but ", all.graphs.size(),
      " graphs");
  detail::require(!all.graphs.empty(),
                  "there are 0 graphs, but there must be at least 1");
  const property_graph& first = all.graphs[0];
  detail::tu_property_writer writer{
      folder,
      options.gzip,
      {&all.graph_rows, &first.vertex_rows, &first.edge_rows},
      on_note};
  for (std::size_t i = 0; i < all.graphs.size(); ++i) {
    const property_graph& g = all.graphs[i];
    g.validate();
    detail::require(
        !g.directed() &&
            g.vertex_rows.columns.size() == first.vertex_rows.columns.size() &&
            g.edge_rows.columns.size() == first.edge_rows.columns.size(),
        "graph ", i + 1, " must be undirected, and have the columns of the first");
    writer.add(g, all.graph_rows, i);
  }
  writer.commit();
}

}  // namespace synthgraph
