#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/run_options.hpp"
#include "synthgraph/random/detail/distinct.hpp"
#include "synthgraph/random/detail/permutation.hpp"

namespace synthgraph::detail {

struct paired_ends {
  std::vector<edge> edges{};
  /// The edges that had to go to other vertices than those that lacked them.
  std::uint64_t moved = 0;
};

/// A configuration model that stays simple, and links only vertices of different groups.
/// It always gives half as many edges as ends, if there are so many such pairs.
///
/// Each vertex in turn draws all its partners from the ends that are left. Its earlier
/// neighbours have none, so a repeat is found by one mark on each vertex, with no table
/// of edges. The hubs should come first, when there is the most to choose from.
template <std::uniform_random_bit_generator Engine>
class end_pairing {
 public:
  /// The degrees must have an even sum.
  end_pairing(std::span<const vertex> degrees, std::span<const vertex> groups,
              Engine& engine)
      : engine_(&engine), states_(large_vector<state>(degrees.size())) {
    reserve_large(ends_, std::accumulate(degrees.begin(), degrees.end(), std::size_t{0}));
    for (vertex v = 0; v < degrees.size(); ++v) {
      states_[v] = {degrees[v], groups[v]};
      ends_.insert(ends_.end(), degrees[v], v);
    }
    reserve_large(edges_, ends_.size() / 2);
    synthgraph::shuffle(ends_, engine);
  }

  paired_ends pair(const run_options& run) && {
    std::vector<vertex> open;
    for (vertex u = 0; u < states_.size(); ++u) {
      checkpoint_at_times(run, {"pairing", u, states_.size()});
      draw_partners(u);
      open.insert(open.end(), states_[u].lacking, u);
    }
    if (!open.empty()) splice(std::move(open), run);
    const std::uint64_t missing = ends_.size() / 2 - edges_.size();
    if (missing > 0) use_free_pairs(run);
    return {std::move(edges_), missing};
  }

 private:
  struct state {
    vertex lacking = 0;
    vertex group = 0;
    vertex last_partner = no_vertex;
  };

  /// A choice that is one in fifty is then missed once in fifty times.
  static constexpr int most_tries = 200;

  static std::uint64_t key_of(vertex u, vertex v) {
    return std::uint64_t{std::min(u, v)} << 32U | std::max(u, v);
  }

  void draw_partners(vertex u) {
    constexpr std::size_t loaded_ahead = 16;
    state& own = states_[u];
    for (int failures = 0;
         own.lacking > 0 && next_ < ends_.size() && failures < most_tries;) {
      prefetch(&states_[ends_[std::min(next_ + loaded_ahead, ends_.size() - 1)]]);
      const vertex v = ends_[next_];
      if (v <= u) {  // That vertex has had its turn.
        ++next_;
      } else if (states_[v].last_partner == u || states_[v].group == own.group) {
        std::swap(ends_[next_],
                  ends_[next_ + uniform_below(*engine_, ends_.size() - next_)]);
        ++failures;
      } else {
        edges_.push_back({u, v});
        states_[v].last_partner = u;
        --states_[v].lacking;
        --own.lacking;
        ++next_;
        failures = 0;
      }
    }
  }

  /// Two open ends at u and v turn an edge x-y into u-x and v-y.
  void splice(std::vector<vertex> open, const run_options& run) {
    std::unordered_set<std::uint64_t> taken = edges_at(open);
    const auto is_free = [&](vertex u, vertex v) {
      return states_[u].group != states_[v].group && !taken.contains(key_of(u, v));
    };
    const auto add = [&](edge e) {
      edges_.push_back(e);
      taken.insert(key_of(e.source, e.target));
    };
    synthgraph::shuffle(open, *engine_);
    for (std::size_t i = 0; i < open.size() / 2; ++i) {
      checkpoint_at_times(run, {"pairing", i, open.size() / 2});
      const edge ends{open[2 * i], open[2 * i + 1]};
      if (is_free(ends.source, ends.target)) {
        add(ends);
        continue;
      }
      for (int tries = 0; tries < most_tries && !edges_.empty(); ++tries) {
        edge& old = edges_[uniform_below(*engine_, edges_.size())];
        const auto [x, y] = tries % 2 == 0 ? old : edge{old.target, old.source};
        if (!is_free(ends.source, x) || !is_free(ends.target, y)) continue;
        taken.erase(key_of(x, y));
        old = edges_.back();
        edges_.pop_back();
        add({ends.source, x});
        add({ends.target, y});
        break;
      }
    }
  }

  [[nodiscard]] std::unordered_set<std::uint64_t> edges_at(
      const std::vector<vertex>& some) const {
    std::vector<bool> is_among(states_.size());
    for (const vertex v : some) is_among[v] = true;
    std::unordered_set<std::uint64_t> keys;
    for (const auto [u, v] : edges_)
      if (is_among[u] || is_among[v]) keys.insert(key_of(u, v));
    return keys;
  }

  /// Visits each pair at most once, so it ends however few are free.
  void use_free_pairs(const run_options& run) {
    const graph taken{states_.size(), edges_};
    const std::uint64_t pairs = pairs_among(states_.size());
    const permutation order{pairs, *engine_};
    for (std::uint64_t i = 0; i < pairs && edges_.size() < ends_.size() / 2; ++i) {
      checkpoint_at_times(run, {"pairing", i, pairs});
      const auto [u, v] = pair_at(order(i));
      if (states_[u].group != states_[v].group && !taken.has_edge(u, v))
        edges_.push_back({u, v});
    }
  }

  Engine* engine_;
  std::vector<state> states_;
  /// In random order. Those before `next_` are used up.
  std::vector<vertex> ends_;
  std::size_t next_ = 0;
  std::vector<edge> edges_;
};

}  // namespace synthgraph::detail
