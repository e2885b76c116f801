#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/cells.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

// From the properties that a file lists to tables.
namespace synthgraph::detail {

/// Exactly as they are, but for empty ones, which are missing.
inline column as_texts(std::string name, const cell_column& texts) {
  std::map<std::string_view, double> places;
  for (const auto& [text, line] : texts.cells()) places.emplace(text, missing_value);
  column made{std::move(name), column_type::categorical};
  for (auto& [text, place] : places) {
    if (text.empty()) continue;
    place = static_cast<double>(made.categories.size());
    made.categories.emplace_back(text);
  }
  for (const auto& [text, line] : texts.cells()) made.values.push_back(places[text]);
  made.values = texts.spread(made.values);
  return made;
}

/// Unset if one is neither true nor false.
inline std::optional<column> as_truths(const std::string& name,
                                       const cell_column& texts) {
  column made{name, column_type::categorical, {}, {"false", "true"}, {.is_truth = true}};
  for (const auto& [text, line] : texts.cells()) {
    const std::string word = lower_case(trim(text));
    if (!is_one_of(word, {"", "false", "true", "0", "1"})) return std::nullopt;
    const double truth = is_one_of(word, {"true", "1"}) ? 1 : 0;
    made.values.push_back(word.empty() ? missing_value : truth);
  }
  made.values = texts.spread(made.values);
  return made;
}

/// What cannot be read as its sort stays text, so that no property stops the reading.
inline column as_property(source& in, const property_cells::named_column& cells,
                          char separator) {
  if (cells.sort == value_sort::truth)
    if (std::optional<column> truths = as_truths(cells.name, cells.texts)) return *truths;
  if (cells.sort >= value_sort::truth) return as_texts(cells.name, cells.texts);
  cell_hints hints{.expects_numbers = cells.sort != value_sort::unstated,
                   .separator = separator};
  if (cells.sort == value_sort::real) hints.type = column_type::numeric;
  try {
    column made = infer_column(in, cells.name, cells.texts, hints);
    const auto is_huge = [](double value) { return std::abs(value) > largest_cell; };
    if (std::ranges::none_of(made.values, is_huge)) return made;
  } catch (const input_error& failure) {
    const std::string_view cause = failure.what();
    in.note(cause.substr(0, cause.rfind(';')), ", so it stays text");
  }
  return as_texts(cells.name, cells.texts);
}

inline column as_weights(const property_cells::named_column& cells,
                         std::vector<double> weights) {
  const auto is_whole = [](double weight) {
    return std::isnan(weight) ||
           (weight == std::floor(weight) && std::abs(weight) < 0x1p53);
  };
  const bool whole =
      cells.sort != value_sort::real && std::ranges::all_of(weights, is_whole);
  return {cells.name, whole ? column_type::integer : column_type::numeric,
          std::move(weights)};
}

/// Whether a column only repeats what the vertices are called.
inline bool holds_the_labels(const property_cells::named_column& cells, std::size_t rows,
                             const std::vector<std::string>& labels) {
  if (!is_one_of(lower_case(cells.name), {"label", "name"})) return false;
  for (std::size_t v = 0; v < rows; ++v)
    if (cells.texts.text_at(v) != (labels.empty() ? std::to_string(v) : labels[v]))
      return false;
  return true;
}

/// It has at least so many rows. `labels` is null unless the rows are vertices.
inline table property_table(source& in, const property_cells& cells, std::size_t rows,
                            const std::vector<std::string>* labels = nullptr) {
  table made;
  for (const auto& own : cells.columns()) {
    if (own->weights) {
      made.columns.push_back(as_weights(*own, std::move(*own->weights)));
      made.columns.back().values.resize(rows, missing_value);
      continue;
    }
    own->texts.fill_to(rows);
    if (labels == nullptr || !holds_the_labels(*own, rows, *labels))
      made.columns.push_back(as_property(in, *own, cells.separator));
  }
  return made;
}

/// In the order of the graph's edges.
inline table edge_table_of(source& in, const parsed_graph& parsed, const graph& g) {
  if (parsed.edge_cells.columns().empty()) return {};
  const std::size_t listed = std::min(parsed.first_reverse, parsed.edges.size());
  std::vector<std::size_t> rows =
      first_listings(g, std::span{parsed.edges}.first(listed));
  for (const auto [u, v] : std::span{parsed.edges}.subspan(listed))
    if (std::size_t& own = rows[g.edge_index(u, v)]; own == no_row)
      own = rows[g.edge_index(v, u)];
  for (std::size_t& row : rows) row += parsed.first_row;
  return rows_at(property_table(in, parsed.edge_cells, parsed.first_row + listed), rows);
}

}  // namespace synthgraph::detail
