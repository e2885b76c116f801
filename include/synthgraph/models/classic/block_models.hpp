#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/communities.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph {

struct block_membership {
  vertex id = 0;
  std::uint32_t block = 0;
  /// The vertex's share of the block's edge ends, relative to the other members'.
  double weight = 1;
};

struct block_link {
  std::uint32_t first = 0;
  std::uint32_t second = 0;
  /// Expected, before repeats are merged. Equal blocks mean the edges within one.
  double edges = 0;
};

struct block_model_parameters {
  std::uint64_t vertices = 0;
  /// One for each vertex gives Karrer and Newman's degree-corrected model. Several give mixed membership,
  /// in the Poisson form of Ball, Karrer and Newman.
  std::vector<block_membership> memberships{};
  std::vector<block_link> links{};
};

/// Each pair is hit at a Poisson rate, from its blocks' links and its weights, and is an edge if it is hit at
/// all.
class block_model {
 public:
  explicit block_model(block_model_parameters p)
      : vertices_(p.vertices), memberships_(std::move(p.memberships)) {
    detail::require_ids_fit<vertex>(vertices_);
    std::ranges::sort(memberships_, {},
                      [](const block_membership& m) { return std::tuple{m.id, m.block, m.weight}; });
    for (const auto& [id, block, weight] : memberships_) {
      detail::require(id < vertices_ && block < memberships_.size(), "a membership has vertex ", id,
                      " and block ", block, ", but there are ", vertices_,
                      " vertices, and at most as many blocks as memberships");
      detail::require_weights({&weight, 1}, "weights");
      blocks_.resize(std::max<std::size_t>(blocks_.size(), block + 1));
      blocks_[block].members.add(id, weight);
    }
    for (const auto& [a, b, edges] : p.links) {
      detail::require_weights({&edges, 1}, "links' edge counts");
      detail::require(std::max(a, b) < blocks_.size() &&
                          (edges == 0 || (blocks_[a].members.total > 0 && blocks_[b].members.total > 0)),
                      "a link joins blocks ", a, " and ", b, ", but one has no members");
      blocks_[a].partners.add(b, edges);
      blocks_[b].partners.add(a, edges);
    }
    for (block_state& block : blocks_) block.members.finish(), block.partners.finish();
    std::vector<double> ends(vertices_);
    for (const block_membership& m : memberships_) ends[m.id] += rate(m);
    rows_ = {static_cast<vertex>(vertices_), [&](vertex v) { return ends[v] / 2; }};
  }

  [[nodiscard]] double expected_edges() const { return rows_.expected_edges(); }
  [[nodiscard]] graph_shape shape() const { return {.vertices = vertices_}; }
  [[nodiscard]] std::uint64_t block_count() const { return rows_.count(); }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams, std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    detail::row_builder builder{engine, edges};
    auto next = std::ranges::lower_bound(memberships_, rows_.first(block), {}, &block_membership::id);
    for (vertex u = rows_.first(block); u < rows_.first(block + 1); ++u) {
      for (; next != memberships_.end() && next->id == u; ++next)
        builder.scatter(rate(*next),
                        [&] { return blocks_[blocks_[next->block].partners(engine)].members(engine); });
      builder.finish_row(u, direction::undirected);
    }
  }

 private:
  struct block_state {
    detail::vertex_pool members;
    detail::vertex_pool partners;  // Of blocks.
  };

  [[nodiscard]] double rate(const block_membership& m) const {
    return m.weight > 0 ? m.weight / blocks_[m.block].members.total * blocks_[m.block].partners.total : 0;
  }

  std::uint64_t vertices_;
  std::vector<block_membership> memberships_;
  std::vector<block_state> blocks_;
  detail::row_blocks rows_;
};

}  // namespace synthgraph
