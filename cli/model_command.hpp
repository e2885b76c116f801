#pragma once

#include <optional>
#include <string>
#include <variant>

#include "command.hpp"
#include "input.hpp"
#include "models.hpp"
#include "synthgraph/workflow/log_attributes.hpp"

namespace synthgraph::cli {

/// What `generate` and `fit` share: a model, and the data to fit it to.
struct model_command : command {
  const model_entry* entry;
  input_flags input;

  explicit model_command(const model_entry& model) : entry(&model) {
    input.kind = model.summary().makes;
  }

  /// A model of undirected graphs is fitted to each graph of a collection.
  void expect_input(const std::optional<std::string>& path) {
    input.reads = path.has_value();
    const bool takes_collections =
        input.kind == data_kind::graph && !entry->summary().fits_direction;
    if (path && takes_collections && input.is_collection(*path))
      input.kind = data_kind::collection;
  }

  [[nodiscard]] dataset read(const std::string& path) {
    const bool directed = entry->summary().fits_direction;
    input.keeps_layout = find_setting(given, "own-columns").has_value();
    dataset real =
        input.read(path, directed ? direction::directed : direction::undirected, common);
    for (setting& one : given)
      if (one.name == "label") one.value = input.column_name(one.value);
    return real;
  }

  [[nodiscard]] any_model fit_to(const dataset& real, seed from,
                                 const run_options& options) const {
    const fit_options how{.spectral = spectra(), .on_advice = common.sayer()};
    const auto fit_data = [&](const auto& data) {
      return entry->fit(data, from, given, how, options);
    };
    const any_model model = std::visit(fit_data, real);
    const auto* const log = std::get_if<event_log>(&real);
    return log != nullptr ? with_attributes_of(*log, model, models(), from, options)
                          : model;
  }
};

}  // namespace synthgraph::cli
