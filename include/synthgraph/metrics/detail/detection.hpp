#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/auc.hpp"
#include "synthgraph/analysis/detail/levels.hpp"
#include "synthgraph/analysis/detail/tree_grower.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/metrics/detail/stacked_tables.hpp"

// A random forest that tells two sets of rows apart. Each tree learns from some of the
// rows and judges the others.
namespace synthgraph::detail {

template <compiled_on_use = void>
std::vector<std::uint8_t> bins_of_rows(const column& c,
                                       std::span<const row_number> rows) {
  column own{c.name, c.type};
  own.values.reserve(rows.size());
  for (const row_number row : rows) own.values.push_back(c.values[row]);
  const levelled_column found = levelled(own, 1);
  const std::vector<std::uint8_t> bin_of_level = bins_of(found.levels);
  std::vector<std::uint8_t> bins(rows.size());
  for (std::size_t row = 0; row < bins.size(); ++row)
    bins[row] = bin_of_level[found.level_of[row]];
  return bins;
}

/// For each row, how much more than a half the tree's chance is that it is of the second
/// half of the rows; 0 if it learned from the row.
template <compiled_on_use = void>
std::vector<double> votes_of_a_tree(const binned_rows& data,
                                    const std::vector<std::vector<std::uint8_t>>& bins,
                                    default_engine engine) {
  const auto each = static_cast<row_number>(bins[0].size() / 2);
  std::array<std::vector<row_number>, 2> seen{indices(each), indices(each)};
  for (row_number& row : seen[1]) row += each;
  std::vector<row_number> unseen;
  for (std::vector<row_number>& side : seen) {
    synthgraph::shuffle(side, engine);
    const row_number kept = each - each / 3;
    unseen.insert(unseen.end(), side.begin() + kept, side.end());
    side.resize(kept);
  }
  // Trees that see different columns make different mistakes.
  std::vector<std::uint32_t> features = indices(static_cast<std::uint32_t>(bins.size()));
  synthgraph::shuffle(features, engine);
  features.resize(std::min(features.size(), features.size() / 2 + 2));
  // Two tables that differ only in how their columns go together gain nothing at first,
  // so any fork is taken.
  constexpr growth_limits limits{.least_leaf = 10,
                                 .least_gain = std::numeric_limits<double>::lowest()};
  const decision_tree tree =
      tree_grower<>{data, features, limits}.grow({seen[0], seen[1]});
  std::vector<double> votes(bins[0].size());
  for_each_leaf(tree, bins, unseen,
                [&](const tree_node& leaf, std::span<row_number> rows) {
                  for (const row_number row : rows) votes[row] = leaf.chance() - 0.5;
                });
  return votes;
}

template <compiled_on_use = void>
double detection_auc(const table& rows, row_run real, row_run generated,
                     const run_options& run) {
  // The AUC is then within about 0.003, and a larger table does not raise the bar.
  constexpr std::size_t most_rows = 20'000;
  // Each row is judged by about 32 of them, which steadies its score.
  constexpr std::uint64_t trees = 96;
  const std::size_t each = std::min({real.count, generated.count, most_rows});
  std::vector<row_number> chosen = real.some(each);
  for (const row_number row : generated.some(each)) chosen.push_back(row);
  std::vector<std::vector<std::uint8_t>> bins;
  std::vector<bool> ordered;
  for (const column& c : rows.columns) {
    bins.push_back(bins_of_rows(c, chosen));
    ordered.push_back(c.type != column_type::categorical);
  }
  const binned_rows data{bins, ordered};
  std::array<std::vector<double>, 2> sums{std::vector<double>(each),
                                          std::vector<double>(each)};
  parallel_in_order<std::vector<double>>(
      trees, run, "telling the tables apart",
      [&](std::uint64_t tree, std::vector<double>& votes) {
        votes = votes_of_a_tree(data, bins, default_engine{tree});
      },
      [&](const std::vector<double>& votes) {
        for (std::size_t row = 0; row < votes.size(); ++row)
          sums[row / each][row % each] += votes[row];
      });
  return chance_to_exceed(std::move(sums[1]), std::move(sums[0]));
}

}  // namespace synthgraph::detail
