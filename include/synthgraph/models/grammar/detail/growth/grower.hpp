#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <random>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/grammar/detail/growth/growing_graph.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// A vertex that has just found its targets. All are ids of the result.
struct grown_vertex {
  vertex id;
  std::span<const link_rule> links;
  std::span<const vertex> targets;
};

/// Follows a plan once. Each link takes the vertex that suits it best, among a few.
///
/// The result is simple, has the plan's numbers of vertices and edges, and has no more
/// components than the plan has vertices without links. Degrees are only near the plan's.
///
/// It is fast because each new target marks its neighbours, so the triangles that a
/// candidate would close are read from one counter. A link then costs a group and two
/// lists of targets, whatever the size of the graph.
template <std::uniform_random_bit_generator Engine>
class grower {
 public:
  grower(const growth_plan& plan, Engine& engine)
      : plan_(&plan), engine_(&engine), graph_(plan), marks_(plan.vertices.size()) {}

  /// Adds the plan's next vertex, which must exist. The result lasts until the next call.
  grown_vertex next() {
    const vertex_rule& rule = plan_->vertices[arrived_];
    const auto links = std::span{plan_->links}.subspan(links_made_, rule.links);
    const vertex degree = rule.links + rule.later_links;
    std::int64_t& owed = owed_[static_cast<std::size_t>(std::bit_width(degree))];
    const std::uint64_t triangles = find_targets(links, owed);
    graph_.add(graph_.seat_of(arrived_), rule, links, targets_, triangles);
    ++arrived_;
    links_made_ += rule.links;
    for (vertex& target : targets_) target = graph_.id(target);
    return {rule.id, links, targets_};
  }

  template <std::invocable<const grown_vertex&> Take>
  void grow(const Take& take) && {
    while (arrived_ < plan_->vertices.size()) take(next());
  }

 private:
  /// Of those that linked to a hub, only the latest are marked. A later link rarely
  /// passes a hub on its way to one of the others, and this bounds the cost.
  static constexpr std::size_t most_marked = 128;
  /// The mark of a vertex that is a target already: so many triangles that no link wants
  /// it, and so few that its misfit still has 31 bits.
  static constexpr vertex taken = vertex{1} << 22U;

  class search {
   public:
    search(const link_rule& link, vertex chance)
        : wanted_(link), triangles_(link.closes), chance_(chance) {}

    [[nodiscard]] vertex best() const { return static_cast<vertex>(least_); }
    [[nodiscard]] bool is_content() const { return least_ >> 32U <= misfit::good_enough; }

    template <std::ranges::input_range Seats>
    void consider(const Seats& candidates, const grower& in, int handicap = 0) {
      const std::span<const misfit::traits> traits = in.graph_.traits();
      const vertex weight_of_chance = 1U << in.plan_->blur;
      std::uint64_t least = least_;
      for (const vertex v : candidates) {
        auto sum = static_cast<vertex>(handicap + traits[v].against(wanted_) +
                                       triangles_(in.closed_by(v)));
        sum += (v ^ chance_) % misfit::of_chance * weight_of_chance;
        least = std::min(least, std::uint64_t{sum} << 32U | v);
      }
      least_ = least;
      if (best() != no_vertex) in.graph_.prefetch_seat(best());
    }

   private:
    misfit::traits wanted_;
    misfit::of_triangles triangles_;
    vertex chance_;
    /// The misfit and then the seat, so that one comparison keeps both.
    std::uint64_t least_ = ~std::uint64_t{0};
  };

  /// Returns the triangles that they close.
  std::uint64_t find_targets(std::span<const link_rule> links, std::int64_t& owed) {
    std::uint64_t triangles = 0;
    targets_.clear();
    for (const link_rule& link : links) {
      const vertex target = target_for(making_up(link, owed));
      owed += std::int64_t{link.closes} - closed_by(target);
      triangles += closed_by(target);
      targets_.push_back(target);
      marks_[target] = unmarked_ + taken;
      const bool is_last = targets_.size() == links.size();
      if (!is_far(link) && !is_last) mark_neighbours(target);
    }
    for (const vertex target : targets_) marks_[target] = 0;
    unmarked_ += static_cast<vertex>(links.size());
    return triangles;
  }

