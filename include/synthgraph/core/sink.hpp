#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/core/edge_range.hpp"
#include "synthgraph/core/graph_concept.hpp"

namespace synthgraph {

template <vertex_id Id>
class basic_graph;

namespace detail {

template <class Sink, class Edge>
concept has_write_member =
    requires(Sink& sink, std::span<const Edge> block) { sink.write(block); };

template <class Sink, class Edge>
concept collects = std::same_as<Sink, std::vector<Edge>>;

template <edge_like Edge, class Sink>
  requires has_write_member<Sink, Edge> || collects<Sink, Edge> ||
           std::invocable<Sink&, std::span<const Edge>>
void write_block(Sink& sink, std::span<const Edge> block) {
  if constexpr (has_write_member<Sink, Edge>) {
    static_cast<void>(sink.write(block));
  } else if constexpr (collects<Sink, Edge>) {
    sink.insert(sink.end(), block.begin(), block.end());
  } else {
    static_cast<void>(sink(block));
  }
}

template <class Sink>
struct sink_behind : std::type_identity<Sink> {};
template <class Sink>
struct sink_behind<std::reference_wrapper<Sink>> : std::type_identity<Sink> {};
template <class Sink>
struct sink_behind<const std::reference_wrapper<Sink>> : std::type_identity<Sink> {};

/// `std::ref(sink)` stands for the sink, with all its members.
template <class Sink>
using unwrapped_sink = typename sink_behind<Sink>::type;

/// A sink whose piece of a file depends on the shards before its own. If it says so,
/// their edges are generated again and go to `catch_up`, between `begin` and the first
/// `write`.
template <class Sink, class Edge>
concept catches_up = requires(Sink& sink, std::span<const Edge> block) {
  { sink.needs_earlier_edges() } -> std::same_as<bool>;
  sink.catch_up(block);
};

}  // namespace detail

/// Takes edges a block at a time: an object with `write(std::span<const Edge>)`, a
/// function of that span, or a `std::vector<Edge>`, to which they are appended.
/// `begin(const graph_shape&)` and `end()` are called if it has them, `end()` only when
/// the graph is whole. What they return is ignored: a sink that fails throws. Calls come
/// in a fixed order and never overlap, but may come from different threads.
template <class Sink, class Edge = edge>
concept edge_sink =
    edge_like<Edge> &&
    (detail::has_write_member<detail::unwrapped_sink<std::remove_reference_t<Sink>>,
                              Edge> ||
     detail::collects<detail::unwrapped_sink<std::remove_reference_t<Sink>>, Edge> ||
     std::invocable<Sink&, std::span<const Edge>>);

/// Where a sequential model puts its graph: see `edge_output`.
template <class Output, class Edge = edge>
concept model_output = requires(Output& out, const graph_shape& shape, const Edge& next) {
  out.begin(shape);
  out.add(next);
};

/// What a model writes its edges to. It gathers single edges into blocks for the sink,
/// and counts them.
template <edge_like Edge, edge_sink<Edge> Sink>
class edge_output {
 public:
  /// The sink must outlive it.
  explicit edge_output(Sink& sink)
      : sink_(&static_cast<detail::unwrapped_sink<Sink>&>(sink)) {}

  /// Comes once, before the first edge.
  void begin(const graph_shape& shape) {
    detail::require(!begun_, "the model called begin() twice");
    begun_ = true;
    shape_ = shape;
    // Not const, so that a sink whose parameter lacks the `const` is not passed over.
    if constexpr (requires { sink_->begin(shape_); })
      static_cast<void>(sink_->begin(shape_));
  }

  /// Comes after `begin`. The sink gets the edge with the next block.
  void add(const Edge& next) {
    pending_.push_back(next);
    if (pending_.size() == block_size) flush();
  }

  /// Passes a whole block on, after any single edges before it.
  void write(std::span<const Edge> block) {
    flush();
    deliver(block);
  }

  /// Ends the graph and returns its shape, with the number of edges delivered. Models do
  /// not call this.
  graph_shape finish() {
    flush();
    require_begun();
    detail::require(shape_.edges.value_or(delivered_) == delivered_,
                    "the model announced ", shape_.edges.value_or(0),
                    " edges, but delivered ", delivered_);
    if constexpr (requires { sink_->end(); }) static_cast<void>(sink_->end());
    shape_.edges = delivered_;
    return shape_;
  }

 private:
  static constexpr std::size_t block_size = 8192;

  void require_begun() const {
    detail::require(begun_, "the model must call begin() before its first edge");
  }

  void flush() {
    deliver(pending_);
    pending_.clear();
  }

  void deliver(std::span<const Edge> block) {
    if (block.empty()) return;
    require_begun();
    delivered_ += block.size();
    detail::write_block(*sink_, block);
  }

  detail::unwrapped_sink<Sink>* sink_;
  std::vector<Edge> pending_;
  graph_shape shape_;
  std::uint64_t delivered_ = 0;
  bool begun_ = false;
};

namespace detail {

/// For a model that builds its whole graph first: announces it and adds its edges.
template <vertex_id Id = vertex, model_output<basic_edge<Id>> Output, graph_like Graph>
void emit_graph(Output& out, const Graph& g, const std::string& note = {}) {
  using adapter = graph_adapter<Graph>;
  const std::uint64_t vertices = adapter::vertex_count(g);
  require_ids_fit<Id>(vertices);
  std::uint64_t edges = 0;
  adapter::for_each_edge(g, [&](std::uint64_t source, std::uint64_t target) {
    require_edge_within(source, target, vertices);
    ++edges;
  });
  graph_shape shape{.vertices = vertices,
                    .directed = adapter::directed(g),
                    .edges = edges,
                    .note = note};
  if (std::same_as<Graph, basic_graph<std::uint32_t>> ||
      std::same_as<Graph, basic_graph<std::uint64_t>>)
    shape.repeats = false;
  out.begin(shape);
  adapter::for_each_edge(g, [&](std::uint64_t source, std::uint64_t target) {
    out.add({static_cast<Id>(source), static_cast<Id>(target)});
  });
}

}  // namespace detail

/// Sends a graph that already exists to a sink.
template <vertex_id Id = vertex, edge_sink<basic_edge<Id>> Sink, graph_like Graph>
graph_shape copy_into(Sink&& sink, const Graph& g) {
  edge_output<basic_edge<Id>, std::remove_reference_t<Sink>> out{sink};
  detail::emit_graph<Id>(out, g);
  return out.finish();
}

}  // namespace synthgraph
