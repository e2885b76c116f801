#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <variant>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/table.hpp"

namespace synthgraph {

/// Many graphs of one family, such as molecules.
using collection = std::vector<graph>;

/// The vertices, and the edges, of all graphs together.
inline std::array<std::uint64_t, 2> totals_of(const collection& graphs) {
  std::array<std::uint64_t, 2> totals{};
  for (const graph& g : graphs) {
    totals[0] += g.vertex_count();
    totals[1] += g.edge_count();
  }
  return totals;
}

// GCC takes the enumerators for shadows of the types that they are named after.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"

/// What a model is fitted to and makes. The order is that of `dataset`'s alternatives.
enum class data_kind : std::uint8_t {
  graph,       ///< One `graph`.
  collection,  ///< A `collection`.
  events,      ///< An `event_log`.
  table,       ///< A `table`.
};

#pragma GCC diagnostic pop

/// The names of the kinds on the command line, in their order.
inline constexpr std::array<std::string_view, 4> data_kind_names{"graph", "collection",
                                                                 "events", "table"};

/// Data whose kind is known only at run time.
using dataset = std::variant<graph, collection, event_log, table>;

/// One of `dataset`'s alternatives.
template <class Data>
concept dataset_type = std::same_as<Data, graph> || std::same_as<Data, collection> ||
                       std::same_as<Data, event_log> || std::same_as<Data, table>;

namespace detail {

template <dataset_type Data>
constexpr data_kind kind_of() {
  if (std::same_as<Data, graph>) return data_kind::graph;
  if (std::same_as<Data, collection>) return data_kind::collection;
  return std::same_as<Data, event_log> ? data_kind::events : data_kind::table;
}

inline std::string_view in_words(data_kind kind) {
  constexpr std::array<std::string_view, 4> words{"a graph", "a collection",
                                                  "an event log", "a table"};
  return words.at(static_cast<std::size_t>(kind));
}

}  // namespace detail

}  // namespace synthgraph
