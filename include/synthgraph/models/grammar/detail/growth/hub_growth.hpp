#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/models/grammar/detail/growth/plan.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Hill's estimate, from the largest sqrt(N) degrees, of the power by which a degree
/// grows as its rank falls. At most 1, where a hub keeps its share of the vertices.
template <compiled_on_use = void>
double tail_power(const growth_plan& plan) {
  std::vector<vertex> degrees;
  for (const vertex_rule& rule : plan.vertices)
    if (const vertex degree = rule.links + rule.later_links; degree > 0)
      degrees.push_back(degree);
  if (degrees.size() < 2) return 0;
  std::ranges::sort(degrees, std::greater{});
  const auto top = static_cast<std::size_t>(std::sqrt(degrees.size()));
  double sum = 0;
  for (std::size_t rank = 0; rank < top; ++rank)
    sum += std::log(static_cast<double>(degrees[rank]) / degrees[top]);
  return std::min(sum / static_cast<double>(top), 1.0);
}

/// The copies of the largest hub take the first ranks of a scaled graph. The tail says
/// that the one of rank r has (scale / r)^power times the hub's degree. They get the
/// difference from far links, on which few triangles depend.
class hub_growth {
 public:
  /// No hub grows.
  hub_growth() = default;

  /// Where the far links are too few for all, the first ranks get theirs.
  template <compiled_on_use = void>
  hub_growth(const growth_plan& plan, double scale) {
    // Bounds the table. Later ranks gain little, or find no links left.
    constexpr double most_ranks = 65536;
    const double power = tail_power(plan);
    const double degree = plan.vertices[0].later_links;
    const double supply = scale * static_cast<double>(vertices_with_far_links(plan));
    const auto ranks = static_cast<std::uint64_t>(std::min(scale, most_ranks));
    double demand = 0;
    for (std::uint64_t rank = 1; rank <= ranks && demand < supply; ++rank) {
      demand += degree * (std::pow(scale / static_cast<double>(rank), power) - 1);
      chance_up_to_.push_back(demand / supply);
    }
    if (const double wanted = degree * std::pow(scale, power); degree + supply < wanted)
      note_ = concat("too few edges can move, so the largest degree grows to about ",
                     std::llround(degree + supply), ", and not ", std::llround(wanted));
  }

  [[nodiscard]] const std::string& note() const { return note_; }

  /// For a vertex with far links: the copy whose hub takes one, or `no_vertex`.
  template <std::uniform_random_bit_generator Engine>
  [[nodiscard]] vertex draw(Engine& engine) const {
    if (chance_up_to_.empty()) return no_vertex;
    const auto drawn = std::ranges::upper_bound(chance_up_to_, uniform_unit(engine));
    if (drawn == chance_up_to_.end()) return no_vertex;
    return static_cast<vertex>(drawn - chance_up_to_.begin());
  }

 private:
  template <compiled_on_use = void>
  static std::uint64_t vertices_with_far_links(const growth_plan& plan) {
    std::uint64_t count = 0;
    auto link = plan.links.begin();
    for (const vertex_rule& rule : plan.vertices) {
      if (std::any_of(link, link + rule.links, is_far)) ++count;
      link += rule.links;
    }
    return count;
  }

  std::vector<double> chance_up_to_;
  std::string note_;
};

}  // namespace synthgraph::detail
