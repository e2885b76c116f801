#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"
#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/edge.hpp"
#include "synthgraph/core/edge_list.hpp"
#include "synthgraph/core/error.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/table.hpp"

namespace synthgraph {

/// How a graph's tables are laid out as CSV.
struct csv_layout {
  /// The name of the column in which edges start.
  std::string source = "source";
  /// And of that in which they end.
  std::string target = "target";
  /// The place of the former among all columns, from 0.
  std::uint64_t source_place = 0;
  /// And of the latter. The properties fill the other places, in their order.
  std::uint64_t target_place = 1;
  /// The name of a last column that states the direction. Empty if there is none.
  std::string direction{};
  /// The name of the vertex table's first column.
  std::string id = "id";

  /// True if all members are equal.
  friend bool operator==(const csv_layout&, const csv_layout&) = default;
};

/// The column of numbers that is named "weight", in any letter case. Null without one.
template <compiled_on_use = void>
const column* find_weights(const table& edge_rows) {
  for (const column& c : edge_rows.columns) {
    const bool has_numbers =
        c.type == column_type::numeric || c.type == column_type::integer;
    if (has_numbers && detail::lower_case(c.name) == "weight") return &c;
  }
  return nullptr;
}

/// The compact graph, with a table for its vertices and one for its edges. Wherever a
/// plain graph is expected, it serves as one.
struct property_graph : graph {
  /// Without columns, or a row for each vertex.
  table vertex_rows{};
  /// Without columns, or a row for each edge, in the place that `edge_index` gives.
  table edge_rows{};
  /// Set if it was read from a table with a header.
  std::optional<csv_layout> layout{};

  /// The graph alone.
  [[nodiscard]] const graph& structure() const { return *this; }

  /// As `find_weights`.
  [[nodiscard]] const column* weights() const { return find_weights(edge_rows); }

  /// Throws `parameter_error` unless both tables are valid and have their rows.
  void validate() const {
    vertex_rows.validate();
    edge_rows.validate();
    detail::require(
        vertex_rows.columns.empty() || vertex_rows.row_count() == vertex_count(),
        "there are ", vertex_rows.row_count(), " vertex rows, but ", vertex_count(),
        " vertices");
    detail::require(edge_rows.columns.empty() || edge_rows.row_count() == edge_count(),
                    "there are ", edge_rows.row_count(), " edge rows, but ", edge_count(),
                    " edges");
  }

  /// It would ignore the tables; compare the `structure()`.
  friend bool operator==(const property_graph&, const property_graph&) = delete;
};

/// Many property graphs with the same columns, such as molecules.
struct property_collection {
  /// All undirected.
  std::vector<property_graph> graphs{};
  /// Without columns, or a row for each graph.
  table graph_rows{};

  /// Whether any of the tables has a column.
  [[nodiscard]] bool has_properties() const {
    const bool of_parts = !graphs.empty() && (!graphs[0].vertex_rows.columns.empty() ||
                                              !graphs[0].edge_rows.columns.empty());
    return of_parts || !graph_rows.columns.empty();
  }

  /// Adds the graphs and their rows. Throws `parameter_error` unless the rows have as
  /// many columns.
  void append(const property_collection& more) {
    detail::require(
        graphs.empty() || more.graph_rows.columns.size() == graph_rows.columns.size(),
        "the collections differ in the columns of their graphs");
    graphs.insert(graphs.end(), more.graphs.begin(), more.graphs.end());
    detail::append_rows(graph_rows, more.graph_rows);
  }
};

/// Leaves a row for each edge of a block in the table, which is empty or as the last call
/// left it. For an empty block it gives the columns alone.
using edge_row_source = std::function<void(std::span<const edge64>, table&)>;

/// The properties that go with a stream of edges.
struct streamed_properties {
  /// Without columns, or a row for each vertex.
  table vertex_rows{};
  /// Empty if the edges have no properties.
  edge_row_source edge_rows{};
  /// Unset: the usual one.
  std::optional<csv_layout> layout{};
};

namespace detail {

inline constexpr std::size_t no_row = ~std::size_t{0};

/// For each edge of a graph, its first place in the list that it was made from.
template <compiled_on_use = void>
std::vector<std::size_t> first_listings(const graph& g, std::span<const edge> listed) {
  std::vector<std::size_t> first(g.edge_count(), no_row);
  for (std::size_t place = listed.size(); place-- > 0;) {
    const auto [u, v] = listed[place];
    if (u != v) first[g.edge_index(u, v)] = place;
  }
  return first;
}

}  // namespace detail

/// From edges in any order, and a row for each. Loops are dropped, and of an edge that
/// repeats the first row is kept. Throws `parameter_error` if the counts differ.
template <compiled_on_use = void>
property_graph with_edge_rows(const edge_list& listed, const table& rows) {
  detail::require(rows.columns.empty() || rows.row_count() == listed.edges.size(),
                  "there are ", rows.row_count(), " rows, but ", listed.edges.size(),
                  " edges");
  property_graph made{graph{listed}};
  made.edge_rows = detail::rows_at(rows, detail::first_listings(made, listed.edges));
  return made;
}

/// For streaming the graph's own edges. The graph must outlive the result.
template <compiled_on_use = void>
streamed_properties properties_of(const property_graph& g) {
  g.validate();
  streamed_properties own{g.vertex_rows};
  if (g.edge_rows.columns.empty()) return own;
  own.edge_rows = [&g](std::span<const edge64> block, table& rows) {
    // Copying the categories for each block would take time in their number.
    if (rows.columns.empty()) rows = detail::schema_of(g.edge_rows);
    for (column& c : rows.columns) c.values.clear();
    for (const auto [u, v] : block) {
      const std::uint64_t place =
          g.edge_index(static_cast<vertex>(u), static_cast<vertex>(v));
      for (std::size_t c = 0; c < rows.columns.size(); ++c)
        rows.columns[c].values.push_back(g.edge_rows.columns[c].values[place]);
    }
  };
  return own;
}

}  // namespace synthgraph
