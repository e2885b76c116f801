#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>
#include <vector>

#include <boost/random/normal_distribution.hpp>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/attributes/detail/generator_network.hpp"
#include "synthgraph/models/attributes/detail/row_groups.hpp"

// Beyond CTGAN, the generator is also told a group of similar rows, in place of most of
// its noise, and learns that group's modes directly. The critic alone takes far longer to
// teach it the rare kinds of row that detectors need.
namespace synthgraph::detail {

inline constexpr Eigen::Index noise_width = 128;
inline constexpr Eigen::Index pack_size = 10;
inline constexpr vertex most_groups = 100;

/// For each position in the conditional vector, or once if it is empty, the rows in each
/// group. Empty without groups.
using group_counts = std::vector<std::vector<double>>;

/// What the generator is told to produce: one category of one column, if any is
/// categorical, and a group.
struct condition {
  std::size_t column = 0;
  vertex mode = 0;
  std::size_t position = 0;
  vertex group = 0;
};

/// Draws the generator's input: Gaussian noise, and under it a one-hot condition.
class input_sampler {
 public:
  /// `weigh` turns a category's share of the rows into its weight.
  template <std::invocable<double> Weigh>
  input_sampler(const std::vector<column_encoding>& columns, const group_counts& groups,
                const Weigh& weigh)
      : layout_(columns), groups_(groups.begin(), groups.end()) {
    for (const std::size_t column : layout_.conditioned) {
      std::vector<double> weights;
      for (const gaussian_mode& mode : columns[column].modes)
        weights.push_back(weigh(mode.weight));
      by_column_.emplace_back(weights);
    }
  }

  template <std::floating_point Real>
  std::vector<condition> draw(Eigen::Index samples, matrix<Real>& input,
                              default_engine& engine) const {
    input.setZero(noise_width + layout_.condition_width, samples);
    std::vector<condition> conditions;
    boost::random::normal_distribution<double> normal;
    for (Eigen::Index j = 0; j < samples; ++j) {
      for (Eigen::Index i = groups_.empty() ? 0 : most_groups; i < noise_width; ++i)
        input(i, j) = static_cast<Real>(normal(engine));
      condition& chosen = conditions.emplace_back();
      if (!by_column_.empty()) {
        const std::size_t which = uniform_below(engine, by_column_.size());
        chosen = {layout_.conditioned[which], by_column_[which](engine)};
        chosen.position =
            static_cast<std::size_t>(layout_.spans[chosen.column].condition) +
            chosen.mode;
        input(noise_width + static_cast<Eigen::Index>(chosen.position), j) = 1;
      }
      if (groups_.empty()) continue;
      chosen.group = groups_[chosen.position](engine);
      input(chosen.group, j) =
          std::sqrt(Real{most_groups});  // As long as the noise that it replaces.
    }
    return conditions;
  }

 private:
  row_layout layout_;
  std::vector<alias_table> groups_;
  std::vector<alias_table> by_column_;
};

/// The encoded rows, indexed for training-by-sampling: categories are drawn by the
/// logarithm of their counts.
template <std::floating_point Real>
class training_set {
 public:
  row_layout layout;
  matrix<Real> rows;
  group_counts groups;
  input_sampler inputs;

  training_set(const table& data, const std::vector<column_encoding>& columns,
               bool grouped, default_engine& engine)
      : layout(columns),
        rows(matrix<Real>::Zero(layout.width,
                                static_cast<Eigen::Index>(data.row_count()))),
        inputs(columns, {}, std::identity{}),
        group_of_(data.row_count()) {
    std::vector<vertex> modes(data.row_count() * columns.size());
    for (std::size_t c = 0; c < columns.size(); ++c) {
      const row_layout::span& s = layout.spans[c];
      for (vertex row = 0; row < data.row_count(); ++row) {
        const auto [mode, scalar] =
            columns[c].encode(data.columns[c].values[row], engine);
        modes[row * columns.size() + c] =
            static_cast<vertex>(static_cast<std::size_t>(s.first) + mode);
        rows(modes[row * columns.size() + c], row) = 1;
        if (s.has_scalar) rows(s.first + s.modes, row) = static_cast<Real>(scalar);
      }
    }
    // Smaller groups would teach the generator single rows.
    constexpr std::size_t rows_for_a_group = 20;
    const auto group_count = static_cast<vertex>(
        std::clamp<std::size_t>(data.row_count() / rows_for_a_group, 1, most_groups));
    if (grouped)
      group_of_ =
          row_grouping{modes, columns.size(), static_cast<std::size_t>(layout.width)}
              .into(group_count, engine);
    index_rows(modes);
    for (std::size_t position = 0; grouped && position < rows_with_.size(); ++position) {
      std::vector<double>& counts = groups.emplace_back(group_count);
      for (const vertex row : rows_with_[position]) ++counts[group_of_[row]];
    }
    inputs = {columns, groups, [&](double share) {
                return std::log1p(share * static_cast<double>(data.row_count()));
              }};
  }

  [[nodiscard]] Eigen::Index pack_width() const {
    return pack_size * (layout.width + layout.condition_width);
  }

  /// A random row that meets the condition.
  Eigen::Index row_for(const condition& wanted, default_engine& engine) const {
    const std::span<const vertex> found =
        std::ranges::equal_range(rows_with_[wanted.position], wanted.group, {},
                                 [&](vertex row) { return group_of_[row]; });
    return found[uniform_below(engine, found.size())];
  }

 private:
  void index_rows(const std::vector<vertex>& modes) {
    rows_with_.resize(
        static_cast<std::size_t>(std::max<Eigen::Index>(layout.condition_width, 1)));
    for (const std::size_t row :
         sorted_indices(group_of_.size(), [&](std::size_t i) { return group_of_[i]; })) {
      if (layout.conditioned.empty()) rows_with_[0].push_back(static_cast<vertex>(row));
      for (const std::size_t c : layout.conditioned)
        rows_with_[static_cast<std::size_t>(layout.spans[c].condition +
                                            modes[row * layout.spans.size() + c] -
                                            layout.spans[c].first)]
            .push_back(static_cast<vertex>(row));
    }
  }

  std::vector<vertex> group_of_;
  std::vector<std::vector<vertex>>
      rows_with_;  // By position in the conditional vector, each sorted by group.
};

}  // namespace synthgraph::detail
