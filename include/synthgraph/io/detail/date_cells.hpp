#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/cell_column.hpp"
#include "synthgraph/io/detail/ticks.hpp"

// A column of dates or of times of day.
namespace synthgraph::detail {

/// YYYYMMDD, or that with HHMMSS. Other years are more likely to be plain numbers.
inline bool looks_like_compact_date(const std::string& text) {
  if (!all_digits(text) || (text.size() != 8 && text.size() != 14)) return false;
  if (!is_one_of(text.substr(0, 2), {"18", "19", "20", "21"})) return false;
  const std::optional<written_date> date = date_parser{text}.parse();
  return date && date->time(false);
}

/// `date` or `time`, if all cells that are not blank are such. If only most are, a note
/// says which is not.
inline std::optional<column_type> apparent_date_type(source& in, const std::string& name,
                                                     const cell_column& texts) {
  std::optional<column_type> type;
  agreement of_one_type;
  for (const cell_column::cell& cell : texts.cells()) {
    if (is_blank_number(cell.text)) continue;
    std::optional<column_type> own;
    if (looks_like_clock(cell.text)) own = column_type::time_of_day;
    if (looks_like_compact_date(without_zero_decimals(cell.text)) ||
        looks_like_date(cell.text))
      own = column_type::date;
    if (!type) type = own;
    if (!of_one_type.hear(cell, own && own == type)) return std::nullopt;
  }
  if (!of_one_type.is_complete(in, name, "dates or times")) return std::nullopt;
  return type;
}

/// The seconds of each distinct cell, by either order of day and month.
class date_cells {
 public:
  /// Throws `input_error` for a cell that is neither blank nor of the type.
  date_cells(const source& in, const std::string& name, const cell_column& texts,
             column_type type)
      : type_(type) {
    for (const auto& [text, line] : texts.cells()) {
      is_blank_.push_back(is_blank_number(text));
      if (is_blank_.back()) continue;
      std::string whole = type == column_type::time_of_day ? on_day_zero(text)
                                                           : without_zero_decimals(text);
      const std::optional<written_date> date = date_parser{whole}.parse();
      if (!date || (!date->time(false) && !date->time(true)))
        in.fail_on(line, "the column ", excerpt(name), " is to be a ",
                   column_type_names.at(static_cast<std::size_t>(type)), ", but holds ",
                   excerpt(text));
      dates_.push_back(*date);
      // Enough to show which parts are padded.
      constexpr std::size_t most_samples = 1000;
      if (samples_.size() < most_samples) samples_.push_back(std::move(whole));
    }
  }

  /// Whether the day is first. Nothing if no order reads all cells, or both do and
  /// differ.
  [[nodiscard]] std::optional<bool> order(std::optional<bool> wanted) const {
    const auto reads_all = [&](bool day_first) {
      return std::ranges::all_of(dates_, [&](const written_date& date) {
        return date.time(day_first).has_value();
      });
    };
    if (wanted && reads_all(*wanted)) return wanted;
    if (reads_all(false) != reads_all(true)) return reads_all(true);
    const auto is_plain = [](const written_date& date) {
      return date.time(false) == date.time(true);
    };
    return std::ranges::all_of(dates_, is_plain) ? std::optional{false} : std::nullopt;
  }

  /// Its values are those of the distinct cells. If their spelling cannot be written
  /// back, as with "2024-045", that of ISO 8601 is taken or else there is nothing.
  [[nodiscard]] std::optional<column> read(source& in, bool day_first,
                                           bool may_respell) const {
    column made{"", type_, std::vector<double>(is_blank_.size(), missing_value)};
    if (dates_.empty()) return made;
    std::vector<double> seconds;
    seconds.reserve(dates_.size());
    for (const written_date& date : dates_)
      seconds.push_back(date.time(day_first).value_or(0));
    time_spelling times{.decimals =
                            needed_decimals(seconds, shown_decimals(samples_, true))};
    const std::vector<std::uint64_t> ticks = count_ticks(in, seconds, times);
    const auto is_month = [](const std::string& text) {
      return text.size() == 7 && all_digits(text.substr(0, 4)) && text[4] == '-';
    };
    if (std::ranges::all_of(samples_, is_month)) {
      times.day = "%Y-%m";
    } else if (may_respell) {
      spell_dates(in, samples_, day_first, std::ranges::max(ticks), times);
    } else if (!take_own_spelling(samples_, day_first, std::ranges::max(ticks), times)) {
      return std::nullopt;
    }
    for (std::size_t cell = 0, next = 0; cell < is_blank_.size(); ++cell)
      if (!is_blank_[cell]) made.values[cell] = static_cast<double>(ticks[next++]);
    made.spelling = {.decimals = times.decimals,
                     .origin = std::to_string(times.origin),
                     .step = times.step,
                     .pattern = times.day + times.time_of_day};
    // Without the mark that parts it from the day.
    if (type_ == column_type::time_of_day)
      made.spelling.pattern =
          times.time_of_day.substr(std::min<std::size_t>(1, times.time_of_day.size()));
    return made;
  }

 private:
  column_type type_;
  std::vector<bool> is_blank_;
  std::vector<written_date> dates_;
  std::vector<std::string> samples_;
};

}  // namespace synthgraph::detail
