#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/rewiring/clustering.hpp"
#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph {

/// What a dK-graph keeps of the original. Each level keeps what the ones before it do.
enum class dk_level : std::uint8_t {
  mean_degree,    // 0K
  degrees,        // 1K
  joint_degrees,  // 2K
  clustering,     // 2.5K: the clustering of each degree, as nearly as rewiring gets.
};

struct dk_options {
  dk_level level = dk_level::clustering;
  /// Attempts at the clustering for each edge. Unset: at most 100 aimed ones, or the paper's 500 random ones.
  std::optional<std::uint64_t> rewiring{};
  /// Pair edge ends at random as the paper does, which allows loops and repeated edges.
  bool as_published = false;
};

/// A random graph that shares the local structure of a whole graph. By default it is simple: the original's
/// edges trade ends 20 times each, in ways that keep what the level asks for.
class dk_series {
 public:
  template <graph_like Graph>
  explicit dk_series(const Graph& original, const dk_options& options = {})
      : original_(original, direction::undirected), options_(options), class_of_(original_.vertex_count()) {
    if (options.level < dk_level::joint_degrees) return;
    std::vector<vertex> class_by_degree(original_.vertex_count(), detail::no_vertex);
    const std::vector<double> clustering = local_clustering(original_, {.threads = 1});
    std::vector<double> sizes;
    for (vertex v = 0; v < original_.vertex_count(); ++v) {
      vertex& kind = class_by_degree[original_.degree(v)];
      if (kind == detail::no_vertex) {
        kind = static_cast<vertex>(sizes.size());
        sizes.push_back(0);
        clustering_.push_back(0);
      }
      ++sizes[class_of_[v] = kind];
      clustering_[kind] += clustering[v];
    }
    for (std::size_t kind = 0; kind < sizes.size(); ++kind) clustering_[kind] /= sizes[kind];
  }

  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    auto engine = streams.stream(0);
    if (options_.level == dk_level::mean_degree || original_.edge_count() == 0)
      return detail::emit_graph(
          out, graph{original_.vertex_count(),
                     detail::distinct_pairs(original_.vertex_count(), original_.edge_count(), engine)});
    detail::trading_graph g{original_.vertex_count(), {}, graph_cast<edge_list>(original_).edges};
    const detail::trade_proposals proposals{g, class_of_};
    detail::shuffle_edges(g, proposals, !options_.as_published, engine, run);
    if (options_.level == dk_level::clustering) restore_clustering(g, proposals, engine, run);
    detail::emit_graph(out, g);
  }

 private:
  template <std::uniform_random_bit_generator Engine>
  void restore_clustering(detail::trading_graph& g, const detail::trade_proposals& proposals, Engine& engine, const run_options& run) const {
    const detail::clustering_targets targets{class_of_, clustering_, std::vector<double>(clustering_.size(), 1)};
    if (options_.as_published) {
      const auto budget = detail::budgets::published_clustering.unless_set(options_.rewiring);
      detail::rewire_as_published(g, targets, budget, engine, run);
    } else {
      const auto budget = detail::budgets::dk_clustering.unless_set(options_.rewiring);
      detail::group_clustering_goal goal{g, targets};
      detail::rewire_aimed(g, goal, proposals, budget, engine, run);
    }
  }


  graph original_;
  dk_options options_;
  std::vector<vertex> class_of_;
  std::vector<double> clustering_;  // By class.
};

}  // namespace synthgraph
