#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include "synthgraph/analysis/detail/rough_exponent.hpp"
#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/models/prescribed/detail/lfr_plan.hpp"
#include "synthgraph/random/detail/distinct.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph::detail {

/// Checks the parameters, and chooses the bounds that they leave unset.
template <compiled_on_use = void>
class lfr_planner {
 public:
  explicit lfr_planner(const lfr_parameters& p) : p_(p) {
    require(p.vertices >= 1, "vertices is 0, but must be at least 1");
    require_pairs_for(p.vertices, p.edges);
    require_probability(p.mixing, "mixing");
    require_probability(p.outliers, "outliers");
    require_exponent(p.exponent, "exponent");
    require_exponent(p.community_exponent, "community_exponent");
    members_ = p.vertices - outliers_in(p);
    require(members_ >= 1, "outliers is ", p.outliers,
            ", which leaves no vertex for the communities");
    mean_degree_ = 2 * static_cast<double>(p.edges) / static_cast<double>(p.vertices);
    least_max_degree_ = (2 * p.edges + p.vertices - 1) / p.vertices;
    require_within(p.max_degree, "max_degree", least_max_degree_, p.vertices - 1);
    require_within(p.min_community, "min_community", 1, members_);
    require_within(p.max_community, "max_community", p.min_community.value_or(1),
                   members_);
    constexpr double bytes_for_a_vertex = 64;
    constexpr double bytes_for_an_edge = 24;
    require_memory(bytes_for_a_vertex * static_cast<double>(p.vertices) +
                       bytes_for_an_edge * static_cast<double>(p.edges),
                   "this graph", "dcsbm streams a graph with communities");
  }

  /// The usual bounds, or the nearest that leave no obstacle, or the last that were
  /// tried.
  [[nodiscard]] lfr_plan plan() const {
    lfr_plan tried{p_, bounds_for(p_.max_degree.value_or(usual_max_degree()),
                                  p_.min_community.value_or(usual_min_community()))};
    while (!tried.obstacle.empty()) {
      const lfr_bounds next = roomier(tried.bounds);
      if (next == tried.bounds) break;
      tried = {p_, next};
    }
    return tried;
  }

 private:
  static void require_exponent(double value, const char* name) {
    require(value >= 1 && value <= steepest_tail, name, " is ", value,
            ", but must be from 1 to ", steepest_tail);
  }

  static void require_within(std::optional<std::uint64_t> value, const char* name,
                             std::uint64_t least, std::uint64_t most) {
    require(!value || (*value >= least && *value <= most), name, " is ",
            value.value_or(0), ", but here it must be from ", least, " to ", most);
  }

  static std::uint64_t whole(double value) {
    return static_cast<std::uint64_t>(std::ceil(value));
  }

  /// Two vertices of the degree sqrt(2 M) would expect an edge between them, and half
  /// that keeps repeats rare. A dense graph still gets a tail, of 2.5 times the mean.
  [[nodiscard]] std::uint64_t usual_max_degree() const {
    const double usual =
        std::max(std::sqrt(2 * static_cast<double>(p_.edges)) / 2, 2.5 * mean_degree_);
    return std::max(std::min(whole(usual), p_.vertices / 2), least_max_degree_);
  }

  [[nodiscard]] std::uint64_t room_for(double degree) const {
    return whole(lfr_elbow_room * (1 - p_.mixing) * degree) + 1;
  }

  /// So that there are two communities, and room for a range of sizes.
  [[nodiscard]] std::uint64_t greatest_min_community() const {
    return std::max<std::uint64_t>(
        std::min(members_ / 2, p_.max_community.value_or(members_)), 1);
  }

  /// Modularity merges communities whose degrees sum to less than sqrt(2 M). Chance
  /// merges a few more, up to about four times that.
  [[nodiscard]] std::uint64_t usual_min_community() const {
    const double resolved =
        4 * std::sqrt(static_cast<double>(p_.vertices) / std::max(mean_degree_, 1.0));
    const std::uint64_t usual =
        std::max(std::min(whole(resolved), members_ / 10), room_for(mean_degree_));
    const std::uint64_t half_the_largest = (p_.max_community.value_or(members_) + 1) / 2;
    return std::min({usual, half_the_largest, greatest_min_community()});
  }

  /// The sizes span a factor of ten where the graph allows, and suit the largest degree.
  [[nodiscard]] lfr_bounds bounds_for(std::uint64_t max_degree,
                                      std::uint64_t smallest) const {
    const std::uint64_t usual =
        std::max({std::min(10 * smallest, members_ / 5), 2 * smallest,
                  room_for(static_cast<double>(max_degree))});
    const std::uint64_t most_communities = members_ / smallest;
    const std::uint64_t least = (members_ + most_communities - 1) / most_communities;
    return {max_degree, smallest,
            p_.max_community.value_or(std::max(std::min(usual, members_ / 2), least))};
  }

  /// Each step changes the unset bounds by about a tenth, and only ever one way.
  [[nodiscard]] lfr_bounds roomier(const lfr_bounds& tight) const {
    const std::uint64_t degree =
        p_.max_degree.value_or(std::max(tight.max_degree * 9 / 10, least_max_degree_));
    const std::uint64_t smallest = p_.min_community.value_or(std::min(
        tight.min_community + tight.min_community / 10 + 1, greatest_min_community()));
    const lfr_bounds larger = bounds_for(degree, smallest);
    return can_be_divided(members_, larger) ? larger
                                            : bounds_for(degree, tight.min_community);
  }

  lfr_parameters p_;
  std::uint64_t members_ = 0;
  double mean_degree_ = 0;
  std::uint64_t least_max_degree_ = 0;
};

}  // namespace synthgraph::detail
