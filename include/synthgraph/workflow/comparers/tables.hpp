#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/id_columns.hpp"
#include "synthgraph/metrics/table_likeness.hpp"
#include "synthgraph/workflow/comparison.hpp"

namespace synthgraph {

namespace detail {

/// The chart for one column of the real table, and how to draw any table's column of that
/// name in it.
class column_view {
 public:
  explicit column_view(const column& real)
      : frame_{real.name, is_date_or_time(real.type) ? "seconds" : "value",
               "share of rows up to it"} {
    std::vector<double> values = present_values(column{.values = values_as_in({}, real)});
    std::sort(values.begin(), values.end());
    if (real.type == column_type::categorical) {
      frame_ = {real.name, "", "share of rows"};
      choose_categories(real, values);
    } else if (!values.empty()) {
      // The last hundredth is left out, or one outlier would flatten the chart.
      const double nearly_all = values[values.size() * 99 / 100];
      low_ = values.front();
      high_ = nearly_all > low_ ? nearly_all : std::max(values.back(), low_ + 1);
    }
  }

  [[nodiscard]] const chart& frame() const { return frame_; }

  [[nodiscard]] curve of(const table& rows) const {
    const column* const c = rows.find(frame_.title);
    if (c == nullptr) return {};
    const std::vector<double> values = values_as_in({}, *c);
    std::vector<double> shares;
    const auto add = [&](const auto& counts) {
      const auto count = std::count_if(values.begin(), values.end(), counts);
      shares.push_back(static_cast<double>(count) /
                       static_cast<double>(c->values.size()));
    };
    for (const std::string& category : frame_.categories)
      add([&](double value) {
        return !std::isnan(value) &&
               c->categories[static_cast<std::size_t>(value)] == category;
      });
    if (c->type == column_type::categorical) return curve::of(shares);
    const double step = (high_ - low_) / steps;
    for (int i = 0; i <= steps; ++i)
      add([&](double value) { return value <= low_ + i * step; });
    return curve::of(shares, low_, step);
  }

 private:
  // As many as a small chart can show.
  static constexpr std::size_t most_categories = 8;
  static constexpr int steps = 50;

  void choose_categories(const column& real, const std::vector<double>& values) {
    std::vector<double> counts(real.categories.size());
    for (const double value : values) ++counts[static_cast<std::size_t>(value)];
    for (const std::size_t k :
         sorted_indices(counts.size(), [&](std::size_t i) { return -counts[i]; }))
      if (frame_.categories.size() < most_categories)
        frame_.categories.push_back(real.categories[k]);
  }

  chart frame_;
  double low_ = 0;
  double high_ = 1;
};

}  // namespace detail

/// The distances of a table's columns, and whether its rows pass for real ones.
struct row_scores : table_scores {
  /// Unset with `compare_options::distance_only`.
  std::optional<likeness_scores> likeness{};
};

/// By `table_distances`, whose mean over the columns is the distance, and
/// `table_likeness`. Columns of ids are left out, unless there are no others.
template <>
class comparer<table> {
 public:
  /// Keeps a copy of the table. Throws `parameter_error` unless it is valid.
  explicit comparer(table real, compare_options options = {}, run_options run = {})
      : real_(std::move(real)), options_(std::move(options)), run_(std::move(run)) {
    real_.validate();
    leave_out_ids();
    if (options_.distance_only) return;
    for (const column& c : real_.columns) views_.emplace_back(c);
    shown_ = portray(real_);
  }

  /// A column that is not compared gets a note.
  comparison<row_scores> operator()(const table& generated) const {
    comparison<row_scores> found;
    found.notes = notes_;
    found.scores = {table_distances(real_, generated)};
    found.headline = "mean_distance";
    found.distance = found.scores.mean_distance;
    found.figures["mean_distance"] = found.distance;
    found.figures["mmd2"]["attributes"] = found.scores.mmd2;
    found.figures["correlation_difference"] = found.scores.correlation_difference;
    found.figures["copied_rows"] = found.scores.copied_rows;
    if (!options_.distance_only) add_likeness(generated, found);
    for (const column_score& c : found.scores.columns)
      found.figures["columns"][c.name] = c.distance;
    for (const column& c : real_.columns)
      if (generated.find(c.name) == nullptr)
        found.notes.push_back("there is no column '" + c.name +
                              "', so it was not compared");
    return found;
  }

 private:
  void leave_out_ids() {
    std::vector<std::string> ids;
    for (const column& c : real_.columns)
      if (detail::holds_ids(c)) ids.push_back(c.name);
    if (ids.size() == real_.columns.size()) return;
    for (const std::string& name : ids) {
      std::erase_if(real_.columns, [&](const column& c) { return c.name == name; });
      notes_.push_back("the column '" + name +
                       "' looks like an id, so it was not compared");
    }
  }

  void add_likeness(const table& generated, comparison<row_scores>& found) const {
    const likeness_scores scores =
        table_likeness(real_, generated, options_.held_out, run_);
    found.scores.likeness = scores;
    found.portraits = {shown_, portray(generated)};
    found.figures["detection"] = scores.detection;
    found.figures["trend"] = scores.trend;
    found.figures["nearness"] = scores.nearness;
    if (scores.nearer_train) found.figures["nearer_train"] = *scores.nearer_train;
  }

  [[nodiscard]] std::shared_ptr<const detail::portrait> portray(const table& rows) const {
    const auto shown = std::make_shared<detail::portrait>();
    for (const detail::column_view& view : views_) {
      shown->charts.push_back(view.frame());
      shown->curves.push_back(view.of(rows));
    }
    return shown;
  }

  table real_;
  compare_options options_;
  run_options run_;
  std::vector<std::string> notes_;
  std::vector<detail::column_view> views_;
  std::shared_ptr<const detail::portrait> shown_;
};

}  // namespace synthgraph
