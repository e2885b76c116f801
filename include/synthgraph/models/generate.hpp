#pragma once

#include <cstdint>
#include <ranges>
#include <type_traits>
#include <vector>

#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {
namespace detail {

template <generator Model, edge_sink<edge_type_of<Model>> Sink, stream_source Streams>
graph_shape run_model(Sink& sink, const Model& model, const Streams& streams, shard part,
                      const run_options& run) {
  using block = std::vector<edge_type_of<Model>>;
  require(run.threads >= 1, "threads is 0, but must be at least 1");
  if constexpr (staged_generator<Model>) {
    return run_model(sink, model.prepare(streams), streams, part, run);
  } else {
    edge_output<edge_type_of<Model>, Sink> out{sink};
    if constexpr (block_generator<Model>) {
      const auto [first, last] = part.range(model.block_count());
      graph_shape shape = model.shape();
      shape.part = part;
      if (part.count > 1) shape.total_edges = std::exchange(shape.edges, std::nullopt);
      out.begin(shape);
      parallel_in_order<block>(
          last - first, run, "generating",
          [&](std::uint64_t number, block& edges) {
            edges.clear();
            model.generate_block(first + number, streams, edges);
          },
          [&](const block& edges) { out.write(edges); });
    } else {
      model.generate(out, streams, run);
    }
    return out.finish();
  }
}

/// `void` asks for the compact graph with ids as wide as the model's.
template <class Graph, generator Model>
using result_graph =
    std::conditional_t<std::is_void_v<Graph>, basic_graph<decltype(edge_type_of<Model>::source)>, Graph>;

template <generator Model>
void require_room_for(const Model& model, double graphs) {
  if constexpr (requires { model.expected_edges(); })
    require_memory((graphs + 1) * sizeof(edge_type_of<Model>) * model.expected_edges(), "holding the result",
                   "generate_into() streams a graph to a sink");
}

template <buildable_graph Graph, generator Model, stream_source Streams>
Graph build_graph(const Model& model, const Streams& streams, const run_options& run) {
  require_room_for(model, 1);
  graph_builder<Graph> builder;
  run_model(builder, model, streams, {}, run);
  return builder.build();
}

template <buildable_graph Graph, std::invocable<std::uint64_t> ModelAt, stream_source Streams>
std::vector<Graph> build_collection(std::uint64_t count, const ModelAt& model_at, const Streams& streams,
                                    shard part, const run_options& run) {
  const auto [first, last] = part.range(count);
  require_memory(128 * static_cast<double>(last - first), "this collection", "make it in shards");
  if (first < last) require_room_for(model_at(first), static_cast<double>(last - first));
  std::vector<Graph> graphs(last - first);
  parallel_for(graphs.size(), run, "generating", [&](std::uint64_t index, unsigned /*worker*/) {
    graphs[index] = build_graph<Graph>(model_at(first + index), streams.family(first + index), run.nested());
  });
  return graphs;
}

}  // namespace detail

/// Streams one graph into a sink, and returns its shape with the number of edges delivered.
template <generator Model, edge_sink<edge_type_of<Model>> Sink, random_source Random>
graph_shape generate_into(Sink&& sink, const Model& model, Random&& random, const run_options& run = {}) {
  return detail::run_model(sink, model, detail::streams_from(random), {}, run);
}

/// Streams one part of a graph, with no communication and at the cost of that part.
template <shardable_generator Model, edge_sink<edge_type_of<Model>> Sink, random_source Random>
graph_shape generate_shard_into(Sink&& sink, const Model& model, Random&& random, shard part,
                                const run_options& run = {}) {
  return detail::run_model(sink, model, detail::streams_from(random), part, run);
}

/// One graph: the compact graph unless another type is named.
template <class Graph = void, generator Model, random_source Random>
  requires buildable_graph<detail::result_graph<Graph, Model>>
detail::result_graph<Graph, Model> generate(const Model& model, Random&& random,
                                            const run_options& run = {}) {
  return detail::build_graph<detail::result_graph<Graph, Model>>(model, detail::streams_from(random), run);
}

/// One graph for each model of a range, in parallel; with `part`, only that share of them.
/// Graph i depends only on model i, the seed and i.
template <class Graph = void, std::ranges::random_access_range Models, random_source Random>
  requires generator<std::ranges::range_value_t<Models>>
auto generate_collection(const Models& models, Random&& random, const run_options& run = {},
                         shard part = {}) {
  const auto model_at = [&](std::uint64_t index) -> decltype(auto) {
    return std::ranges::begin(models)[static_cast<std::ptrdiff_t>(index)];
  };
  return detail::build_collection<detail::result_graph<Graph, std::ranges::range_value_t<Models>>>(
      std::ranges::size(models), model_at, detail::streams_from(random), part, run);
}

/// `count` independent graphs of one model, in parallel.
template <class Graph = void, generator Model, random_source Random>
auto generate_collection(const Model& model, std::uint64_t count, Random&& random,
                         const run_options& run = {}, shard part = {}) {
  const auto model_at = [&](std::uint64_t /*index*/) -> const Model& { return model; };
  return detail::build_collection<detail::result_graph<Graph, Model>>(
      count, model_at, detail::streams_from(random), part, run);
}

}  // namespace synthgraph
