#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <string_view>
#include <vector>

#include "synthgraph/analysis/classes.hpp"
#include "synthgraph/core/document_reader.hpp"
#include "synthgraph/core/graph.hpp"

namespace synthgraph::detail {

/// Degrees are told apart by their octave, and 32-bit ids allow so many.
inline constexpr std::size_t degree_octaves = 32;

/// The share of a vertex's neighbours that are of its class is counted at so many even
/// steps from 0 to 1.
inline constexpr std::size_t kinship_steps = 5;

/// Calls `add(place, part)` for the two steps around a vertex's share, in the row of its
/// octave. The nearer gets the larger part of 1.
template <std::invocable<std::size_t, double> Add>
void spread_kinship(vertex kin, vertex degree, const Add& add) {
  if (degree == 0) return;
  const double position = static_cast<double>((kinship_steps - 1) * kin) / degree;
  const std::size_t below =
      std::min(static_cast<std::size_t>(position), kinship_steps - 2);
  const double part_above = position - static_cast<double>(below);
  const auto octave = static_cast<std::size_t>(std::bit_width(degree) - 1);
  add(octave * kinship_steps + below, 1 - part_above);
  add(octave * kinship_steps + below + 1, part_above);
}

/// For each vertex, its neighbours that are of its class.
template <compiled_on_use = void>
std::vector<vertex> kin_counts(const graph& g, const std::vector<vertex>& class_of) {
  std::vector<vertex> kin(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v)
    for (const vertex w : g.neighbours(v))
      if (class_of[w] == class_of[v]) ++kin[v];
  return kin;
}

inline std::size_t place_of_pair(vertex a, vertex b) {
  const std::size_t high = std::max(a, b);
  return high * (high + 1) / 2 + std::min(a, b);
}

/// How classes lie on an undirected graph.
struct class_law {
  /// The vertices of each class.
  std::vector<double> sizes{};
  /// The edges between each two classes, at `place_of_pair`.
  std::vector<double> mixing{};
  /// The vertices at each place of `spread_kinship`. It decides what a classifier can
  /// learn from the neighbours.
  std::vector<double> kinship{};

  [[nodiscard]] vertex count() const { return static_cast<vertex>(sizes.size()); }
};

template <compiled_on_use = void>
class_law measure_classes(const graph& g, const std::vector<vertex>& class_of,
                          vertex count) {
  class_law law{std::vector<double>(count), std::vector<double>(place_of_pair(count, 0)),
                std::vector<double>(degree_octaves * kinship_steps)};
  for (const vertex one : class_of) ++law.sizes[one];
  g.for_each_edge(
      [&](vertex u, vertex v) { ++law.mixing[place_of_pair(class_of[u], class_of[v])]; });
  const std::vector<vertex> kin = kin_counts(g, class_of);
  for (vertex v = 0; v < g.vertex_count(); ++v)
    spread_kinship(kin[v], g.degree(v),
                   [&](std::size_t place, double part) { law.kinship[place] += part; });
  return law;
}

inline document stored_class_law(const class_law& law) {
  return document::object{{"sizes", document::of(law.sizes)},
                          {"mixing", document::of(law.mixing)},
                          {"kinship", document::of(law.kinship)}};
}

inline class_law loaded_class_law(const document_reader& in) {
  const auto counts = [&](std::string_view key, std::size_t length) {
    const auto values = in[key].list<double>();
    const auto is_a_count = [](double value) { return value >= 0 && value <= 0x1p53; };
    in[key].expect(values.size() == length && std::ranges::all_of(values, is_a_count),
                   concat("a list of ", length, " counts"));
    return values;
  };
  const std::size_t count = in["sizes"].items().size();
  in["sizes"].expect(count >= 1 && count <= most_classes, "a list of 1 to 256 counts");
  class_law law{counts("sizes", count),
                counts("mixing", place_of_pair(static_cast<vertex>(count), 0)),
                counts("kinship", degree_octaves * kinship_steps)};
  in["sizes"].expect(std::ranges::min(law.sizes) >= 1, "at least 1 each");
  in["mixing"].expect(std::ranges::max(law.mixing) >= 1, "not all 0");
  return law;
}

}  // namespace synthgraph::detail
