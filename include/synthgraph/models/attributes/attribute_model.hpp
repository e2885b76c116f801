#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/models/attributes/copula.hpp"
#include "synthgraph/models/attributes/ctgan.hpp"
#include "synthgraph/models/attributes/trees.hpp"

namespace synthgraph {

/// Makes rows like those of a table.
template <class Model>
concept row_generator =
    requires(const Model& model, std::size_t count, default_engine& engine) {
      { model.sample(count, engine) } -> std::same_as<table>;
    };

/// One generator for normal rows, and one for anomalous rows.
class attribute_model {
 public:
  /// The generator of one class, unless that has trees. They stand apart, since programs
  /// may visit just these two.
  using class_model = std::variant<gaussian_copula, ctgan>;
  static_assert(row_generator<gaussian_copula> && row_generator<ctgan> &&
                row_generator<sequential_trees>);

  /// A class that the table did not have is left unset in both arrays. Throws
  /// `parameter_error` unless the others have one generator each, with the schema's
  /// columns in its order.
  template <compiled_on_use = void>
  attribute_model(const table& schema, std::array<std::optional<class_model>, 2> classes,
                  double anomalous_share,
                  std::array<std::optional<sequential_trees>, 2> trees = {})
      : schema_(detail::schema_of(schema)),
        classes_(std::move(classes)),
        trees_(std::move(trees)),
        anomalous_share_(anomalous_share),
        sample_(&attribute_model::sample<default_engine>) {
    detail::require(anomalous_share >= 0 && anomalous_share <= 1,
                    "the anomalous share is ", anomalous_share,
                    ", but must be from 0 to 1");
    for (const bool label : {false, true}) {
      detail::require(!model_for(label) || !trees_for(label),
                      "a class has two generators");
      visit_class(label, [&](const auto& own) { require_schema(own.schema(), label); });
    }
  }

  /// The columns, without the label and without rows.
  [[nodiscard]] const table& schema() const { return schema_; }
  /// For the anomalous rows if `label` is true. Unset if the table had none of that
  /// class, or if it has trees.
  [[nodiscard]] const std::optional<class_model>& model_for(bool label) const {
    return classes_[label ? 1 : 0];
  }
  /// The same, for a class that has trees.
  [[nodiscard]] const std::optional<sequential_trees>& trees_for(bool label) const {
    return trees_[label ? 1 : 0];
  }
  /// Calls `visit` with the class's generator of whichever kind, if it has one.
  template <std::invocable<const sequential_trees&> Visit>
  void visit_class(bool label, const Visit& visit) const {
    if (const std::optional<class_model>& model = model_for(label))
      std::visit(visit, *model);
    if (const std::optional<sequential_trees>& trees = trees_for(label)) visit(*trees);
  }
  /// Of the rows that it was fitted to.
  [[nodiscard]] double anomalous_share() const { return anomalous_share_; }

  /// One row for each label.
  template <std::uniform_random_bit_generator Engine>
  [[nodiscard]] table sample(const std::vector<bool>& labels, Engine& engine) const {
    table rows = schema_;
    for (column& c : rows.columns) c.values.resize(labels.size());
    for (const bool label : {false, true}) {
      const auto count =
          static_cast<std::size_t>(std::count(labels.begin(), labels.end(), label));
      if (count == 0) continue;
      if (!model_for(label) && !trees_for(label))
        detail::refuse("the attribute model was fitted without ",
                       label ? "anomalous" : "normal", " rows, so it cannot make any");
      table made;
      visit_class(label, [&](const auto& own) { made = own.sample(count, engine); });
      for (std::size_t c = 0; c < rows.columns.size(); ++c)
        for (std::size_t row = 0, next = 0; row < labels.size(); ++row)
          if (labels[row] == label)
            rows.columns[c].values[row] = made.columns[c].values[next++];
    }
    return rows;
  }

  /// One row for each event, by its label. The rows depend only on the seed and on these
  /// events, so a graph's blocks get the same rows in whichever shard they are.
  [[nodiscard]] table rows_for(std::span<const event> events, seed from) const {
    std::vector<bool> labels;
    std::uint64_t key = events.size();
    for (const event& e : events) {
      labels.push_back(e.label());
      key = detail::mix(key + (std::uint64_t{e.source} << 32U | e.target)) + e.snapshot;
    }
    auto engine = random_streams<>{from}.family(2).stream(key);
    return (this->*sample_)(labels, engine);
  }

