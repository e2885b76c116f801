#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include <pybind11/numpy.h>

#include "synthgraph/core/property_graph.hpp"

// Between numpy's arrays and the library's, without copies.
namespace synthgraph::python {

/// The graph in an array of two columns of integers that are not negative, wherever its
/// strides put them. It can be read without the interpreter's lock.
class edge_array {
 public:
  edge_array(const pybind11::array& edges, std::uint64_t vertices, bool directed)
      : start_(static_cast<const char*>(edges.data())),
        count_(edges.shape(0)),
        row_step_(edges.strides(0)),
        column_step_(edges.strides(1)),
        is_wide_(edges.itemsize() == sizeof(std::uint64_t)),
        vertices_(vertices),
        directed_(directed) {
    if (edges.shape(1) != 2 || (!is_wide_ && edges.itemsize() != sizeof(std::uint32_t)))
      throw parameter_error{"edges must be two columns of integers of 32 or 64 bits"};
  }

  [[nodiscard]] std::uint64_t vertex_count() const { return vertices_; }
  [[nodiscard]] bool directed() const { return directed_; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(count_); }

  template <std::invocable<std::uint64_t, std::uint64_t> Visit>
  void for_each_edge(const Visit& visit) const {
    for (std::ptrdiff_t row = 0; row < count_; ++row) {
      const char* const source = start_ + row * row_step_;
      visit(id_at(source), id_at(source + column_step_));
    }
  }

 private:
  [[nodiscard]] std::uint64_t id_at(const char* place) const {
    return is_wide_ ? load<std::uint64_t>(place) : load<std::uint32_t>(place);
  }

  template <std::unsigned_integral Id>
  static Id load(const char* place) {
    Id id = 0;
    std::memcpy(&id, place, sizeof id);
    return id;
  }

  const char* start_;
  std::ptrdiff_t count_;
  std::ptrdiff_t row_step_;
  std::ptrdiff_t column_step_;
  bool is_wide_;
  std::uint64_t vertices_;
  bool directed_;
};

/// The edges, the vertex count, the direction, the vertices' and the edges' rows, and the
/// layout or null.
using graph_parts = std::tuple<pybind11::array, std::uint64_t, bool, const table*,
                               const table*, const csv_layout*>;

/// A graph whose parts Python holds. It too can be read without the lock.
class given_graph {
 public:
  explicit given_graph(const graph_parts& parts)
      : edges_(std::get<0>(parts), std::get<1>(parts), std::get<2>(parts)),
        vertex_rows_(std::get<3>(parts)),
        edge_rows_(std::get<4>(parts)),
        layout_(std::get<5>(parts)) {}

  /// As `with_edge_rows`, but without a list of the edges between the array and the
  /// graph.
  [[nodiscard]] property_graph indexed() const {
    property_graph g{graph{edges_}, *vertex_rows_, *edge_rows_};
    if (layout_ != nullptr) g.layout = *layout_;
    if (!g.edge_rows.columns.empty() && g.edge_rows.row_count() != edges_.size())
      throw parameter_error{"the edges' data must have a row for each edge"};
    for (column& c : g.edge_rows.columns) c.values = in_the_order_of(g, c.values);
    g.validate();
    return g;
  }

 private:
  /// Of an edge that repeats, the first value is kept.
  [[nodiscard]] std::vector<double> in_the_order_of(
      const graph& g, const std::vector<double>& values) const {
    std::vector<double> placed(g.edge_count());
    std::vector<bool> is_placed(g.edge_count());
    const double* next = values.data();
    edges_.for_each_edge([&](std::uint64_t u, std::uint64_t v) {
      const double value = *next++;
      if (u == v) return;
      const std::uint64_t place =
          g.edge_index(static_cast<vertex>(u), static_cast<vertex>(v));
      if (!is_placed[place]) placed[place] = value;
      is_placed[place] = true;
    });
    return placed;
  }

  edge_array edges_;
  const table* vertex_rows_;
  const table* edge_rows_;
  const csv_layout* layout_;
};

/// A row for each item, whose members are all `Number`s. `owner` keeps them alive.
template <class Number, class Item>
  requires(sizeof(Item) % sizeof(Number) == 0)
pybind11::array view_of(const std::vector<Item>& items, pybind11::handle owner) {
  std::vector<std::size_t> shape{items.size()};
  if constexpr (!std::same_as<Item, Number>)
    shape.push_back(sizeof(Item) / sizeof(Number));
  return pybind11::array_t<Number>{shape, reinterpret_cast<const Number*>(items.data()),
                                   owner};
}

/// An array that takes over the edges' memory.
inline pybind11::array adopt(std::vector<edge> edges) {
  using list = std::vector<edge>;
  auto held = std::make_unique<list>(std::move(edges));
  const pybind11::capsule owner{held.get(),
                                [](void* own) { delete static_cast<list*>(own); }};
  return view_of<vertex>(*held.release(), owner);
}

}  // namespace synthgraph::python
