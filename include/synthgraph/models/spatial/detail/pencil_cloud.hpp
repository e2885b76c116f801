#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include <boost/random/binomial_distribution.hpp>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/spatial/detail/sorted_places.hpp"

namespace synthgraph::detail {

/// In the square, z is 0.
struct point {
  double x = 0;
  double y = 0;
  double z = 0;
};

/// The points of one pencil, by increasing x. Their ids are consecutive.
struct pencil {
  vertex first = 0;
  std::vector<point> points{};
};

/// Independent uniform points in the unit square or cube, which is cut into pencils along
/// x. Only their counts are held, and any pencil can be drawn again without the others.
class pencil_cloud {
 public:
  /// No pencil is narrower than `reach`, so only neighbouring ones have points that near.
  template <stream_source Streams>
  pencil_cloud(std::uint64_t vertices, bool in_cube, double reach, const Streams& streams)
      : across_(pencils_across(vertices, in_cube, reach)),
        in_cube_(in_cube),
        first_ids_(1) {
    auto engine = streams.stream(0);
    for (std::uint64_t left = in_cube ? across_ * across_ : across_; left > 1; --left) {
      const boost::random::binomial_distribution<std::int64_t> count{
          static_cast<std::int64_t>(vertices - first_ids_.back()),
          1 / static_cast<double>(left)};
      first_ids_.push_back(first_ids_.back() + static_cast<vertex>(count(engine)));
    }
    first_ids_.push_back(static_cast<vertex>(vertices));
  }

  [[nodiscard]] std::uint64_t pencil_count() const { return first_ids_.size() - 1; }
  [[nodiscard]] vertex vertex_count() const { return first_ids_.back(); }

  template <stream_source Streams>
  [[nodiscard]] pencil draw(std::uint64_t number, const Streams& streams) const {
    auto engine = streams.stream(1 + number);
    pencil drawn{first_ids_[number]};
    drawn.points.resize(first_ids_[number + 1] - drawn.first);
    place_in_order(std::span{drawn.points}, &point::x, engine);
    const auto within = [&](std::uint64_t slice) {
      return (static_cast<double>(slice) + uniform_unit(engine)) /
             static_cast<double>(across_);
    };
    const std::uint64_t row = number % across_;
    const std::uint64_t layer = number / across_;
    for (point& p : drawn.points) {
      p.y = within(row);
      if (in_cube_) p.z = within(layer);
    }
    return drawn;
  }

  /// The pencil itself, and then those later ones that it touches, in order.
  [[nodiscard]] std::vector<std::uint64_t> touching_from(std::uint64_t number) const {
    const std::uint64_t row = number % across_;
    std::vector<std::uint64_t> found{number};
    if (row + 1 < across_) found.push_back(number + 1);
    const std::uint64_t above = number + across_;
    if (above >= pencil_count()) return found;
    if (row > 0) found.push_back(above - 1);
    found.push_back(above);
    if (row + 1 < across_) found.push_back(above + 1);
    return found;
  }

 private:
  static std::uint64_t pencils_across(std::uint64_t vertices, bool in_cube,
                                      double reach) {
    // Fewer would not be worth a stream of their own.
    constexpr double least_points = 64;
    const double most_pencils = static_cast<double>(vertices) / least_points;
    const double most_across = in_cube ? std::sqrt(most_pencils) : most_pencils;
    const bool reach_decides = reach * most_across > 1;
    return static_cast<std::uint64_t>(
        std::max(reach_decides ? 1 / reach : most_across, 1.0));
  }

  std::uint64_t across_;
  bool in_cube_;
  std::vector<vertex> first_ids_;
};

}  // namespace synthgraph::detail
