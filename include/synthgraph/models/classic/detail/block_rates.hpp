#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "synthgraph/models/classic/block_parameters.hpp"
#include "synthgraph/models/classic/detail/target_pool.hpp"

namespace synthgraph::detail {

/// A member of `first` and one of `second` are hit at `rate` times both their shares.
struct rated_link {
  std::uint32_t first;
  std::uint32_t second;
  double rate;
  /// What it would leave if no other link hit the same pairs.
  double edges;

  [[nodiscard]] auto blocks() const { return std::pair{first, second}; }
};

/// A block model's parameters, checked and in order, with the rate of each link taken
/// alone.
class block_rates {
 public:
  /// Those of positive weight, by vertex and then by block.
  std::vector<block_membership> memberships;
  std::vector<target_pool> blocks;
  /// Those with edges, in order and with the smaller block first.
  std::vector<rated_link> links;
  bool exact_in_expectation;

  template <compiled_on_use = void>
  explicit block_rates(block_model_parameters p)
      : exact_in_expectation(p.exact_in_expectation) {
    require_ids_fit<vertex>(p.vertices);
    take_memberships(std::move(p.memberships), p.vertices);
    take_links(p.links);
    for (rated_link& link : links) {
      if (exact_in_expectation) {
        link.rate = rate_for_edges(link);
      } else {
        link.rate = link.first == link.second ? 2 * link.edges : link.edges;
        link.edges = expected_at(link, link.rate).edges;
      }
    }
    std::erase_if(links, [](const rated_link& link) { return link.edges == 0; });
  }

  [[nodiscard]] std::span<const block_membership> memberships_of(vertex v) const {
    const auto by_vertex = [](const block_membership& a, const block_membership& b) {
      return a.id < b.id;
    };
    const auto [first, last] = std::equal_range(memberships.begin(), memberships.end(),
                                                block_membership{v}, by_vertex);
    return {first, last};
  }
  [[nodiscard]] double share(const block_membership& m) const {
    return blocks[m.block].share_of(m.weight);
  }

  /// Null if the two blocks have none.
  template <compiled_on_use = void>
  [[nodiscard]] const rated_link* link_between(std::uint32_t a, std::uint32_t b) const {
    const std::pair wanted{std::min(a, b), std::max(a, b)};
    const auto found = std::ranges::lower_bound(links, wanted, {}, &rated_link::blocks);
    return found != links.end() && found->blocks() == wanted ? &*found : nullptr;
  }

 private:
  template <compiled_on_use = void>
  void take_memberships(std::vector<block_membership> given, std::uint64_t vertices) {
    const auto order = [](const block_membership& m) {
      return std::tuple{m.id, m.block, m.weight};
    };
    std::size_t block_count = 0;
    for (const auto& [id, block, weight] : given) {
      require(id < vertices && block < given.size(), "a membership has vertex ", id,
              " and block ", block, ", but there are ", vertices,
              " vertices, and at most as many blocks as memberships");
      require_weights({&weight, 1}, "weights");
      block_count = std::max<std::size_t>(block_count, block + 1);
    }
    if (!std::ranges::is_sorted(given, {}, order)) std::ranges::sort(given, {}, order);
    memberships.reserve(given.size());
    for (const block_membership& m : given) {
      if (!memberships.empty() && memberships.back().id == m.id &&
          memberships.back().block == m.block) {
        memberships.back().weight += m.weight;
      } else if (m.weight > 0) {
        memberships.push_back(m);
      }
    }
    std::vector<std::vector<weighted_vertex>> members(block_count);
    for (const block_membership& m : memberships)
      members[m.block].push_back({m.id, m.weight});
    for (std::vector<weighted_vertex>& own : members) blocks.emplace_back(std::move(own));
  }

  template <compiled_on_use = void>
  void take_links(const std::vector<block_link>& given) {
    std::vector<rated_link> all;
    for (const auto& [a, b, edges] : given) {
      require_weights({&edges, 1}, "links' edge counts");
      require(std::max(a, b) < blocks.size() &&
                  (edges == 0 || (blocks[a].size() > 0 && blocks[b].size() > 0)),
              "a link joins blocks ", a, " and ", b, ", but one has no members");
      if (edges > 0) all.push_back({std::min(a, b), std::max(a, b), 0, edges});
    }
    std::ranges::sort(all, {}, [](const rated_link& link) {
      return std::pair{link.blocks(), link.edges};
    });
    for (const rated_link& link : all) {
      if (!links.empty() && links.back().blocks() == link.blocks()) {
        links.back().edges += link.edges;
      } else {
        links.push_back(link);
      }
    }
  }

  template <compiled_on_use = void>
  [[nodiscard]] expectation expected_at(const rated_link& link, double rate) const {
    const weight_profile& first = blocks[link.first].profile();
    return link.first == link.second ? first.within(rate)
                                     : first.toward(blocks[link.second].profile(), rate);
  }

  template <compiled_on_use = void>
  [[nodiscard]] double rate_for_edges(const rated_link& link) const {
    const double size = blocks[link.first].size();
    const double pairs =
        link.first == link.second ? pairs_of(size) : size * blocks[link.second].size();
    require(fits_in_pairs(link.edges, pairs), "the link of blocks ", link.first, " and ",
            link.second, " has ", link.edges, " edges, but they have only ", pairs,
            " pairs");
    return scale_for_edges(link.edges,
                           [&](double rate) { return expected_at(link, rate); });
  }
};

}  // namespace synthgraph::detail
