#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/models/ground_truth.hpp"
#include "synthgraph/models/spatial/detail/triangulation.hpp"

namespace synthgraph {

/// Defines a `delaunay` graph.
struct delaunay_parameters {
  /// The number of vertices, at most 2^31.
  std::uint64_t vertices = 0;
  /// Thins the mesh to this many, at most 3 `vertices` - 6. Road networks have about 1.3
  /// for each vertex. Unset: the whole mesh, less the slivers along the border if there
  /// is a `jitter`.
  std::optional<std::uint64_t> edges{};
  /// The width over the height, from 1 to 1,000. A long strip has long distances.
  /// Unset: 1.
  std::optional<double> aspect{};
  /// The points start as the corners of equal triangles, and move by up to this share of
  /// a side, at most 1. Below 0.25 nearly all have six neighbours, as in a mesh for
  /// finite elements. Unset: they are uniform.
  std::optional<double> jitter{};
};

namespace detail {

/// Coordinates have 31 bits, of which the height keeps 21.
inline constexpr double longest_aspect = 1000;

inline std::uint64_t most_planar_edges(std::uint64_t vertices) {
  return vertices < 3 ? pairs_among(vertices) : 3 * vertices - 6;
}

}  // namespace detail

/// The Delaunay triangulation of random points in a rectangle of width 1: a planar mesh.
/// When it is thinned it stays connected, as long as the edges suffice, and loses its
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
    const double aspect = p.aspect.value_or(1);
    detail::require(aspect >= 1 && aspect <= detail::longest_aspect, "aspect is ", aspect,
                    ", but must be from 1 to ", detail::longest_aspect);
    const double jitter = p.jitter.value_or(0);
    detail::require(jitter >= 0 && jitter <= 1, "jitter is ", jitter,
                    ", but must be from 0 to 1");
    // Most of it is the Voronoi diagram.
    constexpr double bytes_for_a_vertex = 450;
    detail::require_memory(bytes_for_a_vertex * static_cast<double>(p.vertices),
                           "the mesh", "geometric and grid stream at any size");
  }

  /// The points on the hull lack a few edges of a planar graph's most, so a request for
  /// nearly all of those gets a note.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    std::vector<detail::mesh_edge> mesh = detail::delaunay_edges(points(streams), run);
    run.checkpoint({"triangulating", parameters_.vertices, parameters_.vertices});
    const std::uint64_t wanted = parameters_.edges.value_or(usual_edges(mesh));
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
  /// Even points lie almost in line along the border, where the hull spans them with long
  /// slivers. A mesh has none.
  template <compiled_on_use = void>
  [[nodiscard]] std::uint64_t usual_edges(
      const std::vector<detail::mesh_edge>& mesh) const {
    if (!parameters_.jitter) return mesh.size();
    // Of an angle of 150 degrees.
    constexpr double flattest_cosine = -0.866;
    std::uint64_t sound = 0;
    for (const detail::mesh_edge& e : mesh)
      if (e.facing_cosine > flattest_cosine) ++sound;
    return sound;
  }

  template <stream_source Streams>
  [[nodiscard]] std::vector<detail::lattice_point> points(const Streams& streams) const {
    const delaunay_parameters& p = parameters_;
    const double aspect = p.aspect.value_or(1);
    if (p.jitter)
      return detail::even_points(p.vertices, {aspect, *p.jitter}, streams.stream(0));
    return detail::lattice_points(p.vertices, streams.stream(0), aspect);
  }

  delaunay_parameters parameters_;
};

/// Lets `generate` take the parameters in place of the model.
inline delaunay model_of(const delaunay_parameters& p) { return delaunay{p}; }

}  // namespace synthgraph
