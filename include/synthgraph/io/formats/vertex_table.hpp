#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "synthgraph/io/detail/locate.hpp"
#include "synthgraph/io/detail/property_table.hpp"
#include "synthgraph/io/detail/recognition/graph_format.hpp"
#include "synthgraph/io/detail/row_properties.hpp"

namespace synthgraph::detail {

/// Finds vertices by what an edge list or a table calls them.
class vertex_finder {
 public:
  vertex_finder(vertex count, const std::vector<std::string>& labels)
      : count_(count), are_numbered_(labels.empty()) {
    for (vertex v = 0; v < labels.size(); ++v)
      index_.emplace(canonical_spelling(labels[v]), v);
  }

  /// `no_vertex` if there is none. As in an edge list, 12.0 is 12.
  [[nodiscard]] vertex find(const std::string& id) const {
    for (const std::string& spelling : {id, without_zero_decimals(id)}) {
      if (const auto found = index_.find(spelling); found != index_.end())
        return found->second;
      const std::uint64_t number = plain_id(spelling).value_or(no_vertex);
      if (are_numbered_ && number < count_) return static_cast<vertex>(number);
    }
    return no_vertex;
  }

  void add(const std::string& id, vertex v) { index_.emplace(id, v); }

 private:
  vertex count_;
  bool are_numbered_;
  std::unordered_map<std::string, vertex> index_;
};

struct vertex_table {
  table rows{};
  /// The name of the first column.
  std::string id{};
  /// The ids of the rows beyond the graph's vertices.
  std::vector<std::string> added{};
};

/// A table with an id first, and a row for each vertex. With `partial` it may lack some,
/// and have others.
inline vertex_table parse_vertex_table(source& in, vertex count,
                                       const std::vector<std::string>& labels,
                                       bool partial) {
  require_table(in, start_reading(in), "a vertex table");
  in.keeps_properties = true;
  vertex_finder finder{count, labels};
  // The first row is a header unless it begins with a vertex.
  const table_sample first = sample_table(in.text());
  if (first.rows.empty()) in.fail_at(in.last(), "the vertex table is empty");
  const bool has_header =
      finder.find(canonical_spelling(first.rows[0].field(0))) == no_vertex;
  table_reader reader{in, {.present = has_header, .holds_ids = false}};
  const row_properties columns{in, reader, {0}, false};
  const bool has_own_name = has_header && !is_neo4j_header(reader.header());
  vertex_table found{.id = has_own_name && !reader.header().empty() ? reader.header()[0]
                                                                    : "id"};
  property_cells cells;
  std::vector<std::uint64_t> lines(count);
  while (reader.next()) {
    const std::string id = canonical_spelling(reader.row().field(0));
    if (id.empty()) in.fail_on(reader.line(), "the row has no id");
    vertex v = finder.find(id);
    if (v == no_vertex) {
      if (!partial)
        in.fail_on(reader.line(), "the graph has no vertex ", excerpt(id),
                   "; --partial-table adds such vertices, without edges");
      v = static_cast<vertex>(lines.size());
      finder.add(found.added.emplace_back(id), v);
      lines.push_back(0);
    }
    if (lines[v] != 0)
      in.fail_on(reader.line(), "the id ", excerpt(id), " is repeated from line ",
                 lines[v]);
    lines[v] = reader.line();
    columns.read(reader.row(), cells, v);
  }
  const auto lacking = static_cast<std::uint64_t>(std::ranges::count(lines, 0U));
  if (lacking > 0 && !partial) {
    const auto v = static_cast<vertex>(std::ranges::find(lines, 0U) - lines.begin());
    in.fail_at(in.last(), "the table ends without a row for the vertex ",
               excerpt(labels.empty() ? std::to_string(v) : labels[v]), " (", lacking,
               " in all); --partial-table leaves their values missing");
  }
  if (lacking > 0) in.note("the table has no row for ", lacking, " of the vertices");
  if (!found.added.empty())
    in.note("the table adds ", found.added.size(), " without edges");
  found.rows = property_table(in, cells, lines.size());
  return found;
}

}  // namespace synthgraph::detail
