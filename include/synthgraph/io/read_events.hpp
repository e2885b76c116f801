#pragma once

#include <cmath>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/io/detail/locate.hpp"
#include "synthgraph/io/detail/recognition/graph_format.hpp"
#include "synthgraph/io/formats/event_table.hpp"

namespace synthgraph {

/// What `read_events` found.
struct event_file {
  /// Sources and targets are separate vertices, even where the file gives them the same
  /// ids, unless `shared_sides` is set.
  event_log log;
  /// Each guess that reading made, as a sentence for a person.
  std::vector<std::string> notes;
  /// What was read, and then the notes, in one line.
  std::string summary{};
};

namespace detail {

inline event_log parse_binary_events(source& in) {
  in.read_all();
  in.read_as = format_in_words(file_format::binary);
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
  const std::optional<file_format> format = start_reading(in);
  if (format != file_format::binary) require_table(in, format, "an event log");
  event_log log = format == file_format::binary ? parse_binary_events(in)
                                                : event_table_parser{in, options}.parse();
  if (format == file_format::binary && options.shared_sides) {
    if (log.sources != log.targets)
      in.fail("it has ", log.sources, " sources and ", log.targets,
              " targets, so they cannot be the same vertices");
    log.style.shared = true;
  }
  const std::string sides = log.style.shared
                                ? concat(" among ", log.sources, " vertices")
                                : concat(" between ", counted(log.sources, "source"),
                                         " and ", counted(log.targets, "target"));
  std::string summary = in.summary(counted(log.events.size(), "event") + sides);
  return {std::move(log), std::move(in.notes), std::move(summary)};
}

}  // namespace detail

/// Reads a table with an event in each row, in any order, or events in the binary format.
inline event_file read_events(const std::filesystem::path& path,
                              const event_read_options& options = {}) {
  return detail::parse_events(
      detail::locate_file(path, options.unpacking, "an event log"), options);
}

}  // namespace synthgraph
