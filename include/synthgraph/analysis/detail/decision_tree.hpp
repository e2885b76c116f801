#pragma once

#include <bitset>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

// A tree that gives the chance of a yes, from features that are sorted into bins.
namespace synthgraph::detail {

/// So that a feature of a row takes one byte.
inline constexpr std::size_t most_bins = 256;

using bin_set = std::bitset<most_bins>;
using row_number = std::uint32_t;

/// The nodes are in preorder, so a fork's first child follows it.
struct tree_node {
  /// Of a fork: the bins that lead to its second child.
  bin_set to_second{};
  std::uint32_t feature = 0;
  /// 0 in a leaf.
  std::uint32_t second_child = 0;
  /// Of a leaf: the rows that it was fitted to, and those of them that said yes.
  std::uint32_t rows = 0;
  std::uint32_t yes = 0;

  [[nodiscard]] bool is_leaf() const { return second_child == 0; }
  [[nodiscard]] double chance() const { return static_cast<double>(yes) / rows; }
};

using decision_tree = std::vector<tree_node>;

/// Deeper forks would peel off a few rows each, at the cost of a pass over the rest.
inline constexpr unsigned deepest_fork = 48;

/// Moves the rows that pass the test to the end, and returns the others and those. It has
/// no branch, since the tests are as good as random.
template <std::predicate<row_number> Test>
std::pair<std::span<row_number>, std::span<row_number>> divide_rows(
    std::span<row_number> rows, const Test& passes) {
  std::size_t failed = 0;
  for (row_number& place : rows) {
    const row_number row = place;
    place = rows[failed];
    rows[failed] = row;
    failed += passes(row) ? 0U : 1U;
  }
  return {rows.first(failed), rows.subspan(failed)};
}

/// Calls `visit(leaf, its rows)` for each leaf that some of the rows reach.
/// `bins[feature][row]` is a row's bin.
template <std::invocable<const tree_node&, std::span<row_number>> Visit>
void for_each_leaf(const decision_tree& tree,
                   const std::vector<std::vector<std::uint8_t>>& bins,
                   std::span<row_number> rows, const Visit& visit, std::size_t from = 0) {
  if (rows.empty()) return;
  const tree_node& node = tree[from];
  if (node.is_leaf()) {
    visit(node, rows);
    return;
  }
  const std::uint8_t* const bin_of = bins[node.feature].data();
  const auto [first, second] =
      divide_rows(rows, [&](row_number row) { return node.to_second[bin_of[row]]; });
  for_each_leaf(tree, bins, first, visit, from + 1);
  for_each_leaf(tree, bins, second, visit, node.second_child);
}

}  // namespace synthgraph::detail
