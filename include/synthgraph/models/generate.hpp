#pragma once

#include <cstdint>
#include <ranges>
#include <string>
#include <type_traits>
#include <vector>

#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/core/log_style.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {
namespace detail {

/// Makes the blocks from `first` up to `last` in parallel, and gives them to `take` in
/// order.
template <block_generator Model, stream_source Streams,
          std::invocable<std::span<const edge_type_of<Model>>> Take>
void run_blocks(const Model& model, const Streams& streams, std::uint64_t first,
                std::uint64_t last, const run_options& run, const Take& take) {
  using block = std::vector<edge_type_of<Model>>;
  parallel_in_order<block>(
      last - first, run, "generating",
      [&](std::uint64_t number, block& edges) {
        edges.clear();
        model.generate_block(first + number, streams, edges);
      },
      [&](const block& edges) { take(std::span{edges}); });
}

template <generator Model, edge_sink<edge_type_of<Model>> Sink, stream_source Streams>
graph_shape run_model(Sink& sink, const Model& model, const Streams& streams, shard part,
                      const run_options& run) {
  require(run.threads >= 1, "threads is 0, but must be at least 1");
  if constexpr (staged_generator<Model>) {
    if constexpr (requires { model.prepare(streams, run); }) {
      return run_model(sink, model.prepare(streams, run), streams, part, run);
    } else {
      return run_model(sink, model.prepare(streams), streams, part, run);
    }
  } else {
    edge_output<edge_type_of<Model>, Sink> out{sink};
    if constexpr (block_generator<Model>) {
      const auto [first, last] = part.range(model.block_count());
      graph_shape shape = model.shape();
      shape.part = part;
      if (part.count > 1) shape.total_edges = std::exchange(shape.edges, std::nullopt);
      out.begin(shape);
      if constexpr (catches_up<unwrapped_sink<Sink>, edge_type_of<Model>>) {
        unwrapped_sink<Sink>& own = sink;
        if (own.needs_earlier_edges())
          run_blocks(model, streams, 0, first, run,
                     [&](auto edges) { own.catch_up(edges); });
      }
      run_blocks(model, streams, first, last, run, [&](auto edges) { out.write(edges); });
    } else {
      model.generate(out, streams, run);
    }
    graph_shape delivered = out.finish();
    if (run.on_note && !delivered.note.empty()) run.on_note({delivered.note});
    return delivered;
  }
}

/// `void` asks for the compact graph with ids as wide as the model's.
template <class Graph, generator Model>
using result_graph =
    std::conditional_t<std::is_void_v<Graph>,
                       basic_graph<decltype(edge_type_of<Model>::source)>, Graph>;

template <generator Model>
void require_room_for(const Model& model, double graphs) {
  if constexpr (requires { model.expected_edges(); })
    require_memory((graphs + 1) * sizeof(edge_type_of<Model>) * model.expected_edges(),
                   "holding the result", "generate_into() streams a graph to a sink");
}

template <class Model>
concept has_log_style = requires(const Model& model) {
  { model.style() } -> std::convertible_to<log_style>;
};

template <buildable_graph Graph, generator Model, stream_source Streams>
Graph build_graph(const Model& model, const Streams& streams, const run_options& run) {
  require_room_for(model, 1);
  graph_builder<Graph> builder;
  run_model(builder, model, streams, {}, run);
  if constexpr (has_log_style<Model> && requires { builder.style; })
    builder.style = model.style();
  return builder.build();
}

template <buildable_graph Graph, std::invocable<std::uint64_t> ModelAt,
          stream_source Streams>
std::vector<Graph> build_collection(std::uint64_t count, const ModelAt& model_at,
                                    const Streams& streams, shard part,
                                    const run_options& run) {
  const auto [first, last] = part.range(count);
  // Even one without edges.
  constexpr double bytes_for_a_graph = 128;
  require_memory(bytes_for_a_graph * static_cast<double>(last - first), "this collection",
                 "make it in shards");
  if (first < last) require_room_for(model_at(first), static_cast<double>(last - first));
  std::vector<Graph> graphs(last - first);
  std::vector<std::string> notes(run.on_note ? graphs.size() : 0);
  parallel_for(
      graphs.size(), run, "generating", [&](std::uint64_t index, unsigned /*worker*/) {
        run_options nested = run.nested();
        if (run.on_note)
          nested.on_note = [&](const model_note& note) { notes[index] = note.text; };
        graphs[index] = build_graph<Graph>(model_at(first + index),
                                           streams.family(first + index), nested);
      });
  for (std::size_t index = 0; index < notes.size(); ++index)
    if (!notes[index].empty()) run.on_note({notes[index], first + index});
  return graphs;
}

}  // namespace detail

/// Streams one graph into a sink, and returns its shape with the number of edges
/// delivered.
template <generator Model, edge_sink<edge_type_of<Model>> Sink, random_source Random>
graph_shape generate_into(Sink&& sink, const Model& model, Random&& random,
                          const run_options& run = {}) {
  return detail::run_model(sink, model, detail::streams_from(random), {}, run);
}

/// Streams one part of a graph, with no communication and at the cost of that part. All
/// parts need one seed.
template <shardable_generator Model, edge_sink<edge_type_of<Model>> Sink,
          repeatable_source Random>
graph_shape generate_shard_into(Sink&& sink, const Model& model, Random&& random,
                                shard part, const run_options& run = {}) {
  return detail::run_model(sink, model, detail::streams_from(random), part, run);
}

