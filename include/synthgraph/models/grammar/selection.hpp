#pragma once

#include <array>
#include <concepts>
#include <cstdint>

// The paper's six ways to choose the next rule, as policies.
namespace synthgraph {

/// A subtree of the dendrogram that could become the next rule.
struct rule_candidate {
  /// 0 at the root.
  std::uint32_t depth = 0;
  /// The rule's description length.
  double rule_bits = 0;
  /// Whether the grammar has this rule already, so that taking it costs almost nothing.
  bool known = false;
};

enum class selection_scope : std::uint8_t {
  largest_rule,  // Rules closest to the size limit come first, and the policy breaks ties.
  one_subtree,   // The least description length of the rule and of the graph once it is contracted.
  all_subtrees,  // The same, with all subtrees that give the rule contracted together.
};

/// Scores a candidate with two numbers: the lowest first, then the lowest second, and then at random.
/// In the two description-length scopes, what the contraction saves is added to the first.
template <class Policy>
concept rule_selection = requires(const Policy& score, const rule_candidate& candidate) {
  { score(candidate) } -> std::same_as<std::array<double, 2>>;
  { Policy::scope } -> std::convertible_to<selection_scope>;
};

struct random_selection {
  static constexpr selection_scope scope = selection_scope::largest_rule;
  std::array<double, 2> operator()(const rule_candidate& /*candidate*/) const { return {}; }
};

struct greedy_dl {
  static constexpr selection_scope scope = selection_scope::largest_rule;
  std::array<double, 2> operator()(const rule_candidate& c) const { return {c.known ? 0 : c.rule_bits}; }
};

struct greedy_level {
  static constexpr selection_scope scope = selection_scope::largest_rule;
  std::array<double, 2> operator()(const rule_candidate& c) const { return {static_cast<double>(c.depth)}; }
};

struct greedy_level_dl {
  static constexpr selection_scope scope = selection_scope::largest_rule;
  std::array<double, 2> operator()(const rule_candidate& c) const {
    return {greedy_level{}(c)[0], greedy_dl{}(c)[0]};
  }
};

struct local_mdl {
  static constexpr selection_scope scope = selection_scope::one_subtree;
  std::array<double, 2> operator()(const rule_candidate& c) const { return {c.rule_bits}; }
};

struct global_mdl {
  static constexpr selection_scope scope = selection_scope::all_subtrees;
  std::array<double, 2> operator()(const rule_candidate& c) const { return {c.rule_bits}; }
};

}  // namespace synthgraph
