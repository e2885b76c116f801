#pragma once

// Every model behind one type, with `imitate`, `compare`, `evaluate` and the report. It
// compiles all the models, so include it in few source files. Model files are in
// "synthgraph/workflow/model_files.hpp".

// The built-in models: one line for each folder. The command's build reads these lines
// too.
#include "synthgraph/models/attributes/description.hpp"
#include "synthgraph/models/classic/description.hpp"
#include "synthgraph/models/dag/description.hpp"
#include "synthgraph/models/grammar/description.hpp"
#include "synthgraph/models/poisson/description.hpp"
#include "synthgraph/models/prescribed/description.hpp"
#include "synthgraph/models/restoration/description.hpp"
#include "synthgraph/models/spatial/description.hpp"
#include "synthgraph/models/temporal/description.hpp"

// The workflow.
#include "synthgraph/workflow/evaluate.hpp"
#include "synthgraph/workflow/imitate.hpp"
#include "synthgraph/workflow/report.hpp"
#include "synthgraph/workflow/statistics.hpp"
#include "synthgraph/workflow/text_report.hpp"
#include "synthgraph/workflow/weights.hpp"

namespace synthgraph {

/// The built-in models, by name. Copy it to add models of your own.
inline const model_list& catalogue() {
  struct every_folder;
  static const model_list all = [] {
    model_list models;
    add_included_models<every_folder>(models);
    return models;
  }();
  return all;
}

/// `evaluate` with all built-in models.
template <detail::graph_or_collection Data>
evaluation evaluate(const Data& real, seed from, const evaluate_options& options = {},
                    const run_options& run = {}) {
  return evaluate(catalogue(), real, from, options, run);
}

/// `imitate` with all built-in models.
template <detail::data_like Data>
imitation<detail::imitated_type<Data>> imitate(const Data& real, seed from,
                                               const imitate_options& options = {},
                                               const run_options& run = {}) {
  return imitate(catalogue(), real, from, options, run);
}

}  // namespace synthgraph
