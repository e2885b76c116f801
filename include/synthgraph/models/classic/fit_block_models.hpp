#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/models/classic/block_models.hpp"
#include "synthgraph/models/fit.hpp"

// Ways to get the parameters of a block model.
namespace synthgraph {

/// The least and the most share of the edges that can lie between blocks.
struct mixing_range {
  /// Below this, the blocks have too few pairs within them.
  double least = 0;
  /// Above this, they have too few between them.
  double most = 1;
};

namespace detail {

/// With all that the model builds on it.
inline constexpr double bytes_for_a_membership = 100;

/// The members of `planted_partition`'s blocks, and the pairs that they offer.
struct planted_blocks {
  std::vector<block_membership> memberships;
  std::vector<double> sizes;
  double pairs_within = 0;
  double pairs_between = 0;

  template <compiled_on_use = void>
  planted_blocks(std::uint64_t vertices, std::uint64_t blocks, double overlap) {
    require_ids_fit<vertex>(vertices);
    require(blocks >= 2 && blocks <= std::min<std::uint64_t>(vertices, 4096),
            "blocks is ", blocks,
            ", but must be from 2 to 4096, and at most vertices = ", vertices);
    require_probability(overlap, "overlap");
    require_memory(bytes_for_a_membership * static_cast<double>(vertices),
                   "a membership for each vertex", "gnp streams in constant memory");
    for (vertex v = 0; v < vertices; ++v) {
      const auto own = static_cast<vertex>(v * blocks / vertices);
      memberships.push_back({v, own, 1 - overlap});
      if (overlap > 0)
        memberships.push_back(
            {v, static_cast<vertex>((own + 1 + v % (blocks - 1)) % blocks), overlap});
    }
    sizes.resize(blocks);
    for (const block_membership& m : memberships)
      if (m.weight > 0) ++sizes[m.block];
    double earlier = 0;
    for (const double size : sizes) {
      pairs_within += pairs_of(size);
      pairs_between += size * earlier;
      earlier += size;
    }
  }

