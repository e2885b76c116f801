#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "synthgraph/models/grammar/rule.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::detail {

/// The rule with vertex order[i] in place i, and its edges sorted. `place` is scratch.
template <compiled_on_use = void>
void reorder(const grammar_rule& rule, const std::vector<vertex>& order,
             grammar_rule& result, std::vector<vertex>& place) {
  place.resize(order.size());
  result = rule;
  for (vertex i = 0; i < order.size(); ++i) {
    place[order[i]] = i;
    result.vertices[i] = rule.vertices[order[i]];
  }
  for (rule_edge& e : result.edges)
    e = {std::min(place[e.first], place[e.second]),
         std::max(place[e.first], place[e.second]), e.multiplicity};
  std::ranges::sort(result.edges);
}

/// Finds an order of a rule's vertices that all rules isomorphic to it share: refine
/// colours by neighbourhood, try each vertex of the first class that is left, and keep
/// the order with the least matrix.
///
/// Only oversized rules can exhaust the search. They then keep a valid order, and at
/// worst do not merge.
class canonical_search {
 public:
  /// It changes the colours. The result lasts until the next call.
  template <compiled_on_use = void>
  const std::vector<vertex>& order_of(const grammar_rule& rule,
                                      std::vector<std::uint64_t>& colours) {
    size_ = colours.size();
    best_order_.resize(size_);
    std::iota(best_order_.begin(), best_order_.end(), vertex{0});
    if (size_ > largest) return best_order_;
    order_ = best_order_;
    best_matrix_.clear();
    steps_ = 0;
    matrix_.assign(size_ * size_, 0);
    for (const auto& [u, v, multiplicity] : rule.edges) {
      matrix_[u * size_ + v] = multiplicity;
      matrix_[v * size_ + u] = multiplicity;
    }
    for (std::size_t v = 0; v < size_; ++v) matrix_[v * size_ + v] = colours[v];
    search(colours);
    return best_order_;
  }

 private:
  /// Larger rules hardly ever repeat, and only a very symmetric one needs so many steps.
  static constexpr std::size_t largest = 64;
  static constexpr unsigned most_steps = 2000;

  template <compiled_on_use = void>
  void refine(std::vector<std::uint64_t>& colours) {
    for (int round = 0; round < 2; ++round) {
      trial_ = colours;
      for (std::size_t u = 0; u < size_; ++u)
        for (std::size_t v = 0; v < size_; ++v)
          if (u == v || matrix_[u * size_ + v] != 0)
            colours[u] += mix(mix(trial_[v] + (u == v ? 1 : 0)) + matrix_[u * size_ + v]);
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
  void search(std::vector<std::uint64_t>& colours) {  // Its depth is at most `largest`.
    refine(colours);
    std::ranges::sort(order_, {}, [&](vertex v) { return std::pair{colours[v], v}; });
    const auto tied = std::ranges::adjacent_find(order_, [&](vertex u, vertex v) {
      return colours[u] == colours[v] && !twins(u, v);
    });
    if (tied != order_.end()) ++steps_;
    if (tied == order_.end() || steps_ > most_steps) {
      consider_order();
      return;
    }
    const std::uint64_t shared = colours[*tied];
    std::vector<vertex> tried;
    for (vertex v = 0; v < size_; ++v) {
      if (colours[v] != shared ||
          std::ranges::any_of(tried, [&](vertex u) { return twins(u, v); }))
        continue;
      tried.push_back(v);
      std::vector<std::uint64_t> singled_out = colours;
      singled_out[v] = mix(~colours[v]);
      search(singled_out);
    }
  }

  template <compiled_on_use = void>
  void consider_order() {
    trial_.clear();
    for (const vertex u : order_)
      for (const vertex v : order_) trial_.push_back(matrix_[u * size_ + v]);
    if (!best_matrix_.empty() && trial_ >= best_matrix_) return;
    best_matrix_.swap(trial_);
    best_order_ = order_;
  }

  std::size_t size_ = 0;
  /// Multiplicities, with the colours on the diagonal.
  std::vector<std::uint64_t> matrix_;
  std::vector<std::uint64_t> best_matrix_;
  std::vector<std::uint64_t> trial_;
  std::vector<vertex> order_;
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

/// Brings one rule after another into its canonical form, in the same room.
class rule_canoniser {
 public:
  /// Without `boundaries`, rules that differ only in their boundary degrees are the same,
  /// as in the authors' code.
  explicit rule_canoniser(bool boundaries) : boundaries_(boundaries) {}

  /// The result lasts until the next call.
  template <compiled_on_use = void>
  const canonical_rule& operator()(const grammar_rule& rule) {
    const std::vector<std::uint64_t> degrees = rule.degrees();
    const auto label = [&](std::size_t i) {
      const rule_vertex v = rule.vertices[i];
      return std::array<std::uint64_t, 3>{
          v.nonterminal ? 2 * degrees[i] + 1
                        : 2 * std::uint64_t{boundaries_ ? v.boundary : 0},
          v.terminals, v.triangles};
    };
    colours_.assign(degrees.size(), 0);
    for (std::size_t v = 0; v < colours_.size(); ++v)
      for (const std::uint64_t word : label(v)) colours_[v] = mix(colours_[v] + word + 1);
    found_.order = search_.order_of(rule, colours_);
    reorder(rule, found_.order, found_.rule, places_);
    found_.form = {rule.size(), colours_.size()};
    for (const vertex v : found_.order)
      for (const std::uint64_t word : label(v)) found_.form.push_back(word);
    for (const auto& [u, v, multiplicity] : found_.rule.edges) {
      found_.form.push_back(std::uint64_t{u} << 32U | v);
      found_.form.push_back(multiplicity);
    }
    return found_;
  }

 private:
  bool boundaries_;
  canonical_search search_;
  std::vector<std::uint64_t> colours_;
  std::vector<vertex> places_;
  canonical_rule found_;
};

}  // namespace synthgraph::detail
