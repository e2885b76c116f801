#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/io/file_format.hpp"
#include "synthgraph/io/formats/edges_header.hpp"
#include "synthgraph/io/formats/matrix_market.hpp"
#include "synthgraph/io/formats/metis.hpp"

namespace synthgraph::detail {

/// METIS has no mark of its own, but its counts and its symmetry are unlikely to hold by
/// chance.
inline bool is_valid_metis(const source& in) {
  std::string_view text = in.text();
  std::string_view line = take_content_line(text);
  const auto vertices = parse_number<std::uint64_t>(take_word(line));
  const auto edges = parse_number<std::uint64_t>(take_word(line));
  if (!vertices || !edges || *edges == 0 || *edges > text.size()) return false;
  const auto lines = static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
  if (lines + 1 < *vertices || lines > 2 * *vertices + 2) return false;
  try {
    source copy{in.name, in.content};
    parse_metis(copy, {});
    return true;
  } catch (const input_error&) {
    return false;
  }
}

/// The formats that announce themselves in their first lines.
inline std::optional<file_format> marked_format(const source& in) {
  std::string_view text = in.text();
  if (!matrix_market_banner(text).empty()) return file_format::matrix_market;
  if (text.starts_with("# ") && text.substr(2).starts_with(edges_signature))
    return file_format::edges;
  const std::string first = lower_case(take_content_line(text).substr(0, 200));
  const std::string second = lower_case(take_content_line(text).substr(0, 200));
  std::string_view rest = first;
  const std::string_view word = take_word(rest);
  if (first.starts_with("<?xml") || first.starts_with("<graphml") ||
      first.starts_with("<!"))
    return file_format::graphml;
  if (is_one_of(word, {"*vertices", "*network"})) return file_format::pajek;
  if (first.starts_with("graph[") || first.starts_with("graph [") ||
      (first == "graph" && second.starts_with('[')))
    return file_format::gml;
  if (is_one_of(word, {"creator", "version"}) &&
      (second.starts_with("graph") || second.starts_with("version")))
    return file_format::gml;
  if (first.starts_with("//") || (is_one_of(word, {"graph", "digraph", "strict"}) &&
                                  (contains(first, "{") || second == "{")))
    if (in.text()
            .substr(in.content.size() - std::min<std::size_t>(in.content.size(), 8))
            .find('}') != std::string_view::npos)
      return file_format::dot;
  if (first == "{" || first == "[" || first.starts_with("{\"") ||
      first.starts_with("[{") || first.starts_with("[["))
    in.fail("this is JSON, which is not a graph format that can be read");
  return std::nullopt;
}

/// Content first, then the name. Anything else is a table of edges.
inline file_format detect_text_format(source& in, std::optional<file_format> by_name) {
  if (const auto marked = marked_format(in)) return *marked;
  if (by_name == file_format::pajek && !contains(in.text(), "*"))
    by_name.reset();  // ".net" is also used for edge lists.
  if (by_name && by_name != file_format::binary && by_name != file_format::tu)
    return *by_name;
  if (!is_valid_metis(in)) return file_format::edges;
  in.note(
      "the content is valid METIS and was read as such; if it is an edge list, set the "
      "format to edges");
  return file_format::metis;
}

}  // namespace synthgraph::detail
