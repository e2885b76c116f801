#pragma once

#include <algorithm>
#include <cstddef>
#include <random>
#include <span>

#include "synthgraph/random/detail/exponential_stream.hpp"

namespace synthgraph::detail {

/// Sets one coordinate of the points to independent uniform values in [0, 1), in
/// increasing order. That takes no sort, since their gaps are in proportion to
/// exponential variates. They are multiples of 2^-52, so that adding 1 loses nothing.
template <class Point, std::uniform_random_bit_generator Engine>
void place_in_order(std::span<Point> points, double Point::* coordinate, Engine& engine) {
  exponential_stream gaps{engine};
  double sum = 0;
  for (Point& point : points) {
    sum += gaps.next();
    point.*coordinate = sum;
  }
  sum += gaps.next();
  for (Point& point : points)
    point.*coordinate = std::min(point.*coordinate / sum + 1, 2 - 0x1p-52) - 1;
}

}  // namespace synthgraph::detail