 private:
  template <compiled_on_use = void>
  void require_schema(const table& own, bool label) const {
    const char* const name =
        label ? "the anomalous class's model" : "the normal class's model";
    detail::require(own.columns.size() == schema_.columns.size(), name, " has ",
                    own.columns.size(), " columns, but the schema has ",
                    schema_.columns.size());
    for (std::size_t c = 0; c < own.columns.size(); ++c) {
      const column& made = own.columns[c];
      const column& wanted = schema_.columns[c];
      detail::require(made.name == wanted.name, name, " has the column '", made.name,
                      "' where the schema has '", wanted.name, "'");
      detail::require(
          made.type == wanted.type && made.categories == wanted.categories, name,
          " has another type or other categories than the schema in the column '",
          made.name, "'");
    }
  }

  table schema_;
  std::array<std::optional<class_model>, 2> classes_;
  std::array<std::optional<sequential_trees>, 2> trees_;
  double anomalous_share_;
  /// Through this, the networks' products are compiled only where a model is made.
  table (attribute_model::*sample_)(const std::vector<bool>&, default_engine&) const;
};

namespace detail {

/// What an `attribute_model` is made from, by label.
struct class_models {
  std::array<std::optional<attribute_model::class_model>, 2> others{};
  std::array<std::optional<sequential_trees>, 2> trees{};

  template <compiled_on_use = void>
  attribute_model into_model(const table& schema, double anomalous_share) && {
    return {schema, std::move(others), anomalous_share, std::move(trees)};
  }
};

/// Trees keep the shares within a block, so theirs are larger, unless the rows are wide.
template <compiled_on_use = void>
std::uint64_t rows_in_a_block(const attribute_model& model) {
  constexpr std::uint64_t usual_rows = 2000;
  constexpr std::uint64_t rows_for_trees = 16'384;
  constexpr std::uint64_t most_cells = 1U << 20U;
  if (!model.trees_for(false) && !model.trees_for(true)) return usual_rows;
  const std::uint64_t fitting_rows = most_cells / (model.schema().columns.size() + 1);
  return std::clamp(fitting_rows, usual_rows, rows_for_trees);
}

}  // namespace detail

/// Streams `count` rows to `sink(const table&)`, a block at a time, with a last column
/// "label" in the training table's proportions. Memory does not grow with `count`.
template <std::invocable<const table&> Sink, random_source Random>
void generate_rows_into(Sink&& sink, const attribute_model& model, std::uint64_t count,
                        Random&& random, const run_options& run = {}) {
  const std::uint64_t block_size = detail::rows_in_a_block(model);
  const auto streams = detail::streams_from(random);
  const auto anomalous_before = [&](std::uint64_t row) {
    return std::llround(model.anomalous_share() * static_cast<double>(row));
  };
  parallel_in_order<table>(
      std::max<std::uint64_t>(detail::blocks_of(count, block_size), 1), run, "generating",
      [&](std::uint64_t block, table& rows) {
        const std::uint64_t first = block * block_size;
        std::vector<double> labels(std::min(block_size, count - first));
        std::fill_n(labels.begin(),
                    anomalous_before(first + labels.size()) - anomalous_before(first), 1);
        auto engine = streams.stream(block);
        synthgraph::shuffle(labels, engine);
        rows = model.sample({labels.begin(), labels.end()}, engine);
        rows.columns.push_back({"label", column_type::integer, std::move(labels)});
      },
      [&](const table& rows) { sink(rows); });
}

/// The same rows as one table.
template <random_source Random>
table generate_rows(const attribute_model& model, std::uint64_t count, Random&& random,
                    const run_options& run = {}) {
  detail::require_memory(16 * static_cast<double>(count) *
                             static_cast<double>(model.schema().columns.size() + 1),
                         "this table", "generate_rows_into() streams it");
  table all;
  const auto append = [&](const table& rows) { detail::append_rows(all, rows); };
  generate_rows_into(append, model, count, random, run);
  return all;
}

}  // namespace synthgraph
