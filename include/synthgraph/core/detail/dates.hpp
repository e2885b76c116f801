#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/unicode.hpp"

namespace synthgraph::detail {

inline constexpr std::array<std::string_view, 12> month_names{
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};
inline constexpr std::array<std::string_view, 7> weekday_names{
    "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};

/// The place of the name whose first three letters begin the text, in any case.
inline std::optional<int> find_name(std::span<const std::string_view> names,
                                    std::string_view text) {
  if (text.empty() || !is_letter(text[0])) return std::nullopt;
  const std::string start = lower_case(text.substr(0, 3));
  for (std::size_t i = 0; i < names.size(); ++i)
    if (lower_case(names[i].substr(0, 3)) == start) return static_cast<int>(i);
  return std::nullopt;
}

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

/// Reads ISO 8601 with its weeks and ordinal days, and the spellings of spreadsheets:
/// 2024/01/05, 05.01.2024, 1/5/24 2:30 PM, 5 Jan 2024.
class date_parser {
 public:
  explicit date_parser(std::string_view text)
      : text_(lower_case(canonical_spelling(text))), rest_(text_) {}

  std::optional<written_date> parse() && {
    std::optional<written_date> date = iso_day();
    if (!date) date = calendar_day();
    const bool marked = rest_.starts_with('t');
    skip(" t,_");
    const std::optional<double> seconds = date ? time_of_day(marked) : std::nullopt;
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
    const std::optional<int> month = find_name(month_names, rest_);
    if (!month && !find_name(weekday_names, rest_)) return 0;
    take_while(is_letter, 9);
    skip(" -/.,");
    return month ? *month + 1 : 0;
  }

  static std::optional<written_date> written(std::chrono::sys_days day) {
    const std::chrono::year_month_day date{day};
    return written_date{int{date.year()}, static_cast<int>(unsigned{date.month()}),
                        static_cast<int>(unsigned{date.day()})};
  }

  /// Week 1 holds 4 January, and each week belongs to the year of its Thursday.
  static std::optional<written_date> week_day(std::chrono::year year, int week, int day) {
    using namespace std::chrono;
    const sys_days fourth{year / January / 4};
    const sys_days monday = fourth - (weekday{fourth} - Monday) + weeks{week - 1};
    if (day < 1 || day > 7 || year_month_day{monday + days{3}}.year() != year)
      return std::nullopt;
    return written(monday + days{day - 1});
  }

  /// 2024-W01-5, 2024-005 and 2024-01, and the first two without their hyphens. It takes
  /// nothing unless it returns a day.
  std::optional<written_date> iso_day() {
    using namespace std::chrono;
    const std::string_view before = rest_;
    const std::string_view year_digits = take_while(is_digit, 4);
    const year in_year{parse_number<int>(year_digits).value_or(0)};
    const bool extended = take("-");
    std::optional<written_date> date;
    if (take("w")) {
      const int week = number(2);
      take("-");
      const int day = number(1);
      date = week_day(in_year, week, day < 0 ? 1 : day);
    } else {
      const std::string_view digits = take_while(is_digit, 4);
      const int count = parse_number<int>(digits).value_or(0);
      const sys_days day = sys_days{in_year / January / 0} + days{count};
      if (digits.size() == 3 && year_month_day{day}.year() == in_year)
        date = written(day);
      if (digits.size() == 2 && extended && rest_.empty())
        date = written_date{int{in_year}, count, 1};
    }
    if (year_digits.size() == 4 && date) return date;
    rest_ = before;
    return std::nullopt;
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

  /// Only after the mark "T" may the hour stand alone. The last part may have a fraction.
  std::optional<double> time_of_day(bool marked) {
    if (rest_.empty()) return 0;
    const int hour = number(2);
    take(":");
    const int minute = number(2);
    take(":");
    const int second = number(2);
    if (hour < 0 || (minute < 0 && !marked) || minute > 59 || second > 60)
      return std::nullopt;
    double seconds = 60.0 * std::max(minute, 0) + std::max(second, 0);
    if (take(".") || take(",")) {
      const double unit = second >= 0 ? 1 : (minute >= 0 ? 60 : 3600);
      const std::string fraction = std::string{"0."}.append(take_while(is_digit, 30));
      seconds += unit * parse_number<double>(fraction).value_or(0);
    }
    if (hour > 24 || (hour == 24 && seconds > 0)) return std::nullopt;
    skip(" ");
    const bool afternoon = take("pm");
    const bool of_twelve = afternoon || take("am");
    const int full_hour = of_twelve ? hour % 12 + (afternoon ? 12 : 0) : hour;
    const std::optional<int> offset = minutes_east();
    if (!offset) return std::nullopt;
    return 60.0 * (60 * full_hour - *offset) + seconds;
  }

  /// Nothing for an offset that no place has.
  std::optional<int> minutes_east() {
    // Kiribati is 14 hours ahead, and no zone is further from UTC.
    constexpr int furthest = 14 * 60;
    skip(" ");
    if (!take("z") && !take("utc")) take("gmt");
    const bool east = take("+");
    if (!east && !take("-") && !take("\u2212")) return 0;
    const int hours = number(2);
    take(":");
    const int minutes = std::max(number(2), 0);
    const int offset = 60 * hours + minutes;
    if (hours < 0 || minutes > 59 || offset > furthest) return std::nullopt;
    // Java adds the zone's name, which the offset makes needless.
    if (rest_.starts_with('[') && rest_.ends_with(']')) rest_ = {};
    return east ? offset : -offset;
  }

  std::string text_;
  std::string_view rest_;
};

/// A day that exists, and not a number or an IP address that could be read as one.
inline bool looks_like_date(std::string_view text) {
  constexpr std::size_t shortest = 6;  // 1/5/24
  if (text.size() < shortest || std::ranges::none_of(text, is_digit) ||
      parse_number<double>(text))
    return false;
  if (!contains(text, ":") && std::ranges::count(text, '.') > 2) return false;
  const std::optional<written_date> date = date_parser{text}.parse();
  return date && (date->time(false) || date->time(true));
}

/// A time of day as a date, whose seconds then count from midnight.
inline std::string on_day_zero(std::string_view clock) {
  return std::string{"1970-01-01 "}.append(clock);
}

/// A time of day alone: 14:30 or 2:30:05 PM.
inline bool looks_like_clock(std::string_view text) {
  return contains(text, ":") && is_digit(text[0]) &&
         date_parser{on_day_zero(text)}.parse();
}

}  // namespace synthgraph::detail
