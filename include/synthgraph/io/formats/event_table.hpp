#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/analysis/labels.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/io/detail/cells.hpp"
#include "synthgraph/io/detail/id_map.hpp"
#include "synthgraph/io/detail/numbered_edges.hpp"
#include "synthgraph/io/detail/recognition/time_claims.hpp"
#include "synthgraph/io/detail/time_units.hpp"
#include "synthgraph/io/detail/times.hpp"
#include "synthgraph/io/event_read_options.hpp"
#include "synthgraph/io/formats/edge_columns.hpp"

// Reads a table with an event in each row, as a stream.
namespace synthgraph::detail {

struct event_columns {
  column_pair ends{};
  std::size_t time = 0;
  /// The time of day, where it stands apart from the date.
  std::optional<std::size_t> clock{};
  std::optional<std::size_t> label{};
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

class event_table_parser {
 public:
  event_table_parser(source& in, const event_read_options& options)
      : in_(&in),
        options_(&options),
        table_(in, {.present = options.header,
                    .recognise = names_events,
                    .expected = false,
                    .comments = options.comments}),
        ids_{id_map{in}, id_map{in}},
        times_(in, options.day_first, table_.sample().separator) {
    if (table_.sample().rows.empty())
      in.fail_at(in.last(), "the log is empty: it has no events");
    const table_profile profile = profile_table(in, table_);
    if (profile.width() < 3)
      in.fail("a log needs a source, a target and a time, but the rows have ",
              counted(profile.width(), "field"));
    columns_ = find_event_columns(in, profile, options);
    time_name_ = skeleton(profile[columns_.time].name);
    in.read_as = concat(
        "an event log (columns ", profile.called(columns_.ends.source), " and ",
        profile.called(columns_.ends.target), ", the time in ",
        profile.called(columns_.time),
        columns_.label ? ", the label in " + profile.called(*columns_.label) : "", ")");
  }

  event_log parse() && {
    reserve_for_rows(*in_, log_.events);
    reserve_for_rows(*in_, times_.times());
    while (table_.next()) read_row(table_.row());
    set_snapshots();
    if (columns_.label) set_labels();
    log_.sources = renumber(0, &event::source);
    log_.targets = renumber(1, &event::target);
    for (event& e : log_.events) e.target += log_.sources;
    return std::move(log_);
  }

 private:
  static bool names_events(std::span<const std::string> names) {
    return names.size() >= 3 &&
           (find_column(names, time_names) || is_known_header(names));
  }

  void read_row(const record_reader& row) {
    const auto cell = [&](std::size_t column, std::string_view role) {
      if (trim(row.field(column)).empty()) refuse_short_row(*in_, row, column, role);
      return row.field(column);
    };
    log_.events.push_back(
        {ids_[0].provisional(cell(columns_.ends.source, "source"), row.start()),
         ids_[1].provisional(cell(columns_.ends.target, "target"), row.start())});
    const std::string_view time = trim(cell(columns_.time, "time"));
    if (columns_.clock) {
      times_.add(std::string{time}.append(" ").append(row.field(*columns_.clock)),
                 row.start());
    } else {
      times_.add(time, row.start());
    }
    if (!columns_.label) return;
    const std::string_view label = trim(row.field(*columns_.label));
    if (!all_digits(label) && is_blank_number(label))
      in_->fail_at(row.start(), "the row has no label in column ", *columns_.label + 1);
    labels_.add(label, table_.line());
  }

  /// Snapshots are aligned to multiples of their length, and numbered from the first that
  /// has an event.
  void set_snapshots() {
    constexpr double most_snapshots = 1 << 24;
    times_.require_settled();
    std::vector<double> times = std::move(times_.times());
    const bool numbered = time_name_ == "snapshot";
    const double length = numbered ? 1 : options_->snapshot_length;
    if (!times_.are_dates() && !numbered)
      convert_times(*in_, times, contains(time_name_, "date"),
                    length != event_read_options{}.snapshot_length);
    for (double& time : times) time = std::floor(time / length);
    const auto [low, high] = std::ranges::minmax(times);
    const double first = numbered ? std::min(low, 0.0) : low;
    if (!(high - first < most_snapshots))
      in_->fail("the times span ", high - first + 1, " snapshots, but at most ",
                most_snapshots, " can be read; use a greater snapshot length");
    for (std::size_t i = 0; i < times.size(); ++i)
      log_.events[i].snapshot = static_cast<std::uint32_t>(times[i] - first);
  }

  void set_labels() {
    const std::vector<bool> anomalous = anomalous_rows(infer_column(
        *in_, "label", labels_, std::nullopt, std::nullopt, table_.sample().separator));
    for (std::size_t i = 0; i < anomalous.size(); ++i)
      log_.events[i].anomaly = anomalous[i] ? 1 : 0;
  }

  /// Returns the number of vertices on that side.
  vertex renumber(std::size_t side, vertex event::* end) {
    const auto for_each_id = [&](const auto& visit) {
      for (event& e : log_.events) visit(e.*end);
    };
    return ids_.at(side).renumber(for_each_id, log_.events.size()).size();
  }

  source* in_;
  const event_read_options* options_;
  table_reader table_;
  event_columns columns_;
  std::string time_name_;
  std::array<id_map, 2> ids_;
  time_reader times_;
  cell_column labels_;
  event_log log_;
};

}  // namespace synthgraph::detail
