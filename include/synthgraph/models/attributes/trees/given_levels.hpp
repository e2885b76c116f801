#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/models/attributes/trees/column_law.hpp"

// From the columns that a caller supplies to the model's levels.
namespace synthgraph::detail {

struct given_column {
  /// As the model's column holds them.
  std::vector<double> values;
  std::vector<std::uint32_t> level_of;
};

/// Categories go by their names, since the two columns may number them differently.
template <compiled_on_use = void>
given_column given_categories(const column& given, const column& own,
                              const std::vector<level>& levels) {
  std::map<std::string_view, std::uint32_t> known;
  for (std::uint32_t i = 0; i < levels.size(); ++i)
    if (!levels[i].is_missing())
      known.emplace(own.categories[static_cast<std::size_t>(levels[i].low)], i);
  given_column found{given.values, std::vector<std::uint32_t>(given.values.size())};
  for (std::size_t row = 0; row < given.values.size(); ++row) {
    if (std::isnan(given.values[row])) continue;
    const std::string& name =
        given.categories[static_cast<std::size_t>(given.values[row])];
    const auto place = known.find(name);
    require(place != known.end(), "the given column '", given.name, "' has '", name,
            "' in row ", row + 1, ", but no row that the model was fitted to has");
    found.level_of[row] = place->second;
    found.values[row] = levels[place->second].low;
  }
  return found;
}

/// A number beyond the fitted range is kept, and counts as the nearest end.
template <compiled_on_use = void>
given_column given_numbers(const column& given, const column& own,
                           const std::vector<level>& levels) {
  given_column found{values_as_in(own, given), {}};
  found.level_of.reserve(found.values.size());
  for (const double value : found.values)
    found.level_of.push_back(level_at(levels, value));
  return found;
}

/// In the order in which the model would draw them.
template <compiled_on_use = void>
std::vector<given_column> given_columns(const table& given, const table& schema,
                                        const trees_state& model) {
  given.validate();
  for (const column& c : given.columns) require_column(schema, c.name, "to be given");
  require(given.columns.size() <= schema.columns.size(),
          "two of the given columns have one name");
  std::vector<given_column> found;
  for (std::size_t step = 0; step < given.columns.size(); ++step) {
    const std::uint32_t place = model.chains[0][step].place;
    const column& own = schema.columns[place];
    const std::vector<level>& levels = model.columns[place].scale.levels();
    const column* const c = given.find(own.name);
    const auto draws_it_now = [&](const law_chain& chain) {
      return chain[step].place == place;
    };
    require(c != nullptr && std::ranges::all_of(model.chains, draws_it_now),
            "the model draws other columns before the given ones; name those in "
            "tree_options::given when it is fitted");
    require_same_sort(own, *c);
    require(levels[0].is_missing() || present_values(*c).size() == c->values.size(),
            "the given column '", own.name,
            "' has a missing value, but no row that the model was fitted to has");
    found.push_back(own.type == column_type::categorical
                        ? given_categories(*c, own, levels)
                        : given_numbers(*c, own, levels));
  }
  return found;
}

}  // namespace synthgraph::detail
