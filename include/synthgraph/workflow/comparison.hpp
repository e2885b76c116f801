#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/analysis/paths.hpp"
#include "synthgraph/analysis/spectral_methods.hpp"
#include "synthgraph/core/dataset.hpp"
#include "synthgraph/core/document.hpp"
#include "synthgraph/core/table.hpp"
#include "synthgraph/metrics/event_distances.hpp"
#include "synthgraph/metrics/mmd.hpp"
#include "synthgraph/workflow/detail/portrait.hpp"

namespace synthgraph {

/// The names of the metrics for graphs, from the one that ranks best.
inline constexpr std::array<std::string_view, 7> graph_metric_names{
    "l1", "shape", "gcd", "graphlets", "lambda", "deltacon", "copied"};

/// How `compare` measures. Each member concerns one kind of data.
struct compare_options {
  /// For graphs: some of `graph_metric_names`. Empty: all, but "lambda" only if
  /// `spectral` has it.
  std::vector<std::string> metrics{};
  /// For graphs: when path lengths are sampled.
  path_options paths{};
  /// For graphs: needed by the metric "lambda".
  spectral_methods spectral{};
  /// For collections.
  mmd_estimate estimate = mmd_estimate::biased;
  /// For event logs.
  event_score_options events{};
  /// For tables: real rows that the model did not see, or null. They must outlive the
  /// comparer.
  const table* held_out = nullptr;
  /// For event logs and tables: only what the distance needs, and nothing for a report.
  bool distance_only = false;
  /// For collections: add `gran_mmd2`, and the share of unique graphs. The spectra take
  /// time in the cube of each graph's vertices.
  bool gran = false;
  /// For collections: the graphs that the model saw, or null. They add the figures of
  /// `gran`, their `mmd_ratio` and the share of novel graphs, and must outlive the
  /// comparer.
  const collection* training = nullptr;
};

/// How far some generated data is from real data, whatever their kind.
struct measurement {
  /// What a report calls the generated data.
  std::string name = "generated";
  /// The figure that ranks inputs, by its key in `figures.flat()`: "l1.mean".
  std::string headline{};
  /// That figure. Lower is closer, and 0 is identical.
  double distance = 0;
  /// All figures, as `synthgraph compare --json` prints them.
  document figures{};
  /// What could not be compared, and the like.
  std::vector<std::string> notes{};
  /// The real and the generated data, for `html_report`.
  std::array<std::shared_ptr<const detail::portrait>, 2> portraits{};
};

/// A measurement, with its figures as the typed results of the metrics.
template <std::semiregular Scores>
struct comparison : measurement {
  /// The same figures as `figures`.
  Scores scores{};
};

/// Puts the closest first. Equal ones keep their order.
template <std::derived_from<measurement> Measurement>
void rank_by_distance(std::vector<Measurement>& all) {
  std::vector<Measurement> ranked;
  ranked.reserve(all.size());
  for (const std::size_t i :
       detail::sorted_indices(all.size(), [&](std::size_t k) { return all[k].distance; }))
    ranked.push_back(std::move(all[i]));
  all = std::move(ranked);
}

namespace detail {

inline document mean_of(const std::vector<const document*>& all) {
  document means;
  for (const document::entry& first : all[0]->entries()) {
    std::vector<const document*> members;
    for (const document* const one : all)
      if (const document* const member = one->find(first.key)) members.push_back(member);
    if (members.size() == all.size()) means[first.key] = mean_of(members);
  }
  if (!all[0]->entries().empty()) return means;
  double sum = 0;
  bool all_numbers = true;
  bool alike = true;
  for (const document* const one : all) {
    sum += one->number().value_or(0);
    if (!one->number()) all_numbers = false;
    if (one->text() != all[0]->text()) alike = false;
  }
  if (all_numbers) return sum / static_cast<double>(all.size());
  return alike ? *all[0] : "mixed";
}

}  // namespace detail

/// The figures that all have: each number's mean, and any other value if they agree on
/// it, or else "mixed".
inline document mean_figures(const std::vector<measurement>& all) {
  if (all.empty()) return {};
  std::vector<const document*> figures;
  figures.reserve(all.size());
  for (const measurement& one : all) figures.push_back(&one.figures);
  return detail::mean_of(figures);
}

/// Measures real data once, for comparing many others with it. It is specialised for each
/// kind of data.
template <class Data>
class comparer;

}  // namespace synthgraph
