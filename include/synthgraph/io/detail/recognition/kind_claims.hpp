#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/io/detail/recognition/graph_format.hpp"
#include "synthgraph/io/detail/recognition/time_claims.hpp"

// Whether a text with no mark of its format is a graph, an event log or a table.
namespace synthgraph::detail {

/// Where no graph claims it. Bare words or whole numbers are more likely a graph in a
/// layout that is not known.
inline std::optional<evidence> weigh_table_alone(const table_reader& table,
                                                 const table_profile& t) {
  const auto has = [&](value_kind kind) {
    return std::ranges::count(t.columns, kind, &column_profile::kind) > 0;
  };
  const bool delimited = t.separator != ' ';
  if (t.width() < 2 || has(value_kind::fragment)) return std::nullopt;
  if (!delimited && first_uneven_row(table) != nullptr) return std::nullopt;
  const bool measured = has(value_kind::decimal) || has(value_kind::date);
  if (t.has_header || measured || (delimited && has(value_kind::text)))
    return evidence::weak;
  return std::nullopt;
}

/// Whether the two columns look more like a table's key and one of its values: no source
/// comes twice, or is ever a target.
inline bool are_key_and_value(const table_profile& t, column_pair ends) {
  // Of a larger graph, a sample may well show no vertex twice.
  constexpr std::size_t few_rows = 100;
  if (std::max(ends.source, ends.target) >= t.width() || t.rows < 3) return false;
  const column_profile& from = t[ends.source];
  const column_profile& to = t[ends.target];
  if (!from.is_distinct() || to.values.size() < 2 || shared_values(from, to) > 0 ||
      are_alike(from, to) || std::ranges::any_of(t.columns, holds_times))
    return false;
  if (from.kind != to.kind) return true;
  return t.rows < few_rows && (t.has_header || (t.width() > 2 && to.is_distinct()));
}

/// By the named columns that edges between `ends` would not account for.
inline std::optional<evidence> weigh_table_as_rival(const table_profile& t,
                                                    column_pair ends) {
  const auto by_key =
      are_key_and_value(t, ends) ? std::optional{evidence::weak} : std::nullopt;
  if (!t.has_header) return by_key;
  std::size_t others = 0;
  std::size_t unexplained = 0;
  bool has_text = false;
  for (const column_profile& c : t.columns) {
    if (ends.has(c.place) || c.name.empty()) continue;
    if (names_a_class(c.name)) return evidence::fair;
    ++others;
    if (holds_times(c) || has_word(c.name, weight_words)) continue;
    ++unexplained;
    if (!c.is_numeric()) has_text = true;
  }
  if (unexplained > 1) return evidence::fair;
  // One more column of numbers is a weight, whatever its name.
  if (unexplained == 1 && (has_text || others > 1)) return evidence::weak;
  return by_key;
}

inline bool is_log(const table_profile& t, column_pair ends, timed_edges timed) {
  const std::optional<std::size_t> time = evident_time(t, ends);
  if (!time) return false;
  const bool named_as_log = find_column(t.names, time_names) &&
                            !find_both(t.names, source_names, target_names) &&
                            find_both(t.names, actor_names, object_names);
  return timed == timed_edges::as_events || named_as_log ||
         skeleton(t[*time].name) == "snapshot";
}

/// Nothing if no reading claims it. Adds to `rivals` if a graph and a table both do.
inline std::optional<data_kind> claimed_kind(source& in, timed_edges timed,
                                             const read_options& options,
                                             std::vector<claim>& rivals) {
  const edges_header header = read_edges_header(in);
  std::vector<claim> claims = layout_claims(in, options);
  if (has_strong_claim(claims)) return data_kind::graph;
  const table_reader table{in, edge_list_hints(in, header, options)};
  const table_profile profile = profile_table(in, table);
  for (claim& one : hear_edges(in, table, profile, header.published).claims)
    claims.push_back(std::move(one));
  const bool named_as_edges = is_one_of(extension_of(unpacked_name(in.name)),
                                        {".edges", ".edgelist", ".el", ".arcs"});
  const std::optional<evidence> as_table =
      claims.empty() ? weigh_table_alone(table, profile)
                     : weigh_table_as_rival(profile, claims[0].ends);
  for (claim& one : claims)
    if (one.format == file_format::edges) one.flags = "--kind graph";
  if (as_table && !named_as_edges)
    claims.push_back({.strength = *as_table,
                      .what = "a table",
                      .flags = "--kind table",
                      .of_table = true});
  claims = strongest(std::move(claims));
  if (claims.empty()) return std::nullopt;
  if (claims[0].of_table) return data_kind::table;
  if (claims.back().of_table) {
    rivals = {claims.front(), claims.back()};
    return std::nullopt;
  }
  const bool timed_rows =
      claims[0].format == file_format::edges && is_log(profile, claims[0].ends, timed);
  return timed_rows ? data_kind::events : data_kind::graph;
}

}  // namespace synthgraph::detail
