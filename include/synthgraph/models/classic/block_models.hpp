#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/analysis/communities.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/classic/detail/block_overlap.hpp"
#include "synthgraph/models/ground_truth.hpp"

namespace synthgraph {

/// Each pair is hit at a Poisson rate, from its blocks' links and its weights, and is an
/// edge if it is hit at all.
class block_model {
 public:
  /// Throws `parameter_error` if links that are to be exact have more edges than pairs.
  template <compiled_on_use = void>
  explicit block_model(block_model_parameters p)
      : vertices_(p.vertices), rates_(std::move(p)), partners_(rates_.blocks.size()) {
    for (const detail::rated_link& link : rates_.links) expected_ += link.edges;
    if (detail::block_overlap::applies_to(rates_)) allow_for_overlap();
    for (const detail::rated_link& link : rates_.links) {
      add_partner(link.first, link.second, link.rate);
      if (link.first != link.second) add_partner(link.second, link.first, link.rate);
      partners_[link.first].edge_ends += link.edges;
      partners_[link.second].edge_ends += link.edges;
    }
    for (partners& own : partners_) own.sparse.finish();
    std::vector<double> ends(vertices_);
    for (const block_membership& m : rates_.memberships)
      ends[m.id] += rates_.share(m) * partners_[m.block].edge_ends;
    rows_ = {static_cast<vertex>(vertices_), [&](vertex v) { return ends[v] / 2; }};
  }

  /// The mean number of edges over all seeds.
  [[nodiscard]] double expected_edges() const { return expected_; }
  /// What is known before the first edge.
  [[nodiscard]] graph_shape shape() const {
    return {.vertices = vertices_, .repeats = false};
  }
  /// The independent blocks of work, which have nothing to do with the model's blocks.
  [[nodiscard]] std::uint64_t block_count() const { return rows_.count(); }

  /// Appends the edges of one block below `block_count()`. Threads may call it at once.
  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    detail::row_builder builder{engine, edges};
    auto next = std::ranges::lower_bound(rates_.memberships, rows_.first(block), {},
                                         &block_membership::id);
    for (vertex u = rows_.first(block); u < rows_.first(block + 1); ++u) {
      for (; next != rates_.memberships.end() && next->id == u; ++next) {
        const double share = rates_.share(*next);
        const partners& own = partners_[next->block];
        builder.scatter(share * own.sparse.total,
                        [&] { return rates_.blocks[own.sparse(engine)].draw(engine); });
        for (const auto& [other, rate] : own.crowded)
          rates_.blocks[other].hit(share * rate, builder, engine);
      }
      builder.finish_row(u, direction::undirected);
    }
  }

  /// The column "community": the block that gives a vertex the most of its edges, if it
  /// is in any. Where blocks overlap, "share" is how many, and "second_community" and
  /// "second_share" say the same of the next block.
  template <stream_source Streams>
  void describe_vertices(const Streams& /*streams*/, const vertex_rows& take) const {
    const std::vector<double> blanks(vertices_, missing_value);
    table rows{{{"community", column_type::integer, blanks},
                {"share", column_type::numeric, blanks},
                {"second_community", column_type::integer, blanks},
                {"second_share", column_type::numeric, blanks}}};
    bool overlap = false;
    for (vertex v = 0; v < vertices_; ++v) {
      const std::vector<block_membership> own = shares_of(v);
      overlap = overlap || own.size() > 1;
      for (std::size_t place = 0; place < std::min<std::size_t>(own.size(), 2); ++place) {
        rows.columns[2 * place].values[v] = own[place].block;
        rows.columns[2 * place + 1].values[v] = own[place].weight;
      }
    }
    if (!overlap) rows.columns.resize(1);
    take(std::move(rows));
  }

 private:
  /// A vertex's memberships from the largest, each weighted by its share of its edges.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<block_membership> shares_of(vertex v) const {
    std::vector<block_membership> own;
    double all = 0;
    for (const block_membership& m : rates_.memberships_of(v)) {
      own.push_back({v, m.block, rates_.share(m) * partners_[m.block].edge_ends});
      all += own.back().weight;
    }
    for (block_membership& m : own) m.weight = all > 0 ? m.weight / all : 0;
    std::sort(own.begin(), own.end(),
              [](const block_membership& a, const block_membership& b) {
                return std::pair{b.weight, a.block} < std::pair{a.weight, b.block};
              });
    return own;
  }

  /// The blocks that one block is linked to, by rate. One draw chooses among all the
  /// sparse links.
  struct partners {
    detail::vertex_pool sparse;
    std::vector<detail::weighted_vertex> crowded;
    double edge_ends = 0;
  };

  template <compiled_on_use = void>
  void allow_for_overlap() {
    const detail::block_overlap overlap{rates_, static_cast<vertex>(vertices_)};
    if (!rates_.exact_in_expectation) {
      expected_ = overlap.expected(1).edges;
      return;
    }
    // Well above the sample's error, so that a model in which every reachable pair is an
    // edge passes.
    constexpr double sampling_margin = 0.02;
    const double reachable = overlap.reachable_pairs();
    detail::require_enough_pairs(expected_, static_cast<double>(vertices_));
    detail::require(expected_ <= reachable * (1 + sampling_margin), "the links have ",
                    std::round(expected_), " edges, but together they reach only about ",
                    std::round(reachable), " pairs");
    const double scale = detail::scale_for_edges(
        std::min(expected_, reachable), [&](double s) { return overlap.expected(s); });
    for (detail::rated_link& link : rates_.links) link.rate *= scale;
  }

  template <compiled_on_use = void>
  void add_partner(std::uint32_t block, std::uint32_t other, double rate) {
    const double top_rate =
        rate * rates_.blocks[block].top_share() * rates_.blocks[other].top_share();
    if (top_rate <= detail::target_pool::crowded_rate) {
      partners_[block].sparse.add(other, rate);
    } else {
      partners_[block].crowded.push_back({other, rate});
    }
  }

  std::uint64_t vertices_;
  detail::block_rates rates_;
  std::vector<partners> partners_;
  double expected_ = 0;
  detail::row_blocks rows_;
};

/// Lets `generate` take the parameters in place of the model.
template <compiled_on_use = void>
block_model model_of(const block_model_parameters& p) {
  return block_model{p};
}

}  // namespace synthgraph