  template <compiled_on_use = void>
  [[nodiscard]] mixing_range range_for(std::uint64_t vertices,
                                       std::uint64_t edges) const {
    const auto wanted = static_cast<double>(edges);
    require_enough_pairs(wanted, static_cast<double>(vertices));
    if (edges == 0) return {};
    const double most = std::min(pairs_between / wanted, 1.0);
    return {std::clamp(1 - pairs_within / wanted, 0.0, most), most};
  }
};

}  // namespace detail

/// The values of `mixing` for which `planted_partition` has enough pairs within its
/// blocks and between them.
template <compiled_on_use = void>
mixing_range possible_mixing(std::uint64_t vertices, std::uint64_t edges,
                             std::uint64_t blocks, double overlap = 0) {
  return detail::planted_blocks{vertices, blocks, overlap}.range_for(vertices, edges);
}

namespace detail {

template <compiled_on_use = void>
block_model_parameters plant_partition(std::uint64_t vertices, std::uint64_t edges,
                                       std::uint64_t blocks, double mixing,
                                       double overlap) {
  require_probability(mixing, "mixing");
  planted_blocks planted{vertices, blocks, overlap};
  const auto [least, most] = planted.range_for(vertices, edges);
  // A bound that is copied from the message has been rounded to its 12 digits.
  constexpr double printed_error = 1e-11;
  require(mixing >= least - printed_error && mixing <= most + printed_error, "mixing is ",
          mixing, ", but for ", edges, " edges in ", planted.pairs_within,
          " pairs within blocks and ", planted.pairs_between,
          " between them it must be from ", least, " to ", most);
  const double between = static_cast<double>(edges) * std::clamp(mixing, least, most);
  const double density_within =
      (static_cast<double>(edges) - between) / std::max(planted.pairs_within, 1.0);
  const double density_between = between / std::max(planted.pairs_between, 1.0);
  block_model_parameters p{vertices, std::move(planted.memberships), {}, true};
  for (vertex a = 0; a < blocks; ++a) {
    for (vertex b = 0; b < a; ++b)
      p.links.push_back({a, b, density_between * planted.sizes[a] * planted.sizes[b]});
    p.links.push_back({a, a, density_within * pairs_of(planted.sizes[a])});
  }
  return p;
}

}  // namespace detail

/// Equal blocks of consecutive vertices, with `edges` expected and the share `mixing` of
/// them between blocks. With `overlap`, each vertex has that share of its membership in
/// one other block. Throws `parameter_error` if there are too few pairs for that.
inline block_model_parameters planted_partition(std::uint64_t vertices,
                                                std::uint64_t edges, std::uint64_t blocks,
                                                double mixing, double overlap = 0);

/// Not for use: see `compiled_on_use`.
template <compiled_on_use = void>
struct planted_partition_body {
  /// As declared above.
  friend block_model_parameters planted_partition(std::uint64_t vertices,
                                                  std::uint64_t edges,
                                                  std::uint64_t blocks, double mixing,
                                                  double overlap) {
    return detail::plant_partition(vertices, edges, blocks, mixing, overlap);
  }
};
static_assert(detail::defines_its_friend<planted_partition_body<>>);

/// The degree-corrected model on Leiden's communities, for which degrees and edge counts
/// are the likeliest values.
template <graph_like Graph, random_source Random>
block_model_parameters fit_block_model(const Graph& g, Random&& random) {
  const detail::simple_graph simple{g};
  std::vector<vertex> community = find_communities(*simple, random);
  const vertex blocks = detail::compact_groups(community);
  block_model_parameters p{.vertices = simple->vertex_count(),
                           .exact_in_expectation = true};
  for (vertex v = 0; v < simple->vertex_count(); ++v)
    p.memberships.push_back({v, community[v], static_cast<double>(simple->degree(v))});
  const detail::weighted_graph between{detail::weighted_graph{*simple}, community,
                                       blocks};
  for (vertex a = 0; a < blocks; ++a) {
    auto inner_ends = static_cast<double>(between.volume(a));
    for (const auto [b, edges] : between.links(a)) {
      inner_ends -= edges;
      if (a < b) p.links.push_back({a, b, static_cast<double>(edges)});
    }
    p.links.push_back({a, a, inner_ends / 2});
  }
  return p;
}

/// Mixed membership from the same communities. Each edge is given to the community of its
/// end of lower degree, and a vertex belongs to each community as far as its edges do.
template <graph_like Graph, random_source Random>
block_model_parameters fit_mixed_membership(const Graph& g, Random&& random) {
  const detail::simple_graph simple{g};
  const std::vector<vertex> community = find_communities(*simple, random);
  block_model_parameters p{.vertices = simple->vertex_count(),
                           .exact_in_expectation = true};
  detail::sparse_sums edges_in{simple->vertex_count()};
  for (vertex v = 0; v < simple->vertex_count(); ++v) {
    if (community[v] == p.links.size())
      p.links.push_back({community[v], community[v], 0});
    p.memberships.push_back({v, community[v], 0});
  }
  for (vertex v = 0; v < simple->vertex_count(); ++v) {
    for (const vertex w : simple->neighbours(v))
      edges_in.add(
          community[std::pair{simple->degree(v), v} < std::pair{simple->degree(w), w}
                        ? v
                        : w],
          1);
    for (const vertex block : edges_in.keys()) {
      p.memberships.push_back({v, block, static_cast<double>(edges_in[block])});
      p.links[block].edges += edges_in[block] / 2.0;
    }
    edges_in.clear();
  }
  return p;
}

namespace detail {

template <>
struct fitter<block_model> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static block_model fit(const Graph& real, Random& random, const options& /*chosen*/,
                         const run_options& /*run*/) {
    return block_model{fit_block_model(real, random)};
  }
};

}  // namespace detail

}  // namespace synthgraph
