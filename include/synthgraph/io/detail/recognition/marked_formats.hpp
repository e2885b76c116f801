#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/decode.hpp"
#include "synthgraph/io/detail/recognition/foreign_formats.hpp"
#include "synthgraph/io/formats/dimacs.hpp"
#include "synthgraph/io/formats/edges_header.hpp"
#include "synthgraph/io/formats/graph6.hpp"
#include "synthgraph/io/formats/matrix_market.hpp"

// The formats that announce themselves, in their first lines or in their names.
namespace synthgraph::detail {

/// The name of the first element, without its prefix. Empty unless the text is XML.
inline std::string xml_root(std::string_view text) {
  const auto skip_past = [&](std::string_view end) {
    text.remove_prefix(std::min(text.find(end), text.size() - end.size()) + end.size());
  };
  bool has_prolog = false;
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    if (!text.starts_with("<?") && !text.starts_with("<!")) break;
    has_prolog = true;
    const std::size_t subset = text.find_first_of("[>");
    if (text.starts_with("<!--")) {
      skip_past("-->");
    } else if (text[1] == '!' && subset != std::string_view::npos &&
               text[subset] == '[') {
      skip_past("]>");
    } else {
      skip_past(">");
    }
  }
  if (!text.starts_with('<'))
    return has_prolog ? "graphml" : "";  // Its parser names the flaw.
  std::string_view name = text.substr(1, text.find_first_of(" \t\n/>") - 1);
  name.remove_prefix(name.find(':') + 1);
  const bool closed = contains(text, concat("</", name, ">")) || contains(text, "/>") ||
                      contains(text, "xmlns");
  const bool known = is_one_of(name, {"graphml", "gexf"});
  return has_prolog || known || closed ? lower_case(name) : "";
}

inline file_format xml_format(const source& in, const std::string& root) {
  if (root == "graphml") return file_format::graphml;
  if (root == "gexf") return file_format::gexf;
  if (is_one_of(root, {"html", "table"}))
    refuse_format(in, "HTML, perhaps from a download that failed");
  if (root == "svg") refuse_format(in, "an SVG picture");
  if (root == "graph") refuse_format(in, "XGMML");
  if (root == "gxl") refuse_format(in, "GXL");
  refuse_format(in, concat("XML with the root element ", excerpt(root)));
}

/// "digraph {" or "graph name {", after any comments.
inline bool is_dot(std::string_view text) {
  while (true) {
    std::string_view rest = text;
    const std::string_view line = take_content_line(rest);
    text = {line.data(), text.data() + text.size()};
    if (line.starts_with("//")) {
      text = rest;
    } else if (line.starts_with("/*") && contains(text, "*/")) {
      text.remove_prefix(text.find("*/") + 2);
    } else {
      break;
    }
  }
  constexpr std::size_t longest_opening = 200;
  const std::size_t brace = text.substr(0, longest_opening).find('{');
  if (brace == std::string_view::npos) return false;
  std::string opening = lower_case(text.substr(0, brace));
  if (std::ranges::count(opening, '\n') > 1 || contains(opening, "[")) return false;
  std::ranges::replace(opening, '\n', ' ');
  std::string_view words = opening;
  std::string_view keyword = take_word(words);
  if (keyword == "strict") keyword = take_word(words);
  // An edge list from networkx may begin "graph theory {}".
  return is_one_of(keyword, {"graph", "digraph"}) &&
         !text.substr(brace).starts_with("{'") &&
         (!text.substr(brace).starts_with("{}\n") || !has_content_lines(text, 2));
}

inline bool is_gml(std::string_view first, std::string_view second) {
  if (first.starts_with("graph[") || first.starts_with("graph [")) return true;
  if (first == "graph") return second.starts_with('[');
  return is_one_of(take_word(first), {"creator", "version"}) &&
         (second.starts_with("graph") || second.starts_with("version"));
}

inline bool is_json(std::string_view first_line) {
  if (!first_line.starts_with('{') && !first_line.starts_with('[')) return false;
  const std::string_view rest = trim(first_line.substr(1));
  return rest.empty() || contains("\"'[]{}", rest.substr(0, 1));
}

/// Throws `input_error` for one that is not read.
inline std::optional<file_format> marked_format(const source& in) {
  // A mark stands at the start of its line.
  constexpr std::size_t longest_mark = 400;
  std::string_view text = in.text();
  if (!matrix_market_banner(text).empty()) return file_format::matrix_market;
  if (text.starts_with("# ") && text.substr(2).starts_with(edges_signature))
    return file_format::edges;
  if (const auto six_bit = six_bit_format(text)) return six_bit;
  const std::string first = lower_case(take_content_line(text).substr(0, longest_mark));
  const std::string second = lower_case(take_content_line(text).substr(0, longest_mark));
  refuse_foreign_text(in, first);
  if (is_harwell_boeing(take_content_line(text)))
    refuse_format(in, "the Harwell-Boeing format");
  if (const std::string root = xml_root(in.text()); !root.empty())
    return xml_format(in, root);
  std::string_view words = first;
  if (is_one_of(take_word(words), {"*vertices", "*network"})) return file_format::pajek;
  if (is_gml(first, second)) return file_format::gml;
  if (is_dot(in.text())) return file_format::dot;
  if (is_dimacs(in.text())) return file_format::dimacs;
  if (first.starts_with("{\"") && first.ends_with('}') && second.starts_with('{'))
    refuse_format(in, "JSON Lines");
  if (first.starts_with("[["))
    refuse_format(in, "a nested list, as in JSON or a printed array");
  if (is_json(first)) return file_format::node_link;
  return std::nullopt;
}

/// The format of a file's name, if that is evidence. Where a format has a mark and the
/// text lacks it, its parser says so, unless edge lists are also named so.
inline std::optional<file_format> named_format(const source& in) {
  using enum file_format;
  const std::filesystem::path name = unpacked_name(in.name);
  if (extension_of(name) == ".sif") return sif;
  if (extension_of(name) == ".lgl") return lgl;
  const std::optional<file_format> format = format_from_path(name);
  if (format == pajek && !contains(in.text(), "*")) return std::nullopt;
  for (const file_format loose : {edges, csv, binary, tu, dimacs, node_link})
    if (format == loose) return std::nullopt;
  return format;
}

}  // namespace synthgraph::detail
