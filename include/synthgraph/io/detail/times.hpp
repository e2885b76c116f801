#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/dates.hpp"
#include "synthgraph/io/detail/numbers.hpp"
#include "synthgraph/io/detail/source.hpp"

namespace synthgraph::detail {

/// Reads a column of times as its rows come: all dates, as seconds since 1970, or all
/// numbers.
///
/// A text may have two readings: 01/02/2024 by the order of day and month, and 1,234 by
/// the decimal mark. The first text that has only one settles it for the whole column.
class time_reader {
 public:
  time_reader(const source& in, std::optional<bool> day_first, char separator)
      : in_(&in), day_first_(day_first), separator_(separator) {}

  void add(std::string_view text, const char* place) {
    if (times_.empty()) {
      are_dates_ = !looks_numeric(text);
      if (are_dates_) takes_second_ = day_first_;
    }
    const auto [first, second] =
        are_dates_ ? as_date(text, place) : as_number(text, place);
    if (!takes_second_ && first.has_value() != second.has_value())
      settle(second.has_value());
    const std::optional<double> time = takes_second_ == true ? second : first;
    if (!time)
      in_->fail_at(place, "cannot read the time ", excerpt(text),
                   are_dates_ ? ": there is no such day"
                              : ": the other times have another decimal mark");
    if (!takes_second_ && first != second) {
      // A point is the usual decimal mark, and in a CSV a comma can only group.
      const bool matters = are_dates_ || (contains(text, ",") && separator_ != ',');
      if (matters && doubt_.empty()) {
        doubt_ = text;
        doubt_line_ = in_->line_of(place);
      }
      unsettled_.emplace_back(times_.size(), *second);
    }
    times_.push_back(*time);
  }

  [[nodiscard]] bool are_dates() const { return are_dates_; }
  [[nodiscard]] bool day_first() const { return takes_second_ == true; }
  [[nodiscard]] std::vector<double>& times() { return times_; }

  /// Throws `input_error` if the last row has left it open how to read some.
  void require_settled() const {
    if (takes_second_ || doubt_.empty()) return;
    in_->fail_on(
        doubt_line_, "in ", excerpt(doubt_),
        are_dates_
            ? " the day and the month are ambiguous; give --date-order, or use ISO dates"
            : " the comma may set off decimals or thousands; use a point, or no mark");
  }

 private:
  using readings = std::pair<std::optional<double>, std::optional<double>>;

  /// With the month first, and with the day first.
  readings as_date(std::string_view text, const char* place) {
    if (text == last_text_) return last_readings_;
    const std::optional<written_date> date = date_parser{text}.parse();
    if (!date)
      in_->fail_at(
          place, "cannot read the time ", excerpt(text),
          ": times must be all numbers, or all dates such as 2024-01-05T14:30:00+01:00, "
          "with an offset of at most 14 hours");
    last_text_ = text;
    last_readings_ = {date->time(false), date->time(true)};
    return last_readings_;
  }

  /// With a decimal point, and with a decimal comma.
  [[nodiscard]] readings as_number(std::string_view text, const char* place) const {
    constexpr double largest = 1e19;
    const auto with = [&](char mark) {
      return parse_number<double>(plain_number(text, mark).value_or(""));
    };
    readings both;
    if (all_digits(text)) {
      both.first = parse_number<double>(text);
      both.second = both.first;
    } else {
      both = {with('.'), with(',')};
    }
    if (std::abs(both.first.value_or(both.second.value_or(largest))) >= largest)
      in_->fail_at(place, "cannot read the time ", excerpt(text),
                   ": the other times are numbers");
    return both;
  }

  void settle(bool second) {
    takes_second_ = second;
    for (const auto& [row, time] : std::exchange(unsettled_, {}))
      if (second) times_[row] = time;
  }

  const source* in_;
  std::optional<bool> day_first_;
  char separator_;
  bool are_dates_ = false;
  std::optional<bool> takes_second_;
  std::vector<double> times_;
  /// The rows that have another reading, with that.
  std::vector<std::pair<std::size_t, double>> unsettled_;
  std::string doubt_;
  std::uint64_t doubt_line_ = 0;
  std::string last_text_;
  readings last_readings_;
};

}  // namespace synthgraph::detail
