#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/unicode.hpp"
#include "synthgraph/core/table.hpp"

// Columns that only name their rows. There is nothing to learn from them or to compare.
namespace synthgraph::detail {

template <compiled_on_use = void>
bool is_named_like_an_id(const std::string& name) {
  const std::string key = skeleton(name);
  const auto ends_it = [&](std::string_view word) { return key.ends_with(word); };
  const auto ordinary_words = {"paid",  "bid",    "acid", "lipid",
                               "fluid", "liquid", "solid"};
  return ends_it("id") && std::ranges::none_of(ordinary_words, ends_it);
}

/// Texts that nearly all differ; or whole numbers that all do, and either count the rows
/// or are named like an id.
template <compiled_on_use = void>
bool holds_ids(const column& c) {
  if (c.type != column_type::categorical && c.type != column_type::integer) return false;
  std::vector<double> values = present_values(c);
  const std::size_t count = values.size();
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  if (c.type == column_type::categorical) return nearly_all_differ(values.size(), count);
  // Fewer numbers may all differ by chance.
  constexpr std::size_t least_rows = 10;
  if (count < least_rows || values.size() < c.values.size()) return false;
  const bool counts_the_rows = values.front() >= 0 &&
                               values.back() <= static_cast<double>(count) &&
                               c.spelling.suffix.empty() && c.spelling.step == 1;
  return counts_the_rows || is_named_like_an_id(c.name);
}

}  // namespace synthgraph::detail