  /// A link that has no route closes a triangle, if some are owed.
  [[nodiscard]] link_rule making_up(link_rule link, std::int64_t owed) const {
    if (owed <= 0 || link.route != link_route::group || targets_.empty()) return link;
    link.route = link_route::triangle;
    link.closes = 1;
    return link;
  }

  vertex target_for(const link_rule& link) {
    search found{link, static_cast<vertex>(random_bits(*engine_))};
    int handicap = 0;
    if (link.route == link_route::triangle) {
      found.consider(graph_.targets_of(targets_[link.via]), *this);
    } else if (link.route == link_route::square) {
      for (const vertex middle : latest_neighbours(targets_[link.via], widest_square))
        found.consider(latest_neighbours(middle, widest_square), *this);
      handicap = misfit::of_no_square;
    }
    search_group(graph_.group(link.group), found, handicap);
    // Other links may have used up the group. A vertex has no more links than earlier
    // vertices, so one of the latest is free.
    for (vertex v = arrived_; found.best() == no_vertex || is_taken(found.best());) {
      --v;
      found = search{link, 0};
      found.consider(std::views::single(graph_.seat_of(v)), *this);
    }
    return found.best();
  }

  /// From a random seat, around the end, until one is good enough.
  void search_group(vertex_range group, search& found, int handicap) {
    // So many are judged without a branch.
    constexpr vertex at_once = 16;
    if (found.is_content() || group.size() == 0) return;
    vertex next = group.first + uniform_below(*engine_, group.size());
    for (vertex left = group.size(); left > 0 && !found.is_content();) {
      const vertex count = std::min({at_once, left, group.last - next});
      found.consider(std::views::iota(next, next + count), *this, handicap);
      left -= count;
      next = next + count == group.last ? group.first : next + count;
    }
  }

  [[nodiscard]] std::span<const vertex> latest_neighbours(vertex v,
                                                          std::size_t most) const {
    const std::span<const vertex> all = graph_.neighbours(v);
    return all.last(std::min(all.size(), most));
  }

  /// The present targets that are adjacent to v.
  [[nodiscard]] vertex closed_by(vertex v) const {
    return std::max(marks_[v], unmarked_) - unmarked_;
  }
  [[nodiscard]] bool is_taken(vertex v) const { return closed_by(v) >= taken; }

  void mark_neighbours(vertex target) {
    const std::span<const vertex> all = graph_.neighbours(target);
    const std::span<const vertex> own = graph_.targets_of(target);
    if (all.size() <= own.size() + most_marked) return mark(all);
    mark(own);
    mark(all.last(most_marked));
  }

  void mark(std::span<const vertex> some) {
    const vertex unmarked = unmarked_;
    for (const vertex v : some) marks_[v] = std::max(marks_[v], unmarked) + 1;
  }

  const growth_plan* plan_;
  Engine* engine_;
  growing_graph graph_;
  vertex arrived_ = 0;
  std::size_t links_made_ = 0;
  std::vector<vertex> targets_;
  /// Marks count from `unmarked_`, which rises past them all after each vertex. So none
  /// has to be wiped.
  std::vector<vertex> marks_;
  vertex unmarked_ = 0;
  /// The triangles that links have failed to close, by the octave of their vertex's
  /// degree. Making up for them there keeps the clustering of each degree.
  std::array<std::int64_t, 33> owed_{};
};

/// The graph at scale 1.
template <std::uniform_random_bit_generator Engine>
graph grow_once(const growth_plan& plan, Engine& engine, const run_options& run) {
  std::vector<edge> edges;
  edges.reserve(plan.links.size());
  std::uint64_t arrived = 0;
  grower{plan, engine}.grow([&](const grown_vertex& grown) {
    checkpoint_at_times(run, {"growing", arrived, plan.vertices.size()});
    ++arrived;
    for (const vertex target : grown.targets) edges.push_back({grown.id, target});
  });
  return {plan.vertices.size(), std::move(edges)};
}

}  // namespace synthgraph::detail
