#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"

namespace synthgraph::detail {

/// The area under the ROC curve: the chance that one of the scores is above one of the
/// others. A tie counts half.
template <compiled_on_use = void>
double chance_to_exceed(std::vector<double> scores, std::vector<double> others) {
  std::sort(scores.begin(), scores.end());
  std::sort(others.begin(), others.end());
  std::size_t below = 0;
  std::size_t up_to = 0;
  double wins = 0;
  for (const double score : scores) {
    while (below < others.size() && others[below] < score) ++below;
    while (up_to < others.size() && others[up_to] <= score) ++up_to;
    wins += static_cast<double>(below + up_to) / 2;
  }
  return wins / static_cast<double>(others.size()) / static_cast<double>(scores.size());
}

}  // namespace synthgraph::detail
