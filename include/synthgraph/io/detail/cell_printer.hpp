#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/cell_column.hpp"
#include "synthgraph/io/detail/output_file.hpp"
#include "synthgraph/io/detail/put_decimal.hpp"
#include "synthgraph/io/detail/time_printer.hpp"

namespace synthgraph::detail {

inline std::string text_cell(std::string_view text) {
  return quote_field(looks_like_formula(text) ? concat("'", text) : std::string{text});
}

/// Spaces are left bare where they can be, as the input will have had them.
inline std::string quoted_if_needed(const std::string& text, std::string_view separator) {
  if (looks_like_formula(text)) return text_cell(text);
  const bool needed = contains(text, separator) || text.starts_with('#') ||
                      text.find_first_of("\"\n\r") != std::string::npos;
  return needed ? quote_field(text) : text;
}

/// Room for any double without an exponent.
inline constexpr std::size_t longest_cell_number = 400;

/// The shortest text that reads back as the value.
inline char* put_cell_number(char* at, double value) {
  // Whole numbers are the commonest, and several times as fast this way.
  if (value > 0 && value < 0x1p53 && value == std::floor(value))
    return put_decimal(at, static_cast<std::uint64_t>(value));
  if (value == 0) return std::fill_n(at, 1, '0');
  const auto format =
      std::abs(value) >= 1e-6 ? std::chars_format::fixed : std::chars_format::scientific;
  return std::to_chars(at, at + longest_cell_number, value, format).ptr;
}

/// Spells the values of a column that is neither categories nor plain numbers.
class value_speller {
 public:
  explicit value_speller(const column& c) : spelling_(c.spelling), scale_(c.spelling) {
    if (!is_date_or_time(c.type)) return;
    const char* const iso =
        c.type == column_type::date ? "%Y-%m-%dT%H:%M:%S" : "%H:%M:%S";
    const char* const decimals = spelling_.decimals > 0 ? ".%f" : "";
    times_ = {
        .decimals = spelling_.origin.empty() ? 0 : spelling_.decimals,
        .day = spelling_.pattern.empty() ? concat(iso, decimals) : spelling_.pattern};
  }

  [[nodiscard]] std::string operator()(double value) const {
    if (!times_.day.empty())
      return time_printer{times_}.date(
          static_cast<std::uint64_t>(scale_.count_at(value)));
    std::string text = spelling_.origin.empty()
                           ? with_decimals(value)
                           : long_integer_text(scale_.count_at(value), spelling_.digits);
    text.insert(text.starts_with('-') ? 1 : 0, spelling_.prefix);
    return text + spelling_.suffix;
  }

 private:
  [[nodiscard]] std::string with_decimals(double value) const {
    std::array<char, longest_cell_number> room{};
    std::string text{room.data(), put_cell_number(room.data(), value)};
    if (spelling_.decimals == 0 || contains(text, "e")) return text;
    if (!contains(text, ".")) text += '.';
    text.resize(std::max(text.size(), text.find('.') + 1 + spelling_.decimals), '0');
    return text;
  }

  column_spelling spelling_;
  value_scale scale_;
  time_spelling times_;
};

/// Spells the cells of tables that share their columns. Columns that the schema lacks
/// are plain numbers.
class cell_printer {
 public:
  explicit cell_printer(const table& schema, std::string separator = ",")
      : separator_(std::move(separator)), columns_(schema.columns.size()) {
    for (std::size_t place = 0; place < columns_.size(); ++place) {
      const column& c = schema.columns[place];
      for (const std::string& category : c.categories)
        columns_[place].categories.push_back(text_cell(category));
      if (is_date_or_time(c.type) || c.spelling != column_spelling{})
        columns_[place].speller.emplace(c);
    }
  }

  /// With a comma before each cell, unless it is the first of a line.
  void print(output_file& out, const table& rows, std::size_t row,
             bool starts_line) const {
    for (std::size_t c = 0; c < rows.columns.size(); ++c) {
      if (c > 0 || !starts_line) out.print(",");
      print_cell(out, rows, c, row);
    }
  }

  void print_cell(output_file& out, const table& rows, std::size_t c,
                  std::size_t row) const {
    const double value = rows.columns[c].values[row];
    if (std::isnan(value)) return;
    const column_texts& own = c < columns_.size() ? columns_[c] : plain_;
    if (rows.columns[c].type == column_type::categorical) {
      out.print(own.categories.at(static_cast<std::size_t>(value)));
    } else if (own.speller) {
      out.print(quoted_if_needed((*own.speller)(value), separator_));
    } else {
      out.advance(put_cell_number(out.reserve(longest_cell_number), value));
    }
  }

 private:
  struct column_texts {
    std::vector<std::string> categories;
    std::optional<value_speller> speller;
  };

  std::string separator_;
  std::vector<column_texts> columns_;
  column_texts plain_;
};

}  // namespace synthgraph::detail
