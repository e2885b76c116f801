#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "synthgraph/workflow/model_list.hpp"

// The other columns of an event log, which a model of tables learns.
namespace synthgraph {

/// Gives a row for each event, and a table without rows for no events.
using attribute_source = std::function<table(std::span<const event>)>;

/// The same model, with the attributes of the log that it was fitted to, learned for
/// normal and labelled events apart. If they cannot be learned, a note says why.
inline any_model with_attributes_of(const event_log& real, const any_model& model,
                                    const model_list& models, seed from,
                                    const run_options& run = {}) {
  if (real.attributes.columns.empty()) return model;
  table rows = real.attributes;
  column labels{"label", column_type::integer};
  while (rows.find(labels.name) != nullptr) labels.name += '_';
  for (const event& e : real.events) labels.values.push_back(e.label() ? 1 : 0);
  const bool labelled = std::ranges::any_of(real.events, &event::label);
  const settings how{{"method", "trees"}, {"label", labels.name}};
  rows.columns.push_back(std::move(labels));
  try {
    const any_model learned =
        find_model(models, "attributes").fit(rows, from, how, {}, run);
    return model.with_attributes(
        document::object{{"labelled", labelled}, {"rows", learned.stored()}});
  } catch (const parameter_error& failure) {
    return model.with_note(
        detail::concat("the log's other columns are left out: ", failure.what()));
  }
}

/// The rows of a model of tables, by each event's label.
inline attribute_source attributes_from(const any_model& rows, seed from) {
  return [made = rows.generator().rows_for, from](std::span<const event> events) {
    return made(events, from);
  };
}

/// The rows that a model of events has learned with its log. Empty if it has none. Throws
/// `input_error` if they were loaded and are damaged.
inline attribute_source own_attributes(const any_model& model, const model_list& models,
                                       seed from) {
  if (!model.attributes().has_value()) return nullptr;
  return detail::reading_a_model([&]() -> attribute_source {
    const document_reader stored{model.attributes(), "attributes"};
    attribute_source rows = attributes_from(
        find_model(models, "attributes").load(stored["rows"].value()), from);
    if (stored["labelled"].as<bool>()) return rows;
    // Attacks on a log that had none look normal.
    return [rows](std::span<const event> events) {
      std::vector<event> normal{events.begin(), events.end()};
      for (event& e : normal) e.anomaly = 0;
      return rows(normal);
    };
  });
}

}  // namespace synthgraph
