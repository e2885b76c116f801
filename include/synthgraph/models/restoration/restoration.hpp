#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/restoration/crawl.hpp"
#include "synthgraph/models/restoration/detail/imputed.hpp"
#include "synthgraph/models/restoration/detail/published.hpp"

namespace synthgraph {

/// The method, or a baseline to measure it against.
enum class restoration_method : std::uint8_t {
  around_sample,  ///< Adds vertices and edges to what the crawl saw.
  gjoka,  ///< A baseline: a new graph with the estimated properties, without the sample
          ///< or its ids.
  subgraph,  ///< A baseline: only what the crawl saw. It takes any crawl, not only a
             ///< random walk.
};

/// How a `restoration` generates.
struct restoration_options {
  /// The true number of vertices, if it is known.
  std::optional<std::uint64_t> vertices{};
  /// The method itself, or one of its baselines.
  restoration_method method = restoration_method::around_sample;
  /// Rewiring attempts for each added edge. Unset: at most 30 aimed ones, or the paper's
  /// 500 random ones.
  std::optional<std::uint64_t> rewiring{};
  /// The paper's estimators and algorithms. They allow loops and repeated edges, which
  /// `edge_list` keeps.
  bool as_published = false;
};

/// A whole graph like the one that a random walk crawled.
///
/// Vertex i of the walk is vertex i of the result, and new vertices follow. Every sampled
/// edge is kept, and so is the degree of every queried vertex. By default the result is
/// simple and connected.
class restoration {
 public:
  /// Throws `input_error` for a walk that contradicts itself, and `parameter_error` for
  /// one that is too short.
  template <external_id Id>
  explicit restoration(const walk<Id>& sample, const restoration_options& options = {})
      : walk_(sample.checked_structure()),
        options_(options),
        vertices_(walk_.vertex_count()) {
    detail::require(
        options.vertices.value_or(walk_.vertex_count()) >= walk_.vertex_count(),
        "vertices is ", options.vertices.value_or(0), ", but the walk has seen ",
        walk_.vertex_count());
    if (options.method == restoration_method::subgraph) return;
    if (imputes() && sample.query_count() == walk_.vertex_count()) {
      detail::require(
          options.vertices.value_or(walk_.vertex_count()) == walk_.vertex_count(),
          "vertices is ", options.vertices.value_or(0),
          ", but the walk has queried a whole component of ", walk_.vertex_count(),
          ", and says nothing of the rest");
      options_.method = restoration_method::subgraph;
      return;
    }
    if (imputes()) hidden_ = detail::study_hidden_part(walk_);
    const std::optional<double> estimate =
        imputes() ? hidden_.vertices : detail::vertices_by_collisions(walk_);
    if (!estimate && !options.vertices) detail::refuse_without_collisions();
    vertices_ =
        options.vertices ? static_cast<double>(*options.vertices) : estimate.value_or(0);
    if (imputes())
      vertices_ = std::max<double>(std::round(vertices_), walk_.vertex_count());
    detail::require_ids_fit<vertex>(
        static_cast<std::uint64_t>(std::min(vertices_, 0x1p63)));
  }

  /// The number of vertices, estimated or given. The default meets it exactly; the
  /// paper's method about.
  [[nodiscard]] double expected_vertices() const { return vertices_; }

  /// Called by `synthgraph::generate` and its kin: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    auto engine = streams.stream(0);
    if (options_.method == restoration_method::subgraph) {
      detail::emit_graph(out, graph{walk_.vertex_count(), walk_.edges()});
      return;
    }
    if (imputes()) {
      const auto vertices = static_cast<vertex>(vertices_);
      detail::emit_graph(out, detail::restore_by_imputation(walk_, hidden_, vertices,
                                                            budget(), engine, run));
      return;
    }
    const std::vector<edge> sample = options_.method == restoration_method::gjoka
                                         ? std::vector<edge>{}
                                         : walk_.edges();
    const detail::trading_graph restored =
        detail::restore_as_published(walk_, sample, vertices_, budget(), engine, run);
    if (options_.as_published) {
      detail::emit_graph(out, restored);
    } else {
      detail::emit_graph(out, graph{restored});
    }
  }

 private:
  [[nodiscard]] detail::rewiring_budget budget() const {
    const detail::rewiring_budget usual = imputes()
                                              ? detail::budgets::restored_clustering
                                              : detail::budgets::published_clustering;
    return usual.unless_set(options_.rewiring);
  }

  [[nodiscard]] bool imputes() const {
    return options_.method == restoration_method::around_sample && !options_.as_published;
  }

  detail::walk_structure walk_;
  restoration_options options_;
  detail::hidden_part hidden_;
  double vertices_;
};

namespace detail {

/// What restoration sees of a graph that is at hand: a random walk over a tenth of it.
template <graph_like Graph, random_source Random>
walk<vertex> usual_crawl(const Graph& real, Random& random, const run_options& run) {
  // The estimates need three steps, even in a tiny graph.
  constexpr std::uint64_t least_queries = 3;
  const std::uint64_t queries =
      graph_adapter<Graph>::vertex_count(real) / 10 + least_queries;
  crawl_result<vertex> crawled = crawl(real, random, {.queries = queries}, run);
  if (crawled.end == crawl_end::cancelled) throw cancelled{};
  return std::move(crawled.walk);
}

template <>
struct fitter<restoration> {
  using options = restoration_options;

  template <graph_like Graph, random_source Random>
  static restoration fit(const Graph& real, Random& random, const options& chosen,
                         const run_options& run) {
    return restoration{usual_crawl(real, random, run), chosen};
  }

  template <external_id Id, random_source Random>
  static restoration fit(const walk<Id>& sample, Random& /*random*/,
                         const options& chosen, const run_options& /*run*/) {
    return restoration{sample, chosen};
  }
};

}  // namespace detail

}  // namespace synthgraph
