#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/detail/recognition/kind_claims.hpp"
#include "synthgraph/io/read_events.hpp"

namespace synthgraph {

namespace detail {

inline std::optional<data_kind> kind_at(const std::filesystem::path& path,
                                        timed_edges timed, const read_options& options,
                                        std::vector<claim>& rivals) {
  located_data data = locate(path, options.unpacking);
  if (data.spread)
    return has_many_graphs(data) ? data_kind::collection : data_kind::graph;
  source& in = data.file;
  const std::optional<file_format> format = start_reading(in, options.format);
  if (format == file_format::binary)
    return read_binary_header(in).columns > 2 ? data_kind::events : data_kind::graph;
  if (format)
    return has_many_graphs(in, *format) ? data_kind::collection : data_kind::graph;
  if (options.source_column || options.target_column) return data_kind::graph;
  if (!options.sides) return claimed_kind(in, timed, options, rivals);
  // Only graphs and logs have sides, so a table is no rival.
  std::vector<claim> unheard;
  const bool is_log = claimed_kind(in, timed, options, unheard) == data_kind::events;
  return is_log ? data_kind::events : data_kind::graph;
}

}  // namespace detail

/// What files that belong together seem to hold, from their first rows: of the kinds that
/// any shows, a collection, then a log, then a table. A pipe cannot be read twice, so it
/// counts as a graph, as does anything unreadable. Throws `input_error` with both
/// readings if one may be a graph or a table, and no other tells.
inline data_kind recognise_all(const std::vector<std::filesystem::path>& paths,
                               timed_edges timed, const read_options& options = {}) {
  std::vector<std::optional<data_kind>> kinds;
  std::vector<detail::claim> rivals;
  std::string doubtful;
  for (const std::filesystem::path& path : paths) {
    if (!detail::can_be_reread(path)) continue;
    try {
      kinds.push_back(detail::kind_at(path, timed, options, rivals));
    } catch (const input_error&) {
      continue;  // Reading it properly will say what is wrong.
    }
    if (doubtful.empty() && !rivals.empty()) doubtful = path.string();
  }
  for (const data_kind kind :
       {data_kind::collection, data_kind::events, data_kind::table, data_kind::graph})
    if (std::ranges::count(kinds, kind) > 0) return kind;
  if (!rivals.empty()) detail::refuse_to_choose({doubtful}, rivals);
  return data_kind::graph;
}

/// The same for one file or folder.
inline data_kind recognise_data(const std::filesystem::path& path,
                                timed_edges timed = timed_edges::as_graph) {
  return recognise_all({path}, timed);
}

}  // namespace synthgraph
