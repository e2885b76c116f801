#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/models/properties/class_placement.hpp"
#include "synthgraph/models/properties/class_trades.hpp"
#include "synthgraph/models/properties/ordering.hpp"
#include "synthgraph/workflow/properties/features.hpp"
#include "synthgraph/workflow/properties/learned_columns.hpp"

namespace synthgraph::detail {

/// All that a property graph has beyond its undirected shape. It can be laid over the
/// graph of any model, at any size: first the classes, then the direction, and then the
/// other columns, each following from what came before.
struct overlay {
  static constexpr std::uint64_t version = 1;

  struct class_part {
    class_law law;
    /// The column's value for each class.
    column values;
    /// Among the vertices' columns.
    std::size_t place;
  };

  std::optional<csv_layout> layout{};
  bool keeps_isolated = false;
  std::optional<class_part> classes{};
  std::optional<direction_law> ways{};
  std::optional<learned_columns> vertex_columns{};
  std::optional<learned_columns> edge_columns{};

  /// False if there is only the layout, so that the graph need not be held.
  [[nodiscard]] bool needs_the_graph() const {
    return classes || ways || vertex_columns || edge_columns;
  }
};

/// The last feature of an arc that answers another is that one's weight.
inline void show_answered_weights(table& features, std::span<const edge> arcs,
                                  const column& weights) {
  for (std::size_t i = 0; i < arcs.size(); ++i)
    if (is_an_answer(arcs, i)) features.columns.back().values[i] = weights.values[i - 1];
}

template <compiled_on_use = void>
learned_columns learn_edge_columns(const property_graph& real, const featured_graph& g,
                                   const run_options& run) {
  std::vector<edge> edges;
  g.for_each_block([&](std::span<const edge> block) {
    edges.insert(edges.end(), block.begin(), block.end());
  });
  std::vector<std::size_t> places;
  places.reserve(edges.size());
  for (const auto [u, v] : edges) places.push_back(real.edge_index(u, v));
  const table rows = rows_at(real.edge_rows, places);
  table features = g.edge_features(edges);
  if (const column* const weights = find_weights(rows))
    show_answered_weights(features, edges, *weights);
  return learned_columns::fit(std::move(features), rows, run);
}

/// `classes` is null, or a column of the real vertex table.
template <compiled_on_use = void>
overlay learn_overlay(const property_graph& real, const column* classes,
                      const run_options& run) {
  featured_graph g{graph{real.structure(), direction::undirected}};
  g.class_of.resize(real.vertex_count());
  overlay learned{real.layout};
  for (vertex v = 0; v < real.vertex_count(); ++v)
    if (g.undirected.degree(v) == 0) learned.keeps_isolated = true;
  table other_columns = real.vertex_rows;
  if (classes != nullptr) {
    vertex_classes found = classes_in(*classes);
    require(found.count() <= most_classes, "the column '", classes->name, "' has ",
            found.count(), " different values, but there can be at most ", most_classes,
            " classes");
    const std::ptrdiff_t place = classes - real.vertex_rows.columns.data();
    learned.classes = {measure_classes(g.undirected, found.of_vertex, found.count()),
                       std::move(found.values), static_cast<std::size_t>(place)};
    g.class_of = std::move(found.of_vertex);
    other_columns.columns.erase(other_columns.columns.begin() + place);
  }
  if (real.directed()) {
    learned.ways = measure_direction(real, g.class_of);
    g.arcs = real.structure();
  }
  if (!other_columns.columns.empty())
    learned.vertex_columns =
        learned_columns::fit(g.vertex_features(), other_columns, run);
  if (!real.edge_rows.columns.empty())
    learned.edge_columns = learn_edge_columns(real, g, run);
  return learned;
}

/// An overlay on one graph, which it holds. The rows of the edges are drawn as they are
/// asked for.
class overlaid_graph {
 public:
  /// The graph is undirected, and has an edge.
  template <compiled_on_use = void>
  overlaid_graph(overlay learned, graph g, default_engine engine, const run_options& run)
      : overlay_(std::move(learned)), graph_{std::move(g)}, chance_(random_bits(engine)) {
    if (!overlay_.keeps_isolated) drop_isolated_vertices();
    graph_.class_of.resize(graph_.undirected.vertex_count());
    if (overlay_.classes) place_classes(overlay_.classes->law, engine, run);
    if (overlay_.ways)
      graph_.arcs = directed_as(
          graph_.undirected,
          orient(*overlay_.ways, graph_.undirected, graph_.class_of, engine, run));
  }

