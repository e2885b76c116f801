#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <boost/property_map/property_map.hpp>
#include <boost/range/iterator_range_core.hpp>

#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/interop/boost_graph.hpp"

// The columns of a property graph as Boost.Graph's property maps, bundled ones too.
namespace synthgraph {
namespace detail {

template <class Map>
using map_value = std::remove_cv_t<typename boost::property_traits<Map>::value_type>;

/// A property map of numbers, truth values or `std::string`.
template <class Map>
concept plain_property_map =
    std::is_arithmetic_v<map_value<Map>> || std::same_as<map_value<Map>, std::string>;

/// Fills a column from values of one type.
template <std::regular Value>
class column_filler {
 public:
  column_filler(std::string name, std::size_t rows)
      : made_{std::move(name),
              std::integral<Value> ? column_type::integer : column_type::numeric,
              std::vector<double>(rows, missing_value)} {
    if (std::same_as<Value, std::string> || std::same_as<Value, bool>)
      made_.type = column_type::categorical;
    made_.spelling.is_truth = std::same_as<Value, bool>;
    if (made_.spelling.is_truth) made_.categories = {"false", "true"};
  }

  /// A row keeps its first value.
  void set(std::size_t row, const Value& value) {
    if (!std::isnan(made_.values.at(row))) return;
    if constexpr (std::same_as<Value, std::string>) {
      const auto [known, is_new] = places_.try_emplace(value, made_.categories.size());
      if (is_new) made_.categories.push_back(value);
      made_.values[row] = static_cast<double>(known->second);
    } else {
      made_.values[row] = static_cast<double>(value);
    }
  }

  /// In place of any column of its name.
  void add_to(table& rows) && {
    std::erase_if(rows.columns, [&](const column& c) { return c.name == made_.name; });
    rows.columns.push_back(std::move(made_));
  }

 private:
  column made_;
  std::map<std::string, std::size_t> places_;
};

inline const column& column_called(const table& rows, const std::string& name) {
  require_column(rows, name, "to take values from");
  return *rows.find(name);
}

/// A missing value is NaN, or else what `Value{}` is.
template <std::regular Value>
Value value_as(const column& c, std::size_t row) {
  const double value = c.values.at(row);
  if constexpr (std::same_as<Value, std::string>) {
    require(c.type == column_type::categorical, "the column '", c.name,
            "' holds no texts");
    return std::isnan(value) ? Value{} : c.categories.at(static_cast<std::size_t>(value));
  } else {
    return std::isnan(value) && !std::floating_point<Value> ? Value{}
                                                            : static_cast<Value>(value);
  }
}

template <boost_graph Graph>
void require_same_vertices(const property_graph& own, const Graph& other) {
  const std::uint64_t count = graph_adapter<Graph>::vertex_count(other);
  require(count == own.vertex_count(), "the graphs have ", own.vertex_count(), " and ",
          count, " vertices, but must be the same");
}

/// Calls `visit(descriptor, row)` for each edge of the other graph but its loops.
template <
    boost_graph Graph,
    std::invocable<typename boost::graph_traits<Graph>::edge_descriptor, std::size_t>
        Visit>
void for_each_shared_edge(const property_graph& own, const Graph& other,
                          const Visit& visit) {
  require_same_vertices(own, other);
  using boost::source;  // The readers have a type of that name.
  const boost_numbering<Graph> number{other};
  for (const auto e : boost::make_iterator_range(edges(other))) {
    auto u = static_cast<vertex>(number(source(e, other)));
    auto v = static_cast<vertex>(number(target(e, other)));
    if (u == v) continue;
    if (!has_direction(other) && !own.has_edge(u, v)) std::swap(u, v);
    require(own.has_edge(u, v), "the edge (", u, ", ", v,
            ") is not in the property graph");
    visit(e, own.edge_index(u, v));
  }
}

}  // namespace detail

/// Adds a column to a property graph that was made from `other`, out of a map such as
/// `get(&city::name, other)`. Throws `parameter_error` if the graphs differ.
template <detail::boost_graph Graph, detail::plain_property_map Map>
void take_vertex_property(property_graph& g, std::string name, const Graph& other,
                          Map map) {
  detail::require_same_vertices(g, other);
  detail::column_filler<detail::map_value<Map>> filler{std::move(name), g.vertex_count()};
  std::size_t row = 0;
  for (const auto v : boost::make_iterator_range(vertices(other)))
    filler.set(row++, get(map, v));
  std::move(filler).add_to(g.vertex_rows);
}

/// The same for the edges, out of a map such as `get(boost::edge_weight, other)`.
template <detail::boost_graph Graph, detail::plain_property_map Map>
void take_edge_property(property_graph& g, std::string name, const Graph& other,
                        Map map) {
  detail::column_filler<detail::map_value<Map>> filler{std::move(name), g.edge_count()};
  detail::for_each_shared_edge(
      g, other, [&](const auto& e, std::size_t row) { filler.set(row, get(map, e)); });
  std::move(filler).add_to(g.edge_rows);
}

/// Copies a column to a map over a container that was made by `graph_cast`. A category
/// goes to a `std::string` as its text, and to a number as its position. Throws
/// `parameter_error` if the graphs differ, or there is no such column.
template <detail::boost_graph Graph, detail::plain_property_map Map>
void put_vertex_property(const property_graph& g, const std::string& name,
                         const Graph& other, Map map) {
  detail::require_same_vertices(g, other);
  const column& c = detail::column_called(g.vertex_rows, name);
  std::size_t row = 0;
  for (const auto v : boost::make_iterator_range(vertices(other)))
    put(map, v, detail::value_as<detail::map_value<Map>>(c, row++));
}

/// The same for the edges.
template <detail::boost_graph Graph, detail::plain_property_map Map>
void put_edge_property(const property_graph& g, const std::string& name,
                       const Graph& other, Map map) {
  const column& c = detail::column_called(g.edge_rows, name);
  detail::for_each_shared_edge(g, other, [&](const auto& e, std::size_t row) {
    put(map, e, detail::value_as<detail::map_value<Map>>(c, row));
  });
}

/// The weights as a map for Boost's algorithms on `g.structure()`, with no copy. The
/// graph must outlive it. Throws `parameter_error` if it has none.
template <compiled_on_use = void>
auto weight_map_of(const property_graph& g) {
  g.validate();
  const column* const weights = g.weights();
  if (weights == nullptr) detail::refuse("the graph has no weights");
  return boost::make_iterator_property_map(weights->values.begin(),
                                           get(boost::edge_index, g.structure()));
}

}  // namespace synthgraph
