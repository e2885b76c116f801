#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/models/spatial/detail/pencil_cloud.hpp"

namespace synthgraph::detail {

/// The pairs of a cloud that are within a radius, in increasing order. A block is a
/// pencil, or a piece of one. A window slides along x, so that it tests about two pairs
/// for each edge in the square, and four in the cube.
class near_pairs {
 public:
  near_pairs(pencil_cloud cloud, double radius, std::uint64_t expected_edges)
      : cloud_(std::move(cloud)), radius_(radius) {
    // Each piece draws the pencils again, which must not cost more than its edges.
    constexpr std::uint64_t least_edges_for_a_point = 8;
    const std::uint64_t pencils = cloud_.pencil_count();
    const std::uint64_t in_a_piece = std::max(
        most_edges_in_a_block, least_edges_for_a_point * cloud_.vertex_count() / pencils);
    pieces_ = std::max<std::uint64_t>(expected_edges / pencils / in_a_piece, 1);
  }

  [[nodiscard]] graph_shape shape() const {
    return {.vertices = cloud_.vertex_count(), .repeats = false};
  }
  [[nodiscard]] std::uint64_t block_count() const {
    return radius_ > 0 ? cloud_.pencil_count() * pieces_ : 0;
  }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    std::vector<window> windows;
    std::size_t all_points = 0;
    for (const std::uint64_t number : cloud_.touching_from(block / pieces_)) {
      windows.push_back({cloud_.draw(number, streams)});
      all_points += windows.back().points.size();
    }
    std::vector<edge> row(all_points);
    window& own = windows[0];
    const auto [first, last] = shard{block % pieces_, pieces_}.range(own.points.size());
    for (std::size_t i = first; i < last; ++i) {
      own.begin = i + 1;
      edge* end = row.data();
      for (window& other : windows)
        end = link(own.first + static_cast<vertex>(i), own.points[i], other, end);
      edges.insert(edges.end(), row.data(), end);
    }
  }

 private:
  /// The points of a pencil that are near enough along x.
  struct window : pencil {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  /// Each pair is written, and kept only if it is near, which spares a branch that is as
  /// good as random.
  edge* link(vertex source, point at, window& others, edge* out) const {
    const std::vector<point>& points = others.points;
    while (others.end < points.size() && points[others.end].x <= at.x + radius_)
      ++others.end;
    while (others.begin < others.end && points[others.begin].x < at.x - radius_)
      ++others.begin;
    const vertex first_id = others.first;
    for (std::size_t i = others.begin; i < others.end; ++i) {
      const point apart{points[i].x - at.x, points[i].y - at.y, points[i].z - at.z};
      const double square = apart.x * apart.x + apart.y * apart.y + apart.z * apart.z;
      *out = {source, first_id + static_cast<vertex>(i)};
      out += square <= radius_ * radius_ ? 1 : 0;
    }
    return out;
  }

  pencil_cloud cloud_;
  double radius_;
  std::uint64_t pieces_ = 1;
};

}  // namespace synthgraph::detail
