#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/edge.hpp"

// Whether any simple graph has some degrees, and if not, why.
namespace synthgraph::detail {

using degree_span = std::span<const std::uint64_t>;

inline std::uint64_t sum_of(degree_span degrees) {
  return std::accumulate(degrees.begin(), degrees.end(), std::uint64_t{0});
}

inline void require_partners(degree_span degrees, std::uint64_t partners,
                             const char* name) {
  for (std::size_t v = 0; v < degrees.size(); ++v)
    require(degrees[v] <= partners, "no simple graph has these degrees: number ", v + 1,
            " of the ", name, " is ", degrees[v], ", but it has only ", partners,
            " vertices to link to");
}

/// The k largest givers can give each taker at most k edges, or k - 1 if it is one of
/// them, which it can be if `same_vertices`. All three classic conditions say just this.
template <compiled_on_use = void>
void require_takers(degree_span givers, degree_span takers, bool same_vertices,
                    const char* name, const char* inequality) {
  std::vector<std::pair<std::uint64_t, std::uint64_t>> ranked(givers.size());
  for (std::size_t v = 0; v < givers.size(); ++v)
    ranked[v] = {givers[v], same_vertices ? takers[v] : 0};
  std::sort(ranked.begin(), ranked.end(), std::greater{});
  // By degree: the takers, less those that are among the k largest givers.
  std::vector<std::uint64_t> others_with(givers.size() + 1);
  for (const std::uint64_t degree : takers) ++others_with[degree];
  std::uint64_t others_with_k_or_more = takers.size();
  std::uint64_t takers_with_k_or_more = takers.size();
  const std::vector<std::uint64_t> takers_with = others_with;
  std::uint64_t given = 0;
  std::uint64_t taken_from_fewer = 0;
  for (std::size_t k = 1; k <= ranked.size(); ++k) {
    const auto [gives, takes] = ranked[k - 1];
    others_with_k_or_more -= others_with[k - 1];
    takers_with_k_or_more -= takers_with[k - 1];
    if (takes >= k) {
      --others_with[takes];
      --others_with_k_or_more;
    }
    given += gives;
    const std::uint64_t room = taken_from_fewer + others_with_k_or_more;
    require(given <= room, "no simple graph has these degrees: the ", k, " largest ",
            name, " sum to ", given, ", but the ", inequality,
            " inequality allows at most ", room);
    taken_from_fewer += takers_with_k_or_more;
  }
}

template <compiled_on_use = void>
void require_undirected_graph(degree_span degrees) {
  require_partners(degrees, degrees.size() - 1, "degrees");
  require(sum_of(degrees) % 2 == 0, "no graph has these degrees: they sum to ",
          sum_of(degrees), ", but each edge has two ends, so the sum must be even");
  require_takers(degrees, degrees, true, "degrees", "Erdos-Gallai");
}

template <compiled_on_use = void>
void require_directed_graph(degree_span out, degree_span in) {
  require(out.size() == in.size(), "there are ", out.size(), " out-degrees and ",
          in.size(), " in-degrees, but each vertex needs one of each");
  require_partners(out, out.size() - 1, "out-degrees");
  require_partners(in, in.size() - 1, "in-degrees");
  require(sum_of(out) == sum_of(in),
          "no graph has these degrees: the out-degrees sum to ", sum_of(out),
          " and the in-degrees to ", sum_of(in), ", but they must be equal");
  require_takers(out, in, true, "out-degrees", "Fulkerson-Chen-Anstee");
}

template <compiled_on_use = void>
void require_bipartite_graph(degree_span first, degree_span second) {
  require_partners(first, second.size(), "first side's degrees");
  require_partners(second, first.size(), "second side's degrees");
  require(sum_of(first) == sum_of(second),
          "no graph has these degrees: the sides sum to ", sum_of(first), " and ",
          sum_of(second), ", but they must be equal");
  require_takers(first, second, false, "degrees of the first side", "Gale-Ryser");
}

/// `degrees` count the edges at each vertex, whichever way they lead.
inline void require_connected_graph(degree_span degrees) {
  if (degrees.size() < 2) return;
  const auto alone = std::ranges::find(degrees, 0U);
  require(alone == degrees.end(), "no connected graph has these degrees: vertex ",
          alone - degrees.begin(), ", counted from 0, has no edge");
  require(sum_of(degrees) / 2 >= degrees.size() - 1,
          "no connected graph has these degrees: they give ", sum_of(degrees) / 2,
          " edges, but ", degrees.size(), " vertices need at least ", degrees.size() - 1);
}

}  // namespace synthgraph::detail
