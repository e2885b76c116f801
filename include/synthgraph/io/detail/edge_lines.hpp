#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/io/detail/output_file.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"
#include "synthgraph/io/detail/property_printer.hpp"
#include "synthgraph/io/write_options.hpp"

namespace synthgraph::detail {

/// How a text format spells an edge. Each format's `begin_` function writes its head and
/// returns this.
struct edge_lines {
  std::string_view before{};
  std::string_view between = " ";
  std::string_view after = "\n";
  std::uint64_t first_id = 0;
  bool larger_first = false;
  /// If not empty, what stands for each vertex in place of its id.
  std::vector<std::string> names{};
  /// If not empty, each vertex without an edge gets a line of its name and this.
  std::string after_isolated{};
  std::string before_isolated{};
  std::string_view tail{};
  /// If not empty, what the first edge has in place of `before`.
  std::string_view before_first{};
  /// What stands between the second end and the properties behind it.
  std::string_view before_properties{};
  /// Those before the ends, between them, and behind them.
  std::array<property_printer, 3> properties{};
  bool target_first = false;

  /// Whether a line has only two ids with one character between them, and any properties.
  [[nodiscard]] bool are_bare() const {
    return names.empty() && before.empty() && between.size() == 1 && after == "\n";
  }
};

/// The quick way, for bare lines. `put_rest(at, i)` writes what follows the ids of edge
/// `i`, which is at most a character and a number, and returns its end.
template <edge_like Edge, std::invocable<char*, std::size_t> PutRest>
void write_bare_lines(output_file& out, const edge_lines& lines,
                      std::span<const Edge> block, PutRest put_rest) {
  // Copies, since the compiler must assume that each letter written changes `lines`.
  const char between = lines.between[0];
  const std::uint64_t first_id = lines.first_id;
  const bool larger_first = lines.larger_first;
  // Room is made for several lines at once, though not for all at their longest.
  constexpr std::size_t lines_at_once = 32;
  for (std::size_t first = 0; first < block.size(); first += lines_at_once) {
    char* at = out.reserve(lines_at_once * 2 * longest_cell_number);
    for (std::size_t i = first; i < std::min(first + lines_at_once, block.size()); ++i) {
      const std::uint64_t u = block[i].source;
      const std::uint64_t v = block[i].target;
      const bool swapped = larger_first && u < v;
      at = put_decimal(at, (swapped ? v : u) + first_id);
      *at++ = between;
      at = put_decimal(at, (swapped ? u : v) + first_id);
      at = put_rest(at, i);
      *at++ = '\n';
    }
    out.advance(at);
  }
}

template <edge_like Edge>
void write_edge_lines(output_file& out, const edge_lines& lines,
                      std::span<const Edge> block) {
  if (lines.are_bare())
    return write_bare_lines(out, lines, block, [](char* at, std::size_t) { return at; });
  if (!lines.names.empty()) {
    for (const Edge& e : block)
      out.print(lines.before, lines.names[e.source], lines.between, lines.names[e.target],
                lines.after);
    return;
  }
  const auto put = [](char* at, std::string_view text) {
    if (text.size() != 1) return text.empty() ? at : std::ranges::copy(text, at).out;
    *at = text.front();
    return at + 1;
  };
  const std::size_t longest =
      lines.before.size() + lines.between.size() + lines.after.size() + 40;
  for (const Edge& e : block) {
    const bool swapped = lines.larger_first && e.source < e.target;
    char* at = put_decimal(put(out.reserve(longest), lines.before),
                           (swapped ? e.target : e.source) + lines.first_id);
    at = put_decimal(put(at, lines.between),
                     (swapped ? e.source : e.target) + lines.first_id);
    out.advance(put(at, lines.after));
  }
}

/// For bare lines with one number.
inline void write_weighted_lines(output_file& out, const edge_lines& lines,
                                 std::span<const edge64> block, const table& rows) {
  const auto number = lines.properties[2].lone_number().value_or(std::pair{0U, ' '});
  const double* const weights = rows.columns[number.first].values.data();
  const auto put_weight = [weights, gap = number.second](char* at, std::size_t i) {
    *at = gap;
    return put_plain_number(at + 1, weights[i]);
  };
  write_bare_lines(out, lines, block, put_weight);
}

/// `rows` has one for each edge. Unless `before_first` is empty, the first line has it.
inline void write_property_lines(output_file& out, const edge_lines& lines,
                                 std::span<const edge64> block, const table& rows,
                                 std::string_view before_first) {
  const auto print_end = [&](std::uint64_t v) {
    if (lines.names.empty()) {
      out.print(v + lines.first_id);
    } else {
      out.print(lines.names[v]);
    }
  };
  for (std::size_t i = 0; i < block.size(); ++i) {
    const auto [u, v] = block[i];
    const bool swapped = lines.target_first || (lines.larger_first && u < v);
    out.print(i == 0 && !before_first.empty() ? before_first : lines.before);
    lines.properties[0].print(out, rows, i);
    print_end(swapped ? v : u);
    lines.properties[1].print(out, rows, i);
    out.print(lines.between);
    print_end(swapped ? u : v);
    out.print(lines.before_properties);
    lines.properties[2].print(out, rows, i);
    out.print(lines.after);
  }
}

/// Whether `write_weighted_lines` gives the same.
inline bool are_weighted_lines(const edge_lines& lines, const table& rows) {
  const auto number = lines.properties[2].lone_number();
  const auto is_missing = [](double value) { return std::isnan(value); };
  return number && lines.properties[0].empty() && lines.properties[1].empty() &&
         lines.are_bare() && !lines.target_first &&
         std::ranges::none_of(rows.columns[number->first].values, is_missing);
}

template <std::invocable<std::string_view> Quote>
std::vector<std::string> quoted_labels(const write_options& options, const Quote& quote) {
  std::vector<std::string> names;
  names.reserve(options.labels.size());
  for (const std::string& label : options.labels) names.push_back(quote(label));
  return names;
}

inline std::string label_or_id(const write_options& options, std::uint64_t v) {
  return options.labels.empty() ? std::to_string(v) : options.labels[v];
}

inline void write_comments(output_file& out, std::string_view mark,
                           const write_options& options) {
  for (const std::string& comment : options.comments)
    out.print(mark, " ", escape_entities(comment, [](char32_t) { return false; }), "\n");
}

/// The counterpart of `labels_from_comments`.
inline void write_label_comments(output_file& out, std::string_view mark,
                                 const write_options& options) {
  for (const std::string& label : options.labels)
    out.print(mark, " ", label_comment, quote_with_entities(label), "\n");
}

}  // namespace synthgraph::detail
