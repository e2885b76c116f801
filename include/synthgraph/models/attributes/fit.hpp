#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <string>
#include <vector>

#include "synthgraph/analysis/detail/k_means.hpp"
#include "synthgraph/analysis/labels.hpp"
#include "synthgraph/models/attributes/attribute_model.hpp"
#include "synthgraph/models/fit.hpp"

namespace synthgraph {
namespace detail {

/// 2-means on normal scores and on the commonest categories, so that no outlier gets a
/// cluster of its own.
template <compiled_on_use = void>
std::vector<bool> smaller_cluster(const table& rows, default_engine& engine) {
  std::vector<std::vector<double>> features;
  for (const column& c : rows.columns) {
    if (c.type != column_type::categorical) features.push_back(normal_scores(c));
    for (std::size_t k = 0; k < c.categories.size(); ++k) {
      std::vector<double> has(c.values.size());
      std::ranges::transform(c.values, has.begin(), [&](double value) {
        return value == static_cast<double>(k) ? 1 : 0;
      });
      // A rarer category could take a cluster for itself.
      constexpr double one_row_in = 50;
      if (one_row_in * std::accumulate(has.begin(), has.end(), 0.0) >=
          static_cast<double>(has.size()))
        features.push_back(std::move(has));
    }
  }
  if (features.empty()) features.push_back(normal_scores(rows.columns[0]));
  std::vector<double> points;
  points.reserve(rows.row_count() * features.size());
  for (std::size_t row = 0; row < rows.row_count(); ++row)
    for (const std::vector<double>& feature : features) points.push_back(feature[row]);
  k_means_result best = k_means(points, features.size(), 2, engine);
  // Two clusters have few local optima.
  constexpr int restarts = 5;
  for (int restart = 0; restart < restarts; ++restart)
    if (k_means_result other = k_means(points, features.size(), 2, engine);
        other.squared_error < best.squared_error)
      best = std::move(other);
  const vertex smaller =
      2 * static_cast<std::size_t>(std::ranges::count(best.cluster_of, 1U)) <=
              rows.row_count()
          ? 1
          : 0;
  std::vector<bool> labels;
  labels.reserve(rows.row_count());
  for (const vertex cluster : best.cluster_of) labels.push_back(cluster == smaller);
  return labels;
}

/// Learning an id would only copy the training rows' ids into the model.
template <compiled_on_use = void>
void refuse_id_like(const column& c, attribute_method method) {
  const std::size_t count = c.categories.size();
  const auto refuse_unless = [&](bool condition, const char* advice) {
    require(condition, "the column '", c.name, "' has ", count, " different texts in ",
            c.values.size(), " rows, so it looks like an id; ignore it", advice);
  };
  refuse_unless(!nearly_all_differ(count, c.values.size()), "");
  // The networks have a unit for each category, and a copula cannot tell so many apart.
  constexpr std::size_t most_categories = 2000;
  refuse_unless(count <= most_categories || method == attribute_method::trees,
                ", or use the method 'trees', which takes any number");
}

template <compiled_on_use = void>
table rows_labelled(const table& rows, const std::vector<bool>& labels, bool label) {
  return rows_where(rows, [&](std::size_t row) { return labels[row] == label; });
}

/// For the methods that need no training.
template <compiled_on_use = void>
class_models fit_each_class(const table& rows, const std::vector<bool>& labels,
                            const attribute_fit_options& options,
                            const run_options& run) {
  class_models classes;
  for (std::size_t label = 0; label < 2; ++label) {
    run.checkpoint({"fitting", label, 2});
    const table own = rows_labelled(rows, labels, label == 1);
    if (own.row_count() == 0) continue;
    if (options.method == attribute_method::trees) {
      classes.trees[label].emplace(own, options.trees, run);
    } else {
      classes.others[label].emplace(gaussian_copula{own});
    }
  }
  return classes;
}

template <single_precision Real>
class_models ctgan_for_each_class(const table& rows, const std::vector<bool>& labels,
                                  default_engine& engine, const ctgan_options& options,
                                  const run_options& run) {
  std::deque<ctgan_fit<Real>> fits;
  std::vector<std::size_t> label_of_fit;
  for (std::size_t label = 0; label < 2; ++label) {
    const table own = rows_labelled(rows, labels, label == 1);
    if (own.row_count() == 0) continue;
    fits.emplace_back(own, training_engine(seed{engine()}), options, run);
    label_of_fit.push_back(label);
  }
  train_together(fits, options, run);
  class_models classes;
  for (std::size_t i = 0; i < fits.size(); ++i)
    classes.others[label_of_fit[i]].emplace(ctgan{schema_of(rows), fits[i].finish()});
  return classes;
}

/// Learns the rows of each label. Without labels, the smaller of two clusters is
/// anomalous.
template <random_source Random>
attribute_model fit_labelled(const table& rows, std::vector<bool> labels, Random& random,
                             const attribute_fit_options& options,
                             const run_options& run) {
  require(rows.row_count() > 0,
          "the table has no rows, or no columns besides the label and the ignored ones");
  for (const column& c : rows.columns) refuse_id_like(c, options.method);
  default_engine engine = training_engine(random);
  if (labels.empty()) labels = smaller_cluster(rows, engine);
  class_models classes =
      options.method == attribute_method::ctgan
          ? ctgan_for_each_class<float>(rows, labels, engine, options.ctgan, run)
          : fit_each_class(rows, labels, options, run);
  const auto anomalous =
      static_cast<double>(std::count(labels.begin(), labels.end(), true));
  return std::move(classes).into_model(rows,
                                       anomalous / static_cast<double>(labels.size()));
}

/// Empty if no column is named.
template <compiled_on_use = void>
std::vector<bool> labels_in(const table& rows,
                            const std::optional<std::string>& column_name) {
  rows.validate();
  if (!column_name) return {};
  require_column(rows, *column_name, "to take the label from");
  return anomalous_rows(*rows.find(*column_name));
}

template <random_source Random>
attribute_model fit_classes(table rows, Random& random,
                            const attribute_fit_options& options,
                            const run_options& run) {
  for (const std::string& name : options.ignore) require_column(rows, name, "to ignore");
  std::vector<bool> labels = labels_in(rows, options.label);
  std::erase_if(rows.columns, [&](const column& c) {
    return c.name == options.label || std::ranges::count(options.ignore, c.name) > 0;
  });
  require(rows.find("label") == nullptr,
          "the column 'label' would clash with the label that is generated; use it as "
          "the label, or ignore it");
  return fit_labelled(rows, std::move(labels), random, options, run);
}

}  // namespace detail

/// Splits a table into normal and anomalous rows, and learns each. A stop request during
/// CTGAN's training keeps the model so far, with both classes equally trained; at any
/// other time it throws `cancelled`.
template <random_source Random>
attribute_model fit_attributes(table rows, Random&& random,
                               const attribute_fit_options& options = {},
                               const run_options& run = {}) {
  return detail::fit_classes(std::move(rows), random, options, run);
}

namespace detail {

template <>
struct fitter<attribute_model> {
  using options = attribute_fit_options;

  template <random_source Random>
  static attribute_model fit(const table& real, Random& random, const options& chosen,
                             const run_options& run) {
    return fit_attributes(real, random, chosen, run);
  }
};

}  // namespace detail

}  // namespace synthgraph
