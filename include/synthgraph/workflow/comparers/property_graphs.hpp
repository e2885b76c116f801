#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/metrics/property_distances.hpp"
#include "synthgraph/workflow/comparers/graphs.hpp"

namespace synthgraph {

/// The errors of a part are empty unless both graphs have it.
struct property_scores : graph_scores {
  /// Of the direction.
  named_errors arcs{};
  /// Of the weights.
  named_errors weights{};
  /// Of the classes that `find_classes` finds among the real vertices.
  named_errors classes{};
};

/// Measures as for plain graphs, and then direction, weights and classes, unless the
/// options name their metrics.
template <>
class comparer<property_graph> {
 public:
  /// Throws as that for plain graphs, and if the tables do not suit the graph.
  explicit comparer(const property_graph& real, const compare_options& options = {},
                    const run_options& run = {})
      : run_(run), shape_(real, options, run) {
    real.validate();
    if (!options.metrics.empty() || real.edge_count() == 0) return;
    if (real.directed()) arcs_ = profile_direction(real);
    weights_ = profile_weights(real);
    if (const column* const classes = find_classes(real.vertex_rows)) {
      class_column_ = classes->name;
      classes_ = profile_classes(real, *classes, run);
    }
  }

  /// Its notes say what only the real graph has.
  comparison<property_scores> operator()(const property_graph& made) const {
    made.validate();
    const comparison<graph_scores> plain = shape_(made);
    comparison<property_scores> found{plain, {plain.scores}};
    std::optional<direction_profile> arcs;
    if (arcs_ && made.directed()) arcs = profile_direction(made);
    std::optional<class_profile> classes;
    if (const column* const c = made.vertex_rows.find(class_column_);
        classes_ && c != nullptr)
      classes = profile_classes(made, *c, run_);
    found.scores.arcs = add("arcs", arcs_, arcs, found);
    found.scores.weights =
        add("weights", weights_, weights_ ? profile_weights(made) : std::nullopt, found);
    found.scores.classes = add("classes", classes_, classes, found);
    return found;
  }

 private:
  template <std::movable Profile>
  static named_errors add(std::string_view part, const std::optional<Profile>& real,
                          const std::optional<Profile>& made, measurement& found) {
    if (real && !made)
      found.notes.push_back(detail::concat("only the real graph has ", part,
                                           ", so they were not compared"));
    if (!real || !made) return {};
    named_errors errors = profile_errors(*real, *made);
    double worst = 0;
    for (const auto& [name, gap] : errors) {
      found.figures[part][name] = gap;
      worst = std::max(worst, gap);
    }
    found.figures[part]["worst"] = worst;
    return errors;
  }

  run_options run_;
  comparer<graph> shape_;
  std::optional<direction_profile> arcs_;
  std::optional<weight_profile> weights_;
  std::optional<class_profile> classes_;
  std::string class_column_;
};

}  // namespace synthgraph
