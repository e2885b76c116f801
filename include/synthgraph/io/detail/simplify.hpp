#pragma once

#include <algorithm>
#include <cstdint>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/io/detail/source.hpp"
#include "synthgraph/io/read_options.hpp"

namespace synthgraph::detail {

/// Builds the simple graph, and counts in the report what that removed.
inline graph simplify(const edge_list& listed, read_report& report) {
  graph simple{listed};
  const auto loops = static_cast<std::uint64_t>(
      std::ranges::count_if(listed.edges, [](edge e) { return e.source == e.target; }));
  report.loops_removed += loops;
  report.repeats_removed += listed.edges.size() - loops - simple.edge_count();
  return simple;
}

/// `counts` says what the result has.
inline void finish_report(read_report& report, std::string_view counts, source& in) {
  if (in.read_as.empty()) in.read_as = format_in_words(report.format);
  if (report.direction_dropped) in.note("dropped the direction of the edges");
  if (report.loops_removed > 0)
    in.note("removed ", counted(report.loops_removed, "loop"));
  if (report.repeats_removed > 0)
    in.note("removed ", counted(report.repeats_removed, "repeated edge"));
  report.lines_skipped += in.lines_skipped;
  report.summary = in.summary(counts);
  report.notes = std::move(in.notes);
}

inline std::string graph_counts(std::uint64_t vertices, std::uint64_t edges) {
  return concat(vertices, vertices == 1 ? " vertex and " : " vertices and ",
                counted(edges, "edge"));
}

}  // namespace synthgraph::detail
