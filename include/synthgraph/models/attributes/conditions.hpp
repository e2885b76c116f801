#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "synthgraph/models/attributes/attribute_model.hpp"
#include "synthgraph/models/attributes/detail/value_test.hpp"

namespace synthgraph {

/// A value that a column must have.
struct row_condition {
  /// One of the model's, or "label" for the class.
  std::string column{};
  /// As in a file: "tcp", "3.5" or "2024-01-05". Empty for a missing value.
  std::string value{};
};

namespace detail {

/// The rows of one class that meet some tests.
struct matching_rows {
  table rows{};
  std::uint64_t drawn = 0;

  [[nodiscard]] double share() const {
    return static_cast<double>(rows.row_count()) / static_cast<double>(drawn);
  }
};

/// Even a value that one real row in 50,000 has is then met a few times.
inline constexpr std::uint64_t most_rows_to_try = 1U << 19U;
inline constexpr std::uint64_t rows_tried_at_once = 1U << 14U;

template <compiled_on_use = void>
matching_rows draw_matches(const attribute_model& model, bool label,
                           const std::vector<value_test>& tests,
                           const random_streams<>& streams, const run_options& run) {
  // With so many, the second fit loses little that the first one kept.
  constexpr std::size_t enough_rows = 1U << 16U;
  matching_rows found;
  for (; found.drawn < most_rows_to_try && found.rows.row_count() < enough_rows;
       found.drawn += rows_tried_at_once) {
    run.checkpoint({"meeting the conditions", found.drawn, most_rows_to_try});
    auto engine = streams.stream(found.drawn);
    const table block =
        model.sample(std::vector<bool>(rows_tried_at_once, label), engine);
    const auto meets_all = [&](std::size_t row) {
      return std::ranges::all_of(
          tests, [&](const value_test& test) { return test.passes(block, row); });
    };
    append_rows(found.rows, rows_where(block, meets_all));
  }
  for (const value_test& test : tests)
    std::ranges::fill(found.rows.columns[test.place].values, test.value);
  return found;
}

/// On the rows of both classes together: with a width of its own, each class would meet a
/// test equally often, however much more likely the value is in one of them.
template <compiled_on_use = void>
void widen_tests(std::vector<value_test>& tests, const attribute_model& model,
                 std::array<double, 2> shares, default_engine engine) {
  const double both = shares[0] + shares[1];
  if (tests.empty() || both == 0) return;
  const auto anomalous = std::llround(shares[1] / both * rows_tried_at_once);
  std::vector<bool> labels(rows_tried_at_once);
  std::fill_n(labels.begin(), anomalous, true);
  const table sample = model.sample(labels, engine);
  for (value_test& test : tests) test.widen(sample);
}

/// The conditions as tests of the columns, and as the shares that are left of the
/// classes.
struct resolved_conditions {
  std::vector<value_test> tests{};
  std::array<double, 2> shares{};
  std::string in_words{};
};

template <compiled_on_use = void>
resolved_conditions resolve_conditions(const attribute_model& model,
                                       const std::vector<row_condition>& conditions) {
  const table& schema = model.schema();
  resolved_conditions found{
      .shares = {1 - model.anomalous_share(), model.anomalous_share()}};
  for (const auto& [name, text] : conditions) {
    found.in_words += concat(found.in_words.empty() ? "" : " and ", name, '=', text);
    require(std::ranges::count(conditions, name, &row_condition::column) == 1,
            "the column '", name, "' has two conditions, but a row has one value");
    if (name == "label" && schema.find(name) == nullptr) {
      require(text == "0" || text == "1", "no row has label=", text,
              ": a label is 0 or 1");
      found.shares[text == "0" ? 1 : 0] = 0;
      continue;
    }
    require_column(schema, name, "to have a condition");
    const column& c = *schema.find(name);
    found.tests.push_back(
        {static_cast<std::size_t>(&c - schema.columns.data()), value_of_text(c, text)});
  }
  return found;
}

}  // namespace detail

/// The model of the rows that meet all conditions. It draws rows, keeps those that do,
/// and fits trees to them, so a rare condition then costs no more than a common one. A
/// class whose rows all meet them keeps its generator. Throws `parameter_error` if none
/// does.
template <compiled_on_use = void>
attribute_model conditioned(const attribute_model& model,
                            const std::vector<row_condition>& conditions, seed from,
                            const run_options& run = {}) {
  if (conditions.empty()) return model;
  auto [tests, shares, in_words] = detail::resolve_conditions(model, conditions);
  // Apart from the streams of `generate_rows` and `rows_for`.
  const random_streams<> streams = random_streams<>{from}.family(3);
  detail::widen_tests(tests, model, shares, streams.stream(0));
  const bool are_exact = std::ranges::none_of(tests, &detail::value_test::is_widened);
  detail::class_models classes;
  for (std::size_t label = 0; label < 2; ++label) {
    const bool is_anomalous = label == 1;
    if (!model.model_for(is_anomalous) && !model.trees_for(is_anomalous))
      shares[label] = 0;
    if (shares[label] == 0) continue;
    const detail::matching_rows found =
        tests.empty() ? detail::matching_rows{}
                      : detail::draw_matches(model, is_anomalous, tests,
                                             streams.family(label), run);
    if (are_exact && found.rows.row_count() == found.drawn) {
      classes.others[label] = model.model_for(is_anomalous);
      classes.trees[label] = model.trees_for(is_anomalous);
      continue;
    }
    shares[label] *= found.share();
    if (shares[label] > 0) classes.trees[label].emplace(found.rows, tree_options{}, run);
  }
  detail::require(
      shares[0] + shares[1] > 0, "no row has ", in_words,
      tests.empty()
          ? ": the model was fitted without that class"
          : detail::concat(
                ": not one of ", detail::most_rows_to_try,
                " that the model drew, so the real table had none or hardly any"));
  return std::move(classes).into_model(model.schema(),
                                       shares[1] / (shares[0] + shares[1]));
}

}  // namespace synthgraph
