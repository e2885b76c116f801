#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "synthgraph/workflow/comparison.hpp"

// Results as plain text in columns, as the command prints them.
namespace synthgraph {
namespace detail {

using text_rows = std::vector<std::vector<std::string>>;

inline std::string in_columns(const text_rows& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i)
      text += row[i] + std::string(widths[i] + 2 - row[i].size(), ' ');
    if (!row.empty()) text += row.back();
    text += '\n';
  }
  return text;
}

}  // namespace detail

/// A line for each plain value, with its key.
inline std::string text_report(const document& figures) {
  detail::text_rows rows;
  for (const auto& [key, value] : figures.flat()) rows.push_back({key, value.text()});
  return detail::in_columns(rows);
}

/// A line for each figure that all have, and a column for each input, the closest first.
inline std::string text_report(std::vector<measurement> inputs) {
  const document::object keys = mean_figures(inputs).flat();
  rank_by_distance(inputs);
  detail::text_rows rows{{""}};
  for (const auto& [key, mean] : keys) rows.push_back({key});
  for (const measurement& input : inputs) {
    const document own = input.figures.flat();
    rows[0].push_back(input.name);
    for (std::size_t i = 0; i < keys.size(); ++i)
      rows[i + 1].push_back(own.find(keys[i].key)->text());
  }
  return detail::in_columns(rows);
}

/// A line for each item of a list, with three significant digits. The keys of the first
/// are the heading, in which `first_heading` stands for the first.
inline std::string text_table(const document& list, const std::string& first_heading) {
  constexpr int digits = 3;
  detail::text_rows rows{{first_heading}};
  for (const document& item : list.items()) {
    rows.emplace_back();
    for (const auto& [key, value] : item.flat()) {
      if (rows.size() == 2 && !rows.back().empty()) rows[0].push_back(key);
      rows.back().push_back(value.text(digits));
    }
  }
  return detail::in_columns(rows);
}

}  // namespace synthgraph
