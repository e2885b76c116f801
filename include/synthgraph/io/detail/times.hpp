#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/io/detail/cells.hpp"
#include "synthgraph/io/detail/dates.hpp"

namespace synthgraph::detail {

/// Seconds since 1970. One day above 12 settles the order of day and month for the whole
/// column.
inline std::vector<double> times_from_dates(const source& in, const cell_column& texts,
                                            std::optional<bool> day_first) {
  std::vector<written_date> dates;
  const cell_column::cell* doubtful = nullptr;
  for (const cell_column::cell& cell : texts.cells()) {
    const std::optional<written_date> date = date_parser{cell.text}.parse();
    if (!date)
      in.fail_at(cell.place, "cannot read the time ", excerpt(cell.text),
                 ": times must be all numbers, or all dates such as 2024-01-05T14:30:00");
    dates.push_back(*date);
    if (date->may_swap && !day_first && std::max(date->day, date->month) > 12)
      day_first = date->month > 12;
    if (date->may_swap && date->day != date->month && doubtful == nullptr)
      doubtful = &cell;
  }
  if (doubtful != nullptr && !day_first)
    in.fail_at(
        doubtful->place, "in ", excerpt(doubtful->text),
        " the day and the month are ambiguous; set the date order, or use ISO dates");
  std::vector<double> times;
  for (const written_date& date : dates) {
    const std::optional<double> time = date.time(day_first.value_or(false));
    const cell_column::cell& cell = texts.cells()[times.size()];
    if (!time)
      in.fail_at(cell.place, "cannot read the time ", excerpt(cell.text),
                 ": there is no such day");
    times.push_back(*time);
  }
  return times;
}

/// One time for each distinct text. `named_as_dates` says that the column's name promises
/// dates.
inline std::vector<double> read_times(source& in, const cell_column& texts,
                                      bool named_as_dates, std::optional<bool> day_first,
                                      char separator) {
  const auto compact_date = [](const cell_column::cell& cell) {
    if (!all_digits(cell.text) || (cell.text.size() != 8 && cell.text.size() != 14) ||
        !is_one_of(cell.text.substr(0, 2), {"19", "20"}))
      return false;
    const std::optional<written_date> date = date_parser{cell.text}.parse();
    return date && date->time(false);
  };
  if (!looks_numeric(texts.cells()[0].text) ||
      ((named_as_dates || texts.cells().size() > 3) &&
       std::ranges::all_of(texts.cells(), compact_date)))
    return times_from_dates(in, texts, day_first);
  std::vector<double> times;
  for (const std::optional<double> number :
       numbers_in(in, texts, std::nullopt, separator)) {
    const cell_column::cell& cell = texts.cells()[times.size()];
    if (!number || !(std::abs(*number) < 1e19))
      in.fail_at(cell.place, "cannot read the time ", excerpt(cell.text),
                 ": the other times are numbers");
    times.push_back(*number);
  }
  const auto [low, high] = std::ranges::minmax(times);
  // A spreadsheet counts days from 1900, so these are the years from 1968 to 2064.
  constexpr double first_day_number = 25000;
  constexpr double last_day_number = 60000;
  constexpr double day_number_of_1970 = 25569;
  constexpr double seconds_in_a_day = 86400;
  const bool day_numbers = low > first_day_number && high < last_day_number;
  const auto is_fractional = [](double time) { return time != std::floor(time); };
  if (day_numbers && named_as_dates) {
    in.note("the dates are a spreadsheet's day numbers, and were read as such");
    for (double& time : times)
      time = std::round((time - day_number_of_1970) * seconds_in_a_day);
  } else if (day_numbers && std::ranges::any_of(times, is_fractional)) {
    in.note(
        "the times look like a spreadsheet's day numbers, but were taken as they are; "
        "the snapshot length has the same unit");
  }
  // As milliseconds this is the year 2001, and as seconds beyond the year 30,000.
  constexpr double too_many_seconds = 1e12;
  if (low > too_many_seconds)
    in.note(
        "the times look like milliseconds or finer; the snapshot length has the same "
        "unit");
  return times;
}

}  // namespace synthgraph::detail
