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
  std::string_view after_isolated{};
  std::string_view tail{};
  /// If not empty, what the first edge has in place of `before`.
  std::string_view before_first{};
};

/// Writes a number and returns its end. It may overwrite up to 20 bytes.
inline char* put_decimal(char* at, std::uint64_t value) {
  if (std::endian::native != std::endian::little || value == 0 || value >= 100'000'000)
    return std::to_chars(at, at + 20, value).ptr;
  // Halves, quarters, then single digits, side by side in one word: no loop and no branch
  // on the length.
  const std::uint64_t halves = value / 10000 | value % 10000 << 32U;
  const std::uint64_t hundreds = halves * 10486 >> 20U & 0x7f0000007fU;
  const std::uint64_t quarters = hundreds | (halves - 100 * hundreds) << 16U;
  const std::uint64_t tens = quarters * 103 >> 10U & 0x000f000f000f000fU;
  const std::uint64_t digits = tens | (quarters - 10 * tens) << 8U;
  const auto zeros = static_cast<unsigned>(std::countr_zero(digits)) / 8;
  const std::uint64_t text = (digits | 0x3030303030303030U) >> 8 * zeros;
  std::memcpy(at, &text, sizeof text);
  return at + 8 - zeros;
}

template <edge_like Edge>
void write_edge_lines(output_file& out, const edge_lines& lines,
                      std::span<const Edge> block) {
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
