#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "synthgraph/models/attributes/detail/schema_codec.hpp"
#include "synthgraph/models/attributes/trees/column_law.hpp"

// Sequential trees in a model file.
//
// A level is [rows] for missing values, [rows, value] or [rows, low, high, mean]. A tree
// is one list, in preorder. A leaf is 0, its rows and its yeses. A fork is the number of
// bins at which its side changes, those bins, and its feature.
namespace synthgraph::detail {

inline document stored_level(const level& one) {
  if (one.is_missing()) return document::list{one.rows};
  if (one.low == one.high) return document::list{one.rows, one.low};
  return document::list{one.rows, one.low, one.high, one.mean};
}

inline document stored_tree(const decision_tree& tree) {
  std::vector<std::uint32_t> numbers;
  for (const tree_node& node : tree) {
    const bin_set changes = node.to_second ^ (node.to_second << 1U);
    numbers.push_back(static_cast<std::uint32_t>(changes.count()));
    if (node.is_leaf()) {
      numbers.insert(numbers.end(), {node.rows, node.yes});
      continue;
    }
    for (std::uint32_t bin = 0; bin < most_bins; ++bin)
      if (changes[bin]) numbers.push_back(bin);
    numbers.push_back(node.feature);
  }
  return document::of(numbers);
}

inline document stored_law(const column_law& law) {
  document::list weights(law.forecast.weights.size());
  std::ranges::transform(law.forecast.weights, weights.begin(), stored_float);
  document::list trees(law.trees.size());
  std::ranges::transform(law.trees, trees.begin(), stored_tree);
  document out = document::object{{"column", law.place},
                                  {"from", document::of(law.forecast.places)},
                                  {"weights", weights},
                                  {"offset", stored_float(law.forecast.offset)}};
  out["trees"] = std::move(trees);
  return out;
}

inline document stored_trees(const trees_state& state) {
  document out;
  out["method"] = "trees";
  for (const column_values& c : state.columns) {
    document own;
    own["range"] = stored_range(c.range);
    for (const level& one : c.scale.levels()) own["levels"].add(stored_level(one));
    out["columns"].add(std::move(own));
  }
  for (const law_chain& chain : state.chains) {
    document laws;
    for (const column_law& law : chain) laws.add(stored_law(law));
    out["chains"].add(std::move(laws));
  }
  return out;
}

inline level loaded_level(const document_reader& in, const column& c) {
  const auto v = in.list<double>();
  in.expect(v.size() == 1 || v.size() == 2 || v.size() == 4, "a level");
  const auto rows = in.items()[0].as<std::uint32_t>();
  in.expect(rows > 0, "a level that has rows");
  if (v.size() == 1) return {.rows = rows};
  if (c.type == column_type::categorical)
    in.expect(v.size() == 2 && v[1] == std::floor(v[1]) && v[1] >= 0 &&
                  v[1] < static_cast<double>(c.categories.size()),
              "one of its column's categories");
  if (v.size() == 2) return {v[1], v[1], v[1], rows};
  return {v[1], v[2], v[3], rows};
}

inline column_values loaded_values(const document_reader& in, const column& c) {
  std::vector<level> levels;
  for (const document_reader& item : in["levels"].items()) {
    const level next = loaded_level(item, c);
    const bool is_out_of_order = !levels.empty() && c.type != column_type::categorical &&
                                 levels.back().high >= next.low;
    item.expect(levels.empty() || (!next.is_missing() && !is_out_of_order),
                "above the level before it");
    levels.push_back(next);
  }
  in["levels"].expect(!levels.empty(), "a list of at least one level");
  return {loaded_range(in["range"]), level_scale{std::move(levels)}};
}

class tree_loader {
 public:
  /// `known` tells the features that a fork may use.
  tree_loader(const document_reader& in, const std::vector<bool>& known)
      : in_(&in), known_(&known), numbers_(in.list<std::uint32_t>()) {}

  decision_tree load() && {
    add_node(0);
    in_->expect(next_ == numbers_.size(), "one tree");
    return std::move(tree_);
  }

 private:
  std::uint32_t take() {
    in_->expect(next_ < numbers_.size(), "a whole tree");
    return numbers_[next_++];
  }

  void add_node(unsigned depth) {
    in_->expect(depth <= deepest_fork, "a tree of lesser depth");
    const std::uint32_t changes = take();
    tree_node node;
    if (changes == 0) {
      node.rows = take();
      node.yes = take();
      in_->expect(node.rows > 0 && node.yes <= node.rows,
                  "a tree whose leaves give chances");
      tree_.push_back(node);
      return;
    }
    for (std::uint32_t i = 0; i < changes; ++i) node.to_second ^= ~bin_set{} << take();
    node.feature = take();
    in_->expect(node.feature < known_->size() && (*known_)[node.feature],
                "a tree over earlier columns");
    const std::size_t own = tree_.size();
    tree_.push_back(node);
    add_node(depth + 1);
    tree_[own].second_child = static_cast<std::uint32_t>(tree_.size());
    add_node(depth + 1);
  }

  const document_reader* in_;
  const std::vector<bool>* known_;
  std::vector<std::uint32_t> numbers_;
  std::size_t next_ = 0;
  decision_tree tree_;
};

inline linear_forecast loaded_forecast(const document_reader& in,
                                       const std::vector<bool>& known) {
  linear_forecast forecast{in["from"].list<std::uint32_t>(), in["weights"].list<float>(),
                           in["offset"].as<float>()};
  for (const std::uint32_t place : forecast.places)
    in["from"].expect(place < known.size() / 2 && known[value_feature(place)],
                      "earlier columns");
  // Far beyond any fit, and far below what could overflow a sum.
  const auto is_moderate = [](float weight) { return std::abs(weight) < 1e20F; };
  in["weights"].expect(forecast.weights.size() == forecast.places.size() &&
                           std::ranges::all_of(forecast.weights, is_moderate),
                       "a weight for each of those columns");
  return forecast;
}

inline law_chain loaded_chain(const document_reader& in,
                              const std::vector<column_values>& columns) {
  law_chain chain;
  std::vector<bool> known(2 * columns.size());
  for (const document_reader& item : in.items()) {
    column_law law{item["column"].as<std::uint32_t>(), loaded_forecast(item, known)};
    item["column"].expect(law.place < columns.size() && !known[value_feature(law.place)],
                          "a column that is still to be drawn");
    known[forecast_feature(law.place)] = true;
    for (const document_reader& tree : item["trees"].items())
      law.trees.push_back(tree_loader{tree, known}.load());
    item["trees"].expect(law.trees.size() + 1 == columns[law.place].scale.levels().size(),
                         "one fewer than the column's levels");
    // A column that is given has no forecast, so later ones must not use it.
    known[forecast_feature(law.place)] = false;
    known[value_feature(law.place)] = true;
    chain.push_back(std::move(law));
  }
  in.expect(chain.size() == columns.size(), "as long as the list of columns");
  return chain;
}

/// Its "columns" must be as many as the schema's.
inline trees_state loaded_trees(const document_reader& in, const table& schema) {
  trees_state state;
  for (const document_reader& c : in["columns"].items())
    state.columns.push_back(loaded_values(c, schema.columns[state.columns.size()]));
  for (const document_reader& chain : in["chains"].items())
    state.chains.push_back(loaded_chain(chain, state.columns));
  in["chains"].expect(!state.chains.empty(), "a list of at least one chain");
  return state;
}

}  // namespace synthgraph::detail
