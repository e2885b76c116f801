#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/table_reader.hpp"

// What the values in a table's first window say about its columns.
namespace synthgraph::detail {

enum class value_kind : std::uint8_t {
  whole,
  decimal,
  date,
  clock,
  fragment,
  text,
  none
};

struct column_profile {
  /// In the file, from 0.
  std::size_t place = 0;
  std::string name{};
  value_kind kind = value_kind::none;
  /// One for each row of the profile, with one spelling for each whole number.
  std::vector<std::string> cells{};
  std::set<std::string> values{};
  double low = 0;
  double high = 0;
  /// It never falls, and is not constant.
  bool rises = false;
  /// It rises mostly by one, as the sources of a sorted edge list do.
  bool rises_by_ones = false;
  bool numbers_rows = false;

  [[nodiscard]] bool is_numeric() const {
    return kind == value_kind::whole || kind == value_kind::decimal;
  }
  [[nodiscard]] bool could_be_ids() const {
    return kind == value_kind::whole || kind == value_kind::text;
  }
  [[nodiscard]] bool is_distinct() const { return values.size() == cells.size(); }
  [[nodiscard]] bool is_binary() const { return is_numeric() && low >= 0 && high <= 1; }
};

/// How many of a unit make a second, if such numbers count it from 1970 to a year from
/// 1973 to 2100; otherwise 0.
inline double ticks_in_a_second(double low, double high) {
  constexpr double year_1973 = 1e8;
  constexpr double year_2100 = 4.1e9;
  for (const double ticks : {1.0, 1e3, 1e6, 1e9})
    if (low >= year_1973 * ticks && high <= year_2100 * ticks) return ticks;
  return 0;
}

inline bool holds_moments(const column_profile& c) {
  // Large ids spread wider than the years of any log.
  const bool narrow = c.high < 3 * c.low;
  return c.kind == value_kind::date ||
         (c.is_numeric() && narrow && ticks_in_a_second(c.low, c.high) > 0);
}

inline bool holds_times(const column_profile& c) {
  return holds_moments(c) || names_a_time(c.name);
}

/// A point groups thousands only where a comma is free to be the decimal mark.
inline std::optional<double> number_in_cell(std::string_view text, char separator) {
  if (all_digits(text)) return parse_number<double>(text);
  const bool continental = separator == ';';
  auto plain = plain_number(text, continental ? ',' : '.');
  const auto other = plain_number(text, continental ? '.' : ',');
  // "1,003" is a thousand and three in either.
  if (!plain || (other && all_digits(*other) && contains(text, ","))) plain = other;
  return plain ? parse_number<double>(*plain) : std::nullopt;
}

/// A fragment is a piece of a name such as "(0, 1)" that the separator has cut.
inline value_kind kind_of_text(std::string_view text) {
  if (text.empty() || is_missing_mark(text)) return value_kind::none;
  if (looks_like_date(text)) return value_kind::date;
  if (looks_like_clock(text)) return value_kind::clock;
  const auto count = [&](char c) { return std::ranges::count(text, c); };
  const bool balanced = count('(') == count(')') && count('[') == count(']');
  return balanced ? value_kind::text : value_kind::fragment;
}

inline value_kind prevailing_kind(std::map<value_kind, std::size_t> counts) {
  using enum value_kind;
  counts.erase(none);
  std::size_t all = 0;
  for (const auto& [kind, count] : counts) all += count;
  if (all == 0) return none;
  // A tenth may be slips, which the parser will name.
  const auto prevail = [&](std::size_t count) { return 10 * count >= 9 * all; };
  if (prevail(counts[whole])) return whole;
  if (prevail(counts[whole] + counts[decimal])) return decimal;
  for (const value_kind kind : {date, clock, fragment})
    if (prevail(counts[kind])) return kind;
  return text;
}

/// The first `consecutive` cells are of rows that follow one another.
inline column_profile profile_column(std::vector<std::string> cells,
                                     std::size_t consecutive, char separator) {
  column_profile c;
  std::map<value_kind, std::size_t> counts;
  std::vector<double> numbers;
  for (const std::string& cell : cells) {
    const std::optional<double> number = number_in_cell(cell, separator);
    if (!number) {
      ++counts[kind_of_text(cell)];
      continue;
    }
    numbers.push_back(*number);
    const bool whole = *number == std::floor(*number);
    ++counts[whole ? value_kind::whole : value_kind::decimal];
  }
  c.kind = prevailing_kind(std::move(counts));
  for (std::string& cell : cells) {
    if (c.kind != value_kind::whole || all_digits(cell)) continue;
    if (const auto number = number_in_cell(cell, separator);
        number && std::abs(*number) < 0x1p53)
      cell = std::to_string(static_cast<std::int64_t>(*number));
  }
  c.values = {cells.begin(), cells.end()};
  c.cells = std::move(cells);
  if (!c.is_numeric()) return c;
  c.low = std::ranges::min(numbers);
  c.high = std::ranges::max(numbers);
  c.rises = c.low < c.high && std::ranges::is_sorted(numbers);
  std::size_t steps = 0;
  std::size_t ones = 0;
  consecutive = std::min(consecutive, numbers.size());
  for (std::size_t i = 1; i < consecutive; ++i) {
    if (numbers[i] != numbers[i - 1]) ++steps;
    if (numbers[i] == numbers[i - 1] + 1) ++ones;
  }
  c.rises_by_ones = c.rises && 2 * ones >= steps;
  c.numbers_rows = c.rises && ones + 1 == consecutive;
  return c;
}

struct table_profile {
  /// From the header, or from a comment that stands in for one; or empty.
  std::vector<std::string> names{};
  bool has_header = false;
  std::vector<column_profile> columns{};
  std::size_t rows = 0;
  char separator = ' ';

