#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/dates.hpp"
#include "synthgraph/io/detail/date_pattern.hpp"
#include "synthgraph/io/detail/source.hpp"
#include "synthgraph/io/detail/time_printer.hpp"

// From a column of times to ticks, and to the spelling that writes them back.
namespace synthgraph::detail {

/// The most digits that any of the cells has after a decimal mark, or in a date after its
/// seconds.
inline std::uint32_t shown_decimals(std::span<const std::string> cells, bool are_dates) {
  std::size_t most = 0;
  for (const std::string& cell : cells) {
    const std::size_t mark =
        are_dates ? cell.find_first_of(".,", cell.find(':')) : cell.find('.');
    if (mark == std::string::npos) continue;
    const std::size_t end = cell.find_first_not_of("0123456789", mark + 1);
    most = std::max(most, std::min(end, cell.size()) - mark - 1);
  }
  return static_cast<std::uint32_t>(most);
}

/// At least `shown` decimals, and as many as the times need, as far as a double has them.
inline std::uint32_t needed_decimals(std::span<const double> times, std::uint32_t shown) {
  constexpr std::uint32_t most_decimals = 9;
  // Below this, the rounding of a time is less than half of its last decimal.
  constexpr double exact_up_to = 0x1p51;
  const auto [low, high] = std::ranges::minmax(times);
  const double largest = std::max(-low, high);
  std::uint32_t decimals = 0;
  for (double unit = 1; decimals < most_decimals && 10 * unit * largest < exact_up_to;
       unit *= 10) {
    const auto is_whole = [&](double time) {
      return std::round(time * unit) / unit == time;
    };
    if (decimals >= shown && std::ranges::all_of(times, is_whole)) break;
    ++decimals;
  }
  return decimals;
}

/// For times that an origin cannot hold. They are below 10^19.
inline std::vector<std::uint64_t> count_huge_ticks(source& in,
                                                   std::span<const double> times,
                                                   double low, time_spelling& spelling) {
  // Their whole range then has fewer than 2^50 steps.
  constexpr std::uint64_t step = 100'000;
  in.note("the times reach 2^62, so they are counted from the first, in steps of ", step);
  spelling.step = step;
  std::vector<std::uint64_t> ticks;
  ticks.reserve(times.size());
  for (const double time : times)
    ticks.push_back(static_cast<std::uint64_t>((time - low) / step));
  return ticks;
}

/// Counts the times in the longest step that divides all their differences, and sets the
/// spelling's `origin` and `step` to match. Its `decimals` are given.
inline std::vector<std::uint64_t> count_ticks(source& in, std::span<const double> times,
                                              time_spelling& spelling) {
  const auto unit = static_cast<double>(power_of_ten(spelling.decimals));
  const auto [low, high] = std::ranges::minmax(times);
  if (std::max(-low, high) >= 0x1p62) return count_huge_ticks(in, times, low, spelling);
  spelling.origin = std::llround(low * unit);
  std::vector<std::uint64_t> ticks;
  ticks.reserve(times.size());
  std::uint64_t step = 0;
  for (const double time : times) {
    ticks.push_back(
        static_cast<std::uint64_t>(std::llround(time * unit) - spelling.origin));
    if (step != 1) step = std::gcd(step, ticks.back());
  }
  spelling.step = std::max<std::uint64_t>(step, 1);
  // Models hold ticks in doubles too.
  while ((high - low) * unit / static_cast<double>(spelling.step) >= 0x1p50)
    spelling.step *= 10;
  for (std::uint64_t& tick : ticks) tick /= spelling.step;
  return ticks;
}

/// Whether the dates are read back as the times that they stand for. If they are all off
/// by one zone's offset, the origin moves into that zone.
inline bool settle_zone(time_spelling& spelling, std::uint64_t last_tick,
                        bool day_first) {
  const auto unit = static_cast<double>(power_of_ten(spelling.decimals));
  const auto error_at = [&](std::uint64_t tick) -> std::optional<double> {
    const auto date = date_parser{time_printer{spelling}.date(tick)}.parse();
    const std::optional<double> time = date ? date->time(day_first) : std::nullopt;
    if (!time) return std::nullopt;
    const double meant =
        static_cast<double>(spelling.origin) + static_cast<double>(spelling.step * tick);
    return std::round(meant - *time * unit);
  };
  const std::optional<double> offset = error_at(0);
  if (!offset || error_at(1) != offset || error_at(last_tick) != offset) return false;
  const bool has_zone = spelling.time_of_day.find_first_of("+-", 3) != std::string::npos;
  if (*offset != 0 && !has_zone) return false;
  spelling.origin += static_cast<std::int64_t>(*offset);
  return true;
}

/// Gives the spelling the pattern of the cells, and returns whether that serves.
inline bool take_own_spelling(std::span<const std::string> cells, bool day_first,
                              std::uint64_t last_tick, time_spelling& spelling) {
  pattern_finder{cells, day_first}.spell(spelling);
  return settle_zone(spelling, last_tick, day_first);
}

/// Gives the spelling the pattern of the cells, or else that of ISO 8601, with a note.
inline void spell_dates(source& in, std::span<const std::string> cells, bool day_first,
                        std::uint64_t last_tick, time_spelling& spelling) {
  if (take_own_spelling(cells, day_first, last_tick, spelling)) return;
  in.note("dates such as ", excerpt(cells[0]), " are written back as calendar days");
  spelling.day = "%Y-%m-%d";
  spelling.time_of_day.clear();
  if (settle_zone(spelling, last_tick, day_first)) return;
  spelling.time_of_day = spelling.decimals == 0 ? "T%H:%M:%SZ" : "T%H:%M:%S.%fZ";
}

}  // namespace synthgraph::detail
