#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/core/log_style.hpp"
#include "synthgraph/io/detail/recognition/time_claims.hpp"
#include "synthgraph/io/event_read_options.hpp"
#include "synthgraph/io/formats/edge_columns.hpp"

// The columns of a table that hold the ends, the time and the label of its events.
namespace synthgraph::detail {

struct event_columns {
  column_pair ends{};
  std::size_t time = 0;
  /// The time of day, where it stands apart from the date.
  std::optional<std::size_t> clock{};
  std::optional<std::size_t> label{};

  /// Of each of so many columns.
  [[nodiscard]] std::vector<column_use> uses(std::size_t width) const {
    std::vector<column_use> all(width, column_use::attribute);
    if (label) all.at(*label) = column_use::label;
    if (clock) all.at(*clock) = column_use::clock;
    all.at(time) = column_use::time;
    all.at(ends.source) = column_use::source;
    all.at(ends.target) = column_use::target;
    return all;
  }
};

/// Among the columns that are not `taken`.
inline column_pair find_event_ends(const source& in, table_profile t,
                                   const std::vector<std::optional<std::size_t>>& taken) {
  for (const std::optional<std::size_t> place : taken)
    if (place) t.remove(*place);
  return winner(in, end_finder{t, true}.hear()).ends;
}

inline std::optional<std::size_t> clock_beside(const table_profile& t, std::size_t time) {
  if (t[time].kind != value_kind::date && skeleton(t[time].name) != "date")
    return std::nullopt;
  if (std::ranges::any_of(t[time].cells,
                          [](const std::string& cell) { return contains(cell, ":"); }))
    return std::nullopt;
  if (skeleton(t[time].name) == "date")
    if (const auto named = find_column(t.names, std::array<std::string_view, 1>{"time"}))
      return named;
  const bool follows = time + 1 < t.width() && t[time + 1].kind == value_kind::clock;
  return follows ? std::optional{time + 1} : std::nullopt;
}

inline event_columns find_event_columns(const source& in, const table_profile& t,
                                        const event_read_options& options) {
  const auto chosen = [&](const std::string& choice) {
    return chosen_column(in, t.names, t.width(), choice);
  };
  event_columns columns;
  columns.label = options.label_column ? chosen(*options.label_column)
                                       : find_column(t.names, label_names);
  const std::optional<std::size_t> time =
      options.time_column ? chosen(*options.time_column) : unmistakable_time(t);
  const bool ends_are_chosen = options.source_column || options.target_column;
  columns.ends =
      ends_are_chosen
          ? chosen_ends(in, t, options.source_column, options.target_column)
          : find_event_ends(in, t,
                            {time, time ? clock_beside(t, *time) : time, columns.label});
  const bool time_stands = time && (options.time_column || !columns.ends.has(*time));
  columns.time = time_stands ? *time : likeliest_time(in, t, columns.ends);
  if (columns.ends.has(columns.time))
    in.fail("the source, the target and the time must be three different columns");
  columns.clock = clock_beside(t, columns.time);
  return columns;
}

/// The first rows' times, each with its time of day.
inline std::vector<std::string> time_cells(const table_profile& t,
                                           const event_columns& columns) {
  std::vector<std::string> cells = t[columns.time].cells;
  for (std::size_t row = 0; columns.clock && row < cells.size(); ++row)
    cells[row].append(" ").append(t[*columns.clock].cells[row]);
  return cells;
}

}  // namespace synthgraph::detail
