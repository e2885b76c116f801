#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/decision_tree.hpp"
#include "synthgraph/core/compiled_on_use.hpp"
#include "synthgraph/core/detail/large_vector.hpp"

namespace synthgraph::detail {

/// What trees are fitted to: the bins of some features. Counting reads them a row at a
/// time. A fork reads one feature of many rows, and its column fits the cache long after
/// the rows have outgrown it.
class binned_rows {
 public:
  /// `bins[feature][row]`, which must outlive this. A feature that is `ordered` is cut in
  /// two, and the bins of any other are divided freely.
  template <compiled_on_use = void>
  binned_rows(const std::vector<std::vector<std::uint8_t>>& bins,
              std::vector<bool> ordered)
      : columns_(&bins),
        ordered_(std::move(ordered)),
        bin_counts_(bins.size()),
        cells_(bins.size() * bins[0].size()),
        count_logs_(bins[0].size() + 1) {
    for (std::size_t row = 0; row < bins[0].size(); ++row)
      for (std::size_t feature = 0; feature < bins.size(); ++feature)
        cells_[row * bins.size() + feature] = bins[feature][row];
    for (std::size_t feature = 0; feature < bins.size(); ++feature)
      bin_counts_[feature] = std::ranges::max(bins[feature]) + 1U;
    for (std::size_t count = 1; count < count_logs_.size(); ++count)
      count_logs_[count] =
          static_cast<double>(count) * std::log(static_cast<double>(count));
  }

  [[nodiscard]] const std::uint8_t* row(row_number number) const {
    return &cells_[number * bin_counts_.size()];
  }
  void prefetch_row(row_number number) const {
    prefetch(row(number));
    prefetch(row(number) + bin_counts_.size() - 1);
  }
  [[nodiscard]] const std::uint8_t* bins_of(std::size_t feature) const {
    return (*columns_)[feature].data();
  }
  [[nodiscard]] std::uint32_t bin_count(std::size_t feature) const {
    return bin_counts_[feature];
  }
  [[nodiscard]] bool is_ordered(std::size_t feature) const { return ordered_[feature]; }

  /// In nats: what it takes to tell which of so many rows said yes.
  [[nodiscard]] double surprise(std::uint32_t no, std::uint32_t yes) const {
    return count_logs_[no + yes] - count_logs_[no] - count_logs_[yes];
  }

 private:
  const std::vector<std::vector<std::uint8_t>>* columns_;
  std::vector<bool> ordered_;
  std::vector<std::uint32_t> bin_counts_;
  std::vector<std::uint8_t> cells_;
  std::vector<double> count_logs_;  // n log n.
};

struct growth_limits {
  /// The fewest rows in a leaf.
  std::uint64_t least_leaf = 1;
  /// In nats: what a fork must gain beyond the best of its feature's forks on noise.
  double least_gain = 0;
};

/// Grows a tree greedily, by the likelihood, and stops where a fork could be chance.
///
/// It counts the answers in each bin, so that a fork costs a pass over the bins and no
/// sort. Only the smaller child is counted; the other is the parent less that.
template <compiled_on_use = void>
class tree_grower {
 public:
  /// The rows that said no, and those that said yes.
  using answers = std::array<std::span<row_number>, 2>;

  tree_grower(const binned_rows& data, std::span<const std::uint32_t> features,
              growth_limits limits)
      : data_(&data), limits_(limits), tallies_(deepest_fork + 1) {
    places_.reserve(features.size());
    for (const std::uint32_t feature : features) {
      places_.push_back({feature, total_bins_});
      total_bins_ += data.bin_count(feature);
    }
  }

  /// Reorders the rows.
  decision_tree grow(const answers& rows) && {
    if (may_fork(rows)) count(rows, tallies_[0]);
    add_node(rows, 0);
    return std::move(tree_);
  }

 private:
  /// For each bin of each feature, the noes and the yeses.
  using tally = std::vector<std::array<std::uint32_t, 2>>;

  struct place {
    std::uint32_t feature;
    std::uint32_t first_bin;
  };

  struct seen_bin {
    std::uint32_t bin;
    std::uint32_t no;
    std::uint32_t yes;
  };

  struct fork {
    double gain = 0;
    std::uint32_t feature = 0;
    bin_set to_second{};
  };

  static std::size_t size_of(const answers& rows) {
    return rows[0].size() + rows[1].size();
  }

  [[nodiscard]] bool may_fork(const answers& rows) const {
    return !rows[0].empty() && !rows[1].empty() &&
           size_of(rows) / 2 >= limits_.least_leaf;
  }

  void count(const answers& rows, tally& counts) const {
    // The rows are scattered, and about so many are counted while one arrives.
    constexpr std::size_t look_ahead = 12;
    counts.assign(total_bins_, {});
    for (std::size_t answer = 0; answer < 2; ++answer) {
      const std::span<const row_number> own = rows[answer];
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (i + look_ahead < own.size()) data_->prefetch_row(own[i + look_ahead]);
        const std::uint8_t* const row = data_->row(own[i]);
        for (const place at : places_) ++counts[at.first_bin + row[at.feature]][answer];
      }
    }
  }

