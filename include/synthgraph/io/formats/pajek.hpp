#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"

namespace synthgraph::detail {

/// A Pajek file is sections, each opened by a line such as "*Vertices 62" or "*Arcs".
class pajek_parser {
 public:
  pajek_parser(source& in, const read_options& options) : in_(&in), options_(&options) {}

  parsed_graph parse() && {
    std::string_view text = in_->text();
    for (std::string_view line = take_content_line(text); !line.empty();
         line = take_content_line(text)) {
      if (line.starts_with('*')) {
        open_section(line);
      } else {
        read_line(line);
      }
    }
    close_section(in_->last());
    if (!has_vertices_) in_->fail_at(in_->last(), "there is no '*Vertices' line");
    if (!has_links_ && !names_.empty() && names_.size() < parsed_.vertices)
      in_->fail_at(in_->last(), "the file ends after ", names_.size(), " of ",
                   parsed_.vertices, " vertices; it may be truncated");
    parsed_.directed =
        parsed_.edges.size() > undirected_.size() || (has_arcs_ && undirected_.empty());
    parsed_.add_reverses(undirected_);
    parsed_.edge_cells.drop_unit_weights();
    if (!names_.empty()) {
      std::vector<std::string> ids;
      append_side_labels(ids, "", parsed_.vertices);
      std::vector<std::string> labels = ids;
      for (auto& [v, name] : names_)
        if (!name.empty()) labels[v] = std::move(name);
      parsed_.labels.words = names_or_ids(*in_, std::move(labels), ids);
    }
    return std::move(parsed_);
  }

 private:
  void open_section(std::string_view line) {
    const char* const place = line.data();
    close_section(place);
    const std::string keyword = lower_case(take_word(line));
    const bool attribute = is_one_of(
        section_, {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"});
    if (keyword == "*vertices" && attribute)
      return;  // Each of a project file's attributes repeats this line.
    section_ = keyword;
    if (keyword == "*vertices") {
      if (std::exchange(has_vertices_, true))
        in_->fail_at(place, "the file holds more than one network");
      parsed_.vertices = claimed_vertices(
          *in_, place, in_->whole_number(take_word(line), "the number of vertices"),
          *options_);
      first_side_ =
          std::min(parse_number<vertex>(take_word(line)).value_or(0), parsed_.vertices);
    } else if (is_one_of(keyword,
                         {"*arcs", "*arcslist", "*edges", "*edgeslist", "*matrix"})) {
      if (!has_vertices_)
        in_->fail_at(place, excerpt(keyword), " comes before '*Vertices'");
      has_links_ = true;
      has_arcs_ = has_arcs_ || keyword.starts_with("*arcs");
      cell_ = 0;
    } else if (is_one_of(keyword, {"*partition", "*vector", "*permutation", "*cluster",
                                   "*hierarchy"})) {
      in_->note("the section ", excerpt(keyword), " was not read");
    } else if (keyword != "*network") {
      in_->fail_at(place, "unknown section ", excerpt(keyword));
    }
  }

  void close_section(const char* place) const {
    if (section_ == "*matrix" && cell_ != matrix_cells())
      in_->fail_at(place, "the matrix has ", cell_, " of its ", matrix_cells(),
                   " values");
  }

  void read_line(std::string_view line) {
    if (section_.empty() || section_ == "*network")
      in_->fail_at(line.data(), "expected '*Vertices', but found ", excerpt(line));
    if (section_ == "*matrix") return read_cells(line);
    if (section_ == "*vertices") return read_vertex(line);
    if (!section_.starts_with("*arcs") && !section_.starts_with("*edges")) return;
    const bool is_arc = section_.starts_with("*arcs");
    const vertex from = take_id(line);
    if (!section_.ends_with("list")) {
      add_edge({from, take_id(line)}, is_arc);
      if (in_->keeps_properties) read_weight(line);
      return;
    }
    while (!line.empty()) {
      line = trim(line);
      const bool is_negative = line.starts_with('-');  // The sign is the edge's.
      if (is_negative) line.remove_prefix(1);
      parsed_.edge_cells.set_weight(*in_, parsed_.edges.size(), is_negative ? -1 : 1);
      add_edge({from, take_id(line)}, is_arc);
    }
  }

  void add_edge(edge e, bool is_arc) {
    if (!is_arc) undirected_.push_back(parsed_.edges.size());
    parsed_.edges.push_back(e);
  }

  /// How to draw the edge may follow it, or stand in its place.
  void read_weight(std::string_view line) {
    const std::string_view word = take_word(line);
    const bool draws = !word.empty() && is_letter(word[0]) && !line.empty();
    if (!draws) parsed_.weigh_edge(*in_, word);
    if (!trim(line).empty()) in_->note_once("what follows an edge's weight was not read");
  }

  vertex take_id(std::string_view& line) const {
    return id_from_one(*in_, take_word(line), parsed_.vertices);
  }

  void read_vertex(std::string_view line) {
    const vertex v = take_id(line);
    line = trim(line);
    const std::size_t length =
        line.starts_with('"') ? line.find('"', 1) + 1 : line.find_first_of(" \t");
    if (length == 0) in_->fail_at(line.data(), "a quote opens here and never closes");
    names_.emplace_back(v, unquote_with_entities(line.substr(0, length)));
    if (in_->keeps_properties && length < line.size())
      in_->note_once("what follows a vertex's name was not read");
  }

  /// A two-mode matrix has a row for each vertex of the first side and a column for each
  /// of the second.
  [[nodiscard]] std::uint64_t matrix_columns() const {
    return parsed_.vertices - first_side_;
  }
  [[nodiscard]] std::uint64_t matrix_cells() const {
    return (first_side_ > 0 ? first_side_ : parsed_.vertices) * matrix_columns();
  }

  void read_cells(std::string_view line) {
    for (std::string_view word = take_word(line); !word.empty();
         word = take_word(line), ++cell_) {
      const auto value = parse_number<double>(word);
      if (!value)
        in_->fail_at(word.data(), "expected a number, but found ", excerpt(word));
      if (cell_ == matrix_cells())
        in_->fail_at(word.data(), "the matrix has more than its ", cell_, " values");
      if (*value == 0) continue;
      add_edge({static_cast<vertex>(cell_ / matrix_columns()),
                static_cast<vertex>(first_side_ + cell_ % matrix_columns())},
               first_side_ == 0);
      parsed_.weigh_edge(*in_, word);
    }
  }

  source* in_;
  const read_options* options_;
  parsed_graph parsed_;
  std::vector<std::size_t> undirected_;
  std::vector<std::pair<vertex, std::string>> names_;
  std::string section_;
  std::uint64_t cell_ = 0;
  vertex first_side_ = 0;
  bool has_vertices_ = false;
  bool has_links_ = false;
  bool has_arcs_ = false;
};

/// No comments: Pajek and networkx disagree on where they may stand.
inline edge_lines begin_pajek(output_file& out, const graph_shape& shape,
                              const write_options& options,
                              const written_columns& columns) {
  out.print("*Vertices ", shape.vertices, "\n");
  for (std::uint64_t v = 0; v < shape.vertices; ++v)
    out.print(v + 1, " ", quote_with_entities(label_or_id(options, v)), "\n");
  out.print(shape.directed ? "*Arcs\n" : "*Edges\n");
  edge_lines lines{.first_id = 1};
  lines.properties[2] = columns.weight_printer(" ", "");
  return lines;
}

}  // namespace synthgraph::detail
