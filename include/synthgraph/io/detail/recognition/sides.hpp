#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/io/detail/parsed_graph.hpp"
#include "synthgraph/io/detail/recognition/time_claims.hpp"

// Edge lists whose two columns are different kinds of vertex.
namespace synthgraph::detail {

/// Nothing if they may be either.
inline std::optional<vertex_sides> evident_sides(const table_profile& t,
                                                 column_pair ends) {
  const column_profile& from = t[ends.source];
  const column_profile& to = t[ends.target];
  if (from.name.empty() || to.name.empty()) {
    // Ratings, if there are stars and a time; and only MovieLens separates with "::".
    if (t.separator == ':') return vertex_sides::separate;
    constexpr std::size_t telling_rows = 20;
    const bool rated = t.width() == 4 && from.is_numeric() && ends.target == 1 &&
                       holds_ratings(t[2]) && holds_moments(t[3]);
    const bool unlike =
        loops_between(from, to) > 0 || (t.rows >= telling_rows && !are_alike(from, to));
    return rated && unlike ? std::nullopt : std::optional{vertex_sides::shared};
  }
  const std::string first = noun_of(from.name);
  const std::string second = noun_of(to.name);
  if (first + second == "ui" || are_person_and_thing(from.name, to.name) ||
      are_person_and_thing(to.name, from.name))
    return vertex_sides::separate;
  if (first != second && is_among(first, thing_words) && is_among(second, thing_words))
    return vertex_sides::separate;
  const auto has_role = [](const std::string& name) {
    return has_word(name, source_words) || has_word(name, target_words);
  };
  const bool one_kind =
      contains(first, second) || contains(second, first) || has_role(from.name) ||
      has_role(to.name) || are_opposites(words_of(from.name), words_of(to.name)) ||
      (has_word(from.name, people_words) && has_word(to.name, people_words));
  const bool two_keys = names_an_id(from.name) && names_an_id(to.name);
  return two_keys && !one_kind ? std::nullopt : std::optional{vertex_sides::shared};
}

/// Whether some vertex is both a source and a target.
inline bool sides_meet(const parsed_graph& parsed) {
  std::vector<bool> is_source(parsed.labels.size());
  for (const edge& e : parsed.edges) is_source[e.source] = true;
  return std::ranges::any_of(parsed.edges,
                             [&](edge e) { return bool{is_source[e.target]}; });
}

/// Gives the sources, with the `lone` vertices, and then the targets ids of their own,
/// and puts a prefix before the labels of each side.
inline void separate_sides(parsed_graph& parsed, std::span<vertex> lone,
                           const std::array<std::string, 2>& prefixes) {
  std::vector<std::string> labels;
  std::vector<vertex> own_id(parsed.labels.size(), no_vertex);
  const auto settle = [&](vertex& id, const std::string& prefix) {
    if (own_id[id] == no_vertex) {
      own_id[id] = static_cast<vertex>(labels.size());
      labels.push_back(prefix + parsed.labels[id]);
    }
    id = own_id[id];
  };
  for (edge& e : parsed.edges) settle(e.source, prefixes[0]);
  for (vertex& id : lone) settle(id, prefixes[0]);
  std::ranges::fill(own_id, no_vertex);
  for (edge& e : parsed.edges) settle(e.target, prefixes[1]);
  parsed.labels = {.words = std::move(labels)};
}

}  // namespace synthgraph::detail
