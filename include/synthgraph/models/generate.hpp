#pragma once

#include <cstdint>
#include <ranges>
#include <type_traits>
#include <vector>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {
namespace detail {

template <generator Model, edge_sink<edge_type_of<Model>> Sink, stream_source Streams>
graph_shape run_model(Sink& sink, const Model& model, const Streams& streams, const run_options& run) {
  using block = std::vector<edge_type_of<Model>>;
  require(run.threads >= 1, "threads is 0, but must be at least 1");
  edge_output<edge_type_of<Model>, Sink> out{sink};
  if constexpr (block_generator<Model>) {
    out.begin(model.shape());
    parallel_in_order<block>(
        model.block_count(), run, "generating",
        [&](std::uint64_t number, block& edges) {
          edges.clear();
          model.generate_block(number, streams, edges);
        },
        [&](const block& edges) { out.write(edges); });
  } else {
    model.generate(out, streams, run);
  }
  return out.finish();
}

/// `void` asks for the compact graph with ids as wide as the model's.
template <class Graph, generator Model>
using result_graph =
    std::conditional_t<std::is_void_v<Graph>, basic_graph<decltype(edge_type_of<Model>::source)>, Graph>;

template <buildable_graph Graph, generator Model, stream_source Streams>
Graph build_graph(const Model& model, const Streams& streams, const run_options& run) {
  graph_builder<Graph> builder;
  run_model(builder, model, streams, run);
  return builder.build();
}

}  // namespace detail

/// Streams one graph into a sink, and returns its shape with the number of edges delivered.
template <generator Model, edge_sink<edge_type_of<Model>> Sink, random_source Random>
graph_shape generate_into(Sink&& sink, const Model& model, Random&& random, const run_options& run = {}) {
  return detail::run_model(sink, model, detail::streams_from(random), run);
}

/// One graph: the compact graph unless another type is named.
template <class Graph = void, generator Model, random_source Random>
  requires buildable_graph<detail::result_graph<Graph, Model>>
detail::result_graph<Graph, Model> generate(const Model& model, Random&& random,
                                            const run_options& run = {}) {
  return detail::build_graph<detail::result_graph<Graph, Model>>(model, detail::streams_from(random), run);
}

/// One graph for each model of a range, in parallel. Graph i depends only on model i, the seed and i.
template <class Graph = void, std::ranges::random_access_range Models, random_source Random>
  requires generator<std::ranges::range_value_t<Models>>
auto generate_collection(const Models& models, Random&& random, const run_options& run = {}) {
  using result = detail::result_graph<Graph, std::ranges::range_value_t<Models>>;
  const auto streams = detail::streams_from(random);
  std::vector<result> graphs(std::ranges::size(models));
  parallel_for(graphs.size(), run, "generating", [&](std::uint64_t index, unsigned /*worker*/) {
    const auto& model = std::ranges::begin(models)[static_cast<std::ptrdiff_t>(index)];
    graphs[index] = detail::build_graph<result>(model, streams.family(index), run.nested());
  });
  return graphs;
}

/// `count` independent graphs of one model, in parallel.
template <class Graph = void, generator Model, random_source Random>
auto generate_collection(const Model& model, std::uint64_t count, Random&& random,
                         const run_options& run = {}) {
  const auto streams = detail::streams_from(random);
  std::vector<detail::result_graph<Graph, Model>> graphs(count);
  parallel_for(count, run, "generating", [&](std::uint64_t index, unsigned /*worker*/) {
    graphs[index] =
        detail::build_graph<detail::result_graph<Graph, Model>>(model, streams.family(index), run.nested());
  });
  return graphs;
}

}  // namespace synthgraph
