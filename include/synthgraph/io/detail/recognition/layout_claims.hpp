#pragma once

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "synthgraph/io/detail/recognition/claims.hpp"
#include "synthgraph/io/formats/adjacency_list.hpp"
#include "synthgraph/io/formats/dense_matrix.hpp"
#include "synthgraph/io/formats/metis.hpp"

// The formats that have no mark, and are told from an edge list by the shape of their
// rows. Where the first window leaves that open, the whole text is read.
namespace synthgraph::detail {

/// The lengths of the rows, from the second on, since the first may be counts.
inline std::set<std::size_t> row_widths(const table_sample& sample) {
  std::set<std::size_t> widths;
  for (std::size_t i = 1; i < sample.rows.size(); ++i)
    widths.insert(sample.rows[i].fields.size());
  return widths;
}

/// METIS's counts and its symmetry are unlikely to hold by chance.
inline bool is_valid_metis(source& in, const table_sample& sample) {
  std::string_view text = in.text();
  std::string_view line = take_content_line(text);
  const auto vertices = parse_number<std::uint64_t>(take_word(line));
  const auto edges = parse_number<std::uint64_t>(take_word(line));
  if (!vertices || !edges || *edges == 0) return false;
  const auto lines = [&] {
    return static_cast<std::uint64_t>(std::ranges::count(in.content, '\n'));
  };
  const std::uint64_t comments = leading_comments(in.text()).size();
  if (lines() > 2 * *vertices + 2 + comments) return false;
  // Rows of one length are an edge list, unless the counts are those of a regular graph.
  const std::uint64_t entries = *vertices * sample.width;
  const bool regular = entries == 2 * *edges || entries == 4 * *edges;
  if (in.more && row_widths(sample).size() == 1 && !regular) return false;
  hold_all_text(in);
  if (*edges > in.content.size() || lines() < *vertices) return false;
  try {
    source copy{in.name, in.content};
    parse_metis(copy, {});
    return true;
  } catch (const input_error&) {
    return false;
  }
}

/// "# name" above each vertex's neighbours, which have at most a weight after them.
inline std::optional<evidence> weigh_lgl(std::string_view text) {
  std::string_view below_first_row = text;
  take_content_line(below_first_row);
  if (!below_first_row.starts_with("# ") && !contains(below_first_row, "\n# "))
    return std::nullopt;
  std::set<std::string_view> heads;
  std::set<std::string_view> neighbours;
  bool weighted = false;
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (line.starts_with("# ")) {
      heads.insert(trim(line.substr(1)));
    } else if (!line.empty()) {
      if (heads.empty()) return std::nullopt;
      const std::size_t gap = line.find_last_of(" \t");
      const bool has_weight =
          gap != std::string_view::npos && parse_number<double>(line.substr(gap + 1));
      neighbours.insert(has_weight ? trim(line.substr(0, gap)) : line);
      weighted = weighted || has_weight;
    }
  }
  if (neighbours.empty()) return std::nullopt;
  const auto is_neighbour = [&](std::string_view head) {
    return neighbours.contains(head);
  };
  // If such names hold spaces, the parser says so.
  if (std::ranges::any_of(heads, is_neighbour)) return evidence::strong;
  const auto is_one_word = [](std::string_view name) {
    return name.find_first_of(" \t,;|") == std::string_view::npos;
  };
  if (!std::ranges::all_of(heads, is_one_word) ||
      !std::ranges::all_of(neighbours, is_one_word))
    return std::nullopt;
  if (!weighted) return evidence::strong;
  const bool same_sort = all_digits(*heads.begin()) == all_digits(*neighbours.begin());
  return same_sort ? std::optional{evidence::fair} : std::nullopt;
}

/// Whether each row's first field is new, and each other field begins some row.
inline bool lists_own_vertices(const table_sample& sample, bool both_ways) {
  std::set<std::string_view> heads;
  std::set<std::pair<std::string_view, std::string_view>> arcs;
  for (const sampled_row& row : sample.rows) {
    if (!heads.insert(row.field(0)).second) return false;
    for (std::size_t c = 1; c < row.fields.size(); ++c)
      if (!arcs.emplace(row.field(0), row.field(c)).second) return false;
  }
  const auto is_answered = [&](const auto& arc) {
    if (!heads.contains(arc.second)) return !sample.is_whole;
    return !both_ways ||
           (arc.first != arc.second && arcs.contains({arc.second, arc.first}));
  };
  const auto is_within = [&](const auto& arc) { return heads.contains(arc.second); };
  return std::ranges::all_of(arcs, is_answered) &&
         (!both_ways ||
          2 * static_cast<std::size_t>(std::ranges::count_if(arcs, is_within)) >
              heads.size());
}

/// "a: b c" on each line. In settings of the form "key: value", no value is a key.
inline bool has_colon_heads(const table_sample& sample) {
  std::set<std::string_view> heads;
  std::set<std::string_view> firsts;
  for (const sampled_row& row : sample.rows) {
    std::string_view rest = row.field(0);
    const std::string_view head = take_word(rest);
    if (!head.ends_with(':')) return false;
    heads.insert(head.substr(0, head.size() - 1));
    const std::string_view first = rest.empty() ? row.field(1) : trim(rest);
    firsts.insert(first.substr(0, first.find(',')));
  }
  return std::ranges::all_of(heads, all_digits) ||
         std::ranges::any_of(firsts,
                             [&](std::string_view name) { return heads.contains(name); });
}