  [[nodiscard]] const featured_graph& structure() const { return graph_; }
  [[nodiscard]] bool has_edge_rows() const { return overlay_.edge_columns.has_value(); }

  /// Says if the classes mix otherwise than they should.
  [[nodiscard]] const std::string& note() const { return note_; }

  [[nodiscard]] table vertex_rows() const {
    default_engine engine{chance_};
    table rows;
    if (overlay_.vertex_columns)
      rows = overlay_.vertex_columns->draw(graph_.vertex_features(), 0, engine);
    if (!overlay_.classes) return rows;
    column classes = overlay_.classes->values;
    classes.values.clear();
    for (const vertex one : graph_.class_of)
      classes.values.push_back(overlay_.classes->values.values[one]);
    const std::size_t place = std::min(overlay_.classes->place, rows.columns.size());
    rows.columns.insert(rows.columns.begin() + static_cast<std::ptrdiff_t>(place),
                        std::move(classes));
    return rows;
  }

  /// For a block of `featured_graph::for_each_block`. The second arc of a pair is drawn
  /// once more, now that the weight of the first is known.
  [[nodiscard]] table edge_rows(std::span<const edge> block) const {
    if (!overlay_.edge_columns) return {};
    const std::uint64_t first_id = block.empty() ? 0 : first_id_of(block[0]);
    default_engine engine{hash_pair(chance_, first_id)};
    table features = graph_.edge_features(block);
    table rows = overlay_.edge_columns->draw(features, first_id, engine);
    const column* const weights = find_weights(rows);
    if (weights == nullptr || !graph_.arcs) return rows;
    show_answered_weights(features, block, *weights);
    const table answers =
        overlay_.edge_columns->draw(std::move(features), first_id, engine);
    for (std::size_t c = 0; c < rows.columns.size(); ++c)
      for (std::size_t i = 0; i < block.size(); ++i)
        if (is_an_answer(block, i))
          rows.columns[c].values[i] = answers.columns[c].values[i];
    return rows;
  }

 private:
  /// Each edge before it has had at most two arcs.
  [[nodiscard]] std::uint64_t first_id_of(edge e) const {
    return graph_.undirected.edge_index(e.source, e.target) * (graph_.arcs ? 2 : 1);
  }

  void drop_isolated_vertices() {
    std::vector<vertex> linked;
    for (vertex v = 0; v < graph_.undirected.vertex_count(); ++v)
      if (graph_.undirected.degree(v) > 0) linked.push_back(v);
    if (linked.size() < graph_.undirected.vertex_count())
      graph_.undirected = induced_subgraph(graph_.undirected, std::move(linked)).graph;
  }

  void place_classes(const class_law& law, default_engine& engine,
                     const run_options& run) {
    graph& g = graph_.undirected;
    graph_.class_of = class_placement{law, g, engine}.anneal(run);
    class_tally tally{law, g, graph_.class_of};
    if (tally.mixing_error() > close_enough_mixing)
      g = class_trades{g, graph_.class_of, tally, engine}.mend(run);
    if (tally.mixing_error() > 2 * close_enough_mixing)
      note_ = concat(std::lround(100 * tally.mixing_error()),
                     "% of the edges join other classes than they should");
  }

  overlay overlay_;
  featured_graph graph_;
  std::uint64_t chance_;
  std::string note_;
};

}  // namespace synthgraph::detail
