#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/tree_grower.hpp"
#include "synthgraph/models/attributes/options.hpp"
#include "synthgraph/models/attributes/trees/fit_forecast.hpp"
#include "synthgraph/models/attributes/trees/levelled_table.hpp"

// Nothing in the fit is random, and the trees are independent of one another, so the
// threads change nothing.
namespace synthgraph::detail {

/// In nats. With less, forks on noise draw the rows towards the real ones; with more,
/// real ties are lost.
inline constexpr double least_gain_of_a_fork = 3;

using column_order = std::vector<std::uint32_t>;

inline double entropy_of(const level_scale& scale) {
  const auto rows = static_cast<double>(scale.rows_before(scale.levels().size()));
  double entropy = 0;
  for (const level& one : scale.levels())
    entropy -= one.rows / rows * std::log(one.rows / rows);
  return entropy;
}

/// Up to three unlike orders: the table's, its reverse, and the most varied columns
/// first. Within each, the given columns lead, and kinds come before amounts, which they
/// explain in few forks. Categories that are too many for a bin each explain little, and
/// come last.
template <compiled_on_use = void>
std::vector<column_order> column_orders(const table& rows,
                                        const std::vector<column_values>& columns,
                                        const std::vector<std::string>& given) {
  const auto width = static_cast<std::uint32_t>(columns.size());
  std::vector<std::tuple<std::ptrdiff_t, bool, bool>> groups;
  std::vector<std::vector<double>> turns(3);
  for (std::uint32_t place = 0; place < width; ++place) {
    const column& c = rows.columns[place];
    const level_scale& scale = columns[place].scale;
    const bool is_amount = c.type != column_type::categorical;
    const bool has_many_kinds = !is_amount && scale.levels().size() > most_bins;
    groups.emplace_back(std::ranges::find(given, c.name) - given.begin(), has_many_kinds,
                        is_amount);
    turns[0].push_back(place);
    turns[1].push_back(width - place);
    turns[2].push_back(-entropy_of(scale));
  }
  std::vector<column_order> orders;
  for (const std::vector<double>& turn : turns) {
    column_order order = sorted_indices(width, [&](std::uint32_t place) {
      return std::pair{groups[place], turn[place]};
    });
    if (std::ranges::count(orders, order) == 0) orders.push_back(std::move(order));
  }
  return orders;
}

template <compiled_on_use = void>
class chain_learner {
 public:
  chain_learner(const table& rows, const levelled_table<>& data, std::uint64_t least_leaf,
                const run_options& run)
      : data_(&data),
        run_(&run),
        limits_{least_leaf, least_gain_of_a_fork},
        correlations_(data.scores, run),
        ordered_(data.bins.size(), true) {
    for (std::size_t place = 0; place < rows.columns.size(); ++place)
      ordered_[value_feature(place)] =
          rows.columns[place].type != column_type::categorical;
  }

  [[nodiscard]] law_chain learn(std::span<const std::uint32_t> order) const {
    law_chain chain(order.size());
    std::vector<std::vector<std::uint8_t>> bins = data_->bins;
    std::vector<std::vector<std::uint32_t>> features(order.size());
    parallel_for(
        order.size(), *run_, "fitting", [&](std::uint64_t step, unsigned /*worker*/) {
          const std::uint32_t place = order[step];
          const auto predictors = correlations_.predictors_of(place, order.first(step));
          chain[step] = {place, correlations_.forecast(place, predictors)};
          chain[step].trees.resize(data_->columns[place].scale.questions().size());
          bins[forecast_feature(place)] =
              chain[step].forecast.bins(data_->scores, data_->scores[place].size());
          for (const std::uint32_t other : predictors)
            features[step].push_back(value_feature(other));
          // Last, since of equal forks the first is taken, and a column's own are exact.
          features[step].push_back(forecast_feature(place));
        });
    const binned_rows binned{bins, ordered_};
    std::vector<std::pair<std::size_t, std::size_t>> tasks;
    for (std::size_t step = 0; step < chain.size(); ++step)
      for (std::size_t i = 0; i < chain[step].trees.size(); ++i)
        tasks.emplace_back(step, i);
    parallel_for(
        tasks.size(), *run_, "fitting", [&](std::uint64_t task, unsigned /*worker*/) {
          const auto [step, i] = tasks[task];
          chain[step].trees[i] =
              grow(tree_grower<>{binned, features[step], limits_}, order[step], i);
        });
    return chain;
  }

 private:
  [[nodiscard]] decision_tree grow(tree_grower<> grower, std::uint32_t place,
                                   std::size_t number) const {
    const level_scale& scale = data_->columns[place].scale;
    const auto rows_between = [&](std::uint32_t first, std::uint32_t end) {
      const row_number* const sorted = data_->rows_by_level[place].data();
      return std::vector<row_number>{sorted + scale.rows_before(first),
                                     sorted + scale.rows_before(end)};
    };
    const question asked = scale.questions()[number];
    std::vector<row_number> no = rows_between(asked.first, asked.middle);
    std::vector<row_number> yes = rows_between(asked.middle, asked.end);
    return std::move(grower).grow({no, yes});
  }

  const levelled_table<>* data_;
  const run_options* run_;
  growth_limits limits_;
  score_correlations correlations_;
  std::vector<bool> ordered_;
};

template <compiled_on_use Nothing = void>
trees_state fit_trees(const table& rows, const tree_options& options,
                      const run_options& run) {
  const levelled_table<Nothing> data{rows, options.least_leaf, run};
  const chain_learner<Nothing> learner{rows, data, options.least_leaf, run};
  trees_state state{data.columns};
  for (const column_order& order : column_orders(rows, data.columns, options.given))
    state.chains.push_back(learner.learn(order));
  return state;
}

}  // namespace synthgraph::detail
