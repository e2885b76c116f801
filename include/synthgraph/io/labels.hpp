#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <unordered_set>
#include <vector>

#include "synthgraph/core/edge_list.hpp"
#include "synthgraph/io/detail/record_reader.hpp"
#include "synthgraph/io/text_file.hpp"

// The names that files give to vertices.
namespace synthgraph {

/// Writes CSV with each vertex's id from 0 and its label, for formats that cannot hold
/// labels. Without labels each vertex is named by its id; otherwise there must be one for
/// each.
inline void write_label_map(const std::filesystem::path& path, std::uint64_t vertices,
                            const std::vector<std::string>& labels) {
  detail::require(labels.empty() || labels.size() == vertices, "there are ",
                  labels.size(), " labels, but ", vertices, " vertices");
  detail::output_file out{path};
  out.print("id,label\n");
  for (std::uint64_t v = 0; v < vertices; ++v)
    out.print(v, ",", labels.empty() ? std::to_string(v) : detail::quote_field(labels[v]),
              "\n");
  out.commit();
}

/// Labels for a graph of which only the first vertices have names, as after restoration:
/// the others get the lowest numbers that are free. If the labels are then just the
/// numbers from 0, it renumbers the edges and returns none.
inline std::vector<std::string> complete_labels(edge_list& g,
                                                std::vector<std::string> labels) {
  detail::require(labels.size() <= g.vertices, "there are ", labels.size(),
                  " labels, but ", g.vertices, " vertices");
  const std::unordered_set<std::string> taken(labels.begin(), labels.end());
  for (std::uint64_t number = 0; labels.size() < g.vertices; ++number)
    if (!taken.contains(std::to_string(number))) labels.push_back(std::to_string(number));
  std::vector<vertex> numbers;
  for (const std::string& label : labels) {
    numbers.push_back(detail::parse_number<vertex>(label).value_or(detail::no_vertex));
    if (numbers.back() >= g.vertices || std::to_string(numbers.back()) != label)
      return labels;
  }
  for (edge& e : g.edges) e = {numbers.at(e.source), numbers.at(e.target)};
  return {};
}

}  // namespace synthgraph
