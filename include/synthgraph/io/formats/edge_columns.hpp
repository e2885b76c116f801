#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/recognition/edge_claims.hpp"
#include "synthgraph/io/formats/edges_header.hpp"
#include "synthgraph/io/read_options.hpp"

// The two columns of a table that hold the ends of its edges.
namespace synthgraph::detail {

inline header_hints edge_list_hints(const source& in, const edges_header& header,
                                    const read_options& options) {
  const bool csv =
      options.format ? options.format != file_format::edges : is_csv_name(in.name);
  const auto recognise = [chosen =
                              options.source_column](std::span<const std::string> names) {
    if (!chosen || all_digits(*chosen)) return is_known_header(names);
    const std::string key = skeleton(*chosen);
    return find_column(names, std::array{std::string_view{key}}).has_value();
  };
  return {.present = options.header,
          .recognise = recognise,
          .expected = csv && !header.names_columns,
          .comments = options.comments};
}

/// Rows of uneven length are an adjacency list, or hold names with the separator in them.
/// Taking two fields of each would lose edges or split names. Null if they are even.
inline const sampled_row* first_uneven_row(const table_reader& table) {
  if (!table.header().empty()) return nullptr;
  std::set<std::size_t> widths;
  for (const sampled_row& row : table.sample().rows) {
    if (row.fields.size() < 2) continue;
    widths.insert(row.fields.size());
    const bool weight_left_out = row.fields.size() <= 2 || looks_numeric(row.fields[2]);
    if (widths.size() > (weight_left_out ? 2U : 1U)) return &row;
  }
  return nullptr;
}

/// The claims that a table is an edge list. A publisher's comments, or a user's choice of
/// the format, vouch for its first two columns.
inline hearing hear_edges(const source& in, const table_reader& table,
                          const table_profile& profile, bool vouched) {
  if (const sampled_row* const uneven = first_uneven_row(table))
    return {
        .objection =
            "the rows differ in length, so it is no edge list. If it is an adjacency "
            "list, give --input-format adjlist; if names hold the separator, put them "
            "in double quotes; or choose with --source-column and --target-column",
        .line = in.line_of(uneven->start)};
  const bool some_named = named_ends(profile.names) ||
                          find_column(profile.names, source_names) ||
                          find_column(profile.names, target_names);
  if (!some_named && profile.rows == 0 && profile.has_header)
    return {.objection = "it has a header, but no rows"};
  if (some_named || (!vouched && profile.rows > 0))
    return end_finder{profile, false}.hear();
  const std::size_t first = profile.names.size() > 2 && profile.names[0].empty() ? 1 : 0;
  return {{{.strength = evidence::strong, .ends = {first, first + 1}}}};
}

/// Those that the user chose, and for any other the one that its name marks.
inline column_pair chosen_ends(const source& in, const table_profile& t,
                               const std::optional<std::string>& source_choice,
                               const std::optional<std::string>& target_choice) {
  const std::optional<column_pair> named = named_ends(t.names);
  using name_list = std::span<const std::string_view>;
  const auto unchosen = [&](std::string_view end, name_list usual, name_list others,
                            std::size_t usual_place) {
    if (const auto found = find_column(t.names, usual)) return *found;
    if (const auto found = find_column(t.names, others)) return *found;
    if (t.has_header) in.fail("choose the ", end, " column too, by name or number");
    return usual_place;
  };
  column_pair ends = named.value_or(column_pair{});
  if (source_choice) {
    ends.source = chosen_column(in, t.names, t.width(), *source_choice);
  } else if (!named) {
    ends.source = unchosen("source", source_names, actor_names, 0);
  }
  if (target_choice) {
    ends.target = chosen_column(in, t.names, t.width(), *target_choice);
  } else if (!named) {
    ends.target = unchosen("target", target_names, object_names, 1);
  }
  if (ends.source == ends.target)
    in.fail("the source and the target are both column ", ends.source + 1);
  return ends;
}

/// Gephi's column of "Directed" and "Undirected".
inline std::optional<std::size_t> direction_column(const table_reader& table) {
  const auto type = find_column(table.header(), std::array<std::string_view, 1>{"type"});
  const std::vector<sampled_row>& rows = table.sample().rows;
  const bool holds_it =
      type && !rows.empty() &&
      is_one_of(lower_case(rows[0].field(*type)), {"directed", "undirected", ""});
  return holds_it ? type : std::nullopt;
}

}  // namespace synthgraph::detail
