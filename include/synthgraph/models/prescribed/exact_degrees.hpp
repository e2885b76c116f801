#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/prescribed/detail/degree_conditions.hpp"
#include "synthgraph/models/prescribed/detail/degree_task.hpp"
#include "synthgraph/rewiring/connected_shuffle.hpp"

namespace synthgraph {

/// Defines an `exact_degrees` graph.
struct exact_degrees_parameters {
  /// Of each vertex. In a directed graph the out-degrees, and in a bipartite one those of
  /// the first side.
  std::vector<std::uint64_t> degrees{};
  /// Unless it is empty, the graph is directed.
  std::vector<std::uint64_t> in_degrees{};
  /// Unless it is empty, the graph is bipartite. These vertices come after the others.
  std::vector<std::uint64_t> second_side{};
  /// Only connected graphs count, whichever way their edges lead.
  bool connected = false;
};

/// A simple graph with exactly these degrees, each such graph being equally likely. It
/// builds one, and then trades edges at random until each has moved about ten times.
class exact_degrees {
 public:
  /// Throws `parameter_error` with the inequality that the degrees break.
  template <compiled_on_use = void>
  explicit exact_degrees(const exact_degrees_parameters& p)
      : task_{kind_of(p)}, connected_(p.connected) {
    detail::require(p.in_degrees.empty() || p.second_side.empty(),
                    "in_degrees and second_side exclude each other");
    const std::vector<std::uint64_t>& targets =
        p.in_degrees.empty() ? p.second_side : p.in_degrees;
    detail::require_ids_fit<vertex>(p.degrees.size() + targets.size());
    require_a_graph(p);
    for (const std::vector<std::uint64_t>* side : {&p.degrees, &targets})
      for (const std::uint64_t degree : *side)
        task_.degrees.push_back(static_cast<vertex>(degree));
    task_.sources = static_cast<vertex>(p.degrees.size());
    edges_ = (detail::sum_of(p.degrees) + detail::sum_of(targets)) / 2;
    constexpr double bytes_for_an_edge = 48;
    detail::require_memory(bytes_for_an_edge * expected_edges(), "shuffling this graph",
                           "chung-lu streams a graph with these degrees on average");
  }

  /// It has exactly so many.
  [[nodiscard]] double expected_edges() const { return static_cast<double>(edges_); }

  /// With a note if a connected graph could not be shuffled in full.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    auto engine = streams.stream(0);
    const auto [edges, note] = draw(default_engine{random_bits(engine)}, run);
    const bool directed = task_.kind == detail::edge_kind::directed;
    graph_shape shape{.vertices = directed ? task_.sources : task_.vertices(),
                      .directed = directed,
                      .edges = edges_,
                      .note = note,
                      .repeats = false};
    if (task_.kind == detail::edge_kind::bipartite) shape.first_side = task_.sources;
    out.begin(shape);
    edges.for_each_edge(
        [&](vertex u, vertex v) { out.add({u, directed ? v - task_.sources : v}); });
  }

 private:
  static detail::edge_kind kind_of(const exact_degrees_parameters& p) {
    if (!p.in_degrees.empty()) return detail::edge_kind::directed;
    return p.second_side.empty() ? detail::edge_kind::undirected
                                 : detail::edge_kind::bipartite;
  }

  template <compiled_on_use = void>
  void require_a_graph(const exact_degrees_parameters& p) const {
    std::vector<std::uint64_t> all = p.degrees;
    if (task_.kind == detail::edge_kind::undirected) {
      detail::require_undirected_graph(p.degrees);
    } else if (task_.kind == detail::edge_kind::directed) {
      detail::require_directed_graph(p.degrees, p.in_degrees);
      for (std::size_t v = 0; v < all.size(); ++v) all[v] += p.in_degrees[v];
    } else {
      detail::require_bipartite_graph(p.degrees, p.second_side);
      all.insert(all.end(), p.second_side.begin(), p.second_side.end());
    }
    if (p.connected) detail::require_connected_graph(all);
  }

  template <compiled_on_use = void>
  [[nodiscard]] std::pair<graph, std::string> draw(default_engine engine,
                                                   const run_options& run) const {
    const vertex held = task_.vertices();
    // In a dense graph most trades are refused, so its gaps are shuffled instead.
    const bool is_dense = task_.is_dense();
    detail::matched_ends g{
        held, detail::any_graph_for(is_dense ? task_.complement() : task_, run)};
    const auto budget = detail::shuffle_evenly(g, task_.kind, engine, run);
    std::vector<edge> edges = g.edges();
    if (is_dense) edges = task_.pairs_other_than(std::move(edges));
    std::string note;
    if (connected_ && detail::join_components(edges, held, task_.kind, engine)) {
      g = {held, edges};
      if (!detail::shuffle_connected(g, task_.kind, budget, engine, run))
        note =
            "the graph is so near a tree that keeping it connected cut its shuffling "
            "short; its degrees are exact, but not every such graph is equally likely";
      edges = g.edges();
    }
    return {graph{held, std::move(edges)}, note};
  }

  detail::degree_task task_;
  bool connected_;
  std::uint64_t edges_ = 0;
};

/// The degrees of the simple graph; of a directed one, both kinds.
template <graph_like Graph>
exact_degrees_parameters fit_exact_degrees(const Graph& g) {
  if (!graph_adapter<Graph>::directed(g)) return {degrees(g)};
  const graph arcs{g, direction::directed};
  return {out_degrees(arcs), in_degrees(arcs)};
}

/// Lets `generate` take the parameters in place of the model.
template <compiled_on_use = void>
exact_degrees model_of(const exact_degrees_parameters& p) {
  return exact_degrees{p};
}

namespace detail {

template <>
struct fitter<exact_degrees> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static exact_degrees fit(const Graph& real, Random& /*random*/,
                           const options& /*chosen*/, const run_options& /*run*/) {
    return exact_degrees{fit_exact_degrees(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
