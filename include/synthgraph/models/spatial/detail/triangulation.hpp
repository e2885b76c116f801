#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>

#include "synthgraph/core/detail/vertex_sets.hpp"
#include "synthgraph/core/run_options.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph::detail {

/// Boost's predicates are exact for integers of 32 bits.
inline constexpr std::uint64_t lattice_side = std::uint64_t{1} << 31U;

struct lattice_point {
  std::int32_t x;
  std::int32_t y;
};

/// Uniform, by increasing x, in a rectangle that is `aspect` times as wide as high. No
/// two share an x, so none coincide.
template <std::uniform_random_bit_generator Engine>
std::vector<lattice_point> lattice_points(std::uint64_t count, Engine engine,
                                          double aspect = 1) {
  const auto height = static_cast<std::uint64_t>(std::ceil(lattice_side / aspect));
  std::vector<lattice_point> points;
  points.reserve(count);
  for (const std::uint64_t x : distinct_below(lattice_side, count, engine))
    points.push_back({static_cast<std::int32_t>(x),
                      static_cast<std::int32_t>(uniform_below(engine, height))});
  return points;
}

struct even_layout {
  double aspect;
  /// The most that a point moves along each axis, in spacings.
  double jitter;
};

/// The corners of equilateral triangles, column by column, each moved at random.
template <std::uniform_random_bit_generator Engine>
std::vector<lattice_point> even_points(std::uint64_t count, even_layout layout,
                                       Engine engine) {
  const double column_width = std::sqrt(3.0) / 2;
  const double height =
      std::sqrt(static_cast<double>(count) * column_width / layout.aspect);
  const auto rows = static_cast<std::uint64_t>(std::max(std::round(height), 1.0));
  const std::uint64_t columns = (count + rows - 1) / rows;
  const double longer_side =
      std::max(static_cast<double>(columns) * column_width, static_cast<double>(rows));
  const double spacing = lattice_side / (longer_side + 2 * layout.jitter);
  const auto moved = [&](double place) {
    const double shift = 2 * layout.jitter * uniform_unit(engine);
    return static_cast<std::int32_t>(spacing * (place + shift));
  };
  std::vector<lattice_point> points;
  points.reserve(count);
  for (std::uint64_t i = 0; i < count; ++i) {
    const std::uint64_t column = i / rows;
    const double stagger = column % 2 == 0 ? 0 : 0.5;
    const std::int32_t x = moved(static_cast<double>(column) * column_width);
    const std::int32_t y = moved(static_cast<double>(i % rows) + stagger);
    points.push_back({x, y});
  }
  return points;
}

struct mesh_edge {
  edge ends;
  /// The cosine of the widest angle that faces it in a triangle.
  double facing_cosine;
};

inline double cosine_at(lattice_point corner, lattice_point a, lattice_point b) {
  const auto dot = [&](lattice_point p, lattice_point q) {
    return static_cast<double>(std::int64_t{p.x - corner.x} * (q.x - corner.x) +
                               std::int64_t{p.y - corner.y} * (q.y - corner.y));
  };
  return dot(a, b) / std::sqrt(dot(a, a) * dot(b, b));
}

/// Boost's builder has no way to stop, but calls this for each point that it takes in.
class watched_diagram : public boost::polygon::voronoi_diagram<double> {
 public:
  using site = boost::polygon::detail::site_event<std::int32_t>;
  using voronoi_diagram::_insert_new_edge;

  watched_diagram(std::uint64_t points, const run_options& run)
      : state_{"triangulating", 0, points}, run_(&run) {}

  // NOLINTNEXTLINE(readability-identifier-naming)
  std::pair<void*, void*> _insert_new_edge(const site& earlier, const site& added) {
    checkpoint_at_times(*run_, state_);
    ++state_.done;
    return voronoi_diagram::_insert_new_edge(earlier, added);
  }

 private:
  progress state_;
  const run_options* run_;
};

/// Two points are linked if their Voronoi cells meet.
template <compiled_on_use = void>
std::vector<mesh_edge> delaunay_edges(const std::vector<lattice_point>& points,
                                      const run_options& run) {
  boost::polygon::default_voronoi_builder builder;
  for (const auto [x, y] : points) builder.insert_point(x, y);
  watched_diagram cells{points.size(), run};
  builder.construct(&cells);
  const auto owner = [](const watched_diagram::edge_type* border) {
    return static_cast<vertex>(border->cell()->source_index());
  };
  std::vector<mesh_edge> edges;
  edges.reserve(cells.num_edges() / 2);
  for (const watched_diagram::edge_type& border : cells.edges()) {
    mesh_edge found{{owner(&border), owner(border.twin())}, 1};
    const auto [u, v] = found.ends;
    if (u > v) continue;
    for (const watched_diagram::edge_type* side : {&border, border.twin()}) {
      if (side->vertex1() == nullptr) continue;  // That side is outside the hull.
      const lattice_point corner = points[owner(side->next()->twin())];
      found.facing_cosine =
          std::min(found.facing_cosine, cosine_at(corner, points[u], points[v]));
    }
    edges.push_back(found);
  }
  return edges;
}

/// Keeps a spanning tree, and fills it up to `count` edges. Both prefer the edges that
/// face narrow angles, since one that faces a wide angle saves little over the way round.
/// The result is thus a beta-skeleton, as is used to model roads, joined into one piece.
template <compiled_on_use = void>
std::vector<mesh_edge> thinned(std::vector<mesh_edge> edges, std::uint64_t vertices,
                               std::uint64_t count) {
  if (count >= edges.size()) return edges;
  std::sort(edges.begin(), edges.end(), [](const mesh_edge& a, const mesh_edge& b) {
    return std::tie(b.facing_cosine, a.ends) < std::tie(a.facing_cosine, b.ends);
  });
  std::uint64_t cycles_left = count - std::min(count, vertices - 1);
  vertex_sets parts{vertices};
  std::vector<mesh_edge> kept;
  for (const mesh_edge& next : edges) {
    if (kept.size() == count) break;
    if (parts.join(next.ends.source, next.ends.target)) {
      kept.push_back(next);
    } else if (cycles_left > 0) {
      kept.push_back(next);
      --cycles_left;
    }
  }
  return kept;
}

}  // namespace synthgraph::detail
