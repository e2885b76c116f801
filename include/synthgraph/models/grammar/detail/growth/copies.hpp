#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <random>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/grammar/detail/growth/grower.hpp"
#include "synthgraph/models/grammar/detail/growth/hub_growth.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph::detail {

/// A plan at a scale above 1. Each copy grows by itself, with its own chance, so no two
/// are the same and each is as good as a graph at scale 1. Its far links end in other
/// copies, at the ids that they chose in their own, which takes no communication.
///
/// A fraction of a copy keeps a run of ids with their links. Those that would end outside
/// the run go to the last whole copy.
class grown_copies {
 public:
  template <compiled_on_use = void>
  grown_copies(std::shared_ptr<const growth_plan> plan, double scale, bool grow_hubs,
               std::uint64_t chance)
      : plan_(std::move(plan)),
        size_(static_cast<vertex>(plan_->vertices.size())),
        whole_(static_cast<vertex>(scale)),
        chance_(chance) {
    const auto first_far = std::ranges::find_if(plan_->links, is_far);
    ring_link_ = static_cast<std::size_t>(first_far - plan_->links.begin());
    if (grow_hubs) hubs_ = hub_growth{*plan_, scale};
    choose_fraction(scale - whole_);
  }

  [[nodiscard]] graph_shape shape() const {
    const std::uint64_t bridges = needs_bridges() ? whole_ - 1 : 0;
    return {.vertices = std::uint64_t{whole_} * size_ + fraction_.size(),
            .edges = whole_ * plan_->links.size() + fraction_links_ + bridges,
            .note = hubs_.note(),
            .repeats = false};
  }

  [[nodiscard]] std::uint64_t block_count() const {
    return blocks_of(copy_count(), copies_in_a_block());
  }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    const std::uint64_t first = block * copies_in_a_block();
    const std::uint64_t last = std::min(first + copies_in_a_block(), copy_count());
    edges.reserve((last - first) * plan_->links.size());
    auto engine = streams.stream(block + 1);
    for (auto copy = static_cast<vertex>(first); copy < last; ++copy) {
      grower{*plan_, engine}.grow(
          [&](const grown_vertex& grown) { place(grown, copy, engine, edges); });
      if (needs_bridges() && copy > 0 && copy < whole_) edges.push_back(bridge_to(copy));
    }
  }

 private:
  [[nodiscard]] std::uint64_t copy_count() const {
    return std::uint64_t{whole_} + (fraction_.size() > 0 ? 1 : 0);
  }

  /// A tree has no link to spare, so each further copy gets one more edge.
  [[nodiscard]] bool needs_bridges() const {
    return !plan_->links.empty() && ring_link_ == plan_->links.size();
  }

  /// The copies form a binary tree, so no degree rises by more than three.
  [[nodiscard]] edge bridge_to(vertex copy) const {
    return {id_in((copy - 1) / 2, 0), id_in(copy, 0)};
  }

  [[nodiscard]] std::uint64_t copies_in_a_block() const {
    return most_edges_in_a_block / (plan_->links.size() + size_) + 1;
  }

  /// Of the runs of its length, the one whose links come closest to its share. It leaves
  /// out id 0, which has no link to join it to the rest.
  template <compiled_on_use = void>
  void choose_fraction(double share) {
    const vertex length =
        std::min(static_cast<vertex>(std::llround(share * size_)), size_ - 1);
    std::vector<std::uint64_t> links_before(std::size_t{size_} + 1);
    for (const vertex_rule& rule : plan_->vertices)
      links_before[rule.id + 1] = rule.links;
    for (vertex id = 0; id < size_; ++id) links_before[id + 1] += links_before[id];
    const auto links_from = [&](vertex first) {
      return links_before[first + length] - links_before[first];
    };
    const auto error_from = [&](vertex first) {
      return std::abs(static_cast<double>(links_from(first)) -
                      share * static_cast<double>(plan_->links.size()));
    };
    vertex best = 1;
    for (vertex first = 2; first + length <= size_; ++first)
      if (error_from(first) < error_from(best)) best = first;
    fraction_ = {best, best + length};
    fraction_links_ = links_from(best);
  }

  [[nodiscard]] vertex id_in(vertex copy, vertex id) const {
    if (copy < whole_) return copy * size_ + id;
    if (fraction_.holds(id)) return copy * size_ + (id - fraction_.first);
    return (copy - 1) * size_ + id;
  }

  /// Each far link leads the same number of copies ahead from every copy, so each gets
  /// as many as it gives. The first leads to the next, which joins them all for certain.
  [[nodiscard]] vertex copy_reached(std::size_t link, vertex from) const {
    const std::uint64_t ahead =
        link == ring_link_ ? 1 : hash_pair(chance_, link) % whole_;
    return static_cast<vertex>((from + ahead) % whole_);
  }

  /// The targets of a vertex have different ids, so no edge repeats in whichever copies
  /// they lie.
  template <std::uniform_random_bit_generator Engine>
  void place(const grown_vertex& grown, vertex copy, Engine& engine,
             std::vector<edge>& edges) const {
    if (copy == whole_ && !fraction_.holds(grown.id)) return;
    const vertex source = id_in(copy, grown.id);
    bool may_join_a_hub = std::ranges::count(grown.targets, 0U) == 0;
    for (std::size_t i = 0; i < grown.links.size(); ++i) {
      vertex target = id_in(copy, grown.targets[i]);
      if (is_far(grown.links[i])) {
        const auto link = static_cast<std::size_t>(&grown.links[i] - plan_->links.data());
        target = id_in(copy_reached(link, copy), grown.targets[i]);
        if (link != ring_link_ && std::exchange(may_join_a_hub, false))
          if (const vertex hub = hubs_.draw(engine); hub != no_vertex)
            target = id_in(hub, 0);
      }
      edges.push_back({std::min(source, target), std::max(source, target)});
    }
  }

  std::shared_ptr<const growth_plan> plan_;
  vertex size_;
  vertex whole_;
  std::uint64_t chance_;
  std::size_t ring_link_ = 0;
  vertex_range fraction_;
  std::uint64_t fraction_links_ = 0;
  hub_growth hubs_;
};

}  // namespace synthgraph::detail
