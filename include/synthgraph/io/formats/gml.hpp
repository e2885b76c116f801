#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"

namespace synthgraph::detail {

/// GML is pairs of a key and a value, and a value may be a bracketed list of more pairs.
/// Lists that do not matter are skipped by counting brackets, so deep nesting costs
/// nothing.
class gml_parser {
 public:
  explicit gml_parser(source& in) : in_(&in), rest_(in.text()), ids_(in) {}

  parsed_graph parse() && {
    bool found = false;
    for (std::string_view key = token(); !key.empty(); key = token()) {
      const std::string_view value = value_of(key);
      if (lower_case(key) != "graph" || value != "[") {
        skip(value);
        continue;
      }
      if (std::exchange(found, true))
        in_->fail_at(key.data(), "the file holds more than one graph");
      read_graph();
    }
    if (!found) in_->fail_at(in_->last(), "there is no 'graph [' in the file");
    reserve_large(parsed_.edges, ends_.size());
    for (const auto& [from, to] : ends_)
      parsed_.edges.push_back({vertex_named(from), vertex_named(to)});
    parsed_.vertices = ids_.size();
    parsed_.labels.words = names_or_ids(*in_, std::move(names_), ids_.ids());
    return std::move(parsed_);
  }

 private:
  /// Ids are integers, so +2 and 02 are 2.
  static std::string id_in(std::string_view value) {
    if (const auto number = parse_number<std::int64_t>(value))
      return std::to_string(*number);
    return unquote_with_entities(value);
  }

  [[nodiscard]] vertex vertex_named(std::string_view id) const {
    const bool plain = is_digit(id.front()) && id.front() != '0';
    return plain ? ids_.find(id, id.data()) : ids_.find(id_in(id), id.data());
  }

  static bool is_space(char c) { return is_blank(c) || c == '\n'; }

  /// A table is quicker than six comparisons for each letter of the file.
  static constexpr auto ends_word = [] {
    std::array<bool, 256> ends{};
    for (const char c : std::string_view{" \t\n[]\""})
      ends[static_cast<unsigned char>(c)] = true;
    return ends;
  }();

  /// Empty at the end of the text.
  std::string_view token() {
    const char* const end = rest_.data() + rest_.size();
    const char* first = rest_.data();
    while (first != end && (is_space(*first) || *first == '#'))
      first = *first == '#' ? std::find(first, end, '\n') : first + 1;
    const char* last = first;
    while (last != end && !ends_word[static_cast<unsigned char>(*last)]) ++last;
    if (last == first && first != end) last = *first == '"' ? quote_end(first) : last + 1;
    rest_ = {last, end};
    return {first, last};
  }

  [[nodiscard]] const char* quote_end(const char* opening) const {
    const std::string_view text{opening + 1, rest_.data() + rest_.size()};
    const std::size_t closing = text.find('"');
    if (closing == std::string_view::npos)
      in_->fail_at(opening,
                   "a quote opens here and never closes; the file may be truncated");
    return text.data() + closing + 1;
  }

  std::string_view token_in_list() {
    const std::string_view word = token();
    if (word.empty())
      in_->fail_at(in_->last(), "the file ends inside a list; it may be truncated");
    return word;
  }

  std::string_view value_of(std::string_view key) {
    if (!is_letter(key.front()) && key.front() != '_')
      in_->fail_at(key.data(), "expected a key, but found ", excerpt(key));
    const std::string_view value = token_in_list();
    if (value == "]") in_->fail_at(key.data(), "the key ", excerpt(key), " has no value");
    return value;
  }

  void skip(std::string_view value) {
    for (std::uint64_t depth = value == "[" ? 1 : 0; depth > 0;) {
      const std::string_view word = token_in_list();
      if (word == "[") ++depth;
      if (word == "]") --depth;
    }
  }

  /// Reads to the end of a list, and returns the values of the wanted keys, empty where
  /// there is none. Those from `first_property` on, and all others, are a row's
  /// properties.
  std::array<std::string_view, 3> read_list(const std::array<std::string_view, 3>& wanted,
                                            std::ptrdiff_t first_property,
                                            property_cells& cells, std::size_t row) {
    std::array<std::string_view, 3> values{};
    for (std::string_view key = token_in_list(); key != "]"; key = token_in_list()) {
      const std::string_view value = value_of(key);
      const auto* match = std::ranges::find(wanted, key);
      if (match == wanted.end()) match = std::ranges::find(wanted, lower_case(key));
      if (match != wanted.end() && value != "[")
        values[static_cast<std::size_t>(match - wanted.begin())] = value;
      if (in_->keeps_properties && match - wanted.begin() >= first_property)
        keep(key, value, cells, row);
      skip(value);
    }
    return values;
  }

