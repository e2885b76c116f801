#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/id_map.hpp"
#include "synthgraph/io/formats/edge_columns.hpp"
#include "synthgraph/io/formats/edges_header.hpp"

// Reads edge lists and CSV: tables with an edge in each row.
namespace synthgraph::detail {

/// Takes lines that start with two plain numbers below `limit` off the text, and stops at
/// any other line. Nearly all of a large file goes through here.
inline void take_numeric_lines(std::string_view& text, char separator, vertex limit,
                               bool more_columns, std::vector<edge>& edges) {
  const char* const end =
      text.data() + (text.rfind('\n') + 1);  // Every scan below stops at a line end.
  const auto take_id = [limit](const char*& at, vertex& id) {
    const char* const start = at;
    std::uint64_t value = 0;
    for (; is_digit(*at); ++at)
      value = value * 10 + static_cast<std::uint64_t>(*at - '0');
    id = static_cast<vertex>(value);
    return at != start && at - start <= 10 && value < limit &&
           (*start != '0' || at - start == 1);
  };
  const auto separates = [separator](char c) {
    return c == separator || (separator == ' ' && c == '\t');
  };
  const char* line = text.data();
  while (line != end) {
    const char* at = line;
    edge next{};
    if (!take_id(at, next.source) || !separates(*at)) break;
    ++at;
    while (*at == ' ') ++at;
    if (!take_id(at, next.target)) break;
    if (*at != '\n') {
      if (!more_columns || !separates(*at)) break;
      while (*at != '\n' && *at != '"') ++at;
      if (*at == '"') break;
    }
    edges.push_back(next);
    line = at + 1;
  }
  text.remove_prefix(static_cast<std::size_t>(line - text.data()));
}

/// Our own edge lists say how many vertices there are and what they are called, so
/// nothing is guessed.
inline parsed_graph parse_own_edges(const source& in, const edges_header& header,
                                    const read_options& options) {
  if (!in.text().ends_with('\n'))
    in.fail_at(in.last(), "the last line has no end; the file may be truncated");
  if (!header.vertices)
    in.fail_at(in.last(), "the header has no vertex count; the file may be truncated");
  parsed_graph parsed{
      claimed_vertices(in, header.vertices_place, *header.vertices, options),
      header.directed};
  parsed.labels = labels_from_comments(in, parsed.vertices);
  declared_ids names{in};
  for (const std::string& label : parsed.labels)
    names.declare(label, header.vertices_place);
  const char separator = parsed.labels.empty() ? sample_table(in.text()).separator : ' ';
  record_reader row{in.text(), separator};
  const auto id = [&](std::string_view text) {
    if (!parsed.labels.empty()) return names.find(text, row.start());
    const std::uint64_t number = parse_number<std::uint64_t>(text).value_or(no_vertex);
    if (number >= parsed.vertices)
      in.fail_at(row.start(), "id ", excerpt(text), " is out of range: the header has ",
                 parsed.vertices, " vertices, numbered from 0");
    return static_cast<vertex>(number);
  };
  reserve_large(parsed.edges,
                static_cast<std::size_t>(std::ranges::count(in.content, '\n')));
  while (row.next()) {
    if (!row.flaw().empty() || row.fields().size() < 2)
      in.fail_at(row.start(), row.flaw().empty() ? "expected two ids" : row.flaw());
    parsed.edges.push_back({id(row.field(0)), id(row.field(1))});
    if (parsed.labels.empty())
      take_numeric_lines(row.rest(), separator, parsed.vertices, true, parsed.edges);
  }
  if (header.edges) check_edge_count(in, *header.edges, parsed.edges.size());
  return parsed;
}

class edge_table_parser {
 public:
  edge_table_parser(source& in, const edges_header& header, const read_options& options,
                    bool csv)
      : in_(&in),
        header_(header),
        options_(&options),
        table_(in, hints(header, options, csv)),
        columns_(find_edge_columns(in, table_, options)),
        ids_(in) {
    refuse_ragged_rows(in, table_, options);
  }

  parsed_graph parse() && {
    parsed_.directed = header_.directed;
    read_rows();
    if (parsed_.edges.empty() && isolated_.empty() && header_.vertices.value_or(0) == 0 &&
        table_.header().empty())
      in_->fail_at(in_->last(), "the file is empty: it has no edges and no vertex count");
    if (!isolated_.empty())
      in_->note(counted(isolated_.size(), "row"),
                " with an empty target gave a vertex and no edge");
    compare_edge_count();
    if (parsed_.directed == true)
      for (const std::size_t row : undirected_rows_)
        parsed_.edges.push_back({parsed_.edges[row].target, parsed_.edges[row].source});
    if (header_.bipartite) separate_sides();
    parsed_.labels = ids_.renumber(parsed_.edges, isolated_);
    add_unnamed_vertices();
    parsed_.vertices = static_cast<vertex>(parsed_.labels.size());
    return std::move(parsed_);
  }

 private:
  static header_hints hints(const edges_header& header, const read_options& options,
                            bool csv) {
    const std::string comment = skeleton(header.last_comment);
    const bool named_in_comment =
        comment.starts_with("sourcetarget") || comment.starts_with("fromto");
    const auto recognise = [&options](std::span<const std::string> names) {
      if (!options.source_column || all_digits(*options.source_column))
        return names_both_ends(names);
      const std::string chosen = skeleton(*options.source_column);
      return find_column(names, std::array{std::string_view{chosen}}).has_value();
    };
    return {.present = options.header,
            .recognise = recognise,
            .expected = csv && !named_in_comment};
  }

