#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/models/classic/detail/block_rates.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::detail {

/// Where vertices are in several blocks, links hit the same pairs, and leave fewer edges
/// together than alone.
///
/// No sum over blocks gives that loss, so it is taken from pairs: all of them in a small
/// model, and otherwise a sample that depends on the model alone. Only the ratio to the
/// links' own counts is estimated, which is within about 0.3%.
class block_overlap {
 public:
  template <compiled_on_use = void>
  block_overlap(const block_rates& model, vertex vertices) : model_(&model) {
    for (const rated_link& link : model.links) edges_alone_ += link.edges;
    if (pairs_of(vertices) <= sample_size) {
      take_all_pairs(vertices);
    } else {
      sample_pairs();
    }
  }

  template <compiled_on_use = void>
  static bool applies_to(const block_rates& model) {
    const auto twice =
        std::ranges::adjacent_find(model.memberships, {}, &block_membership::id);
    return twice != model.memberships.end() && !model.links.empty();
  }

  /// With every rate multiplied by `scale`.
  [[nodiscard]] expectation expected(double scale) const {
    expectation sum;
    for (const weight_class& pairs : pairs_)
      sum.add_pairs(pairs.count * correction(), pairs.weight, scale);
    return sum;
  }

  /// The pairs that some link can hit.
  [[nodiscard]] double reachable_pairs() const {
    double count = 0;
    for (const weight_class& pairs : pairs_) count += pairs.count * correction();
    return count;
  }

 private:
  static constexpr int sample_size = 1 << 16;

  struct pair_facts {
    double rate = 0;
    /// The sum of the chances that each link would have alone.
    double chances = 0;
    /// Of being drawn by `sample_pairs`.
    double density = 0;
  };

  [[nodiscard]] double correction() const {
    return sampled_ ? edges_alone_ / seen_alone_ : 1;
  }

  template <compiled_on_use = void>
  [[nodiscard]] pair_facts facts_of(vertex u, vertex v) const {
    pair_facts facts;
    const std::span<const block_membership> of_v = model_->memberships_of(v);
    for (const block_membership& a : model_->memberships_of(u)) {
      for (const block_membership& b : of_v) {
        const rated_link* const link = model_->link_between(a.block, b.block);
        // For one vertex alone, (a, b) and (b, a) are the same pair.
        if (link == nullptr || (u == v && a.block > b.block)) continue;
        const bool inner = a.block == b.block;
        const double shares = model_->share(a) * model_->share(b);
        const double evenly =
            1 / (model_->blocks[a.block].size() * model_->blocks[b.block].size());
        const double orders = inner && u != v ? 2 : 1;
        facts.density += orders * link->edges / edges_alone_ * (shares + evenly) / 2;
        if (u != v) facts.rate += link->rate * shares;
        if (u != v || !inner) facts.chances -= std::expm1(-link->rate * shares);
      }
    }
    return facts;
  }

  template <compiled_on_use = void>
  void take_all_pairs(vertex vertices) {
    for (vertex v = 0; v < vertices; ++v)
      for (vertex u = 0; u < v; ++u)
        if (const double rate = facts_of(u, v).rate; rate > 0)
          pairs_.push_back({1, rate});
  }

  /// A link by its edges, and then its ends: by weight, which suits sparse links, or
  /// evenly, which suits full ones.
  template <compiled_on_use = void>
  void sample_pairs() {
    sampled_ = true;
    std::vector<double> weights;
    weights.reserve(model_->links.size());
    for (const rated_link& link : model_->links) weights.push_back(link.edges);
    const alias_table links{weights};
    default_engine engine;
    for (int draw = 0; draw < sample_size; ++draw) {
      const rated_link& link = model_->links[links(engine)];
      const auto end_in = [&](const target_pool& block) {
        return draw % 2 == 0
                   ? block.draw(engine)
                   : block.members()[uniform_below(engine, block.members().size())];
      };
      const vertex u = end_in(model_->blocks[link.first]);
      const vertex v = end_in(model_->blocks[link.second]);
      const pair_facts facts = facts_of(u, v);
      seen_alone_ += facts.chances / facts.density;
      if (facts.rate > 0) pairs_.push_back({1 / facts.density, facts.rate});
    }
  }

  const block_rates* model_;
  std::vector<weight_class> pairs_;
  double edges_alone_ = 0;
  double seen_alone_ = 0;
  bool sampled_ = false;
};

}  // namespace synthgraph::detail
