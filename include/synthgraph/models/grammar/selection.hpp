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

/// What a `rule_selection` chooses among.
enum class selection_scope : std::uint8_t {
  largest_rule,  ///< Rules closest to the size limit come first, and the policy breaks
                 ///< ties.
  one_subtree,   ///< The least description length of the rule and of the graph once it is
                 ///< contracted.
  all_subtrees,  ///< The same, with all subtrees that give the rule contracted together.
};

/// Scores a candidate with two numbers: the lowest first, then the lowest second, and
/// then at random. In the two description-length scopes, what the contraction saves is
/// added to the first.
template <class Policy>
concept rule_selection = requires(const Policy& score, const rule_candidate& candidate) {
  { score(candidate) } -> std::same_as<std::array<double, 2>>;
  { Policy::scope } -> std::convertible_to<selection_scope>;
};

/// Any of the largest rules.
struct random_selection {
  /// What each choice is judged on.
  static constexpr selection_scope scope = selection_scope::largest_rule;
  /// The score, as `rule_selection` asks.
  std::array<double, 2> operator()(const rule_candidate& /*candidate*/) const {
    return {};
  }
};

/// Of the largest rules, one that is known, or else the shortest to describe.
struct greedy_dl {
  /// What each choice is judged on.
  static constexpr selection_scope scope = selection_scope::largest_rule;
  /// The score, as `rule_selection` asks.
  std::array<double, 2> operator()(const rule_candidate& c) const {
    return {c.known ? 0 : c.rule_bits};
  }
};

/// Of the largest rules, the one closest to the root.
struct greedy_level {
  /// What each choice is judged on.
  static constexpr selection_scope scope = selection_scope::largest_rule;
  /// The score, as `rule_selection` asks.
  std::array<double, 2> operator()(const rule_candidate& c) const {
    return {static_cast<double>(c.depth)};
  }
};

/// As `greedy_level`, with ties broken as by `greedy_dl`.
struct greedy_level_dl {
  /// What each choice is judged on.
  static constexpr selection_scope scope = selection_scope::largest_rule;
  /// The score, as `rule_selection` asks.
  std::array<double, 2> operator()(const rule_candidate& c) const {
    return {greedy_level{}(c)[0], greedy_dl{}(c)[0]};
  }
};

/// The subtree whose contraction leaves the shortest description.
struct local_mdl {
  /// What each choice is judged on.
  static constexpr selection_scope scope = selection_scope::one_subtree;
  /// The score, as `rule_selection` asks.
  std::array<double, 2> operator()(const rule_candidate& c) const {
    return {c.rule_bits};
  }
};

/// The rule whose contraction everywhere leaves the shortest description.
struct global_mdl {
  /// What each choice is judged on.
  static constexpr selection_scope scope = selection_scope::all_subtrees;
  /// The score, as `rule_selection` asks.
  std::array<double, 2> operator()(const rule_candidate& c) const {
    return {c.rule_bits};
  }
};

}  // namespace synthgraph
