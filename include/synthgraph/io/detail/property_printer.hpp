#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/io/detail/cell_printer.hpp"
#include "synthgraph/io/detail/property_cells.hpp"
#include "synthgraph/io/detail/put_decimal.hpp"

namespace synthgraph::detail {

using note_taker = std::function<void(const std::string&)>;

/// As a format with types takes a column. What is no bare number is text.
inline value_sort sort_of(const column& c) {
  const column_spelling& spelling = c.spelling;
  if (c.type == column_type::categorical)
    return spelling.is_truth ? value_sort::truth : value_sort::text;
  if (is_date_or_time(c.type) || spelling.digits > 0 || !spelling.prefix.empty() ||
      !spelling.suffix.empty())
    return value_sort::text;
  return c.type == column_type::integer ? value_sort::integer : value_sort::real;
}

/// As GraphML, GEXF and Neo4j all call it.
inline std::string_view type_name_of(const column& c) {
  constexpr std::array<std::string_view, 5> names{"", "long", "double", "boolean",
                                                  "string"};
  return names.at(static_cast<std::size_t>(sort_of(c)));
}

/// The shortest text that reads back as the value, without an exponent, which DOT and GML
/// would not take. Up to six decimals, it is several times as fast as `std::to_chars`.
[[gnu::always_inline]] inline char* put_plain_number(char* at, double value) {
  constexpr std::int64_t million = 1'000'000;
  constexpr double largest_quick = 1e9;
  const double size = std::min(std::abs(value), largest_quick);
  const auto whole = static_cast<std::int64_t>(size);
  const bool is_whole = static_cast<double>(whole) == std::abs(value);
  std::int64_t steps = 0;
  if (!is_whole) {
    // Half a step more, so that cutting off rounds.
    steps = static_cast<std::int64_t>(2 * million * size + 1) / 2;
    if (!has_digit_words || static_cast<double>(steps) / million != std::abs(value))
      return std::to_chars(at, at + longest_cell_number, value, std::chars_format::fixed)
          .ptr;
  }
  *at = '-';
  if (value < 0) ++at;
  if (!is_whole && whole < 10) {
    *at++ = static_cast<char>('0' + whole);
  } else {
    at = put_decimal(at, static_cast<std::uint64_t>(whole));
  }
  if (is_whole) return at;
  // Of the eight digits the first two are 0, and one makes room for the point.
  const std::uint64_t digits =
      digit_word(static_cast<std::uint64_t>(steps - whole * million));
  const std::uint64_t text = (digits | eight_zeros) >> 8U;
  std::memcpy(at, &text, sizeof text);
  *at = '.';
  return at + 7 - std::countl_zero(digits) / 8;
}

/// What stands around a value, and what in place of all that if it is missing.
struct cell_frame {
  std::string before{};
  std::string after{};
  std::string if_missing{};
};

/// Prints some columns of a row, in the syntax of one format.
class property_printer {
 public:
  using text_quoter = std::string (*)(std::string_view);

  /// `place` is the column's in the rows that will come. `quote` spells texts, and truth
  /// values too unless `has_truths`.
  void add(const column& c, std::size_t place, cell_frame frame, text_quoter quote,
           bool has_truths = false) {
    own_column& added = columns_.emplace_back(own_column{place, std::move(frame)});
    const value_sort sort = sort_of(c);
    if (sort == value_sort::text || (sort == value_sort::truth && !has_truths))
      added.quote = quote;
    for (const std::string& text : c.categories)
      added.texts.push_back(added.quoted(text));
    added.is_categorical = c.type == column_type::categorical;
    if (is_date_or_time(c.type) || c.spelling != column_spelling{})
      added.speller.emplace(c);
  }

  /// What every row has at this point.
  void add_text(std::string text) {
    columns_.push_back({no_row, {.if_missing = std::move(text)}});
  }

  [[nodiscard]] bool empty() const { return columns_.empty(); }

  /// The place of its column, if it prints only plain numbers, each behind this
  /// character.
  [[nodiscard]] std::optional<std::pair<std::size_t, char>> lone_number() const {
    if (columns_.size() != 1) return std::nullopt;
    const own_column& c = columns_[0];
    if (c.is_categorical || c.speller || c.frame.before.size() != 1 ||
        !c.frame.after.empty())
      return std::nullopt;
    return std::pair{c.place, c.frame.before[0]};
  }

  void print(output_file& out, const table& rows, std::size_t row) const {
    for (const own_column& c : columns_) {
      const double value =
          c.place == no_row ? missing_value : rows.columns[c.place].values[row];
      if (std::isnan(value)) {
        out.print(c.frame.if_missing);
      } else if (c.is_categorical) {
        out.print(c.frame.before, c.texts.at(static_cast<std::size_t>(value)),
                  c.frame.after);
      } else if (c.speller) {
        out.print(c.frame.before, c.quoted((*c.speller)(value)), c.frame.after);
      } else {
        out.print(c.frame.before);
        if (!out.is_muted())
          out.advance(put_plain_number(out.reserve(longest_cell_number), value));
        out.print(c.frame.after);
      }
    }
  }

 private:
  struct own_column {
    std::size_t place;
    cell_frame frame;
    text_quoter quote = nullptr;
    bool is_categorical = false;
    std::vector<std::string> texts{};
    std::optional<value_speller> speller{};

    [[nodiscard]] std::string quoted(const std::string& text) const {
      return quote != nullptr ? quote(text) : text;
    }
  };

  std::vector<own_column> columns_;
};

/// The columns that a file is to hold, and what is said of those that it cannot.
struct written_columns {
  /// With its rows.
  const table* of_vertices;
  /// Without.
  table of_edges;
  note_taker on_note;

  void note(const std::string& text) const {
    if (on_note) on_note(text);
  }

  /// The place of the edges' weights.
  [[nodiscard]] std::optional<std::size_t> weights() const {
    const column* const found = find_weights(of_edges);
    if (found == nullptr) return std::nullopt;
    return static_cast<std::size_t>(found - of_edges.columns.data());
  }

  /// Prints the weight alone, behind a separator.
  [[nodiscard]] property_printer weight_printer(const std::string& separator,
                                                const std::string& if_missing,
                                                const std::string& after = "") const {
    property_printer printer;
    if (const auto place = weights()) {
      column bare = of_edges.columns[*place];
      if (sort_of(bare) == value_sort::text) bare.spelling = {};
      printer.add(bare, *place, {separator, after, if_missing}, nullptr);
    }
    return printer;
  }

  /// A name for each column that is not `reserved`: its own, as `respell` leaves it, or
  /// with underscores behind.
  [[nodiscard]] std::vector<std::string> names_of(
      const table& rows, std::vector<std::string> reserved,
      property_printer::text_quoter respell = nullptr) const {
    const auto first = std::ssize(reserved);
    for (const column& c : rows.columns) {
      std::string name = respell != nullptr ? respell(c.name) : c.name;
      while (std::ranges::count(reserved, name) > 0) name += '_';
      if (name != c.name)
        note(concat("this format cannot name a property '", c.name, "', so it is '", name,
                    "'"));
      reserved.push_back(std::move(name));
    }
    return {reserved.begin() + first, reserved.end()};
  }
};

}  // namespace synthgraph::detail
