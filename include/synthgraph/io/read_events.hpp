#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/analysis/labels.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/io/detail/decode.hpp"
#include "synthgraph/io/detail/id_map.hpp"
#include "synthgraph/io/detail/times.hpp"
#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/io/formats/edge_columns.hpp"

namespace synthgraph {

/// How `read_events` understands a table.
struct event_read_options {
  /// In seconds for dates, and in the times' own unit for numbers. A column named
  /// "snapshot" is taken as it is.
  double snapshot_length = 3600;
  /// By name, or by number from 1. Unset: found by name, or else the first three columns.
  std::optional<std::string> source_column{};
  /// As `source_column`.
  std::optional<std::string> target_column{};
  /// As `source_column`.
  std::optional<std::string> time_column{};
  /// The column that marks anomalous events. Unset: found by name, or else there is none.
  std::optional<std::string> label_column{};
  /// Whether the first row names the columns. Unset: recognised from the content.
  std::optional<bool> header{};
  /// Whether 01/02/2024 is in February. Unset: recognised from the other dates.
  std::optional<bool> day_first{};
};

/// What `read_events` found.
struct event_file {
  /// Sources and targets are separate vertices, even where the file gives them the same
  /// ids.
  event_log log;
  /// Each guess that reading made, as a sentence for a person.
  std::vector<std::string> notes;
};

namespace detail {

inline constexpr auto actor_names =
    std::to_array<std::string_view>({"userid", "user", "username", "u", "author",
                                     "editor", "customer", "account", "client", "srcip"});
inline constexpr auto object_names = std::to_array<std::string_view>(
    {"itemid", "item", "i", "page", "pageid", "article", "product", "productid",
     "merchant", "server", "dstip"});
inline constexpr auto time_names = std::to_array<std::string_view>(
    {"snapshot", "timestamp", "datetime", "date", "time", "ts", "t", "createdat",
     "eventtime", "unixtime", "when"});
inline constexpr auto label_names = std::to_array<std::string_view>(
    {"label", "statelabel", "isanomaly", "anomalous", "anomaly", "isfraud", "fraud"});

struct event_columns {
  std::array<std::size_t, 3> main{};  // Source, target and time.
  std::optional<std::size_t>
      clock{};  // The time of day, where it stands apart from the date.
  std::optional<std::size_t> label{};
  std::string time_name{};
};

inline event_columns find_event_columns(source& in, const table_reader& table,
                                        const event_read_options& options) {
  const std::vector<std::string>& header = table.header();
  const auto find = [&](const std::optional<std::string>& chosen,
                        std::span<const std::string_view> names,
                        std::span<const std::string_view> more = {}) {
    if (chosen) return std::optional{table.column(*chosen)};
    return find_column(header, names) ? find_column(header, names)
                                      : find_column(header, more);
  };
  const std::array found{find(options.source_column, source_names, actor_names),
                         find(options.target_column, target_names, object_names),
                         find(options.time_column, time_names)};
  event_columns columns{.label = find(options.label_column, label_names)};
  if (!header.empty() && !found[2])
    in.fail(
        "there is no column named like a time, such as 'timestamp'; choose the time "
        "column by name or "
        "number");
  if (!header.empty() && found[0].has_value() != found[1].has_value())
    in.fail("there is no ", found[0] ? "target" : "source",
            " column; choose it by name or number");
  for (std::size_t i = 0, unused = 0; i < 3; ++i) {
    while (std::ranges::count(found, unused) > 0 || columns.label == unused ||
           (unused < header.size() && header[unused].empty()))
      ++unused;
    columns.main[i] = found[i] ? *found[i] : unused++;
  }
  const auto [from, to, time] = columns.main;
  if (from == to || from == time || to == time)
    in.fail("the source, the target and the time must be three different columns");
  if (!found[0])
    in.note("columns ", from + 1, ", ", to + 1, " and ", time + 1,
            " were taken for the source, the target and the time");
  if (time < header.size()) columns.time_name = skeleton(header[time]);
  if (columns.time_name == "date")
    columns.clock = find_column(header, std::array<std::string_view, 1>{"time"});
  return columns;
}

/// Snapshots are aligned to multiples of their length, and numbered from the first that
/// has an event.
inline std::vector<double> snapshots_of(source& in, const cell_column& texts,
                                        const event_columns& columns,
                                        const event_read_options& options,
                                        char separator) {
  constexpr double most_snapshots = 1 << 24;
  std::vector<double> times = read_times(in, texts, contains(columns.time_name, "date"),
                                         options.day_first, separator);
  const bool numbered = columns.time_name == "snapshot";
  for (double& time : times)
    time = std::floor(time / (numbered ? 1 : options.snapshot_length));
  const double first =
      numbered ? std::min(std::ranges::min(times), 0.0) : std::ranges::min(times);
  for (double& time : times) time -= first;
  if (!(std::ranges::max(times) < most_snapshots))
    in.fail("the times span ", std::ranges::max(times) + 1, " snapshots, but at most ",
            most_snapshots, " can be read; use a greater snapshot length");
  return texts.spread(times);
}

inline event_log parse_event_table(source& in, const event_read_options& options) {
  const auto has_time = [&](std::span<const std::string> names) {
    return names.size() >= 3 && find_column(names, time_names).has_value();
  };
  table_reader table{
      in, {.present = options.header, .recognise = has_time, .expected = false}};
  if (table.sample().rows.empty())
    in.fail_at(in.last(), "the log is empty: it has no events");
  const event_columns columns = find_event_columns(in, table, options);
  std::array<id_map, 2> maps{id_map{in}, id_map{in}};
  std::array<std::vector<vertex>, 2> ids;
  cell_column times;
  cell_column labels;
  while (table.next()) {
    const record_reader& row = table.row();
    for (std::size_t i = 0; i < 3; ++i)
      if (trim(row.field(columns.main[i])).empty())
        in.fail_at(row.start(), "the row has no ",
                   std::array{"source", "target", "time"}[i], ": column ",
                   columns.main[i] + 1, " is empty");
    for (std::size_t side = 0; side < 2; ++side)
      ids[side].push_back(
          maps[side].provisional(row.field(columns.main[side]), row.start()));
    const std::string_view time = trim(row.field(columns.main[2]));
    if (columns.clock) {
      times.add(concat(time, " ", row.field(*columns.clock)), row.start());
    } else {
      times.add(time, row.start());
    }
    if (columns.label && is_blank_number(trim(row.field(*columns.label))))
      in.fail_at(row.start(), "the row has no label in column ", *columns.label + 1);
    if (columns.label) labels.add(trim(row.field(*columns.label)), row.start());
  }
  const char separator = table.sample().separator;
  const std::vector<double> snapshots =
      snapshots_of(in, times, columns, options, separator);
  const std::vector<bool> anomalous =
      columns.label ? anomalous_rows(infer_column(in, "label", labels, std::nullopt,
                                                  std::nullopt, separator))
                    : std::vector<bool>(snapshots.size());
  event_log log{static_cast<vertex>(maps[0].renumber(ids[0]).size()),
                static_cast<vertex>(maps[1].renumber(ids[1]).size())};
  for (std::size_t i = 0; i < snapshots.size(); ++i)
    log.events.push_back({ids[0][i], log.sources + ids[1][i],
                          static_cast<std::uint32_t>(snapshots[i]),
                          anomalous[i] ? 1U : 0U});
  return log;
}

inline event_log parse_binary_events(source& in) {
  const binary_header h = read_binary_header(in);
  if (h.columns < 4 || h.id_bytes != 4 || h.first_side > h.vertices)
    in.fail("this binary file holds a plain graph, and no events");
  const parsed_graph ends = parse_binary(in, {});
  in.notes.clear();
  event_log log{static_cast<vertex>(h.first_side),
                static_cast<vertex>(h.vertices - h.first_side)};
  for (const auto& [u, v] : ends.edges) {
    const char* const row =
        &in.content[binary_header::size + log.events.size() * h.columns * 4];
    log.events.push_back({u, v, static_cast<std::uint32_t>(get_little_endian(row + 8, 4)),
                          static_cast<std::uint32_t>(get_little_endian(row + 12, 4))});
  }
  log.validate();
  return log;
}

inline event_file parse_events(source in, const event_read_options& options) {
  require(options.snapshot_length > 0 && std::isfinite(options.snapshot_length),
          "snapshot_length is ", options.snapshot_length,
          ", but must be finite and above 0");
  const bool binary = in.text().starts_with(binary_magic);
  if (!binary) decode_text(in);
  event_log log = binary ? parse_binary_events(in) : parse_event_table(in, options);
  return {std::move(log), std::move(in.notes)};
}

}  // namespace detail

/// Reads a table with an event in each row, in any order, or events in the binary format.
inline event_file read_events(const std::filesystem::path& path,
                              const event_read_options& options = {}) {
  return detail::parse_events(detail::load(path), options);
}

}  // namespace synthgraph
