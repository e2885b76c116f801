#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/generate.hpp"
#include "synthgraph/random/detail/random_rows.hpp"
#include "synthgraph/rewiring/editable_graph.hpp"

namespace synthgraph {

/// Defines a `barabasi_albert` graph.
struct barabasi_albert_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// The edges that each new vertex brings.
  std::uint64_t links = 1;
};

/// Defines a `holme_kim` graph.
struct holme_kim_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// The edges that each new vertex brings: at least 1, and below `vertices`.
  std::uint64_t links = 1;
  /// The chance that a link after the first goes to a neighbour of the last one chosen by
  /// degree.
  double triangle_probability = 0;
};

/// Holme and Kim's model: preferential attachment with triangles. It starts from a clique
/// of `links` + 1 vertices. The end of a random edge is a vertex chosen by degree, so
/// each link takes constant time.
class holme_kim {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit holme_kim(const holme_kim_parameters& p) : parameters_(p) {
    detail::require_ids_fit<vertex>(p.vertices);
    detail::require(p.links >= 1 && p.links < p.vertices, "links is ", p.links,
                    ", but must be at least 1 and below vertices = ", p.vertices);
    detail::require_probability(p.triangle_probability, "triangle_probability");
  }

  /// Called by `synthgraph::generate` and its kin: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    const auto [vertices, links, closing] = parameters_;
    const std::uint64_t edges = links * (links + 1) / 2 + (vertices - links - 1) * links;
    // The list of ends, and for triangles the neighbour lists too.
    constexpr double bytes_for_a_vertex = 40;
    const double bytes_for_an_edge = closing > 0 ? 28 : 8;
    detail::require_memory(bytes_for_an_edge * static_cast<double>(edges) +
                               bytes_for_a_vertex * static_cast<double>(vertices),
                           "preferential attachment",
                           "chung_lu and rmat stream skewed graphs");
    out.begin({.vertices = vertices, .edges = edges});
    auto engine = streams.stream(0);
    std::vector<vertex> ends;
    detail::reserve_large(ends, 2 * edges);
    detail::editable_graph<std::monostate> grown{
        closing > 0 ? static_cast<vertex>(vertices) : 0, detail::no_vertex};
    std::vector<vertex> chosen;
    for (vertex v = 1; v < vertices; ++v) {
      detail::checkpoint_at_times(run, {"generating", v - 1, vertices});
      chosen = v <= links ? detail::indices(v)
                          : choose(std::move(chosen), ends, grown, engine);
      for (const vertex u : chosen) {
        out.add({u, v});
        ends.insert(ends.end(), {u, v});
        if (closing > 0) grown.add_edge(u, v);
      }
    }
  }

 private:
  template <std::uniform_random_bit_generator Engine>
  std::vector<vertex> choose(std::vector<vertex> chosen, const std::vector<vertex>& ends,
                             const detail::editable_graph<std::monostate>& grown,
                             Engine& engine) const {
    for (chosen.clear(); chosen.size() < parameters_.links;) {
      vertex by_degree = detail::no_vertex;
      while (chosen.size() <
             parameters_
                 .links) {  // Repeats go afterwards, so that the cache misses overlap.
        const bool close = parameters_.triangle_probability > 0 &&
                           by_degree != detail::no_vertex &&
                           uniform_unit(engine) < parameters_.triangle_probability;
        if (close) {
          chosen.push_back(grown.neighbours(
              by_degree)[uniform_below(engine, grown.degree(by_degree))]);
        } else {
          by_degree = ends[uniform_below(engine, ends.size())];
          chosen.push_back(by_degree);
        }
      }
      std::ranges::sort(chosen);
      chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    }
    return chosen;
  }

  holme_kim_parameters parameters_;
};

/// Barabasi and Albert's model: each new vertex links to earlier ones in proportion to
/// their degrees.
struct barabasi_albert : holme_kim {
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit barabasi_albert(const barabasi_albert_parameters& p)
      : holme_kim({p.vertices, p.links, 0}) {}
};

/// The links are half the mean degree, rounded, and at least 1.
template <graph_like Graph>
barabasi_albert_parameters fit_barabasi_albert(const Graph& g) {
  const detail::simple_graph simple{g};
  const std::uint64_t vertices = simple->vertex_count();
  return {vertices, std::max<std::uint64_t>((simple->edge_count() + vertices / 2) /
                                                std::max<std::uint64_t>(vertices, 1),
                                            1)};
}

/// The probability comes from bisection on the clustering of small samples.
template <graph_like Graph>
holme_kim_parameters fit_holme_kim(const Graph& g) {
  const auto [vertices, links] = fit_barabasi_albert(g);
  const double wanted = mean_clustering(g);
  double probability = 0.5;
  // The clustering hardly changes beyond this size, and the noise of one sample hides any
  // further halving.
  constexpr std::uint64_t least_trial_size = 2000;
  constexpr std::uint64_t vertices_for_a_link = 10;
  constexpr int last_halving = 7;
  const std::uint64_t trial_size =
      std::min(vertices, least_trial_size + vertices_for_a_link * links);
  for (int halvings = 2; halvings <= last_halving; ++halvings) {
    const holme_kim trial{{trial_size, links, probability}};
    probability += std::ldexp(mean_clustering(generate(trial, seed{0})) < wanted ? 1 : -1,
                              -halvings);
  }
  return {vertices, links, probability};
}

/// Lets `generate` take the parameters in place of the model.
inline barabasi_albert model_of(const barabasi_albert_parameters& p) {
  return barabasi_albert{p};
}

/// Lets `generate` take the parameters in place of the model.
inline holme_kim model_of(const holme_kim_parameters& p) { return holme_kim{p}; }

namespace detail {

template <>
struct fitter<barabasi_albert> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static barabasi_albert fit(const Graph& real, Random& /*random*/,
                             const options& /*chosen*/, const run_options& /*run*/) {
    return barabasi_albert{fit_barabasi_albert(real)};
  }
};

template <>
struct fitter<holme_kim> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static holme_kim fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                       const run_options& /*run*/) {
    return holme_kim{fit_holme_kim(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
