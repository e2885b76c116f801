#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/unicode.hpp"

namespace synthgraph::detail {

/// A date and time as it was written. In "01/02/2024" the day and the month may be the
/// other way round.
struct written_date {
  int year = 0;
  int month = 0;
  int day = 0;
  bool may_swap = false;
  double seconds = 0;  // Into the day, in UTC.

  /// Seconds since 1970, if there is such a day.
  [[nodiscard]] std::optional<double> time(bool day_first) const {
    const bool swapped = may_swap && day_first;
    if (std::max(month, day) > 31) return std::nullopt;
    const std::chrono::year_month_day date{
        std::chrono::year{year},
        std::chrono::month{static_cast<unsigned>(swapped ? day : month)},
        std::chrono::day{static_cast<unsigned>(swapped ? month : day)}};
    return date.ok()
               ? std::optional{86400.0 * static_cast<double>(std::chrono::sys_days{date}
                                                                 .time_since_epoch()
                                                                 .count()) +
                               seconds}
               : std::nullopt;
  }
};

/// Reads ISO 8601, and the spellings of spreadsheets: 2024/01/05, 05.01.2024, 1/5/24 2:30
/// PM, 5 Jan 2024.
class date_parser {
 public:
  explicit date_parser(std::string_view text)
      : text_(lower_case(canonical_spelling(text))), rest_(text_) {}

  std::optional<written_date> parse() && {
    std::optional<written_date> date = calendar_day();
    skip(" t,_");
    const std::optional<double> seconds = date ? time_of_day() : std::nullopt;
    if (!seconds || !rest_.empty()) return std::nullopt;
    date->seconds = *seconds;
    return date;
  }

 private:
  void skip(std::string_view any_of) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(any_of), rest_.size()));
  }

  bool take(std::string_view word) {
    const bool found = rest_.starts_with(word);
    if (found) rest_.remove_prefix(word.size());
    return found;
  }

  std::string_view take_while(bool (*holds)(char), std::size_t most) {
    std::size_t length = 0;
    while (length < std::min(most, rest_.size()) && holds(rest_[length])) ++length;
    return std::exchange(rest_, rest_.substr(length)).substr(0, length);
  }

  /// -1 if there are no digits.
  int number(std::size_t most_digits) {
    return parse_number<int>(take_while(is_digit, most_digits)).value_or(-1);
  }

  /// Takes the name of a month or a weekday, and returns the month from 1, or 0.
  int month_name() {
    constexpr std::array<std::string_view, 19> names{
        "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct",
        "nov", "dec", "mon", "tue", "wed", "thu", "fri", "sat", "sun"};
    const auto found =
        static_cast<int>(std::ranges::find(names, rest_.substr(0, 3)) - names.begin());
    if (found == std::ssize(names)) return 0;
    take_while(is_letter, 9);
    skip(" -/.,");
    return found < 12 ? found + 1 : 0;
  }

  std::optional<written_date> calendar_day() {
    if (rest_.size() >= 8 && all_digits(rest_.substr(0, 8)))
      return written_date{number(4), number(2), number(2)};
    int month = month_name();
    std::vector<std::string_view> parts;
    bool dotted = false;
    while (parts.size() < (month > 0 ? 2U : 3U)) {
      if (month == 0) {
        month = month_name();
        if (month > 0) continue;
      }
      if (parts.emplace_back(take_while(is_digit, 4)).empty()) return std::nullopt;
      dotted = dotted || rest_.starts_with('.');
      skip(" -/.,");
    }
    const auto part = [&](std::size_t i) {
      return parse_number<int>(parts[i]).value_or(0);
    };
    if (parts[0].size() == 4)
      return written_date{part(0), month > 0 ? month : part(1), part(parts.size() - 1)};
    int year = part(parts.size() - 1);
    if (parts.back().size() == 2) year += year < 70 ? 2000 : 1900;
    if (year < 1000) return std::nullopt;
    if (month > 0 || dotted)
      return written_date{year, month > 0 ? month : part(1), part(0)};
    return written_date{year, part(0), part(1), true};
  }

  std::optional<double> time_of_day() {
    if (rest_.empty()) return 0;
    int hour = number(2);
    take(":");
    const int minute = number(2);
    take(":");
    double second = std::max(number(2), 0);
    if (take(".") || take(","))
      second += parse_number<double>(std::string{"0."}.append(take_while(is_digit, 30)))
                    .value_or(0);
    skip(" ");
    if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || second >= 61)
      return std::nullopt;
    if (const bool afternoon = take("pm"); afternoon || take("am"))
      hour = hour % 12 + (afternoon ? 12 : 0);
    skip(" ");
    if (!take("z") && !take("utc")) take("gmt");
    int offset = 0;
    if (const bool east = take("+"); east || take("-")) {
      offset = 60 * number(2);
      take(":");
      if (offset < 0) return std::nullopt;
      offset = (offset + std::max(number(2), 0)) * (east ? 1 : -1);
    }
    return 60 * (60 * hour + minute - offset) + second;
  }

  std::string text_;
  std::string_view rest_;
};

}  // namespace synthgraph::detail
