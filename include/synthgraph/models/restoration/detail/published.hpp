#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/models/restoration/detail/target_joint_degrees.hpp"
#include "synthgraph/rewiring/clustering.hpp"

// The paper's method from end to end, and Gjoka's, which is the same with an empty
// sample.
namespace synthgraph::detail {

struct dk_targets {
  degree_vector degrees;
  joint_degree_matrix joint;
  std::vector<vertex> class_of;  // Each sampled vertex's index in the degree vector.
};

template <compiled_on_use = void>
std::vector<vertex> degrees_in(vertex vertices, const std::vector<edge>& edges) {
  std::vector<vertex> degree(vertices);
  for (const auto& [u, v] : edges) {
    ++degree[u];
    ++degree[v];
  }
  return degree;
}

/// Phases one and two. `sample` is the walk's subgraph, or empty.
template <std::uniform_random_bit_generator Engine>
dk_targets published_targets(const walk_structure& w, const std::vector<edge>& sample,
                             double vertices, Engine& engine, const run_options& run) {
  const std::vector<vertex> seen_degree =
      degrees_in(sample.empty() ? 0 : w.vertex_count(), sample);
  degree_vector n =
      initial_degree_vector(degree_distribution_of(w), vertices, seen_degree);
  std::vector<vertex> class_of = assign_target_degrees(n, seen_degree, w.queried, engine);
  joint_degree_matrix m = initial_joint_degrees(joint_degrees_of(w, vertices),
                                                vertices * mean_degree_of(w), n);
  balance_joint_degrees(m, n, engine, run);
  for (const auto& [u, v] : sample) ++m(class_of[u], class_of[v]).sampled;
  make_room_for_sample(m, engine, run);
  balance_joint_degrees(m, n, engine, run);
  return {std::move(n), std::move(m), std::move(class_of)};
}

/// Algorithm 5: adds the missing vertices to `targets.class_of`, and pairs up free edge
/// ends at random.
template <std::uniform_random_bit_generator Engine>
trading_graph build_around_sample(dk_targets& targets, const std::vector<edge>& sample,
                                  Engine& engine) {
  auto& [n, m, class_of] = targets;
  const std::size_t sampled = class_of.size();
  for (vertex k = 0; k < m.size(); ++k)
    class_of.insert(class_of.end(),
                    static_cast<std::size_t>(n.counts[k].target - n.counts[k].sampled),
                    k);
  require_ids_fit<vertex>(class_of.size());
  synthgraph::shuffle(std::span{class_of}.subspan(sampled), engine);
  const std::vector<vertex> seen_degree =
      degrees_in(static_cast<vertex>(class_of.size()), sample);
  std::vector<std::vector<vertex>> free_ends(m.size());
  for (vertex v = 0; v < class_of.size(); ++v)
    free_ends[class_of[v]].insert(free_ends[class_of[v]].end(),
                                  n.degrees[class_of[v]] - seen_degree[v], v);
  for (std::vector<vertex>& ends : free_ends) synthgraph::shuffle(ends, engine);
  const auto take = [&](std::size_t k) {
    const vertex v = free_ends[k].back();
    free_ends[k].pop_back();
    return v;
  };
  std::vector<edge> added;
  for (std::size_t k = 0; k < m.size(); ++k)
    for (std::size_t l = k; l < m.size(); ++l)
      for (std::int64_t left = m(k, l).target - m(k, l).sampled; left > 0; --left)
        added.push_back({take(k), take(l)});
  return {static_cast<vertex>(class_of.size()), sample, added};
}

template <compiled_on_use = void>
clustering_targets goal_by_degree(const dk_targets& targets,
                                  const by_degree& clustering) {
  const std::size_t size = targets.degrees.degrees.size();
  clustering_targets goal{targets.class_of, std::vector<double>(size),
                          std::vector<double>(size, 1)};
  for (const auto& [degree, value] : clustering)
    goal.clustering[targets.degrees.index_of(degree)] = static_cast<float>(value);
  return goal;
}

template <std::uniform_random_bit_generator Engine>
trading_graph restore_as_published(const walk_structure& w,
                                   const std::vector<edge>& sample, double vertices,
                                   rewiring_budget budget, Engine& engine,
                                   const run_options& run) {
  dk_targets targets = published_targets(w, sample, vertices, engine, run);
  trading_graph g = build_around_sample(targets, sample, engine);
  rewire_as_published(g, goal_by_degree(targets, clustering_by_degree_of(w)), budget,
                      engine, run);
  return g;
}

}  // namespace synthgraph::detail
