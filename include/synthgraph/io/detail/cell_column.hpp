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
    rows_.push_back(number_of(text, line));
  }

  /// For rows in any order. Those that are passed over are blank.
  void put(std::size_t row, std::string_view text, std::uint64_t line) {
    fill_to(row);
    rows_.resize(std::max(rows_.size(), row + 1));
    rows_[row] = number_of(text, line);
  }

  void fill_to(std::size_t rows) {
    if (rows > rows_.size()) rows_.resize(rows, number_of("", 1));
  }

  [[nodiscard]] const std::string& text_at(std::size_t row) const {
    return cells_[rows_[row]].text;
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
  std::uint32_t number_of(std::string_view text, std::uint64_t line) {
    if (const auto found = index_.find(text); found != index_.end()) return found->second;
    const auto number = static_cast<std::uint32_t>(cells_.size());
    index_.emplace(cells_.emplace_back(cell{std::string{text}, line}).text, number);
    return number;
  }

  cell_list cells_;
  std::unordered_map<std::string_view, std::uint32_t> index_;
  std::vector<std::uint32_t> rows_;
};

inline bool is_blank_number(std::string_view text) {
  return text.empty() || is_one_of(text, {"?", "-"}) || is_missing_mark(text);
}

/// Data frames write whole numbers with ".0" where a column has blanks.
inline std::string without_zero_decimals(std::string text) {
  const std::size_t point = text.find('.');
  if (point == std::string::npos || contains(text, ":")) return text;
  if (text.find_first_not_of('0', point + 1) == std::string::npos) text.resize(point);
  return text;
}

/// Finds whether a column's cells are all of one sort, and tells the user if only a few
/// are not.
class agreement {
 public:
  /// False once so many disagree that the rest need not be heard.
  bool hear(const cell_column::cell& cell, bool agrees) {
    constexpr std::size_t allowance = 3;
    if (agrees) {
      ++agreeing_;
    } else if (others_++ == 0) {
      first_other_ = &cell;
    }
    return others_ <= allowance + agreeing_ / 4;
  }

  bool is_complete(source& in, const std::string& name, std::string_view sort) const {
    if (first_other_ != nullptr && agreeing_ > 2 * others_)
      in.note("the column ", excerpt(name), " is not read as ", sort, ", since line ",
              first_other_->line, " has ", excerpt(first_other_->text));
    return first_other_ == nullptr;
  }

 private:
  std::size_t agreeing_ = 0;
  std::size_t others_ = 0;
  const cell_column::cell* first_other_ = nullptr;
};

/// Spreadsheets run a cell that looks like a formula, unless an apostrophe comes first.
inline bool looks_like_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.size() < 2) return false;
  return text[0] == '=' || (is_one_of(text.substr(0, 1), {"+", "-", "@"}) &&
                            text.find_first_of("(|!+*", 1) != std::string_view::npos);
}

}  // namespace synthgraph::detail
