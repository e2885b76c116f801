#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/workflow/any_model.hpp"
#include "synthgraph/workflow/properties/codec.hpp"

// A graph's direction, weights and other properties, which any model of graphs can carry.
namespace synthgraph {

/// The same model of graphs, with the direction and the properties of the graph that it
/// was fitted to. `class_column` names the vertices' classes; unset, `find_classes` does.
/// Throws `parameter_error` if the graph is not valid, or has no edge or no such column.
template <compiled_on_use = void>
any_model with_properties_of(const property_graph& real, const any_model& model,
                             const std::optional<std::string>& class_column = {},
                             const run_options& run = {}) {
  real.validate();
  detail::require(real.edge_count() > 0, "the graph has 0 edges, but needs at least 1");
  if (class_column)
    detail::require_column(real.vertex_rows, *class_column, "to take the classes from");
  const column* const classes = class_column ? real.vertex_rows.find(*class_column)
                                             : find_classes(real.vertex_rows);
  const detail::overlay learned = detail::learn_overlay(real, classes, run);
  if (!learned.needs_the_graph() && learned.layout.value_or(csv_layout{}) == csv_layout{})
    return model;
  return model.with_attributes(detail::stored_overlay(learned));
}

namespace detail {

/// Its `edges` ignore their streams, since the graph is made already.
template <compiled_on_use = void>
any_generator generator_of(const std::shared_ptr<const overlaid_graph>& made,
                           const std::string& note) {
  const featured_graph& g = made->structure();
  const graph_shape shape{
      .vertices = g.undirected.vertex_count(),
      .directed = g.arcs.has_value(),
      .edges = g.arcs ? g.arcs->edge_count() : g.undirected.edge_count(),
      .note = note,
      .repeats = false};
  any_generator erased{.expected_edges = static_cast<double>(shape.edges.value_or(0))};
  erased.edges = [made, shape](any_sink& sink, const random_streams<>& /*streams*/,
                               shard part, const run_options& run) {
    require(part.count == 1, "a graph with learned properties cannot be made in parts");
    sink.begin(shape);
    std::uint64_t done = 0;
    made->structure().for_each_block([&](std::span<const edge> block) {
      run.checkpoint({"generating", done, shape.edges.value_or(0)});
      sink.write(block);
      done += block.size();
    });
    sink.end();
    if (run.on_note && !shape.note.empty()) run.on_note({shape.note});
    return graph_shape{shape};
  };
  erased.properties.vertex_rows = made->vertex_rows();
  if (!made->has_edge_rows()) return erased;
  erased.properties.edge_rows = [made](std::span<const edge64> block, table& rows) {
    edge_list narrow{made->structure().undirected.vertex_count()};
    narrow.write(block);
    rows = made->edge_rows(narrow.edges);
  };
  return erased;
}

}  // namespace detail

/// The model's generator, with the direction and the `properties` that it has learned, if
/// any. The graph of this seed is then made now and held, and only the rows of its edges
/// stream. Throws `input_error` if they were loaded and are damaged.
template <compiled_on_use = void>
any_generator generator_with_properties(const any_model& model, seed from,
                                        const run_options& run = {}) {
  any_generator erased = model.generator();
  if (model.makes() != data_kind::graph || !model.attributes().has_value()) return erased;
  detail::overlay learned = detail::loaded_overlay(model.attributes());
  const std::optional<csv_layout> layout = learned.layout;
  if (learned.needs_the_graph()) {
    // At the peak, with the edges as a list, as a graph, and as arcs both ways.
    constexpr double bytes_for_an_edge = 60;
    detail::require_memory(
        bytes_for_an_edge * erased.expected_edges, "a graph with direction or properties",
        "one without them streams: see --no-properties and --undirected");
    const random_streams<> streams{from};
    edge_list listed;
    any_sink sink = any_sink::of(listed);
    run_options quiet = run;
    quiet.on_note = nullptr;  // The note travels in the shape.
    std::string note = erased.edges(sink, streams, {}, quiet).note;
    graph shape{std::exchange(listed, {}), direction::undirected};
    detail::require(
        shape.edge_count() > 0,
        "the graph has 0 edges at this size, but its properties need at least 1");
    // No model has so many families of its own.
    constexpr std::uint64_t own_family = ~std::uint64_t{0};
    const auto made = std::make_shared<const detail::overlaid_graph>(
        std::move(learned), std::move(shape), streams.family(own_family).stream(0), run);
    if (!note.empty() && !made->note().empty()) note += "; ";
    erased = detail::generator_of(made, note + made->note());
  }
  erased.properties.layout = layout;
  return erased;
}

}  // namespace synthgraph
