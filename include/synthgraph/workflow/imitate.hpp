#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/workflow/compare.hpp"
#include "synthgraph/workflow/detail/trials.hpp"
#include "synthgraph/workflow/log_attributes.hpp"

namespace synthgraph {

/// What `imitate` is to make.
struct imitate_options {
  /// The size, relative to the real data: of a graph or a log its vertices and edges, of
  /// a collection its graphs, and of a table its rows.
  double scale = 1;
  /// For a table: the column that marks anomalous rows. Unset: the one named "label", if
  /// there is one. For a property graph: the vertices' classes. Unset: `find_classes`.
  std::optional<std::string> label{};
  /// For an event log: the time that one of its snapshots stands for, which the model
  /// keeps.
  std::optional<double> snapshot_length{};
  /// For a graph: the largest degrees grow with the scale, if the chosen model has hubs.
  bool grow_hubs = false;
};

/// The model that imitates some data best.
struct model_choice {
  /// Fitted, and at the real data's size.
  any_model model;
  /// The way in which it was fitted.
  contender chosen;
  /// Of the sample that the same seed gives at that size. It is in-sample.
  measurement closeness;

  /// The model as it is to generate. Its notes say what did not apply.
  [[nodiscard]] any_model scaled(const imitate_options& options) const {
    settings given{{"scale", options.scale}};
    if (model.summary().scaling.empty() && options.scale == 1) given.clear();
    if (!options.grow_hubs) return model.with(given);
    if (!model.has_setting("grow-hubs"))
      return model.with(given).with_note(
          detail::concat("no hubs grow, since the model is ", chosen.name));
    given.emplace_back("grow-hubs", true);
    return model.with(given);
  }
};

/// A stand-in, which can be used as data of its kind, with what made it.
template <generated_type Data>
struct imitation : generated<Data>, model_choice {};

namespace detail {

template <dataset_type Data>
std::vector<candidate> imitators_for(const model_list& models,
                                     const imitate_options& options) {
  constexpr data_kind kind = kind_of<Data>();
  std::vector<candidate> all = candidates_for(models, kind, false);
  std::erase_if(all, [&](const candidate& one) {
    const model_summary& about = one.entry->summary();
    const bool offered =
        std::count(one.how.imitates.begin(), one.how.imitates.end(), kind) > 0;
    const bool reaches_the_size =
        options.scale == 1 || kind == data_kind::collection || !about.scaling.empty();
    return !offered || !reaches_the_size;
  });
  for (candidate& one : all) {
    settings& given = one.how.fit_with;
    if (kind == data_kind::table && options.label)
      given.emplace_back("label", *options.label);
    if (kind == data_kind::events && options.snapshot_length)
      given.emplace_back("snapshot-length", *options.snapshot_length);
  }
  return all;
}

/// The candidates that apply, each with one sample, the closest first. Throws what the
/// first threw if none does.
template <dataset_type Data>
std::vector<model_choice> try_all(const std::vector<candidate>& candidates,
                                  const Data& real, seed from, const run_options& run) {
  require(!candidates.empty(), "none of the models imitates ", in_words(kind_of<Data>()));
  compare_options measures = quick_measures({"shape"});
  measures.distance_only = true;
  const comparer<Data> judge{real, measures, run};
  run_options quiet = run;
  quiet.on_note = nullptr;  // Those of the result come when it is generated.
  std::vector<model_choice> tried;
  std::optional<std::string> first_failure;
  for (const auto& [entry, how] : candidates) {
    try {
      any_model model = entry->fit(real, from, how.fit_with, {}, run);
      measurement closeness = judge(generate<Data>(model, from, quiet));
      closeness.name = how.name;
      const auto is_further = [&](const model_choice& other) {
        return other.closeness.distance > closeness.distance;
      };
      const auto place = std::find_if(tried.begin(), tried.end(), is_further);
      tried.insert(place, {std::move(model), how, std::move(closeness)});
    } catch (const parameter_error& failure) {
      if (!first_failure) first_failure = failure.what();
    }
  }
  require(!tried.empty(), first_failure.value_or(""));
  return tried;
}

/// MMD takes time in the square of the graphs, so the candidates are first ranked on some
/// of them.
inline model_choice choose_for_collection(const std::vector<candidate>& candidates,
                                          const collection& real, seed from,
                                          const run_options& run) {
  // Enough to tell the models apart.
  constexpr std::size_t trial_graphs = 300;
  if (real.size() <= trial_graphs) return try_all(candidates, real, from, run)[0];
  collection some;
  for (std::size_t i = 0; i < trial_graphs; ++i)
    some.push_back(real[i * real.size() / trial_graphs]);
  std::string failure_on_all;
  for (const model_choice& ranked : try_all(candidates, some, from, run)) {
    const auto is_it = [&](const candidate& one) {
      return one.how.name == ranked.chosen.name;
    };
    try {
      return try_all({*std::find_if(candidates.begin(), candidates.end(), is_it)}, real,
                     from, run)[0];
    } catch (const parameter_error& failure) {
      failure_on_all = failure.what();
    }
  }
  refuse(failure_on_all);
}

/// The models compete on the undirected shape, and the rest is laid over the winner.
template <compiled_on_use = void>
model_choice choose_for_graph(const std::vector<candidate>& candidates,
                              const property_graph& real, seed from,
                              const imitate_options& options, const run_options& run) {
  real.validate();
  if (options.label)
    require_column(real.vertex_rows, *options.label, "to take the classes from");
  const simple_graph shape{real.structure()};
  model_choice best = std::move(try_all(candidates, *shape, from, run)[0]);
  best.model = with_properties_of(real, best.model, options.label, run);
  return best;
}

/// A property graph stays one, and any other data becomes the library's own type.
template <data_like Data>
using imitated_type = std::conditional_t<std::derived_from<Data, property_graph>,
                                         property_graph, dataset_type_for<Data>>;

}  // namespace detail

/// Tries each of the models that offers to imitate such data, and returns the one whose
/// sample is closest, with a graph's direction and properties. `imitate` does this and
/// then generates; call it yourself to stream the result. Throws `parameter_error` if
/// none applies.
template <detail::data_like Data>
model_choice choose_model(const model_list& models, const Data& real, seed from,
                          const imitate_options& options = {},
                          const run_options& run = {}) {
  using own_type = detail::dataset_type_for<Data>;
  detail::require(options.scale > 0 && std::isfinite(options.scale), "scale is ",
                  options.scale, ", but must be finite and above 0");
  const auto& data = detail::as_dataset(real);
  detail::require_edges(data, "imitating");
  const std::vector<detail::candidate> candidates =
      detail::imitators_for<own_type>(models, options);
  if constexpr (std::derived_from<Data, property_graph>) {
    return detail::choose_for_graph(candidates, real, from, options, run);
  } else if constexpr (std::same_as<own_type, graph>) {
    return detail::choose_for_graph(candidates, {data}, from, {}, run);
  } else if constexpr (std::same_as<own_type, collection>) {
    return detail::choose_for_collection(candidates, data, from, run);
  } else {
    model_choice best = std::move(detail::try_all(candidates, data, from, run)[0]);
    if constexpr (std::same_as<own_type, event_log>)
      best.model = with_attributes_of(data, best.model, models, from, run);
    return best;
  }
}

/// A stand-in for a graph, a property graph, a collection, an event log or a table, of
/// the same kind, from the closest of the models.
template <detail::data_like Data>
imitation<detail::imitated_type<Data>> imitate(const model_list& models, const Data& real,
                                               seed from,
                                               const imitate_options& options = {},
                                               const run_options& run = {}) {
  model_choice choice = choose_model(models, real, from, options, run);
  const any_model scaled = choice.scaled(options);
  auto made = generate<detail::imitated_type<Data>>(scaled, from, run);
  if constexpr (std::same_as<detail::dataset_type_for<Data>, event_log>) {
    if (const attribute_source rows = own_attributes(scaled, models, from))
      made.attributes = rows(made.events);
  }
  detail::add_new_notes(made.notes, choice.model.notes());
  return {std::move(made), std::move(choice)};
}

}  // namespace synthgraph
