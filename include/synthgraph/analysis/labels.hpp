#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/table.hpp"

namespace synthgraph {

/// Which rows a label column marks as anomalous: all but 0, or all but a word such as
/// "normal", "benign", "false" or "no". If the column has two values and neither is of
/// these, the rarer one is anomalous.
inline std::vector<bool> anomalous_rows(const column& labels) {
  static constexpr std::array<std::string_view, 10> normal_words{
      "0", "normal", "benign", "false", "no", "n", "f", "ok", "legitimate", "inlier"};
  const auto says_normal = [&](double value) {
    if (labels.type != column_type::categorical) return value == 0;
    std::string word = labels.categories.at(static_cast<std::size_t>(value));
    for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    if (word.ends_with('.')) word.pop_back();
    return std::ranges::count(normal_words, word) > 0;
  };
  std::vector<bool> anomalous;
  for (const double value : labels.values) {
    detail::require(!std::isnan(value), "the label column '", labels.name,
                    "' has no value in row ", anomalous.size() + 1);
    anomalous.push_back(!says_normal(value));
  }
  if (std::count(anomalous.begin(), anomalous.end(), false) > 0 || anomalous.empty())
    return anomalous;
  const auto [low, high] = std::ranges::minmax(labels.values);
  const auto lows = static_cast<std::size_t>(std::ranges::count(labels.values, low));
  if (low == high) return anomalous;
  detail::require(
      lows + static_cast<std::size_t>(std::ranges::count(labels.values, high)) ==
          anomalous.size(),
      "the label column '", labels.name,
      "' has more than two values, and none of them is 0 or a word such as 'normal'");
  for (std::size_t row = 0; row < anomalous.size(); ++row)
    anomalous[row] = labels.values[row] == (2 * lows < anomalous.size() ? low : high);
  return anomalous;
}

}  // namespace synthgraph
