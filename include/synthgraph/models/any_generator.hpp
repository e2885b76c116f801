#pragma once

#include <concepts>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/any_sink.hpp"
#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/core/roles.hpp"
#include "synthgraph/core/table.hpp"
#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/ground_truth.hpp"

namespace synthgraph {

/// Any model behind one type, ready to generate. It costs an indirect call for each
/// block, never for each edge. The parts that the model does not have are empty.
struct any_generator {
  /// Takes a table a block of rows at a time.
  using row_sink = std::function<void(const table&)>;

  /// Streams a graph or an event log, or one shard of it, and returns its shape.
  std::function<graph_shape(any_sink&, const random_streams<>&, shard,
                            const run_options&)>
      edges{};
  /// Whether `edges` can make a part without the rest.
  bool shardable = false;
  /// Whether its edges are events.
  bool makes_events = false;
  /// 0 if the model does not say.
  double expected_edges = 0;
  /// The time that a snapshot stands for.
  double snapshot_length = 1;
  /// The attackers and victims in the log of a seed.
  std::function<std::vector<vertex_role>(seed)> roles{};
  /// Streams a table.
  std::function<void(const row_sink&, seed, const run_options&)> rows{};
  /// One row for each event, by its label, and the same in whichever shard the events
  /// are.
  std::function<table(std::span<const event>, seed)> rows_for{};
  /// Of an event log.
  log_style style{};
  /// Its vertices if its sides are shared, and otherwise 0.
  vertex shared_vertices = 0;
  /// Streams the ground truth of the graph of a seed, as `ground_truth_into` does.
  std::function<void(const row_sink&, seed)> ground_truth{};
  /// Of the graph that `edges` streams, for the blocks in which it comes.
  streamed_properties properties{};

  /// Shares the model with the caller.
  template <generator Model>
  static any_generator of(const std::shared_ptr<const Model>& model) {
    any_generator erased{.shardable = shardable_generator<Model>,
                         .makes_events = std::derived_from<edge_type_of<Model>, event>};
    if constexpr (requires { model->expected_edges(); })
      erased.expected_edges = model->expected_edges();
    if constexpr (requires { model->roles(seed{}); })
      erased.roles = [model](seed from) { return model->roles(from); };
    if constexpr (has_ground_truth<Model>)
      erased.ground_truth = [model](const row_sink& sink, seed from) {
        ground_truth_into(sink, *model, from);
      };
    if constexpr (detail::has_log_style<Model>) erased.style = model->style();
    erased.edges = [model](any_sink& sink, const random_streams<>& streams, shard part,
                           const run_options& run) {
      detail::require(
          shardable_generator<Model> || part.count == 1,
          "this model is sequential by nature, so one graph cannot be made in parts");
      return detail::run_model(sink, *model, streams, part, run);
    };
    return erased;
  }

  /// Keeps the model.
  template <generator Model>
  static any_generator of(Model model) {
    return of(std::make_shared<const Model>(std::move(model)));
  }
};

}  // namespace synthgraph
