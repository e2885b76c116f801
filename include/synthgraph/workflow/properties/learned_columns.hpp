#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/id_columns.hpp"
#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/models/attributes/detail/fresh_ids.hpp"
#include "synthgraph/models/attributes/trees.hpp"
#include "synthgraph/models/attributes/trees/codec.hpp"

namespace synthgraph::detail {

/// The columns of a table, as they follow from features of its vertices or edges. A
/// column that only names its rows gets fresh ids.
class learned_columns {
 public:
  /// `features` has the same rows, and only numbers.
  template <compiled_on_use = void>
  static learned_columns fit(table features, const table& rows, const run_options& run) {
    const std::size_t feature_count = features.columns.size();
    tree_options options;
    for (column& feature : features.columns) {
      while (rows.find(feature.name) != nullptr) feature.name += '_';
      options.given.push_back(feature.name);
    }
    std::vector<std::size_t> ids;
    for (const column& c : rows.columns) {
      const bool names_rows = holds_ids(c) && &c != find_weights(rows);
      if (names_rows) ids.push_back(features.columns.size() - feature_count);
      features.columns.push_back(names_rows ? fresh_id_column(c) : c);
    }
    return {sequential_trees{features, options, run}, feature_count, std::move(ids)};
  }

  static learned_columns load(const document_reader& in) {
    table schema = loaded_schema(in["schema"]);
    const auto features = in["features"].as<std::size_t>();
    in["features"].expect(features < schema.columns.size(),
                          "below the number of columns");
    in["trees"]["columns"].expect(
        in["trees"]["columns"].items().size() == schema.columns.size(),
        "as many as the schema's");
    auto ids = in["ids"].list<std::size_t>();
    for (const std::size_t place : ids)
      in["ids"].expect(place < schema.columns.size() - features &&
                           schema.columns[features + place].type == column_type::integer,
                       "the places of integer columns");
    trees_state state = loaded_trees(in["trees"], schema);
    return {{std::move(schema), std::move(state)}, features, std::move(ids)};
  }

  [[nodiscard]] document stored() const {
    return document::object{{"schema", stored_schema(trees_.schema())},
                            {"features", features_},
                            {"ids", document::of(ids_)},
                            {"trees", stored_trees(trees_.state())}};
  }

  /// A row for each of the features'. Fresh ids count from `first_id`.
  template <compiled_on_use = void>
  [[nodiscard]] table draw(table features, std::uint64_t first_id,
                           default_engine& engine) const {
    if (features.columns.size() != features_)
      throw input_error{concat("the model is damaged: its properties follow from ",
                               features_, " features, and not from ",
                               features.columns.size())};
    for (std::size_t c = 0; c < features_; ++c)
      features.columns[c].name = trees_.schema().columns[c].name;
    table rows = trees_.complete(features, engine);
    rows.columns.erase(rows.columns.begin(),
                       rows.columns.begin() + static_cast<std::ptrdiff_t>(features_));
    for (const std::size_t place : ids_) number_the_rows(rows.columns[place], first_id);
    return rows;
  }

 private:
  learned_columns(sequential_trees trees, std::size_t features,
                  std::vector<std::size_t> ids)
      : trees_(std::move(trees)), features_(features), ids_(std::move(ids)) {}

  sequential_trees trees_;
  std::size_t features_;
  std::vector<std::size_t> ids_;
};

}  // namespace synthgraph::detail
