#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/grammar/rule.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::detail {

/// The rule with vertex order[i] in place i, and its edges sorted.
template <compiled_on_use = void>
grammar_rule reordered(const grammar_rule& rule, const std::vector<vertex>& order) {
  std::vector<vertex> place(order.size());
  grammar_rule result{{}, rule.edges, rule.frequency};
  for (vertex i = 0; i < order.size(); ++i) {
    place[order[i]] = i;
    result.vertices.push_back(rule.vertices[order[i]]);
  }
  for (rule_edge& e : result.edges)
    e = {std::min(place[e.first], place[e.second]),
         std::max(place[e.first], place[e.second]), e.multiplicity};
  std::ranges::sort(result.edges);
  return result;
}

/// Finds an order of a rule's vertices that all rules isomorphic to it share: refine
/// colours by neighbourhood, try each vertex of the first class that is left, and keep
/// the order with the least matrix.
///
/// Only oversized rules can exhaust the search. They then keep a valid order, and at
/// worst do not merge.
class canonical_search {
 public:
  template <compiled_on_use = void>
  canonical_search(const grammar_rule& rule, std::vector<std::uint64_t> colours)
      : size_(colours.size()), best_order_(indices(static_cast<vertex>(size_))) {
    if (size_ > largest) return;
    matrix_.resize(size_ * size_);
    for (const auto& [u, v, multiplicity] : rule.edges) {
      matrix_[u * size_ + v] = multiplicity;
      matrix_[v * size_ + u] = multiplicity;
    }
    for (std::size_t v = 0; v < size_; ++v) matrix_[v * size_ + v] = colours[v];
    search(std::move(colours));
  }

  [[nodiscard]] const std::vector<vertex>& order() const { return best_order_; }

 private:
  /// Larger rules hardly ever repeat, and only a very symmetric one needs so many steps.
  static constexpr std::size_t largest = 64;
  static constexpr unsigned most_steps = 2000;

  template <compiled_on_use = void>
  [[nodiscard]] std::vector<vertex> by_colour(
      const std::vector<std::uint64_t>& colours) const {
    return sorted_indices(static_cast<vertex>(size_),
                          [&](vertex v) { return colours[v]; });
  }

  template <compiled_on_use = void>
  void refine(std::vector<std::uint64_t>& colours) const {
    for (int round = 0; round < 2; ++round) {
      std::vector<std::uint64_t> next = colours;
      for (std::size_t u = 0; u < size_; ++u)
        for (std::size_t v = 0; v < size_; ++v)
          if (u == v || matrix_[u * size_ + v] != 0)
            next[u] += mix(mix(colours[v] + (u == v ? 1 : 0)) + matrix_[u * size_ + v]);
      colours.swap(next);
    }
  }

  /// Exchanging twins changes nothing, so only one of them needs trying.
  [[nodiscard]] bool twins(std::size_t u, std::size_t v) const {
    for (std::size_t w = 0; w < size_; ++w)
      if (w != u && w != v && matrix_[u * size_ + w] != matrix_[v * size_ + w])
        return false;
    return matrix_[u * size_ + u] == matrix_[v * size_ + v];
  }

  template <compiled_on_use = void>
  void search(std::vector<std::uint64_t> colours) {  // Its depth is at most `largest`.
    refine(colours);
    const std::vector<vertex> order = by_colour(colours);
    const auto tied = std::ranges::adjacent_find(order, [&](vertex u, vertex v) {
      return colours[u] == colours[v] && !twins(u, v);
    });
    if (tied != order.end()) ++steps_;
    if (tied == order.end() || steps_ > most_steps) {
      consider(order);
      return;
    }
    std::vector<vertex> tried;
    for (const vertex v : order) {
      if (colours[v] != colours[*tied] ||
          std::ranges::any_of(tried, [&](vertex u) { return twins(u, v); }))
        continue;
      tried.push_back(v);
      std::vector<std::uint64_t> singled_out = colours;
      singled_out[v] = mix(~colours[v]);
      search(std::move(singled_out));
    }
  }

  template <compiled_on_use = void>
  void consider(const std::vector<vertex>& order) {
    std::vector<std::uint64_t> matrix;
    matrix.reserve(matrix_.size());
    for (const vertex u : order)
      for (const vertex v : order) matrix.push_back(matrix_[u * size_ + v]);
    if (!best_matrix_.empty() && matrix >= best_matrix_) return;
    best_matrix_ = std::move(matrix);
    best_order_ = order;
  }

  std::size_t size_;
  std::vector<std::uint64_t>
      matrix_;  // Multiplicities, with the colours on the diagonal.
  std::vector<std::uint64_t> best_matrix_;
  std::vector<vertex> best_order_;
  unsigned steps_ = 0;
};

struct canonical_rule {
  grammar_rule rule;
  std::vector<vertex> order;
  /// Equal for two rules exactly when they are the same up to the order of their
  /// vertices.
  std::vector<std::uint64_t> form;
};

/// Without `boundaries`, rules that differ only in their boundary degrees are the same,
/// as in the authors' code.
template <compiled_on_use = void>
canonical_rule canonical(const grammar_rule& rule, bool boundaries) {
  const std::vector<std::uint64_t> degrees = rule.degrees();
  const auto label = [&](std::size_t i) {
    const rule_vertex v = rule.vertices[i];
    return std::array<std::uint64_t, 3>{
        v.nonterminal ? 2 * degrees[i] + 1
                      : 2 * std::uint64_t{boundaries ? v.boundary : 0},
        v.terminals, v.triangles};
  };
  std::vector<std::uint64_t> colours(degrees.size());
  for (std::size_t v = 0; v < colours.size(); ++v)
    for (const std::uint64_t word : label(v)) colours[v] = mix(colours[v] + word + 1);
  canonical_rule result{.rule = {},
                        .order = canonical_search{rule, colours}.order(),
                        .form = {rule.size(), colours.size()}};
  result.rule = reordered(rule, result.order);
  for (const vertex v : result.order)
    std::ranges::copy(label(v), std::back_inserter(result.form));
  for (const auto& [u, v, multiplicity] : result.rule.edges)
    result.form.insert(result.form.end(), {std::uint64_t{u} << 32U | v, multiplicity});
  return result;
}

}  // namespace synthgraph::detail