inline std::optional<evidence> weigh_adjacency_list(const source& in,
                                                    const table_sample& sample) {
  if (has_adjacency_header(in.text()) || is_multiline(sample.rows))
    return evidence::strong;
  if (sample.rows.size() < 2) return std::nullopt;
  if (has_colon_heads(sample)) return evidence::strong;
  std::set<std::size_t> widths = row_widths(sample);
  widths.insert(sample.rows[0].fields.size());
  if (widths == std::set<std::size_t>{2} || !lists_own_vertices(sample, false))
    return std::nullopt;
  if (*widths.rbegin() > 2 && lists_own_vertices(sample, true)) return evidence::strong;
  // A last line that is cut short looks like a vertex without neighbours.
  if (!in.text().ends_with('\n') && *widths.rbegin() == 2) return std::nullopt;
  const auto is_of_one_sort = [](const sampled_row& row) {
    return std::ranges::all_of(row.fields, all_digits) ||
           std::ranges::none_of(row.fields, looks_numeric);
  };
  const bool uneven = widths.size() > (sample.is_whole ? 1U : 2U);
  if (uneven && (sample.is_whole || std::ranges::all_of(sample.rows, is_of_one_sort)))
    return evidence::fair;
  return std::nullopt;
}

/// Of the rows that the sample has.
struct matrix_traits {
  bool binary = true;
  bool hollow = true;
  bool symmetric = true;
  bool has_zero = false;
  /// Each row has the name of a column.
  bool same_names = false;
};

/// Nothing unless each cell is a number.
inline std::optional<matrix_traits> traits_of(std::span<const sampled_row> rows,
                                              const matrix_frame& frame) {
  const std::size_t first = frame.has_row_names ? 1 : 0;
  matrix_traits found{.same_names = frame.has_row_names};
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (std::ranges::count(frame.names, rows[r].field(0)) != 1) found.same_names = false;
    for (std::size_t c = 0; c < frame.columns; ++c) {
      const std::string_view cell = rows[r].field(first + c);
      const std::optional<double> value = matrix_value(cell);
      if (!value) return std::nullopt;
      if (*value != 0 && *value != 1) found.binary = false;
      if (*value != 0 && r == c) found.hollow = false;
      if (*value == 0) found.has_zero = true;
      if (c < rows.size() && cell != rows[c].field(first + r)) found.symmetric = false;
    }
  }
  return found;
}

inline bool is_like_adjacency(const matrix_traits& cells, const matrix_frame& frame) {
  // Smaller tables of ids are symmetric by chance.
  constexpr std::size_t least_telling_size = 5;
  if (frame.columns <= 2) return cells.same_names && cells.hollow;
  if (cells.same_names || cells.hollow) return true;
  if (cells.binary && (!frame.has_row_names || cells.symmetric)) return true;
  return cells.symmetric && cells.has_zero && frame.columns >= least_telling_size;
}

inline std::optional<evidence> weigh_two_modes(std::span<const sampled_row> rows,
                                               const matrix_traits& cells,
                                               const matrix_frame& frame) {
  // Two columns of 0 and 1 may be an edge list.
  const bool marks = cells.binary && frame.columns > 2;
  if (!frame.has_row_names) {
    if (marks && frame.names.empty() && rows.size() > 2) return evidence::fair;
    return std::nullopt;
  }
  const bool named_both_ways = frame.has_bare_corner && !counts_up(rows, 0);
  if (named_both_ways && cells.binary) return evidence::strong;
  if (marks || (named_both_ways && cells.has_zero)) return evidence::fair;
  return std::nullopt;
}

inline std::optional<evidence> weigh_matrix(source& in, const table_sample& sample,
                                            std::optional<bool> header) {
  const std::optional<matrix_frame> frame = find_matrix_frame(sample, header);
  if (!frame || find_both(frame->names, source_names, target_names)) return std::nullopt;
  const std::size_t header_rows = frame->titles + (frame->names.empty() ? 0 : 1);
  const auto rows = std::span{sample.rows}.subspan(header_rows);
  const std::optional<matrix_traits> cells = traits_of(rows, *frame);
  if (!cells) return std::nullopt;
  if (rows.size() <= frame->columns && is_like_adjacency(*cells, *frame)) {
    hold_all_text(in);
    const std::size_t lines = header_rows + frame->columns;
    const bool square =
        has_content_lines(in.text(), lines) && !has_content_lines(in.text(), lines + 1);
    // If the names agree and rows are missing, the parser says so.
    if (square || (cells->same_names && !are_default_names(frame->names)))
      return evidence::strong;
  }
  return weigh_two_modes(rows, *cells, *frame);
}

/// An array of sources above an array of targets, as in PyTorch Geometric.
inline bool is_transposed(const table_sample& sample) {
  // Two ends, a weight and a time.
  constexpr std::size_t widest_edge = 4;
  const auto is_long_list = [&](const sampled_row& row) {
    return row.fields.size() > widest_edge && row.fields.size() == sample.width &&
           std::ranges::all_of(row.fields, [](const std::string& field) {
             const double value = parse_number<double>(field).value_or(-1);
             return value >= 0 && value == std::floor(value);
           });
  };
  std::span<const sampled_row> rows = sample.rows;
  if (rows.size() == 3 && rows[0].field(0).empty())
    rows = rows.subspan(1);  // A data frame's header.
  return rows.size() == 2 && std::ranges::all_of(rows, is_long_list);
}

/// "v 0 LABEL" and "e 0 1", as for subgraph mining and matching.
inline bool has_tagged_lines(const table_sample& sample) {
  const auto is_tagged = [](const sampled_row& row) {
    return is_one_of(row.field(0), {"t", "v", "e"}) && all_digits(row.field(1));
  };
  return sample.rows.size() > 2 && std::ranges::all_of(sample.rows, is_tagged);
}

}  // namespace synthgraph::detail