  /// The bins that have rows, in the order in which they may be cut.
  std::span<const seen_bin> bins_seen(const tally& counts, place at) {
    std::size_t found = 0;
    const std::uint32_t bins = data_->bin_count(at.feature);
    for (std::uint32_t bin = 0; bin < bins; ++bin) {
      const auto [no, yes] = counts[at.first_bin + bin];
      seen_[found] = {bin, no, yes};
      found += no + yes > 0 ? 1 : 0;
    }
    const std::span<seen_bin> seen{seen_.data(), found};
    if (data_->is_ordered(at.feature)) return seen;
    // With two answers, the best division is a cut in the order of their odds.
    std::sort(seen.begin(), seen.end(), [](const seen_bin& a, const seen_bin& b) {
      return std::pair{std::uint64_t{a.yes} * b.no, a.bin} <
             std::pair{std::uint64_t{b.yes} * a.no, b.bin};
    });
    return seen;
  }

  /// About what the best of so many forks gains on noise, beyond what a single one does.
  static double gain_by_chance(std::size_t forks, bool ordered) {
    const auto choices = static_cast<double>(forks);
    // Neighbouring cuts gain much the same, so they count for less than their number.
    if (ordered) return std::log(choices) / 2;
    // Each bin holds half a nat of noise, of which a fork at the mean takes 2/pi.
    return (choices - 1) / std::numbers::pi;
  }

  /// Bins that no row has go to the nearer side, or without an order to the larger.
  static bin_set after_cut(std::span<const seen_bin> seen, std::size_t cut,
                           bool ordered) {
    bin_set second;
    if (ordered) return second.set() << (seen[cut - 1].bin + seen[cut].bin + 1) / 2;
    std::array<std::uint64_t, 2> sizes{};
    for (std::size_t i = 0; i < seen.size(); ++i)
      sizes[i < cut ? 0 : 1] += seen[i].no + seen[i].yes;
    if (sizes[1] > sizes[0]) second.set();
    for (std::size_t i = 0; i < seen.size(); ++i) second[seen[i].bin] = i >= cut;
    return second;
  }

  void try_feature(const answers& rows, const tally& counts, place at, fork& best) {
    const std::span<const seen_bin> seen = bins_seen(counts, at);
    const auto all_no = static_cast<std::uint32_t>(rows[0].size());
    const auto all_yes = static_cast<std::uint32_t>(rows[1].size());
    const double before = data_->surprise(all_no, all_yes);
    double least = before;
    std::size_t best_cut = 0;
    std::uint32_t no = 0;
    std::uint32_t yes = 0;
    for (std::size_t cut = 1; cut < seen.size(); ++cut) {
      no += seen[cut - 1].no;
      yes += seen[cut - 1].yes;
      if (std::min(no + yes, all_no - no + all_yes - yes) < limits_.least_leaf) continue;
      const double after =
          data_->surprise(no, yes) + data_->surprise(all_no - no, all_yes - yes);
      if (after >= least) continue;
      least = after;
      best_cut = cut;
    }
    if (best_cut == 0) return;
    const bool ordered = data_->is_ordered(at.feature);
    const double gain = before - least - gain_by_chance(seen.size() - 1, ordered);
    if (gain > best.gain) best = {gain, at.feature, after_cut(seen, best_cut, ordered)};
  }

  /// From the tally of a node to those of its children: the first's lies one deeper, and
  /// the second's in the node's place.
  void count_children(const answers& first, const answers& second, unsigned slot) {
    if (!may_fork(first) && !may_fork(second)) return;
    const bool first_is_smaller = size_of(first) <= size_of(second);
    tally& smaller = tallies_[slot + 1];
    tally& rest = tallies_[slot];
    count(first_is_smaller ? first : second, smaller);
    for (std::size_t bin = 0; bin < rest.size(); ++bin)
      for (std::size_t answer = 0; answer < 2; ++answer)
        rest[bin][answer] -= smaller[bin][answer];
    if (!first_is_smaller) rest.swap(smaller);
  }

  void add_node(const answers& rows, unsigned slot, unsigned depth = 0) {
    fork best{.gain = limits_.least_gain};
    if (may_fork(rows) && depth < deepest_fork)
      for (const place at : places_) try_feature(rows, tallies_[slot], at, best);
    if (best.to_second.none()) {
      tree_.push_back({.rows = static_cast<std::uint32_t>(size_of(rows)),
                       .yes = static_cast<std::uint32_t>(rows[1].size())});
      return;
    }
    const std::uint8_t* const bin_of = data_->bins_of(best.feature);
    const auto goes_second = [&](row_number row) {
      return std::as_const(best.to_second)[bin_of[row]];
    };
    answers first;
    answers second;
    for (std::size_t answer = 0; answer < 2; ++answer)
      std::tie(first[answer], second[answer]) = divide_rows(rows[answer], goes_second);
    count_children(first, second, slot);
    const std::size_t own = tree_.size();
    tree_.push_back({.to_second = best.to_second, .feature = best.feature});
    add_node(first, slot + 1, depth + 1);
    tree_[own].second_child = static_cast<std::uint32_t>(tree_.size());
    add_node(second, slot, depth + 1);
  }

  const binned_rows* data_;
  growth_limits limits_;
  std::vector<place> places_;
  std::uint32_t total_bins_ = 0;
  std::vector<tally> tallies_;
  std::array<seen_bin, most_bins> seen_{};
  decision_tree tree_;
};

}  // namespace synthgraph::detail
