#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/workflow/compare.hpp"
#include "synthgraph/workflow/detail/trials.hpp"

namespace synthgraph {

/// What `evaluate` tries, and how often.
struct evaluate_options {
  /// Graphs, or whole collections, to generate from each model. At least 1.
  std::uint64_t samples = 3;
  /// Only the contenders of these names. Empty: all that apply.
  std::vector<std::string> models{};
  /// Also count the graphlets, so that a report has their chart.
  bool graphlets = false;
};

/// How one model did. The distance and the figures are means over its samples, and a
/// report shows the last.
struct model_score : measurement {
  /// What the model was told of the real data. One that sees more has an easier task.
  std::string sees{};
  /// The standard deviation of the distance over the samples.
  double spread = 0;
  /// Wall time.
  double fit_seconds = 0;
  /// Wall time, for one sample.
  double generate_seconds = 0;
};

/// The models that apply, the closest first. The scores are in-sample.
struct evaluation : std::vector<model_score> {
  /// Which models did not apply and why, and what the others had to say.
  std::vector<std::string> notes{};
};

namespace detail {

class stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_)
        .count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

inline double standard_deviation(const std::vector<double>& values) {
  const double centre = mean(values);
  double squares = 0;
  for (const double value : values) squares += std::pow(value - centre, 2);
  return std::sqrt(squares / std::max(static_cast<double>(values.size()) - 1, 1.0));
}

/// One figure of each sample.
inline std::vector<double> each_of(const std::vector<measurement>& samples,
                                   std::string_view key) {
  std::vector<double> values;
  for (const measurement& sample : samples)
    for (const auto& [name, value] : sample.figures.flat())
      if (name == key) values.push_back(value.number().value_or(0));
  return values;
}

inline document mean_and_spread(const std::vector<double>& values) {
  return document::object{{"mean", mean(values)}, {"spread", standard_deviation(values)}};
}

/// L1 sees the sizes and the degrees, and the shape sees communities, cores and cliques.
/// So graphs are ranked by the mean of the two.
inline void sum_up_graphs(const std::vector<measurement>& samples, model_score& score) {
  const std::vector<double> l1 = each_of(samples, "l1.mean");
  const std::vector<double> shape = each_of(samples, "shape.mean");
  const std::vector<double> gcd = each_of(samples, "gcd");
  std::vector<double> distances(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) distances[i] = (l1[i] + shape[i]) / 2;
  score.headline = "distance.mean";
  score.distance = mean(distances);
  score.spread = standard_deviation(distances);
  score.figures["distance"] = mean_and_spread(distances);
  score.figures["l1"] = mean_and_spread(l1);
  score.figures["shape"] = mean_and_spread(shape);
  score.figures["gcd"] = mean(gcd);
  score.figures["gcd_spread"] = standard_deviation(gcd);
}

inline void sum_up_collections(const std::vector<measurement>& samples,
                               model_score& score) {
  score.headline = samples[0].headline;
  const std::vector<double> distances = each_of(samples, score.headline);
  score.distance = mean(distances);
  score.spread = standard_deviation(distances);
  score.figures.merge(mean_figures(samples));
  score.figures["mmd2"]["spread"] = score.spread;
}

/// Keeps the few figures that fit in one row of a ranking.
template <dataset_type Data>
void sum_up(const std::vector<measurement>& samples, model_score& score) {
  score.figures["sees"] = score.sees;
  if constexpr (std::same_as<Data, graph>) {
    sum_up_graphs(samples, score);
  } else {
    sum_up_collections(samples, score);
  }
  score.figures["fit_seconds"] = score.fit_seconds;
  score.figures["generate_seconds"] = score.generate_seconds;
}

template <dataset_type Data>
model_score try_out(const candidate& tried, const Data& real, const comparer<Data>& judge,
                    seed from, std::uint64_t sample_count, const run_options& run) {
  model_score score;
  score.name = tried.how.name;
  score.sees = tried.how.sees;
  const stopwatch fitting;
  const any_model model =
      tried.entry->fit(real, from, tried.how.fit_with, {.trial = true}, run);
  score.fit_seconds = fitting.seconds();
  score.notes = model.notes();
  std::vector<measurement> samples;
  for (std::uint64_t i = 0; i < sample_count; ++i) {
    const stopwatch generating;
    const generated<Data> made =
        generate<Data>(model, seed{hash_pair(from.value, i)}, run);
    score.generate_seconds += generating.seconds() / static_cast<double>(sample_count);
    if (i + 1 == sample_count) add_new_notes(score.notes, made.notes);
    samples.push_back(judge(made));
    score.portraits = std::exchange(samples.back().portraits, {});
  }
  sum_up<Data>(samples, score);
  return score;
}

inline std::vector<candidate> only_named(std::vector<candidate> all,
                                         const std::vector<std::string>& names,
                                         data_kind kind) {
  for (const std::string& name : names) {
    const auto has_it = [&](const candidate& one) { return one.how.name == name; };
    require_setting(std::any_of(all.begin(), all.end(), has_it), "there is no model '",
                    name, "' for this ",
                    data_kind_names.at(static_cast<std::size_t>(kind)));
  }
  const auto is_unwanted = [&](const candidate& one) {
    return std::count(names.begin(), names.end(), one.how.name) == 0;
  };
  if (!names.empty()) std::erase_if(all, is_unwanted);
  return all;
}

template <dataset_type Data>
evaluation rank_models(const model_list& models, const Data& real, seed from,
                       const evaluate_options& options, const run_options& run) {
  require(options.samples >= 1, "samples is 0, but must be at least 1");
  require_edges(real, "evaluating");
  constexpr data_kind kind = kind_of<Data>();
  const std::vector<candidate> candidates = only_named(
      candidates_for(models, kind, has_direction_to_fit(real)), options.models, kind);
  compare_options measures = quick_measures({"l1", "shape", "gcd"});
  if (options.graphlets) measures.metrics.emplace_back("graphlets");
  const comparer<Data> judge{real, measures, run};
  evaluation found;
  for (const candidate& tried : candidates) {
    try {
      found.push_back(try_out(tried, real, judge, from, options.samples, run));
      for (const std::string& note : found.back().notes)
        found.notes.push_back(concat(tried.how.name, ": ", note));
    } catch (const parameter_error& failure) {
      found.notes.push_back(concat(tried.how.name, " does not apply: ", failure.what()));
    }
  }
  require(!found.empty(), "none of the models applies",
          found.notes.empty() ? "" : "; " + found.notes[0]);
  rank_by_distance<model_score>(found);
  return found;
}

template <class Data>
concept graph_or_collection =
    (graph_like<Data> || graph_collection<Data>) && !std::derived_from<Data, event_log>;

}  // namespace detail

/// Fits each of the models that applies to a graph or a collection, generates samples,
/// and ranks the models: by the mean of the L1 distance and the shape error for a graph,
/// and by mean MMD^2 for a collection. All is measured as undirected. Throws
/// `parameter_error` if none applies.
template <detail::graph_or_collection Data>
evaluation evaluate(const model_list& models, const Data& real, seed from,
                    const evaluate_options& options = {}, const run_options& run = {}) {
  return detail::rank_models(models, detail::as_dataset(real), from, options, run);
}

}  // namespace synthgraph
