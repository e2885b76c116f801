#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/io/read_events.hpp"

namespace synthgraph {

/// How `recognise_data` takes a table whose columns are named as the ends of edges and as
/// a time.
enum class timed_edges : std::uint8_t {
  as_graph,   ///< A graph, unless the columns are named as in our own logs or in JODIE's.
  as_events,  ///< An event log.
};

namespace detail {

/// A pipe cannot be read twice, so only a regular file is looked at.
inline source first_lines(const std::filesystem::path& path) {
  // Room for a title, a header and the rows that settle the separator.
  constexpr unsigned bytes = 1U << 16U;
  source in{path.string()};
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return in;
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file{gzopen(path.c_str(), "rb"),
                                                        gzclose};
  if (!file) return in;
  in.content.resize(bytes);
  const int count = gzread(file.get(), in.content.data(), bytes);
  in.content.resize(static_cast<std::size_t>(std::max(count, 0)));
  return in;
}

inline bool names_events(std::span<const std::string> names) {
  return find_column(names, actor_names) && find_column(names, object_names) &&
         find_column(names, time_names);
}

inline data_kind recognise_text(source& in, timed_edges timed) {
  decode_text(in);
  const auto known = [](std::span<const std::string> names) {
    return names_both_ends(names) || names_events(names);
  };
  const table_reader reader{in, {.recognise = known, .holds_ids = false}};
  const std::vector<std::string>& header = reader.header();
  const auto has = [&](std::string_view name) {
    return find_column(header, std::array{name}).has_value();
  };
  if (names_both_ends(header)) {
    const bool has_time =
        timed == timed_edges::as_events && find_column(header, time_names);
    return has_time || has("snapshot") ? data_kind::events : data_kind::graph;
  }
  if (names_events(header)) return data_kind::events;
  const bool delimited =
      reader.sample().separator != ' ' && !header.empty() && !header[0].starts_with('<');
  // Two ends and a weight.
  constexpr std::size_t usual_edge_columns = 3;
  const bool wide =
      header.size() > usual_edge_columns && format_from_path(in.name) == file_format::csv;
  return delimited && (has("label") || wide) ? data_kind::table : data_kind::graph;
}

}  // namespace detail

/// What a file or folder seems to hold, from its first lines. A pipe, or anything
/// unreadable, counts as a graph.
inline data_kind recognise_data(const std::filesystem::path& path,
                                timed_edges timed = timed_edges::as_graph) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) return data_kind::collection;
  try {
    detail::source in = detail::first_lines(path);
    if (!in.text().starts_with(detail::binary_magic))
      return detail::recognise_text(in, timed);
    return detail::read_binary_header(in).columns > 2 ? data_kind::events
                                                      : data_kind::graph;
  } catch (const input_error&) {
    return data_kind::graph;  // Reading it properly will say what is wrong.
  }
}

}  // namespace synthgraph
