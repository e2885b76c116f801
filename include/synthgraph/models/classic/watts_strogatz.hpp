#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph {

/// Defines a `watts_strogatz` graph.
struct watts_strogatz_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// Each vertex starts out linked to this many on either side of it in a ring.
  std::uint64_t links = 1;
  /// The chance that an edge moves its far end, from 0 to 1.
  double rewiring_probability = 0;
};

/// Watts and Strogatz's small world: a ring lattice whose edges each move their far end
/// with some probability.
class watts_strogatz {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit watts_strogatz(const watts_strogatz_parameters& p) : parameters_(p) {
    detail::require_ids_fit<vertex>(p.vertices);
    detail::require(p.links < (p.vertices + 1) / 2, "links is ", p.links,
                    ", but twice that must be below vertices = ", p.vertices);
    detail::require_probability(p.rewiring_probability, "rewiring_probability");
  }

  /// Called by `synthgraph::generate` and its kin: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    const std::uint64_t n = parameters_.vertices;
    const std::uint64_t k = parameters_.links;
    detail::require_memory(4 * static_cast<double>(n * k), "this ring");
    out.begin({.vertices = n, .edges = n * k});
    std::vector<vertex> far_end = detail::large_vector<vertex>(
        n * k);  // Vertex u owns places u * k to u * k + k - 1.
    for (std::uint64_t u = 0; u < n; ++u)
      for (std::uint64_t j = 0; j < k; ++j)
        far_end[u * k + j] =
            static_cast<vertex>(u + j + 1 < n ? u + j + 1 : u + j + 1 - n);
    const auto owns = [&](std::uint64_t u, std::uint64_t v) {
      return std::count(&far_end[u * k], &far_end[u * k] + k, v) > 0;
    };
    auto engine = streams.stream(0);
    const auto rewire = [&](std::uint64_t place) {
      // A vertex that is linked to nearly all keeps its edge.
      constexpr int most_attempts = 100;
      const std::uint64_t u = place / k;
      for (int attempt = 0; attempt < most_attempts; ++attempt) {
        const vertex v = uniform_below(engine, static_cast<vertex>(n));
        if (v == u || owns(u, v) || owns(v, u)) continue;
        far_end[place] = v;
        return;
      }
    };
    if (parameters_.rewiring_probability > 0)
      detail::exponential_stream{engine}.skip_through(
          0, n * k, detail::mean_gap(parameters_.rewiring_probability), rewire);
    run.checkpoint({"generating", 1, 2});
    for (vertex u = 0; u < n; ++u)
      for (std::uint64_t j = 0; j < k; ++j) out.add({u, far_end[u * k + j]});
  }

 private:
  watts_strogatz_parameters parameters_;
};

/// The probability follows from the lattice's clustering, which rewiring multiplies by (1
/// - p)^3.
template <graph_like Graph>
watts_strogatz_parameters fit_watts_strogatz(const Graph& g) {
  const detail::simple_graph simple{g};
  const std::uint64_t n = std::max<vertex>(simple->vertex_count(), 1);
  const std::uint64_t links = std::min((simple->edge_count() + n / 2) / n, (n - 1) / 2);
  const double lattice =
      1.5 * (static_cast<double>(links) - 1) / (2 * static_cast<double>(links) - 1);
  return {
      n, links,
      links < 2 ? 1 : 1 - std::min(std::cbrt(mean_clustering(*simple) / lattice), 1.0)};
}

/// Lets `generate` take the parameters in place of the model.
inline watts_strogatz model_of(const watts_strogatz_parameters& p) {
  return watts_strogatz{p};
}

namespace detail {

template <>
struct fitter<watts_strogatz> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static watts_strogatz fit(const Graph& real, Random& /*random*/,
                            const options& /*chosen*/, const run_options& /*run*/) {
    return watts_strogatz{fit_watts_strogatz(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
