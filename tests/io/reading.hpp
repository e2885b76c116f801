#pragma once

#include <set>
#include <string>

#include "support/files.hpp"
#include "support/test.hpp"
#include "synthgraph/io.hpp"

namespace test {

inline sg::graph_file read_text(const std::string& text, const std::string& name = "g",
                                const sg::read_options& options = {}) {
  return sg::detail::parse_graph({name, {text.begin(), text.end()}}, options);
}

/// "a-b b-c d": the edges by label and then the isolated vertices, whatever order the
/// file had.
inline std::string spelled(const sg::graph_file& file) {
  const auto name = [&](sg::vertex v) {
    return file.labels.empty() ? std::to_string(v) : file.labels[v];
  };
  std::set<std::string> edges;
  file.graph.for_each_edge([&](sg::vertex u, sg::vertex v) {
    edges.insert(file.graph.directed()
                     ? name(u) + ">" + name(v)
                     : std::min(name(u), name(v)) + "-" + std::max(name(u), name(v)));
  });
  std::string text;
  for (const std::string& e : edges) text += " " + e;
  const sg::graph both_ways{file.graph, sg::direction::undirected};
  for (sg::vertex v = 0; v < both_ways.vertex_count(); ++v)
    if (both_ways.degree(v) == 0) text += " " + name(v);
  return text.empty() ? text : text.substr(1);
}

inline std::string notes_of(const sg::graph_file& file) {
  std::string text;
  for (const std::string& note : file.report.notes) text += note + '\n';
  return text;
}

inline void check_all_read_as(const std::string& expected,
                              const std::vector<std::string>& texts,
                              const std::string& name = "g") {
  for (const std::string& text : texts) {
    INFO(text);
    CHECK(spelled(read_text(text, name)) == expected);
  }
}

}  // namespace test
