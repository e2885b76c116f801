#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/colour_refinement.hpp"

// Two graphs count as isomorphic only once a map of one onto the other has been checked
// edge by edge. Colours only guide the search for it, and mostly leave no choice.
namespace synthgraph {
namespace detail {

/// A hash of each vertex's neighbours' degrees. Most graphs differ in it already, and so
/// are never coloured.
inline std::uint64_t degree_fingerprint(const graph& g) {
  std::uint64_t sum = 0;
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    std::uint64_t around = 1;
    for (const vertex w : g.neighbours(v)) around += mix(g.degree(w));
    sum += mix(around);
  }
  return sum;
}

struct coloured_graph {
  graph shape;
  std::optional<colouring> known_colours{};

  const colouring& colours() {
    if (!known_colours) known_colours.emplace(shape);
    return *known_colours;
  }
};

class isomorphism_search {
 public:
  isomorphism_search(const graph& first, const graph& second, const run_options& run)
      : first_(&first), second_(&second), run_(&run) {}

  /// Of graphs with equally many vertices and edges: whether a map keeps the colours.
  template <compiled_on_use = void>
  bool finds_map(const colouring& own, const colouring& theirs) {
    if (own.fingerprint() != theirs.fingerprint()) return false;
    const std::optional<edge> lost = edge_lost_by_pairing(own, theirs);
    if (!lost) return true;
    const vertex doubtful = own.is_shared(lost->source) ? lost->source : lost->target;
    if (!own.is_shared(doubtful)) return false;
    const colouring finer = own.singling_out(*first_, doubtful);
    for (vertex v = 0; v < second_->vertex_count(); ++v) {
      if (theirs.of(v) != own.of(doubtful)) continue;
      const colouring tried = theirs.singling_out(*second_, v);
      spend(tried.steps());
      if (finds_map(finer, tried)) return true;
    }
    return false;
  }

 private:
  /// A few seconds. It also keeps the search's depth to thousands.
  static constexpr std::uint64_t most_steps = 200'000'000;

  /// Pairs vertices of one colour in any order. That succeeds if all have their own
  /// colour, or share it only with vertices that have the same neighbours.
  template <compiled_on_use = void>
  [[nodiscard]] std::optional<edge> edge_lost_by_pairing(const colouring& own,
                                                         const colouring& theirs) const {
    const std::vector<vertex> from = own.order();
    const std::vector<vertex> to = theirs.order();
    std::vector<vertex> image(from.size());
    for (std::size_t i = 0; i < from.size(); ++i) image[from[i]] = to[i];
    for (vertex u = 0; u < first_->vertex_count(); ++u)
      for (const vertex v : first_->neighbours(u))
        if (u < v && !second_->has_edge(image[u], image[v])) return edge{u, v};
    return std::nullopt;
  }

  void spend(std::uint64_t steps) {
    spent_ += steps;
    run_->checkpoint({"matching graphs", spent_, most_steps});
    require(spent_ <= most_steps, "two graphs of ", first_->vertex_count(),
            " vertices are too symmetric to tell in ", most_steps,
            " steps whether they are isomorphic");
  }

  const graph* first_;
  const graph* second_;
  const run_options* run_;
  std::uint64_t spent_ = 0;
};

template <compiled_on_use = void>
std::vector<graph> split_into_components(const graph& g) {
  const components parts = connected_components(g);
  if (parts.sizes.size() == 1) return {g};
  std::vector<edge_list> lists(parts.sizes.size());
  std::vector<vertex> renamed(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v)
    renamed[v] = static_cast<vertex>(lists[parts.of_vertex[v]].vertices++);
  g.for_each_edge([&](vertex u, vertex v) {
    lists[parts.of_vertex[u]].edges.push_back({renamed[u], renamed[v]});
  });
  return {lists.begin(), lists.end()};
}

/// Numbers graphs, so that two get the same number exactly if they are isomorphic. Their
/// components are matched alone, since equal ones would multiply a search.
class isomorphism_numbering {
 public:
  explicit isomorphism_numbering(run_options run) : run_(std::move(run)) {}

  /// From 0, in the order of first appearance. The graph is undirected.
  template <compiled_on_use = void>
  std::size_t number_of(const graph& g) {
    std::vector<std::size_t> parts;
    for (graph& part : split_into_components(g))
      parts.push_back(number_of_connected({std::move(part)}));
    std::sort(parts.begin(), parts.end());
    return by_parts_.try_emplace(std::move(parts), by_parts_.size()).first->second;
  }

 private:
  template <compiled_on_use = void>
  std::size_t number_of_connected(coloured_graph part) {
    const std::uint64_t fingerprint = degree_fingerprint(part.shape);
    const auto [first, last] = by_fingerprint_.equal_range(fingerprint);
    for (auto alike = first; alike != last; ++alike) {
      coloured_graph& known = connected_[alike->second];
      if (known.shape.vertex_count() != part.shape.vertex_count() ||
          known.shape.edge_count() != part.shape.edge_count())
        continue;
      isomorphism_search search{known.shape, part.shape, run_};
      if (search.finds_map(known.colours(), part.colours())) return alike->second;
    }
    by_fingerprint_.emplace(fingerprint, connected_.size());
    connected_.push_back(std::move(part));
    return connected_.size() - 1;
  }

  run_options run_;
  std::vector<coloured_graph> connected_;
  std::multimap<std::uint64_t, std::size_t> by_fingerprint_;
  std::map<std::vector<std::size_t>, std::size_t> by_parts_;
};

}  // namespace detail

/// Whether two graphs, taken as simple and undirected, differ only in their ids. It is
/// exact; on the rare pair whose search would not end, it throws `parameter_error`.
template <graph_like First, graph_like Second>
bool are_isomorphic(const First& first, const Second& second,
                    const run_options& run = {}) {
  detail::isomorphism_numbering numbering{run};
  const std::size_t number = numbering.number_of(*detail::simple_graph{first});
  return numbering.number_of(*detail::simple_graph{second}) == number;
}

}  // namespace synthgraph
