#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What an event log has besides its events.
namespace synthgraph {

/// Counts time in ticks, a log's own resolution, from its first event.
struct log_clock {
  /// In seconds, or in the times' own unit if that is not known.
  double tick_length = 1;
  /// The ticks in a snapshot. It need not be whole.
  double snapshot_ticks = 1;
  /// The ticks from the start of snapshot 0 to the first event.
  double phase = 0;

  /// The snapshot in which a tick falls.
  [[nodiscard]] std::uint32_t snapshot_of(std::uint64_t tick) const {
    return static_cast<std::uint32_t>((static_cast<double>(tick) + phase) /
                                      snapshot_ticks);
  }

  /// The first tick that is in this snapshot or a later one.
  [[nodiscard]] std::uint64_t start_of(std::uint64_t snapshot) const {
    const double tick = std::ceil(static_cast<double>(snapshot) * snapshot_ticks - phase);
    return tick > 0 ? static_cast<std::uint64_t>(tick) : 0;
  }
};

/// What a column of a log holds.
enum class column_use : std::uint8_t {
  source,     ///< Where an event starts.
  target,     ///< Where it ends.
  time,       ///< Its time, or its day if there is a `clock`.
  clock,      ///< Its time of day.
  label,      ///< Whether it is anomalous.
  attribute,  ///< Anything else that can be imitated.
  blank,      ///< What cannot, such as free text. It is written empty.
};

/// One column of a log's file.
struct log_column {
  /// What it holds.
  column_use use = column_use::attribute;
  /// As in the header. Empty if it has none.
  std::string name{};
  /// For an attribute: its column in the table of attributes.
  std::string attribute{};
};

/// A time is `(origin + step * tick) / 10^decimals`: a number, or seconds since 1970.
struct time_spelling {
  /// The time of tick 0.
  std::int64_t origin = 0;
  /// At least 1.
  std::uint64_t step = 1;
  /// From 0 to 9.
  std::uint32_t decimals = 0;
  /// Such as "%Y-%m-%d". Empty for numbers.
  std::string day{};
  /// Such as "T%H:%M:%S.%fZ". It may be empty.
  std::string time_of_day{};
};

/// The columns of a log's file, and how their cells are spelled.
struct log_layout {
  /// In the file's order.
  std::vector<log_column> columns{};
  /// Whether the first row names them.
  bool has_header = true;
  /// Between the cells. ':' stands for "::".
  char separator = ',';
  /// Whether sources and targets use the same ids, as users and items often do.
  bool ids_overlap = false;
  /// The label of a normal and of an anomalous event.
  std::array<std::string, 2> labels{"0", "1"};
  /// For the columns `time` and `clock`.
  time_spelling times{};
};

/// How the ids and ticks of a log are to be understood and written.
struct log_style {
  /// Whether sources and targets are the same vertices. The two sides are then equally
  /// large, and target `sources + v` is source `v`.
  bool shared = false;
  /// For the ticks.
  log_clock clock{};
  /// Of the file that the log came from, or is to look like.
  std::optional<log_layout> layout{};
};

}  // namespace synthgraph
