#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/random/detail/alias_table.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::detail {

/// Sorts rows into groups within which the columns are about independent: a latent class
/// model, by hard EM. A row is the list of its modes, one from each column, and all
/// columns' modes are numbered together.
class row_grouping {
 public:
  row_grouping(std::span<const vertex> modes, std::size_t columns, std::size_t mode_count)
      : modes_(modes),
        columns_(columns),
        shares_(mode_count),
        group_of_(modes.size() / columns) {
    for (const vertex mode : modes)
      shares_[mode] += 1 / static_cast<double>(group_of_.size());
  }

  template <compiled_on_use = void>
  std::vector<vertex> into(vertex groups, default_engine& engine) && {
    seed_groups(groups, engine);
    // Few rows move after this many, and the groups need not be the best.
    constexpr int rounds = 10;
    for (int round = 0; round < rounds; ++round) reassign(groups);
    return std::move(group_of_);
  }

 private:
  [[nodiscard]] std::span<const vertex> row(std::size_t i) const {
    return modes_.subspan(i * columns_, columns_);
  }

  /// As in k-means++, with a difference counting for as much as the mode is rare, so that
  /// rare kinds of row get groups.
  template <compiled_on_use = void>
  void seed_groups(vertex groups, default_engine& engine) {
    std::vector<double> rarity(shares_.size());
    std::ranges::transform(shares_, rarity.begin(),
                           [](double share) { return share > 0 ? -std::log(share) : 0; });
    std::vector<double> nearest(group_of_.size(), 1e30);
    for (vertex group = 0; group < groups && std::ranges::max(nearest) > 0; ++group) {
      const std::span<const vertex> centre = row(alias_table{nearest}(engine));
      for (std::size_t i = 0; i < nearest.size(); ++i) {
        double distance = 0;
        for (std::size_t c = 0; c < columns_; ++c)
          distance += row(i)[c] != centre[c] ? rarity[row(i)[c]] : 0;
        if (distance * distance < nearest[i]) {
          nearest[i] = distance * distance;
          group_of_[i] = group;
        }
      }
    }
  }

  template <compiled_on_use = void>
  void reassign(std::size_t groups) {
    std::vector<double> sizes(groups);
    std::vector<double> log_chances(shares_.size() * groups);
    for (std::size_t i = 0; i < group_of_.size(); ++i) {
      ++sizes[group_of_[i]];
      for (const vertex mode : row(i)) ++log_chances[mode * groups + group_of_[i]];
    }
    for (std::size_t at = 0; at < log_chances.size(); ++at)
      log_chances[at] =
          std::log((log_chances[at] + shares_[at / groups]) / (sizes[at % groups] + 1));
    for (double& size : sizes) size = std::log(size);
    std::vector<double> scores;
    for (std::size_t i = 0; i < group_of_.size(); ++i) {
      scores = sizes;
      for (const vertex mode : row(i))
        for (std::size_t group = 0; group < groups; ++group)
          scores[group] += log_chances[mode * groups + group];
      group_of_[i] =
          static_cast<vertex>(std::ranges::max_element(scores) - scores.begin());
    }
  }

  std::span<const vertex> modes_;
  std::size_t columns_;
  std::vector<double> shares_;
  std::vector<vertex> group_of_;
};

}  // namespace synthgraph::detail
