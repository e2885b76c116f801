#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/date_cells.hpp"
#include "synthgraph/io/detail/number_cells.hpp"

// From a column's texts to its values.
namespace synthgraph::detail {

/// What is known of a column besides its cells.
struct cell_hints {
  /// Unset: inferred.
  std::optional<column_type> type{};
  /// If they can be numbers they are, and not dates or keys.
  bool expects_numbers = false;
  std::optional<char> table_mark{};
  char separator = ',';
  std::optional<bool> day_first{};
};

/// The decimal mark that some cell leaves no doubt about, if any does.
inline std::optional<char> evident_decimal_mark(const cell_column::cell_list& cells) {
  for (const auto& [text, line] : cells)
    if (!all_digits(text) &&
        plain_number(text, '.').has_value() != plain_number(text, ',').has_value())
      return plain_number(text, '.') ? '.' : ',';
  return std::nullopt;
}

/// One value for each distinct text: NaN for a blank, and nothing for what is not a
/// number. Where "1,234" could be either and nothing else in the table tells, it stops.
inline std::vector<std::optional<double>> numbers_in(const source& in,
                                                     const cell_column::cell_list& cells,
                                                     std::optional<char> mark,
                                                     char separator) {
  std::vector<std::optional<double>> numbers;
  const cell_column::cell* doubtful = nullptr;
  for (const cell_column::cell& cell : cells) {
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

inline column as_dates(source& in, std::string name, const cell_column& texts,
                       column_type type, const cell_hints& hints) {
  const date_cells dates{in, name, texts, type};
  const std::optional<bool> day_first = dates.order(hints.day_first);
  if (!day_first) {
    const std::string doubt = concat("in the column ", excerpt(name),
                                     " the order of day and month is ambiguous or mixed; "
                                     "give --date-order, or use ISO dates");
    if (hints.type) in.fail(doubt);
    in.note(doubt, ", or it stays text");
    return as_categories(std::move(name), texts);
  }
  std::optional<column> made = dates.read(in, *day_first, hints.type.has_value());
  if (!made) return as_categories(std::move(name), texts);
  made->name = std::move(name);
  made->values = texts.spread(made->values);
  return std::move(*made);
}

/// With a leading zero, as in "007" or "01A".
inline bool looks_like_code(std::string_view text) {
  const bool is_padded = text.size() > 1 && text[0] == '0' && is_digit(text[1]);
  return is_padded && text.find_first_of(".,") == std::string_view::npos;
}

/// Whether the cells are numbers, and not texts or codes such as "007". Throws
/// `input_error` if they are not of the type that is wanted, or if only a few spoil it.
inline bool are_numbers(const source& in, const std::string& name,
                        const cell_column& texts,
                        const std::vector<std::optional<double>>& numbers,
                        std::optional<column_type> wanted) {
  std::vector<bool> is_text;
  std::vector<bool> is_number;
  bool coded = false;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const auto& [text, line] = texts.cells()[i];
    const double value = numbers[i].value_or(missing_value);
    is_text.push_back(!numbers[i]);
    is_number.push_back(!std::isnan(value));
    if (looks_like_code(text)) coded = true;
    const bool has_fraction = is_number.back() && value != std::floor(value);
    if (wanted && (is_text.back() || (wanted == column_type::integer && has_fraction)))
      in.fail_on(line, "the column ", excerpt(name), " is to be ",
                 column_type_names.at(static_cast<std::size_t>(*wanted)), ", but holds ",
                 excerpt(text));
  }
  const auto odd = std::ranges::find(is_text, true);
  if (odd == is_text.end()) return wanted || !coded;
  if (texts.rows_where(is_number) > 2 * texts.rows_where(is_text) &&
      std::ranges::count(is_number, true) > 2) {
    const cell_column::cell& cell =
        texts.cells()[static_cast<std::size_t>(odd - is_text.begin())];
    in.fail_on(cell.line, "the column ", excerpt(name), " is mostly numbers, but holds ",
               excerpt(cell.text),
               "; mend that cell, or set the column's type to categorical");
  }
  return false;
}

/// Nothing if the cells are better kept as categories.
inline std::optional<column> as_numbers(source& in, const std::string& name,
                                        const cell_column& texts,
                                        const cell_hints& hints) {
  const std::optional<bare_numbers> bare = without_unit(in, name, texts.cells());
  const cell_column::cell_list& cells = bare ? bare->cells : texts.cells();
  std::optional<char> mark = evident_decimal_mark(cells);
  if (!mark) mark = hints.table_mark;
  const std::vector<std::optional<double>> numbers =
      numbers_in(in, cells, mark, hints.separator);
  if (!are_numbers(in, name, texts, numbers, hints.type)) return std::nullopt;
  std::vector<double> values(numbers.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = numbers[i].value_or(missing_value);
  const bool whole = std::ranges::all_of(values, [](double value) {
    return std::isnan(value) || value == std::floor(value);
  });
  column made{name,
              hints.type.value_or(whole ? column_type::integer : column_type::numeric)};
  if (bare) {
    made.spelling = bare->spelling;
    made.spelling.decimals = decimals_of_all(cells, mark.value_or('.'));
  }
  const std::optional<long_integers> long_ones =
      made.type == column_type::integer
          ? long_integers::in(cells, values, mark.value_or('.'))
          : std::nullopt;
  if (long_ones) long_ones->count(values, made.spelling);
  made.values = texts.spread(values);
  if (std::ranges::any_of(cells, has_too_many_digits))
    in.note("the column ", excerpt(name), " has integers of over ", most_long_digits,
            " digits, which are rounded; the type categorical keeps every digit");
  if (!long_ones || long_ones->are_exact()) return made;
  // Those that repeat are keys, whose every digit counts. The others are amounts or ids.
  if (!hints.type && !hints.expects_numbers && 2 * values.size() <= made.values.size())
    return std::nullopt;
  in.note("the integers in the column ", excerpt(name),
          " are too far apart to count exactly, and are rounded to steps of ",
          made.spelling.step, "; the type categorical keeps every digit");
  return made;
}

/// Dates, times or numbers if every text is one or is blank, and categories otherwise.
inline column infer_column(source& in, std::string name, const cell_column& texts,
                           const cell_hints& hints) {
  std::optional<column_type> type = hints.type;
  if (!type && !hints.expects_numbers) type = apparent_date_type(in, name, texts);
  if (type && is_date_or_time(*type))
    return as_dates(in, std::move(name), texts, *type, hints);
  if (type != column_type::categorical)
    if (std::optional<column> numbers = as_numbers(in, name, texts, hints))
      return std::move(*numbers);
  return as_categories(std::move(name), texts);
}

}  // namespace synthgraph::detail
