#pragma once

#include <optional>
#include <string>

#include "synthgraph/io/unpack_options.hpp"

namespace synthgraph {

/// How `read_events` understands a table.
struct event_read_options {
  /// In seconds for dates, and in the times' own unit for numbers; but the default is an
  /// hour in any unit that is recognised. A column named "snapshot" is taken as it is.
  double snapshot_length = 3600;
  /// By name, or by number from 1. Unset: recognised from the names and the values.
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
  /// Whether a line that begins like "#cats" is a comment. Unset: recognised from the
  /// content.
  std::optional<bool> comments{};
  /// For compressed files and archives.
  unpack_options unpacking{};
  /// Whether a source and a target with one id are one vertex, as in mail and payments.
  bool shared_sides = false;
  /// Also keep the log's `ticks`, which `timed_log` and `behaviour_errors` need.
  bool with_ticks = false;
  /// Also keep its ticks, layout and attributes, so that a stand-in can look the same.
  bool with_layout = false;
};

}  // namespace synthgraph
