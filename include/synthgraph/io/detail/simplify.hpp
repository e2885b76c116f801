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

inline void finish_report(read_report& report, const source& in) {
  report.lines_skipped += in.lines_skipped;
  report.notes.insert(report.notes.end(), in.notes.begin(), in.notes.end());
  if (report.direction_dropped)
    report.notes.emplace_back("dropped the direction of the edges");
  if (report.loops_removed > 0)
    report.notes.push_back("removed " + counted(report.loops_removed, "loop"));
  if (report.repeats_removed > 0)
    report.notes.push_back("removed " + counted(report.repeats_removed, "repeated edge"));
}

}  // namespace synthgraph::detail
