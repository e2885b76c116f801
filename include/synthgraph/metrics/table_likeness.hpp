#pragma once

#include <optional>

#include "synthgraph/metrics/detail/detection.hpp"
#include "synthgraph/metrics/detail/nearest_rows.hpp"
#include "synthgraph/metrics/detail/pair_trends.hpp"

namespace synthgraph {

/// Whether generated rows pass for real ones, and whether they do so by copying. Over the
/// columns whose names are in all the tables.
struct likeness_scores {
  /// The AUC of a forest that tells generated rows from real ones, on up to 20,000 of
  /// each. 0.5 is best. Against the rows that a model saw, copies push it below that.
  double detection = 0;
  /// The mean over pairs of columns: half the gap in Pearson's r for two of numbers, or
  /// else the total variation of their joint table, with numbers in ten even bins.
  double trend = 0;
  /// The chance that a generated row is nearer to the real rows than a real row is to the
  /// others, from up to 2,000 of each. Fresh real rows give 0.5, and copies 1.
  double nearness = 0;
  /// The share of those generated rows that are nearer to the real rows than to the
  /// held-out ones. Unset without such; 0.5 is best if they are equally many.
  std::optional<double> nearer_train{};
};

/// `held_out` are real rows that the model did not see, or null; `detection` then uses
/// them. The same at any thread count. Throws `parameter_error` unless the tables are
/// valid, have rows, and share a column's name.
template <compiled_on_use = void>
likeness_scores table_likeness(const table& real, const table& generated,
                               const table* held_out = nullptr,
                               const run_options& run = {}) {
  const detail::stacked_tables all = detail::stack_tables(real, generated, held_out);
  const detail::nearest_rows<> search{all.rows, run};
  const detail::row_run unseen = held_out != nullptr ? all.held_out : all.real;
  const std::vector<double> to_real = search.distances(all.generated, all.real);
  likeness_scores scores{
      .detection = detail::detection_auc(all.rows, unseen, all.generated, run),
      .trend = detail::trend_distance(all, run),
      .nearness =
          detail::chance_to_exceed(search.distances(all.real, all.real), to_real)};
  if (held_out != nullptr)
    scores.nearer_train =
        detail::share_below(to_real, search.distances(all.generated, all.held_out));
  return scores;
}

}  // namespace synthgraph
