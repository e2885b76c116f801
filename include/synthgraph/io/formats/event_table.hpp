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
#include "synthgraph/io/detail/ticks.hpp"
#include "synthgraph/io/detail/time_units.hpp"
#include "synthgraph/io/detail/times.hpp"
#include "synthgraph/io/formats/event_columns.hpp"
#include "synthgraph/io/formats/event_details.hpp"

// Reads a table with an event in each row, as a stream.
namespace synthgraph::detail {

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
    time_cells_ = time_cells(profile, columns_);
    if (options.with_layout) others_.emplace(profile, columns_.uses(profile.width()));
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
    if (others_) layout_ = std::move(*others_).finish(*in_, log_.attributes);
    set_times();
    if (columns_.label) set_labels();
    set_ids();
    if (others_) log_.style.layout = std::move(layout_);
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
         ids_.at(options_->shared_sides ? 0 : 1)
             .provisional(cell(columns_.ends.target, "target"), row.start())});
    const std::string_view time = trim(cell(columns_.time, "time"));
    if (columns_.clock) {
      times_.add(std::string{time}.append(" ").append(row.field(*columns_.clock)),
                 row.start());
    } else {
      times_.add(time, row.start());
    }
    if (others_) others_->add(row, table_.line());
    if (!columns_.label) return;
    const std::string_view label = trim(row.field(*columns_.label));
    if (!all_digits(label) && is_blank_number(label))
      in_->fail_at(row.start(), "the row has no label in column ", *columns_.label + 1);
    labels_.add(label, table_.line());
  }

  /// Snapshots are aligned to multiples of their length, and numbered from the first that
  /// has an event.
  void set_times() {
    constexpr double most_snapshots = 1 << 24;
    times_.require_settled();
    std::vector<double> times = std::move(times_.times());
    const bool keeps_ticks = options_->with_ticks || options_->with_layout;
    const std::vector<double> as_written = keeps_ticks ? times : std::vector<double>{};
    const bool numbered = time_name_ == "snapshot";
    const double length = numbered ? 1 : options_->snapshot_length;
    std::optional<double> unit;
    if (!times_.are_dates())
      unit = numbered ? 1
                      : convert_times(*in_, times, contains(time_name_, "date"),
                                      length != event_read_options{}.snapshot_length);
    const auto [low, high] = std::ranges::minmax(times);
    const double first = std::floor((numbered ? std::min(low, 0.0) : low) / length);
    const double last = std::floor(high / length);
    if (!(last - first < most_snapshots))
      in_->fail("the times span ", last - first + 1, " snapshots, but at most ",
                most_snapshots, " can be read; use a greater snapshot length");
    for (std::size_t i = 0; i < times.size(); ++i)
      log_.events[i].snapshot =
          static_cast<std::uint32_t>(std::floor(times[i] / length) - first);
    if (!keeps_ticks) return;
    const double tick = set_ticks(unit ? as_written : times, !unit) / unit.value_or(1);
    log_.style.clock = {.tick_length = numbered ? tick * options_->snapshot_length : tick,
                        .snapshot_ticks = length / tick,
                        .phase = std::max(low - first * length, 0.0) / tick};
  }

  /// Returns the length of a tick, in the unit of these times.
  double set_ticks(const std::vector<double>& times, bool are_dates) {
    time_spelling& spelling = layout_.times;
    spelling.decimals = needed_decimals(times, shown_decimals(time_cells_, are_dates));
    log_.ticks = count_ticks(*in_, times, spelling);
    if (are_dates && others_)
      spell_dates(*in_, time_cells_, times_.day_first(), std::ranges::max(log_.ticks),
                  spelling);
    return static_cast<double>(spelling.step) /
           static_cast<double>(power_of_ten(spelling.decimals));
  }

  void set_labels() {
    const std::vector<bool> anomalous = anomalous_rows(
        infer_column(*in_, "label", labels_,
                     {.expects_numbers = true, .separator = table_.sample().separator}));
    for (std::size_t i = 0; i < anomalous.size(); ++i)
      log_.events[i].anomaly = anomalous[i] ? 1 : 0;
    if (others_) spell_labels(labels_, anomalous, layout_);
  }

  /// Renumbers these ends of all events by the names on one side.
  vertex_names renumber(std::size_t side, std::initializer_list<vertex event::*> ends) {
    const auto for_each_id = [&](const auto& visit) {
      for (vertex event::* const end : ends)
        for (event& e : log_.events) visit(e.*end);
    };
    return ids_.at(side).renumber(for_each_id, ends.size() * log_.events.size());
  }

  void set_ids() {
    log_.style.shared = options_->shared_sides;
    if (log_.style.shared) {
      log_.sources = renumber(0, {&event::source, &event::target}).size();
      log_.targets = log_.sources;
    } else {
      const vertex_names sources = renumber(0, {&event::source});
      const vertex_names targets = renumber(1, {&event::target});
      log_.sources = sources.size();
      log_.targets = targets.size();
      layout_.ids_overlap = others_ && names_overlap(sources, targets);
    }
    for (event& e : log_.events) e.target += log_.sources;
  }

  source* in_;
  const event_read_options* options_;
  table_reader table_;
  event_columns columns_;
  std::string time_name_;
  std::array<id_map, 2> ids_;
  time_reader times_;
  std::vector<std::string> time_cells_;
  cell_column labels_;
  std::optional<other_columns> others_;
  log_layout layout_;
  event_log log_;
};

}  // namespace synthgraph::detail
