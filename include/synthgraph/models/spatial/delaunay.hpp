#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/ground_truth.hpp"
#include "synthgraph/models/spatial/detail/triangulation.hpp"

namespace synthgraph {

/// Defines a `delaunay` graph.
struct delaunay_parameters {
  /// The number of vertices, at most 2^31.
  std::uint64_t vertices = 0;
  /// Thins the mesh to this many, at most 3 `vertices` - 6. Road networks have about 1.3
  /// for each vertex. Unset: the whole mesh.
  std::optional<std::uint64_t> edges{};
};

namespace detail {

inline std::uint64_t most_planar_edges(std::uint64_t vertices) {
  return vertices < 3 ? pairs_among(vertices) : 3 * vertices - 6;
}

}  // namespace detail

/// The Delaunay triangulation of uniform points in the unit square: a planar mesh. When
/// it is thinned it stays connected, as long as the edges suffice, and loses its
/// triangles first. It takes O(N log N).
class delaunay {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit delaunay(const delaunay_parameters& p) : parameters_(p) {
    detail::require(p.vertices <= detail::lattice_side, "vertices is ", p.vertices,
                    ", but must be at most ", detail::lattice_side);
    const std::uint64_t most = detail::most_planar_edges(p.vertices);
    detail::require(p.edges.value_or(0) <= most, "edges is ", p.edges.value_or(0),
                    ", but a planar graph of ", p.vertices, " vertices has at most ",
                    most);
    // Most of it is the Voronoi diagram.
    constexpr double bytes_for_a_vertex = 450;
    detail::require_memory(bytes_for_a_vertex * static_cast<double>(p.vertices),
                           "the mesh", "geometric and grid stream at any size");
  }

  /// The points on the hull lack a few edges of a planar graph's most, so a request for
  /// nearly all of those gets a note.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    run.checkpoint({"triangulating", 0, 2});
    std::vector<detail::mesh_edge> mesh = detail::delaunay_edges(points(streams));
    run.checkpoint({"triangulating", 1, 2});
    const std::uint64_t wanted = parameters_.edges.value_or(mesh.size());
    mesh = detail::thinned(std::move(mesh), parameters_.vertices, wanted);
    std::vector<edge> edges(mesh.size());
    std::ranges::transform(mesh, edges.begin(), &detail::mesh_edge::ends);
    std::string note;
    if (edges.size() < wanted)
      note =
          detail::concat("the whole mesh has ", edges.size(), " edges, and not ", wanted);
    detail::emit_graph(out, graph{parameters_.vertices, std::move(edges)}, note);
  }

  /// The columns "x" and "y".
  template <stream_source Streams>
  void describe_vertices(const Streams& streams, const vertex_rows& take) const {
    table rows{{{"x"}, {"y"}}};
    for (const auto [x, y] : points(streams)) {
      rows.columns[0].values.push_back(x / double{detail::lattice_side});
      rows.columns[1].values.push_back(y / double{detail::lattice_side});
    }
    take(std::move(rows));
  }

 private:
  template <stream_source Streams>
  [[nodiscard]] std::vector<detail::lattice_point> points(const Streams& streams) const {
    return detail::lattice_points(parameters_.vertices, streams.stream(0));
  }

  delaunay_parameters parameters_;
};

/// The graph's counts, but no more edges than a planar graph can have.
template <graph_like Graph>
delaunay_parameters fit_delaunay(const Graph& g) {
  const detail::simple_graph simple{g};
  return {
      simple->vertex_count(),
      std::min(simple->edge_count(), detail::most_planar_edges(simple->vertex_count()))};
}

/// Lets `generate` take the parameters in place of the model.
inline delaunay model_of(const delaunay_parameters& p) { return delaunay{p}; }

namespace detail {

template <>
struct fitter<delaunay> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static delaunay fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                      const run_options& /*run*/) {
    return delaunay{fit_delaunay(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
