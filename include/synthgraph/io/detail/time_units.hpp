#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/recognition/profile.hpp"

// What a column of numbers counts.
namespace synthgraph::detail {

inline constexpr double seconds_in_a_day = 86400;

/// 20240105, perhaps with the hour and minute, and the second, after it.
inline std::optional<double> compact_date(double number) {
  constexpr double first_day = 1900'01'01;
  constexpr double last_moment = 2099'12'31'23'59'60;
  if (number != std::floor(number) || number < first_day || number > last_moment)
    return std::nullopt;
  const std::string digits = std::to_string(static_cast<std::uint64_t>(number));
  if (digits.size() % 2 != 0 || !is_one_of(digits.substr(0, 2), {"19", "20"}))
    return std::nullopt;
  const std::optional<written_date> date = date_parser{digits}.parse();
  return date ? date->time(false) : std::nullopt;
}

/// Makes them seconds since 1970 if they all are such dates, and says whether it did.
inline bool convert_compact_dates(std::vector<double>& times, bool named_as_dates) {
  // Fewer may be dates by chance.
  constexpr std::size_t telling_count = 4;
  std::set<double> distinct;
  std::vector<double> dates;
  for (const double time : times) {
    const std::optional<double> date = compact_date(time);
    if (!date) return false;
    dates.push_back(*date);
    if (distinct.size() < telling_count) distinct.insert(time);
  }
  if (!named_as_dates && distinct.size() < telling_count) return false;
  times = std::move(dates);
  return true;
}

struct time_unit {
  std::string_view name;
  /// How many of them make a second.
  double ticks = 1;
  /// Their count at the start of 1970.
  double at_1970 = 0;

  /// To the microsecond, or for days the second, which undoes the rounding of the number.
  [[nodiscard]] double seconds(double time) const {
    const double steps = ticks < 1 ? 1 : 1e6;
    return std::round((time - at_1970) / (ticks / steps)) / steps;
  }
};

inline constexpr time_unit spreadsheet_days{"a spreadsheet's days", 1 / seconds_in_a_day,
                                            25569};

/// A spreadsheet counts days from 1900. Without a name to say so, only their fractions
/// tell them from seconds: those are whole minutes, or finer than any clock's
/// thousandths.
inline bool are_spreadsheet_days(std::span<const double> times, bool named_as_dates) {
  // The years from 1968 to 2064.
  constexpr double first_day = 25000;
  constexpr double last_day = 60000;
  const auto [low, high] = std::ranges::minmax(times);
  if (low <= first_day || high >= last_day) return false;
  const auto all_multiples_of = [&](double step) {
    constexpr double rounding = 1e-3;
    return std::ranges::all_of(times, [&](double time) {
      return std::abs(std::remainder(time / step, 1)) < rounding;
    });
  };
  if (named_as_dates) return true;
  return !all_multiples_of(1) &&
         (all_multiples_of(60 / seconds_in_a_day) || !all_multiples_of(1e-3));
}

/// Nothing for seconds, and for numbers that tell no unit.
inline std::optional<time_unit> evident_unit(std::span<const double> times) {
  const auto [low, high] = std::ranges::minmax(times);
  const double ticks = ticks_in_a_second(low, high);
  for (const time_unit unit :
       {time_unit{"milliseconds", 1e3}, {"microseconds", 1e6}, {"nanoseconds", 1e9}})
    if (unit.ticks == ticks) return unit;
  return are_spreadsheet_days(times, false) ? std::optional{spreadsheet_days}
                                            : std::nullopt;
}

/// Makes numbers seconds where their unit shows. A snapshot length that the user chose is
/// in the numbers' own unit, so then only dates are converted. Returns how many of the
/// old unit make one of the new; nothing for dates in digits, which count no unit.
inline std::optional<double> convert_times(source& in, std::vector<double>& times,
                                           bool named_as_dates, bool length_is_chosen) {
  if (convert_compact_dates(times, named_as_dates)) return std::nullopt;
  const bool are_dates = named_as_dates && are_spreadsheet_days(times, true);
  const std::optional<time_unit> unit =
      are_dates ? spreadsheet_days : evident_unit(times);
  if (!unit) return 1;
  const bool keeps_unit = length_is_chosen && !are_dates;
  in.note("the times are ", unit->name,
          keeps_unit ? ", and so is the snapshot length" : "");
  if (keeps_unit) return 1;
  for (double& time : times) time = unit->seconds(time);
  return unit->ticks;
}

}  // namespace synthgraph::detail
