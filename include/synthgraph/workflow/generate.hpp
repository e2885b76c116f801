#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "synthgraph/workflow/any_model.hpp"
#include "synthgraph/workflow/graph_properties.hpp"

namespace synthgraph {

/// What a model of the catalogue can return.
template <class Data>
concept generated_type = dataset_type<Data> || std::same_as<Data, property_graph>;

/// Generated data, which can be used as such, with what belongs to it.
template <generated_type Data>
struct generated : Data {
  /// Where the model could only come near what was asked.
  std::vector<std::string> notes{};
  /// The ground truth of an event log: its attackers and victims.
  std::vector<vertex_role> roles{};
};

namespace detail {

/// Lets the templates that build graphs and collections run an erased model.
class erased_graph_model {
 public:
  explicit erased_graph_model(any_generator erased) : erased_(std::move(erased)) {}

  [[nodiscard]] double expected_edges() const { return erased_.expected_edges; }

  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    run_options quiet = run;
    quiet.on_note = nullptr;  // The note travels in the shape.
    any_sink sink = any_sink::of(out);
    erased_.edges(sink, streams, {}, quiet);
  }

 private:
  any_generator erased_;
};

inline void require_makes(const any_model& model, data_kind wanted) {
  require(model.makes() == wanted, "this model makes ", in_words(model.makes()),
          ", and not ", in_words(wanted));
}

inline auto truth_of(const any_model& model) {
  require_makes(model, data_kind::graph);
  auto truth = model.generator().ground_truth;
  require(truth != nullptr, model.summary().name, " has no ground truth");
  return truth;
}

/// A collection has no place for each graph's note, so they are summed up in one.
template <std::invocable<const run_options&> Make>
generated<collection> with_summed_notes(run_options run, const Make& make) {
  std::uint64_t noted = 0;
  std::string first;
  run.on_note = [&, callers = run.on_note](const model_note& note) {
    ++noted;
    if (noted == 1) first = concat("in graph ", note.graph + 1, ", ", note.text);
    if (callers) callers(note);
  };
  generated<collection> made{make(run)};
  if (noted > 0)
    made.notes.push_back(
        concat(noted, " of ", made.size(), " graphs could not reach a target: ", first));
  return made;
}

template <dataset_type Data>
generated<Data> hold_edges(const any_generator& erased, seed from,
                           const run_options& run) {
  constexpr double bytes_for_an_edge =
      2 * sizeof(std::conditional_t<std::same_as<Data, graph>, edge, event>);
  require_memory(bytes_for_an_edge * erased.expected_edges, "holding the result",
                 "generate_into() streams a graph to a sink");
  graph_builder<Data> builder;
  any_sink sink = any_sink::of(builder);
  const graph_shape shape = erased.edges(sink, random_streams<>{from}, {}, run);
  generated<Data> made{builder.build()};
  if constexpr (std::same_as<Data, event_log>) made.style = erased.style;
  if (!shape.note.empty()) made.notes.push_back(shape.note);
  if (erased.roles) made.roles = erased.roles(from);
  return made;
}

template <compiled_on_use = void>
generated<property_graph> hold_properties(const any_generator& erased, seed from,
                                          const run_options& run) {
  struct holder : edge_list {
    const edge_row_source* source = nullptr;
    table rows;
    table of_block;

    void write(std::span<const edge> block) {
      edge_list::write(block);
      if (!*source) return;
      edge_list64 wide{vertices};
      wide.write(block);
      (*source)(wide.edges, of_block);
      append_rows(rows, of_block);
    }
  } held;
  held.source = &erased.properties.edge_rows;
  any_sink sink = any_sink::of(held);
  const graph_shape shape = erased.edges(sink, random_streams<>{from}, {}, run);
  generated<property_graph> made{with_edge_rows(held, held.rows)};
  made.vertex_rows = erased.properties.vertex_rows;
  made.layout = erased.properties.layout;
  if (!shape.note.empty()) made.notes.push_back(shape.note);
  return made;
}

inline generated<table> hold_rows(const any_generator& erased, seed from,
                                  const run_options& run) {
  generated<table> made;
  const auto append = [&](const table& block) { append_rows(made, block); };
  erased.rows(append, from, run);
  return made;
}

}  // namespace detail

/// Of `count` independent graphs of one model, those that belong to `part`, as the typed
/// model would give them.
inline generated<collection> generate_collection(const any_model& model,
                                                 std::uint64_t count, seed from,
                                                 const run_options& run = {},
                                                 shard part = {}) {
  detail::require_makes(model, data_kind::graph);
  const detail::erased_graph_model erased{model.generator()};
  return detail::with_summed_notes(run, [&](const run_options& noting) {
    return generate_collection<graph>(erased, count, from, noting, part);
  });
}

/// Of the graphs of a model that was fitted to a collection, those that belong to `part`.
inline generated<collection> generate_collection(const any_model& model, seed from,
                                                 const run_options& run = {},
                                                 shard part = {}) {
  detail::require_makes(model, data_kind::collection);
  const auto model_at = [&](std::uint64_t number) {
    try {
      return detail::erased_graph_model{model.generator(number)};
    } catch (const parameter_error& failure) {
      detail::refuse("in graph ", number + 1, ", ", failure.what());
    }
  };
  return detail::with_summed_notes(run, [&](const run_options& noting) {
    return detail::build_collection<graph>(model.graph_count(), model_at,
                                           random_streams<>{from}, part, noting);
  });
}

/// Holds what the typed model would give for this seed, with any direction that it has
/// learned, and as a `property_graph` any properties. Throws `parameter_error` unless the
/// model makes `Data`.
template <generated_type Data = graph>
generated<Data> generate(const any_model& model, seed from, const run_options& run = {}) {
  constexpr bool has_properties = std::same_as<Data, property_graph>;
  detail::require_makes(
      model, detail::kind_of<std::conditional_t<has_properties, graph, Data>>());
  if constexpr (std::same_as<Data, collection>) {
    return generate_collection(model, from, run);
  } else if constexpr (std::same_as<Data, table>) {
    return detail::hold_rows(model.generator(), from, run);
  } else if constexpr (has_properties) {
    return detail::hold_properties(generator_with_properties(model, from, run), from,
                                   run);
  } else {
    return detail::hold_edges<Data>(generator_with_properties(model, from, run), from,
                                    run);
  }
}

/// A row for each vertex of the graph of this seed. Throws `parameter_error` unless the
/// model has ground truth.
inline table ground_truth(const any_model& model, seed from) {
  table all;
  detail::truth_of(model)([&](const table& rows) { detail::append_rows(all, rows); },
                          from);
  return all;
}

/// Streams a graph or an event log, or one part of it if the model shards, and returns
/// its shape.
template <sink_of_any_edge Sink>
graph_shape generate_into(Sink&& sink, const any_model& model, seed from,
                          const run_options& run = {}, shard part = {}) {
  if (model.makes() != data_kind::events) detail::require_makes(model, data_kind::graph);
  any_sink erased = any_sink::of(sink);
  return generator_with_properties(model, from, run)
      .edges(erased, random_streams<>{from}, part, run);
}

}  // namespace synthgraph
