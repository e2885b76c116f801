#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "synthgraph/core/table.hpp"
#include "synthgraph/io/detail/cell_column.hpp"
#include "synthgraph/io/detail/numbers.hpp"
#include "synthgraph/io/detail/source.hpp"

namespace synthgraph::detail {

/// What a format says of a value. A column is of the last sort that any of its cells has.
enum class value_sort : std::uint8_t { unstated, integer, real, truth, text };

/// From the name of a type in GraphML, GEXF or Neo4j.
inline value_sort sort_of_type(std::string_view name) {
  const std::string type = lower_case(name);
  if (is_one_of(type, {"int", "integer", "long", "short", "byte"}))
    return value_sort::integer;
  if (is_one_of(type, {"float", "double"})) return value_sort::real;
  return type == "boolean" ? value_sort::truth : value_sort::text;
}

inline bool is_weight_name(std::string_view name) { return lower_case(name) == "weight"; }

struct property_cell {
  std::string_view name;
  std::string_view text;
  value_sort sort = value_sort::unstated;
};

/// The properties of the vertices or of the edges, as a file lists them. Unless the
/// source keeps properties, it stays empty.
class property_cells {
 public:
  struct named_column {
    std::string name;
    value_sort sort = value_sort::unstated;
    cell_column texts{};
    /// Weights are many and mostly differ, so they are not held as texts.
    std::optional<std::vector<double>> weights{};
  };

  /// For vertices, of which a column named "weight" is like any other.
  property_cells() = default;

  static property_cells of_edges() {
    property_cells cells;
    cells.has_weights_ = true;
    return cells;
  }

  /// Throws `input_error` for a weight that is not a number. `place` is where it stands.
  void set(const source& in, std::size_t row, property_cell cell, const char* place) {
    if (!in.keeps_properties) return;
    named_column& own = column_called(cell.name);
    rows_ = std::max(rows_, row + 1);
    require_room(in);
    if (!cell.text.empty()) own.sort = std::max(own.sort, cell.sort);
    if (own.weights) {
      put_weight(own, row, weight_in(in, cell.text, place));
    } else {
      own.texts.put(row, cell.text, in.line_of(place));
    }
  }

  void set_weight(const source& in, std::size_t row, double weight) {
    if (!in.keeps_properties) return;
    if (std::abs(weight) > largest_cell)
      in.fail("the weight of edge ", row + 1, " is ", weight, ", which is too large");
    put_weight(column_called("weight"), row, weight);
  }

  /// Null without weights. There may be fewer than edges.
  [[nodiscard]] std::vector<double>* weights() {
    for (const auto& own : columns_)
      if (own->weights) return &*own->weights;
    return nullptr;
  }

  /// For a format that must give a number for each edge, where 1 means that it has none.
  void drop_unit_weights() {
    const auto is_one = [](double weight) { return weight == 1 || std::isnan(weight); };
    if (weights() != nullptr && std::ranges::all_of(*weights(), is_one))
      *this = of_edges();
  }

  /// In the order in which they were first met.
  [[nodiscard]] const std::vector<std::unique_ptr<named_column>>& columns() const {
    return columns_;
  }

  /// Of a delimited table.
  char separator = ',';

 private:
  named_column& column_called(std::string_view name) {
    if (const auto found = by_name_.find(name); found != by_name_.end())
      return *found->second;
    auto added = std::make_unique<named_column>(named_column{std::string{name}});
    if (has_weights_ && is_weight_name(name) && weights() == nullptr)
      added->weights.emplace();
    by_name_.emplace(added->name, added.get());
    return *columns_.emplace_back(std::move(added));
  }

  /// If each row had a name of its own, a small file could take all memory.
  void require_room(const source& in) const {
    const std::uint64_t limit = (std::uint64_t{1} << 24U) + 16 * in.bytes_so_far();
    if (rows_ * columns_.size() > limit)
      in.fail("the properties have ", columns_.size(), " names, and as a table over ",
              limit, " cells; --no-properties leaves them out");
  }

  static void put_weight(named_column& own, std::size_t row, double weight) {
    if (!own.weights) return;
    if (own.weights->size() <= row) own.weights->resize(row + 1, missing_value);
    (*own.weights)[row] = weight;
  }

  [[nodiscard]] double weight_in(const source& in, std::string_view text,
                                 const char* place) const {
    std::optional<double> weight = parse_number<double>(trim(text));
    if (!weight) {
      if (is_blank_number(trim(text))) return missing_value;
      // Where commas do not separate the fields, they set off decimals.
      const auto plain = plain_number(text, separator == ',' ? '.' : ',');
      weight = parse_number<double>(plain.value_or(""));
    }
    if (!weight || std::abs(*weight) > largest_cell)
      in.fail_at(place, "the weight ", excerpt(text), " is not a ",
                 weight ? "finite " : "",
                 "number; --no-properties leaves the weights out");
    return *weight;
  }

  bool has_weights_ = false;
  std::size_t rows_ = 0;
  std::vector<std::unique_ptr<named_column>> columns_;
  std::unordered_map<std::string_view, named_column*> by_name_;
};

}  // namespace synthgraph::detail
