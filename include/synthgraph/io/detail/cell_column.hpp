#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "synthgraph/core/table.hpp"
#include "synthgraph/io/detail/table_reader.hpp"

// A column as its file spells it.
namespace synthgraph::detail {

/// The distinct texts of a column, where each first stands, and which of them each row
/// has.
class cell_column {
 public:
  struct cell {
    std::string text;
    std::uint64_t line;
  };

  using cell_list = std::deque<cell>;

  void add(std::string_view text, std::uint64_t line) {
    auto found = index_.find(text);
    if (found == index_.end()) {
      const auto number = static_cast<std::uint32_t>(cells_.size());
      found =
          index_.emplace(cells_.emplace_back(cell{std::string{text}, line}).text, number)
              .first;
    }
    rows_.push_back(found->second);
  }

  [[nodiscard]] const cell_list& cells() const { return cells_; }

  /// From one value for each distinct text, to one for each row.
  [[nodiscard]] std::vector<double> spread(const std::vector<double>& by_cell) const {
    std::vector<double> values(rows_.size());
    std::ranges::transform(rows_, values.begin(),
                           [&](std::uint32_t number) { return by_cell[number]; });
    return values;
  }

  [[nodiscard]] std::size_t rows_where(const std::vector<bool>& by_cell) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        rows_, [&](std::uint32_t number) { return by_cell[number]; }));
  }

 private:
  cell_list cells_;
  std::unordered_map<std::string_view, std::uint32_t> index_;
  std::vector<std::uint32_t> rows_;
};

inline bool is_blank_number(std::string_view text) {
  return text.empty() || is_one_of(text, {"?", "-"}) || is_missing_mark(text);
}

/// Spreadsheets run a cell that looks like a formula, unless an apostrophe comes first.
inline bool looks_like_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.size() < 2) return false;
  return text[0] == '=' || (is_one_of(text.substr(0, 1), {"+", "-", "@"}) &&
                            text.find_first_of("(|!+*", 1) != std::string_view::npos);
}

}  // namespace synthgraph::detail