/// One graph: the compact graph unless another type is named. A missed target goes to
/// `run.on_note`.
template <class Graph = void, generator Model, random_source Random>
  requires buildable_graph<detail::result_graph<Graph, Model>>
detail::result_graph<Graph, Model> generate(const Model& model, Random&& random,
                                            const run_options& run = {}) {
  return detail::build_graph<detail::result_graph<Graph, Model>>(
      model, detail::streams_from(random), run);
}

/// One graph for each model of a range, in parallel, but only those that belong to
/// `part`. Graph i depends only on model i, the seed and i.
template <class Graph = void, std::ranges::random_access_range Models,
          repeatable_source Random>
  requires generator<std::ranges::range_value_t<Models>>
auto generate_collection(const Models& models, Random&& random, const run_options& run,
                         shard part) {
  const auto model_at = [&](std::uint64_t index) -> decltype(auto) {
    return std::ranges::begin(models)[static_cast<std::ptrdiff_t>(index)];
  };
  return detail::build_collection<
      detail::result_graph<Graph, std::ranges::range_value_t<Models>>>(
      std::ranges::size(models), model_at, detail::streams_from(random), part, run);
}

/// One graph for each model of a range, in parallel.
template <class Graph = void, std::ranges::random_access_range Models,
          random_source Random>
  requires generator<std::ranges::range_value_t<Models>>
auto generate_collection(const Models& models, Random&& random,
                         const run_options& run = {}) {
  return generate_collection<Graph>(models, detail::streams_from(random), run, shard{});
}

/// Of `count` independent graphs of one model, those that belong to `part`.
template <class Graph = void, generator Model, repeatable_source Random>
auto generate_collection(const Model& model, std::uint64_t count, Random&& random,
                         const run_options& run, shard part) {
  const auto model_at = [&](std::uint64_t /*index*/) -> const Model& { return model; };
  return detail::build_collection<detail::result_graph<Graph, Model>>(
      count, model_at, detail::streams_from(random), part, run);
}

/// `count` independent graphs of one model, in parallel.
template <class Graph = void, generator Model, random_source Random>
auto generate_collection(const Model& model, std::uint64_t count, Random&& random,
                         const run_options& run = {}) {
  return generate_collection<Graph>(model, count, detail::streams_from(random), run,
                                    shard{});
}

/// What defines a model, such as the result of `fit_poisson`: a type for which `model_of`
/// gives a generator.
template <class Parameters>
concept model_parameters =
    !generator<Parameters> && requires(const Parameters& parameters) {
      { model_of(parameters) } -> generator;
    };

/// As `generate` with the model that the parameters define.
template <class Graph = void, model_parameters Parameters, random_source Random>
auto generate(const Parameters& parameters, Random&& random,
              const run_options& run = {}) {
  return generate<Graph>(model_of(parameters), random, run);
}

/// As `generate_into` with the model that the parameters define.
template <class Sink, model_parameters Parameters, random_source Random>
graph_shape generate_into(Sink&& sink, const Parameters& parameters, Random&& random,
                          const run_options& run = {}) {
  return generate_into(sink, model_of(parameters), random, run);
}

/// As `generate_collection` with the model that the parameters define.
template <class Graph = void, model_parameters Parameters, random_source Random>
auto generate_collection(const Parameters& parameters, std::uint64_t count,
                         Random&& random, const run_options& run = {}) {
  return generate_collection<Graph>(model_of(parameters), count, random, run);
}

/// Does not compile, and says to write `seed{42}`.
template <class Graph = void, class Model, std::integral Number>
std::conditional_t<std::is_void_v<Graph>, graph, Graph> generate(
    const Model& /*model*/, Number /*seed*/, const run_options& /*run*/ = {}) {
  detail::refuse_bare_seed<Number>();
  return {};
}

/// Does not compile, and says to write `seed{42}`.
template <class Sink, class Model, std::integral Number>
graph_shape generate_into(Sink&& /*sink*/, const Model& /*model*/, Number /*seed*/,
                          const run_options& /*run*/ = {}) {
  detail::refuse_bare_seed<Number>();
  return {};
}

/// Deprecated: each call makes a part of another graph.
template <shardable_generator Model, edge_sink<edge_type_of<Model>> Sink,
          random_engine Engine>
[[deprecated(
    "shards of one engine do not fit together; give them all one draw_seed(engine)")]]
graph_shape generate_shard_into(Sink&& sink, const Model& model, Engine& engine,
                                shard part, const run_options& run = {}) {
  return generate_shard_into(sink, model, detail::streams_from(engine), part, run);
}

/// Deprecated: each call makes a part of another collection.
template <class Graph = void, std::ranges::random_access_range Models,
          random_engine Engine>
  requires generator<std::ranges::range_value_t<Models>>
[[deprecated(
    "shards of one engine do not fit together; give them all one draw_seed(engine)")]]
auto generate_collection(const Models& models, Engine& engine, const run_options& run,
                         shard part) {
  return generate_collection<Graph>(models, detail::streams_from(engine), run, part);
}

/// Deprecated: each call makes a part of another collection.
template <class Graph = void, generator Model, random_engine Engine>
[[deprecated(
    "shards of one engine do not fit together; give them all one draw_seed(engine)")]]
auto generate_collection(const Model& model, std::uint64_t count, Engine& engine,
                         const run_options& run, shard part) {
  return generate_collection<Graph>(model, count, detail::streams_from(engine), run,
                                    part);
}

}  // namespace synthgraph