  [[nodiscard]] std::size_t width() const { return columns.size(); }
  [[nodiscard]] const column_profile& operator[](std::size_t c) const {
    return columns.at(c);
  }

  /// "'node_a'", or "2".
  [[nodiscard]] std::string called(std::size_t c) const {
    const column_profile& own = columns.at(c);
    return own.name.empty() ? std::to_string(own.place + 1) : excerpt(own.name);
  }

  /// Leaves out the column that has this place in the file.
  void remove(std::size_t place) {
    const auto at =
        std::ranges::find(columns, place, &column_profile::place) - columns.begin();
    if (at < std::ssize(names)) names.erase(names.begin() + at);
    if (at < std::ssize(columns)) columns.erase(columns.begin() + at);
  }
};

/// "# source target weight", as NumPy and SNAP write a header.
inline std::vector<std::string> names_in_comment(const source& in,
                                                 const table_sample& sample) {
  const std::vector<std::string_view> comments = leading_comments(in.text());
  if (comments.empty() || sample.hashtags_are_names) return {};
  for (const char separator : {sample.separator, ' ', ','}) {
    record_reader line{comments.back(), separator};
    if (!line.next() || line.fields().size() != sample.width) continue;
    std::vector<std::string> names(line.fields().begin(), line.fields().end());
    if (named_ends(names)) return names;
  }
  return {};
}

/// The reader's first rows, and others from all over the window: the top of a sorted file
/// is not like the rest. Call it before the reader's `next`.
inline table_profile profile_table(const source& in, const table_reader& table) {
  // About 2,000 rows of an edge list, which take a millisecond or two.
  constexpr std::size_t most_cells = 6000;
  const table_sample& sample = table.sample();
  table_profile profile{.names = table.header(),
                        .has_header = !table.header().empty(),
                        .separator = sample.separator};
  if (!profile.has_header) profile.names = names_in_comment(in, sample);
  const std::size_t width =
      std::max({sample.width, profile.names.size(), std::size_t{1}});
  const auto lines = static_cast<std::size_t>(std::ranges::count(in.content, '\n'));
  const std::size_t stride = lines * width / most_cells + 1;
  std::vector<std::vector<std::string>> cells(width);
  record_reader row = table.row();
  for (std::size_t i = 0; row.next() && row.flaw().empty(); ++i) {
    if (i >= sample.rows.size() && width <= 2) break;  // There is no pair to choose.
    if (i >= sample.rows.size() && i % stride != 0) continue;
    const bool may_be_counts = i < 2 && row.fields().size() < width &&
                               !profile.has_header && all_digits(row.field(0));
    if (may_be_counts && sample.rows.size() > 2) continue;
    for (std::size_t c = 0; c < width; ++c) cells[c].emplace_back(row.field(c));
    ++profile.rows;
  }
  for (std::size_t c = 0; c < width; ++c) {
    column_profile& own = profile.columns.emplace_back(
        profile_column(std::move(cells[c]), sample.rows.size(), sample.separator));
    own.place = c;
    if (c < profile.names.size()) own.name = profile.names[c];
  }
  return profile;
}

inline std::size_t shared_values(const column_profile& a, const column_profile& b) {
  return static_cast<std::size_t>(std::ranges::count_if(
      a.values,
      [&](const std::string& v) { return !v.empty() && b.values.contains(v); }));
}

/// The values that two columns share, among all that they have.
inline double overlap(const column_profile& a, const column_profile& b) {
  const auto shared = static_cast<double>(shared_values(a, b));
  const auto sizes = static_cast<double>(a.values.size() + b.values.size());
  return shared / std::max(sizes - shared, 1.0);
}

/// A sample of a large graph shares few values, but among texts a handful is no accident.
inline bool share_values(const column_profile& a, const column_profile& b) {
  constexpr double least_overlap = 0.25;
  constexpr std::size_t handful = 5;
  const bool numbers = a.kind == value_kind::whole && b.kind == value_kind::whole;
  return overlap(a, b) >= least_overlap || (!numbers && shared_values(a, b) >= handful);
}

/// Whether two columns seem to draw on one set: by their values, or by their range.
inline bool are_alike(const column_profile& a, const column_profile& b) {
  constexpr double least_common_range = 0.6;
  if (a.is_numeric() && b.is_numeric() && a.kind != b.kind) return false;
  if (share_values(a, b)) return true;
  if (!a.is_numeric() || !b.is_numeric()) return false;
  const double common = std::min(a.high, b.high) - std::max(a.low, b.low);
  return common >
         least_common_range * (std::max(a.high, b.high) - std::min(a.low, b.low));
}

/// The rows in which two columns are equal, which as edges would be loops.
inline std::size_t loops_between(const column_profile& a, const column_profile& b) {
  std::size_t loops = 0;
  for (std::size_t i = 0; i < a.cells.size(); ++i)
    if (a.cells[i] == b.cells[i]) ++loops;
  return loops;
}

/// Whether most rows have a pair of values that an earlier row had.
inline bool pairs_repeat(const column_profile& a, const column_profile& b) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t i = 0; i < a.cells.size(); ++i) pairs.emplace(a.cells[i], b.cells[i]);
  return 2 * pairs.size() < a.cells.size();
}

}  // namespace synthgraph::detail
