#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "synthgraph/core/table.hpp"
#include "synthgraph/io/detail/table_reader.hpp"

// From a column's texts to its values.
namespace synthgraph::detail {

/// The distinct texts of a column, where each first stands, and which of them each row
/// has.
class cell_column {
 public:
  struct cell {
    std::string text;
    std::uint64_t line;
  };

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

  [[nodiscard]] const std::deque<cell>& cells() const { return cells_; }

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
  std::deque<cell> cells_;
  std::unordered_map<std::string_view, std::uint32_t> index_;
  std::vector<std::uint32_t> rows_;
};

inline bool is_blank_number(std::string_view text) {
  return text.empty() || is_one_of(text, {"?", "-"}) || is_missing_mark(text);
}

/// The decimal mark that some cell leaves no doubt about, if any does.
inline std::optional<char> evident_decimal_mark(const cell_column& texts) {
  for (const auto& [text, line] : texts.cells())
    if (!all_digits(text) &&
        plain_number(text, '.').has_value() != plain_number(text, ',').has_value())
      return plain_number(text, '.') ? '.' : ',';
  return std::nullopt;
}

/// One value for each distinct text: NaN for a blank, and nothing for what is not a
/// number. Where "1,234" could be either and nothing else in the table tells, it stops.
inline std::vector<std::optional<double>> numbers_in(const source& in,
                                                     const cell_column& texts,
                                                     std::optional<char> table_mark,
                                                     char separator) {
  const std::optional<char> evident = evident_decimal_mark(texts);
  const std::optional<char> mark = evident ? evident : table_mark;
  std::vector<std::optional<double>> numbers;
  const cell_column::cell* doubtful = nullptr;
  for (const cell_column::cell& cell : texts.cells()) {
    const std::optional<std::string> plain = plain_number(cell.text, mark.value_or('.'));
    if (plain && !mark && separator != ',' && contains(cell.text, ",")) doubtful = &cell;
    numbers.push_back(plain ? parse_number<double>(*plain) : std::nullopt);
    if (is_blank_number(cell.text)) numbers.back() = missing_value;
  }
  if (doubtful != nullptr &&
      std::ranges::all_of(numbers, [](std::optional<double> n) { return n.has_value(); }))
    in.fail_on(doubtful->line, "in ", excerpt(doubtful->text),
               " the comma may set off decimals or thousands; set the decimal mark");
  return numbers;
}

/// Spreadsheets run a cell that looks like a formula, unless an apostrophe comes first.
inline bool looks_like_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.size() < 2) return false;
  return text[0] == '=' || (is_one_of(text.substr(0, 1), {"+", "-", "@"}) &&
                            text.find_first_of("(|!+*", 1) != std::string_view::npos);
}

/// Categories are sorted by name, so that they do not depend on the order of the rows.
inline column as_categories(std::string name, const cell_column& texts) {
  column result{std::move(name), column_type::categorical};
  std::vector<std::string> spellings;
  for (const auto& [text, line] : texts.cells())
    spellings.push_back(canonical_spelling(std::string_view{text}.substr(
        text.starts_with('\'') && looks_like_formula(text) ? 1 : 0)));
  result.categories = spellings;
  std::ranges::sort(result.categories);
  result.categories.erase(std::unique(result.categories.begin(), result.categories.end()),
                          result.categories.end());
  std::erase(result.categories, "");
  std::vector<double> numbers;
  numbers.reserve(spellings.size());
  for (const std::string& text : spellings)
    numbers.push_back(text.empty() ? missing_value
                                   : static_cast<double>(std::ranges::lower_bound(
                                                             result.categories, text) -
                                                         result.categories.begin()));
  result.values = texts.spread(numbers);
  return result;
}

/// Numbers if every text is one or is blank, and categories otherwise. Codes such as
/// "007" are categories.
inline column infer_column(source& in, std::string name, const cell_column& texts,
                           std::optional<column_type> forced,
                           std::optional<char> table_mark, char separator) {
  if (forced == column_type::categorical) return as_categories(std::move(name), texts);
  const std::vector<std::optional<double>> numbers =
      numbers_in(in, texts, table_mark, separator);
  std::vector<bool> is_text;
  std::vector<bool> is_number;
  std::vector<double> values;
  bool coded = false;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const auto& [text, line] = texts.cells()[i];
    const double value = values.emplace_back(numbers[i].value_or(missing_value));
    is_text.push_back(!numbers[i]);
    is_number.push_back(!std::isnan(value));
    coded = coded || (all_digits(text) && text.size() > 1 && text[0] == '0');
    if (forced && (!numbers[i] || (forced == column_type::integer && is_number.back() &&
                                   value != std::floor(value))))
      in.fail_on(line, "the column ", excerpt(name), " is to be ",
                 column_type_names.at(static_cast<std::size_t>(*forced)), ", but holds ",
                 excerpt(text));
  }
  if (const auto odd = std::ranges::find(is_text, true);
      odd != is_text.end() &&
      texts.rows_where(is_number) > 2 * texts.rows_where(is_text) &&
      std::ranges::count(is_number, true) > 2) {
    const cell_column::cell& cell =
        texts.cells()[static_cast<std::size_t>(odd - is_text.begin())];
    in.fail_on(cell.line, "the column ", excerpt(name), " is mostly numbers, but holds ",
               excerpt(cell.text),
               "; mend that cell, or set the column's type to categorical");
  }
  if (!forced && (coded || texts.rows_where(is_text) > 0))
    return as_categories(std::move(name), texts);
  const bool whole = std::ranges::all_of(values, [](double value) {
    return std::isnan(value) || value == std::floor(value);
  });
  return {std::move(name),
          forced.value_or(whole ? column_type::integer : column_type::numeric),
          texts.spread(values)};
}

}  // namespace synthgraph::detail
