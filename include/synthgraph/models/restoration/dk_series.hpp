#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/random/detail/distinct.hpp"
#include "synthgraph/rewiring/clustering.hpp"

namespace synthgraph {

/// What a dK-graph keeps of the original. Each level keeps what the ones before it do.
enum class dk_level : std::uint8_t {
  mean_degree,    ///< 0K
  degrees,        ///< 1K
  joint_degrees,  ///< 2K
  clustering,     ///< 2.5K: the clustering of each degree, as nearly as rewiring gets.
};

/// How a `dk_series` generates.
struct dk_options {
  /// What is kept of the original.
  dk_level level = dk_level::clustering;
  /// Attempts at the clustering for each edge. Unset: at most 100 aimed ones, or the
  /// paper's 500 random ones.
  std::optional<std::uint64_t> rewiring{};
  /// Pair edge ends at random as the paper does, which allows loops and repeated edges.
  bool as_published = false;
};

/// A random graph that shares the local structure of a whole graph. By default it is
/// simple: the original's edges trade ends 20 times each, in ways that keep what the
/// level asks for.
class dk_series {
 public:
  /// Keeps a copy of the graph, taken as simple and undirected.
  template <graph_like Graph>
  explicit dk_series(const Graph& original, const dk_options& options = {})
      : original_(original, direction::undirected), options_(options) {
    if (options.level < dk_level::clustering) {
      form_classes({});
    } else {
      form_classes(detail::clustering_of_each_degree(original_));
    }
  }

  /// Takes the degrees from `start`, but aims at another mean clustering for each degree
  /// from 0. Degrees beyond that list aim at 0.
  template <graph_like Graph>
  dk_series(const Graph& start, const std::vector<double>& clustering_by_degree,
            const dk_options& options)
      : original_(start, direction::undirected), options_(options) {
    for (const double value : clustering_by_degree)
      detail::require(value >= 0 && value <= 1, "a clustering coefficient is ", value,
                      ", but must be from 0 to 1");
    form_classes(clustering_by_degree);
  }

  /// Called by `synthgraph::generate` and its kin: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    auto engine = streams.stream(0);
    if (options_.level == dk_level::mean_degree || original_.edge_count() == 0)
      return detail::emit_graph(
          out, graph{original_.vertex_count(),
                     detail::distinct_pairs(original_.vertex_count(),
                                            original_.edge_count(), engine)});
    detail::trading_graph g{
        original_.vertex_count(), {}, graph_cast<edge_list>(original_).edges};
    detail::shuffle_edges(g, detail::trade_proposals{g, class_of_},
                          !options_.as_published, engine, run);
    if (options_.level == dk_level::clustering) restore_clustering(g, engine, run);
    detail::emit_graph(out, g);
  }

 private:
  /// Below the joint degrees, all vertices are of one class.
  template <compiled_on_use = void>
  void form_classes(const std::vector<double>& clustering_by_degree) {
    class_of_.resize(original_.vertex_count());
    if (options_.level < dk_level::joint_degrees) return;
    std::vector<vertex> class_by_degree(original_.vertex_count(), detail::no_vertex);
    for (vertex v = 0; v < original_.vertex_count(); ++v) {
      const vertex degree = original_.degree(v);
      if (class_by_degree[degree] == detail::no_vertex) {
        class_by_degree[degree] = static_cast<vertex>(clustering_.size());
        clustering_.push_back(
            degree < clustering_by_degree.size() ? clustering_by_degree[degree] : 0);
      }
      class_of_[v] = class_by_degree[degree];
    }
  }

  template <std::uniform_random_bit_generator Engine>
  void restore_clustering(detail::trading_graph& g, Engine& engine,
                          const run_options& run) const {
    const detail::clustering_targets targets{class_of_, clustering_,
                                             std::vector<double>(clustering_.size(), 1)};
    if (options_.as_published) {
      const auto budget =
          detail::budgets::published_clustering.unless_set(options_.rewiring);
      detail::rewire_as_published(g, targets, budget, engine, run);
    } else {
      const auto budget = detail::budgets::dk_clustering.unless_set(options_.rewiring);
      detail::group_clustering_goal goal{g, targets};
      detail::rewire_aimed(g, goal, class_of_, budget, engine, run);
    }
  }

  graph original_;
  dk_options options_;
  std::vector<vertex> class_of_;
  std::vector<double> clustering_;  // By class.
};

namespace detail {

template <>
struct fitter<dk_series> {
  using options = dk_options;

  template <graph_like Graph, random_source Random>
  static dk_series fit(const Graph& real, Random& /*random*/, const options& chosen,
                       const run_options& /*run*/) {
    return dk_series{real, chosen};
  }
};

}  // namespace detail

}  // namespace synthgraph
