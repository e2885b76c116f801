#pragma once

#include <concepts>
#include <cstdint>
#include <random>
#include <span>
#include <vector>

#include "synthgraph/core/run_options.hpp"
#include "synthgraph/core/sink.hpp"

namespace synthgraph {

/// Hands out independent engines by number, and independent families of them: see
/// `random_streams`.
template <class Streams>
concept stream_source = requires(const Streams& streams, std::uint64_t number) {
  { streams.stream(number) } -> std::uniform_random_bit_generator;
  { streams.family(number) } -> std::same_as<Streams>;
};

namespace detail {

template <class Model>
struct edge_of {
  using type = edge;
};

template <class Model>
  requires requires { typename Model::edge_type; }
struct edge_of<Model> {
  using type = typename Model::edge_type;
};

struct streams_archetype {
  [[nodiscard]] std::mt19937_64 stream(std::uint64_t number) const;
  [[nodiscard]] streams_archetype family(std::uint64_t number) const;
};

template <edge_like Edge>
using output_archetype = edge_output<Edge, void (*)(std::span<const Edge>)>;

}  // namespace detail

/// The model's `edge_type`, or `edge` if it names none.
template <class Model>
using edge_type_of = typename detail::edge_of<Model>::type;

/// A model whose edges depend on one another. `generate(out, streams, run)` calls
/// `out.begin(shape)` and then `out.add(edge)` for each edge.
template <class Model>
concept sequential_generator =
    requires(const Model& model, detail::output_archetype<edge_type_of<Model>>& out,
             const detail::streams_archetype& streams,
             const run_options& run) { model.generate(out, streams, run); };

/// A model made of independent blocks, which the library runs in parallel and streams in
/// order. `generate_block(block, streams, edges)` appends the edges of one block to an
/// empty vector.
template <class Model>
concept block_generator = requires(const Model& model, std::uint64_t block,
                                   const detail::streams_archetype& streams,
                                   std::vector<edge_type_of<Model>>& edges) {
  { model.shape() } -> std::convertible_to<graph_shape>;
  { model.block_count() } -> std::convertible_to<std::uint64_t>;
  model.generate_block(block, streams, edges);
};

/// A model whose blocks share something that depends on the seed, such as vertex weights.
/// `prepare(streams)` draws that once and returns the block generator. If that takes
/// long, it may take the `run_options` as well.
template <class Model>
concept staged_generator =
    requires(const Model& model, const detail::streams_archetype& streams) {
      { model.prepare(streams) } -> block_generator;
    };

/// A model of which any part can be made without the rest.
template <class Model>
concept shardable_generator = block_generator<Model> || staged_generator<Model>;

/// Any model that `generate` can run.
template <class Model>
concept generator = sequential_generator<Model> || shardable_generator<Model>;

}  // namespace synthgraph