  void read_rows() {
    reserve_large(parsed_.edges,
                  static_cast<std::size_t>(std::ranges::count(in_->content, '\n')) + 1);
    record_reader& row = table_.row();
    const bool plain = columns_.source == 0 && columns_.target == 1 && !columns_.type;
    while (table_.next()) {
      read_row(row);
      if (plain && !row.rest().empty() && is_digit(row.rest().front()))
        take_numeric_lines(row.rest(), table_.sample().separator, ids_.small_limit(),
                           table_.header().size() != 2, parsed_.edges);
    }
  }

  void read_row(record_reader& row) {
    const std::string_view from = row.field(columns_.source);
    const std::string_view to = row.field(columns_.target);
    if (trim(from).empty())
      in_->fail_at(row.start(), "the row has no source: column ", columns_.source + 1,
                   " is empty");
    const vertex u = ids_.provisional(from, row.start());
    if (trim(to).empty()) {
      // "name," under a header is how a CSV holds a vertex without edges.
      const std::string_view record{row.start(), row.rest().data()};
      const bool lone = !table_.header().empty() && row.fields().size() == 1 &&
                        record.ends_with('\n') &&
                        record.find(table_.sample().separator) != std::string_view::npos;
      if (!lone)
        in_->fail_at(row.start(), "the row has no target: column ", columns_.target + 1,
                     " is empty",
                     row.rest().empty()
                         ? "; the file may be truncated, or end in a totals row"
                         : "");
      return isolated_.push_back(u);
    }
    if (columns_.type) {
      const bool undirected = lower_case(row.field(*columns_.type)) == "undirected";
      if (undirected) undirected_rows_.push_back(parsed_.edges.size());
      if (!row.field(*columns_.type).empty())
        parsed_.directed = parsed_.directed.value_or(false) || !undirected;
    }
    parsed_.edges.push_back({u, ids_.provisional(to, row.start())});
  }

  /// Publishers count rows, or undirected edges of which each has two rows, or the
  /// reverse.
  void compare_edge_count() const {
    const std::uint64_t rows = parsed_.edges.size();
    if (!header_.edges || *header_.edges == rows) return;
    const auto loops = static_cast<std::uint64_t>(std::ranges::count_if(
        parsed_.edges, [](edge e) { return e.source == e.target; }));
    if (2 * *header_.edges != rows + loops && *header_.edges != 2 * rows - loops)
      check_edge_count(*in_, *header_.edges, rows);
  }

  /// KONECT numbers each side of a bipartite graph from 1.
  void separate_sides() {
    const std::vector<std::string> labels = ids_.renumber(parsed_.edges, {});
    ids_ = id_map{*in_};
    for (edge& e : parsed_.edges)
      e.source = ids_.provisional("left_" + labels[e.source], in_->last());
    for (edge& e : parsed_.edges)
      e.target = ids_.provisional("right_" + labels[e.target], in_->last());
    in_->note("the graph is bipartite, so the two columns name separate vertices");
  }

  /// A vertex count in the header brings back the vertices that no edge names.
  void add_unnamed_vertices() {
    std::vector<std::string>& labels = parsed_.labels;
    if (!header_.vertices || *header_.vertices == labels.size()) return;
    const vertex claimed =
        claimed_vertices(*in_, header_.vertices_place, *header_.vertices, *options_);
    if (claimed < labels.size())
      in_->fail_at(header_.vertices_place, "the header claims ", claimed,
                   " vertices, but the edges name ", labels.size());
    std::vector<std::uint64_t> numbers;
    numbers.reserve(labels.size());
    for (const std::string& label : labels)
      numbers.push_back(plain_id(label).value_or(no_vertex));
    const std::uint64_t first = !numbers.empty() && numbers.back() == claimed ? 1 : 0;
    if (!std::ranges::all_of(numbers,
                             [&](std::uint64_t id) { return id - first < claimed; }))
      return in_->note("the header claims ", claimed, " vertices, but only the ",
                       labels.size(), " that the edges name can be identified");
    in_->note("the header adds ", claimed - labels.size(), " vertices that have no edge");
    for (edge& e : parsed_.edges)
      e = {static_cast<vertex>(numbers[e.source] - first),
           static_cast<vertex>(numbers[e.target] - first)};
    labels.clear();
    for (vertex v = 0; v < claimed; ++v) labels.push_back(std::to_string(v + first));
  }

  source* in_;
  edges_header header_;
  const read_options* options_;
  table_reader table_;
  edge_columns columns_;
  id_map ids_;
  parsed_graph parsed_;
  std::vector<vertex> isolated_;
  std::vector<std::size_t> undirected_rows_;
};

inline parsed_graph parse_edge_table(source& in, const read_options& options, bool csv) {
  const edges_header header = read_edges_header(in);
  return header.ours ? parse_own_edges(in, header, options)
                     : edge_table_parser{in, header, options, csv}.parse();
}

}  // namespace synthgraph::detail
