#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/table.hpp"

// Ids that look like a column's own, and count on from its largest.
namespace synthgraph::detail {

inline bool is_uuid(std::string_view text) {
  constexpr std::string_view shape = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
  const auto fits = [](char c, char wanted) { return (c == '-') == (wanted == '-'); };
  return std::ranges::equal(text, shape, fits);
}

/// What all the texts begin and end with, without digits next to the rest. It is ASCII,
/// so that no character is cut in two.
inline column_spelling shared_ends(const std::vector<std::string>& texts) {
  std::string_view start = texts[0];
  for (const std::string_view text : texts)
    while (!text.starts_with(start)) start.remove_suffix(1);
  while (!start.empty() && (is_digit(start.back()) || !is_ascii(start.back())))
    start.remove_suffix(1);
  std::string_view end = texts[0];
  for (const std::string_view text : texts)
    while (!text.substr(start.size()).ends_with(end)) end.remove_prefix(1);
  while (!end.empty() && (is_digit(end.front()) || !is_ascii(end.front())))
    end.remove_prefix(1);
  return {.prefix = std::string{start}, .suffix = std::string{end}};
}

inline column_spelling fresh_texts(const column& real) {
  if (std::ranges::all_of(real.categories, is_uuid))
    return {.prefix = "00000000-0000-4000-8000-", .origin = "1", .digits = 12};
  column_spelling spelling = shared_ends(real.categories);
  const std::size_t ends = spelling.prefix.size() + spelling.suffix.size();
  long_integer largest = 0;
  std::size_t shortest = most_long_digits;
  bool all_numbers = true;
  for (const std::string_view text : real.categories) {
    const std::string_view middle =
        text.substr(spelling.prefix.size(), text.size() - ends);
    // With all 30 digits, the next number could have more.
    const bool is_number = all_digits(middle) && middle.size() < most_long_digits;
    if (is_number) largest = std::max(largest, parse_long_integer(middle).value_or(0));
    all_numbers = all_numbers && is_number;
    shortest = std::min(shortest, middle.size());
  }
  spelling.origin = long_integer_text(largest + 1);
  if (all_numbers) spelling.digits = static_cast<std::uint32_t>(shortest);
  if (!all_numbers && ends == 0) spelling.prefix = real.name + '-';
  return spelling;
}

inline column_spelling fresh_numbers(const column& real) {
  const long_integer largest =
      value_scale{real.spelling}.count_at(std::ranges::max(real.values));
  return {.prefix = real.spelling.prefix,
          .suffix = real.spelling.suffix,
          .origin = long_integer_text(largest + real.spelling.step)};
}

/// What a model learns in place of a column of ids: 0 where a row has one.
/// `number_the_rows` then fills in what is generated.
inline column fresh_id_column(const column& real) {
  column fresh{real.name, column_type::integer, real.values};
  fresh.spelling =
      real.type == column_type::categorical ? fresh_texts(real) : fresh_numbers(real);
  for (double& value : fresh.values)
    if (!std::isnan(value)) value = 0;
  return fresh;
}

inline void number_the_rows(column& ids, std::uint64_t first) {
  for (std::size_t row = 0; row < ids.values.size(); ++row)
    if (!std::isnan(ids.values[row])) ids.values[row] = static_cast<double>(first + row);
}

}  // namespace synthgraph::detail