  void keep(std::string_view key, std::string_view value, property_cells& cells,
            std::size_t row) {
    if (value == "[") return in_->note_once("properties that hold lists were not read");
    const value_sort sort =
        value.starts_with('"') ? value_sort::text : value_sort::unstated;
    cells.set(*in_, row, {key, unquote_with_entities(value), sort}, value.data());
  }

  void read_graph() {
    parsed_.directed = false;
    for (std::string_view word = token_in_list(); word != "]"; word = token_in_list()) {
      const std::string key = lower_case(word);
      const std::string_view value = value_of(word);
      if (key == "node" && value == "[") {
        const auto [id, label, name] =
            read_list({"id", "label", "name"}, 1, parsed_.vertex_cells, ids_.size());
        if (id.empty()) in_->fail_at(word.data(), "the node has no id");
        ids_.declare(id_in(id), id.data());
        names_.push_back(unquote_with_entities(label.empty() ? name : label));
      } else if (key == "edge" && value == "[") {
        const auto values =
            read_list({"source", "target"}, 2, parsed_.edge_cells, ends_.size());
        if (values[0].empty() || values[1].empty())
          in_->fail_at(word.data(), "the edge lacks a source or a target");
        ends_.emplace_back(values[0], values[1]);
      } else {
        if (key == "directed") parsed_.directed = in_->whole_number(value, "0 or 1") != 0;
        skip(value);
      }
    }
  }

  source* in_;
  std::string_view rest_;
  declared_ids ids_;
  std::vector<std::string> names_;
  std::vector<std::pair<std::string_view, std::string_view>> ends_;
  parsed_graph parsed_;
};

/// Without it networkx refuses a repeated edge. Keys may come in any order, so it can
/// follow the edges.
inline constexpr std::string_view gml_multigraph_line = "  multigraph 1\n";

inline bool has_repeats(std::vector<edge64> edges, bool directed) {
  for (edge64& e : edges)
    if (!directed && e.source > e.target) std::swap(e.source, e.target);
  std::ranges::sort(edges);
  return std::ranges::adjacent_find(edges) != edges.end();
}

/// ASCII only, as the format prescribes and networkx demands.
inline std::string escape_gml(std::string_view text) {
  return escape_entities(
      text, [](char32_t code) { return code == U'"' || code == U'&' || code > U'~'; });
}

inline std::string quote_gml(std::string_view text) {
  return '"' + escape_gml(text) + '"';
}

/// A letter, and then letters, digits and underscores.
inline std::string gml_key(std::string_view name) {
  std::string key{name};
  std::ranges::replace_if(key, [](char c) { return !is_letter(c) && !is_digit(c); }, '_');
  return key.empty() || !is_letter(key[0]) ? "x" + key : key;
}

inline property_printer gml_printer(const table& rows,
                                    const std::vector<std::string>& names) {
  property_printer printer;
  for (std::size_t c = 0; c < names.size(); ++c)
    printer.add(rows.columns[c], c, {concat(" ", names[c], " ")}, quote_gml);
  return printer;
}

inline edge_lines begin_gml(output_file& out, const graph_shape& shape,
                            const write_options& options,
                            const written_columns& columns) {
  for (const std::string& comment : options.comments)
    out.print("# ", escape_gml(comment), "\n");
  out.print("graph [\n  directed ", shape.directed ? "1" : "0", "\n");
  const table& rows = *columns.of_vertices;
  const property_printer of_vertex =
      gml_printer(rows, columns.names_of(rows, {"id", "label"}, gml_key));
  for (std::uint64_t v = 0; v < shape.vertices; ++v) {
    out.print("  node [ id ", v, " label \"", escape_gml(label_or_id(options, v)), "\"");
    of_vertex.print(out, rows, v);
    out.print(" ]\n");
  }
  edge_lines lines{.before = "  edge [ source ",
                   .between = " target ",
                   .after = " ]\n",
                   .tail = "]\n"};
  lines.properties[2] =
      gml_printer(columns.of_edges,
                  columns.names_of(columns.of_edges, {"source", "target"}, gml_key));
  return lines;
}

}  // namespace synthgraph::detail
