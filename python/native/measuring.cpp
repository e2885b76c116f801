#include "models.hpp"
#include "synthgraph/workflow/compare.hpp"
#include "synthgraph/workflow/evaluate.hpp"
#include "synthgraph/workflow/report.hpp"
#include "synthgraph/workflow/text_report.hpp"
#include "work.hpp"

namespace synthgraph::python {
namespace {

compare_options options_from(settings given, const given_data& real, const call& now) {
  compare_options options{.spectral = front::spectra()};
  bool unbiased = false;
  field_list fields;
  const auto for_graphs = front::adder_if(
      fields, std::holds_alternative<const property_graph*>(real), "to graphs");
  const auto for_collections = front::adder_if(
      fields, std::holds_alternative<const property_collection*>(real), "to collections");
  for_graphs("--metrics A,B", options.metrics, "").one_of(graph_metric_names);
  for_graphs("--exact-up-to N", options.paths.exact_up_to, "");
  for_graphs("--path-sources N", options.paths.sources, "");
  for_collections("--unbiased", unbiased, "");
  for_collections("--gran", options.gran, "");
  fields.add("--cycle-length N", options.events.cycle_length, "")
      .only(std::holds_alternative<const event_log*>(real), "to event logs");
  fields.add("--seed N", options.paths.seed.value, "");
  call::assign(fields, given);
  fields.drop_unused(given, now.notes);
  if (unbiased) options.estimate = mmd_estimate::unbiased;
  return options;
}

}  // namespace

std::vector<measurement> compare_all(const given_data& real,
                                     const std::vector<given_data>& generated,
                                     const std::optional<given_data>& reference,
                                     const settings& given, const call& now) {
  compare_options options = options_from(given, real, now);
  collection training;
  if (reference && std::holds_alternative<const table*>(*reference)) {
    options.held_out = std::get<const table*>(*reference);
  } else if (reference) {
    training = structures_of(*std::get<const property_collection*>(*reference));
    options.training = &training;
  }
  return with_data(real, [&]<class Data>(const Data& own) {
    const comparer<Data> against{own, options, now.run};
    std::vector<measurement> all;
    for (const given_data& one : generated) {
      if constexpr (std::same_as<Data, collection>) {
        all.push_back(against(structures_of(*std::get<const property_collection*>(one))));
      } else {
        all.push_back(against(*std::get<const Data*>(one)));
      }
      now.note_all(all.back().notes);
    }
    return all;
  });
}

std::vector<measurement> rank_models(const given_data& real, seed from,
                                     const settings& given, const call& now) {
  evaluate_options options{.graphlets = true};
  field_list fields;
  fields.add("--samples N", options.samples, "").at_least(1);
  fields.add("--models A,B", options.models, "");
  call::assign(fields, given);
  const auto rank = [&](const auto& data) {
    return evaluate(front::models(), data, from, options, now.run);
  };
  const auto* const g = std::get_if<const property_graph*>(&real);
  const evaluation ranking =
      g != nullptr ? rank((*g)->structure())
                   : rank(structures_of(*std::get<const property_collection*>(real)));
  now.say_all(ranking.notes);
  return {ranking.begin(), ranking.end()};
}

document gran_figures_of(const property_collection& real,
                         const property_collection& generated,
                         const property_collection* training, const call& now) {
  const collection seen = training != nullptr ? structures_of(*training) : collection{};
  const gran_comparer against{structures_of(real), training != nullptr ? &seen : nullptr,
                              now.run};
  return against(structures_of(generated));
}

std::string report_as_html(const std::vector<measurement>& all) {
  return html_report(all);
}

std::string report_as_text(const std::vector<measurement>& all, bool row_for_each) {
  if (!row_for_each) return text_report(all);
  document rows;
  for (const measurement& one : all) {
    document own = document::object{{"name", one.name}};
    own.merge(one.figures);
    rows.add(own);
  }
  return text_table(rows, "model");
}

}  // namespace synthgraph::python
