#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/restoration/estimators.hpp"
#include "synthgraph/random/uniform.hpp"

// The paper's first phase: Algorithms 1 and 2.
namespace synthgraph::detail {

/// A whole number that should stay close to an estimate, and not fall below what the
/// sample has shown.
struct target_count {
  double estimate = 0;
  std::int64_t target = 0;
  std::int64_t sampled = 0;

  /// Something that was seen at all exists at least once.
  void aim_at(double value) {
    estimate =
        static_cast<float>(value);  // Rounded, so that ties are ties with every compiler.
    target = std::max<std::int64_t>(std::llround(estimate), 1);
  }

  /// The paper's Delta: how much the relative error grows with a step of +1 or -1.
  [[nodiscard]] double cost(int step) const {
    if (estimate == 0) return std::numeric_limits<double>::infinity();
    return (std::abs(estimate - static_cast<double>(target + step)) -
            std::abs(estimate - static_cast<double>(target))) /
           estimate;
  }
};

/// The paper's n*(k), for the degrees that can occur.
struct degree_vector {
  std::vector<vertex> degrees;  // Increasing, from 1.
  std::vector<target_count> counts;

  template <compiled_on_use = void>
  [[nodiscard]] std::size_t index_of(vertex degree) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(degrees, degree) -
                                    degrees.begin());
  }

  /// The first of the cheapest degrees to add a vertex to, among those allowed.
  template <std::predicate<vertex> Allowed>
  [[nodiscard]] std::size_t cheapest(const Allowed& allowed) const {
    std::size_t best = degrees.size();
    for (std::size_t k = 0; k < degrees.size(); ++k)
      if (allowed(degrees[k]) &&
          (best == degrees.size() || counts[k].cost(1) < counts[best].cost(1)))
        best = k;
    return best;
  }

  /// Algorithm 1, for DV-2.
  void make_sum_even() {
    std::int64_t sum = 0;
    for (std::size_t k = 0; k < degrees.size(); ++k) sum += degrees[k] * counts[k].target;
    if (sum % 2 == 1)
      ++counts[cheapest([](vertex degree) { return degree % 2 == 1; })].target;
  }
};

template <compiled_on_use = void>
degree_vector initial_degree_vector(const by_degree& shares, double vertices,
                                    std::vector<vertex> other_degrees) {
  degree_vector n{std::move(other_degrees), {}};
  n.degrees.push_back(1);
  for (const auto& [degree, share] : shares) n.degrees.push_back(degree);
  std::ranges::sort(n.degrees);
  n.degrees.erase(std::unique(n.degrees.begin(), n.degrees.end()), n.degrees.end());
  n.counts.resize(n.degrees.size());
  for (const auto& [degree, share] : shares)
    n.counts[n.index_of(degree)].aim_at(vertices * share);
  n.make_sum_even();
  return n;
}

/// Algorithm 2, for DV-3. Returns each sampled vertex's target degree, as an index into
/// the degree vector.
template <std::uniform_random_bit_generator Engine>
std::vector<vertex> assign_target_degrees(degree_vector& n,
                                          const std::vector<vertex>& seen_degree,
                                          const std::vector<bool>& queried,
                                          Engine& engine) {
  std::vector<vertex> assigned(seen_degree.size());
  const auto order = [&](vertex v) {
    return queried[v] ? 0 : no_vertex - seen_degree[v];
  };
  for (const vertex v : sorted_indices(static_cast<vertex>(assigned.size()), order)) {
    std::size_t k = n.index_of(seen_degree[v]);
    if (!queried[v]) {
      const auto room = [&](std::size_t i) {
        return static_cast<std::uint64_t>(n.counts[i].target - n.counts[i].sampled);
      };
      std::uint64_t total = 0;
      for (std::size_t i = k; i < n.degrees.size(); ++i) total += room(i);
      if (total == 0) {
        k = n.cheapest([&](vertex degree) { return degree >= seen_degree[v]; });
      } else {
        for (std::uint64_t place = uniform_below(engine, total); place >= room(k); ++k)
          place -= room(k);
      }
    }
    assigned[v] = static_cast<vertex>(k);
    n.counts[k].target = std::max(n.counts[k].target, ++n.counts[k].sampled);
  }
  n.make_sum_even();
  return assigned;
}

}  // namespace synthgraph::detail
