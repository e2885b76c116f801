#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/numbered_edges.hpp"
#include "synthgraph/io/detail/recognition/count_line.hpp"
#include "synthgraph/io/detail/recognition/sides.hpp"
#include "synthgraph/io/detail/row_properties.hpp"
#include "synthgraph/io/formats/edge_columns.hpp"
#include "synthgraph/io/formats/edges.hpp"

// Reads edge lists and CSV, as a stream: tables with an edge in each row.
namespace synthgraph::detail {

class edge_table_parser {
 public:
  edge_table_parser(source& in, const edges_header& header, const read_options& options)
      : in_(&in),
        header_(header),
        options_(&options),
        table_(in, edge_list_hints(in, header, options)),
        type_(direction_column(table_)),
        ids_(in),
        counts_(table_) {
    plan(profile_table(in, table_));
    if (in.keeps_properties) plan_properties();
  }

  /// A vertex that need not have an edge, from another file.
  void add_vertex(std::string_view id) {
    lone_.push_back(ids_.provisional(id, in_->content.data()));
  }

  parsed_graph parse() && {
    parsed_.directed = header_.directed;
    if (is_neo4j_header(table_.header())) parsed_.directed = true;
    read_rows();
    if (parsed_.edges.empty() && lone_.empty() && header_.vertices.value_or(0) == 0 &&
        table_.header().empty())
      in_->fail_at(in_->last(), "the file is empty: it has no edges and no vertex count");
    if (lone_rows_ > 0)
      in_->note(counted(lone_rows_, "row"),
                " with an empty target gave a vertex and no edge");
    const std::size_t rows = parsed_.edges.size();
    if (counts_.settle(*in_, parsed_.edges, header_) && !table_.header().empty()) {
      in_->read_as = "an edge list";
      parsed_.layout.reset();
    }
    parsed_.first_row = rows - parsed_.edges.size();
    compare_edge_count();
    parsed_.labels = ids_.renumber(ends_of(parsed_.edges, lone_),
                                   2 * parsed_.edges.size() + lone_.size());
    refuse_lost_hashtags();
    settle_sides();
    parsed_.add_reverses(undirected_rows_);
    add_unnamed_vertices();
    parsed_.vertices = parsed_.labels.size();
    return std::move(parsed_);
  }

 private:
  void plan(const table_profile& profile) {
    const bool chosen = options_->source_column || options_->target_column;
    const bool vouched = header_.published || options_->format;
    ends_ = chosen ? chosen_ends(*in_, profile, options_->source_column,
                                 options_->target_column)
                   : winner(*in_, hear_edges(*in_, table_, profile, vouched)).ends;
    in_->read_as = "an edge list";
    if (std::max(ends_.source, ends_.target) >= profile.width()) return;
    if (profile.width() > 2 || profile.has_header)
      in_->read_as +=
          concat(" (columns ", profile.called(ends_.source), " and ",
                 profile.called(ends_.target),
                 profile.width() > 2 ? concat(" of ", profile.width()) : "", ")");
    if (header_.published) {
      sides_ = header_.bipartite ? vertex_sides::separate : vertex_sides::shared;
    } else {
      sides_ = evident_sides(profile, ends_);
      if (!sides_ && (chosen || vouched)) sides_ = vertex_sides::shared;
    }
    if (options_->sides) sides_ = options_->sides;
    const std::string first = noun_of(profile[ends_.source].name);
    const std::string second = noun_of(profile[ends_.target].name);
    if (!first.empty() && !second.empty() && first != second)
      prefixes_ = {first + '_', second + '_'};
  }

  void plan_properties() {
    std::vector<std::size_t> others{ends_.source, ends_.target};
    if (type_) others.push_back(*type_);
    properties_.emplace(*in_, table_, others, true);
    const std::vector<std::string>& names = table_.header();
    if (std::max(ends_.source, ends_.target) >= names.size() || is_neo4j_header(names))
      return;
    // The direction goes last, so the columns behind it move up.
    const auto place = [&](std::size_t column) {
      return type_ && *type_ < column ? column - 1 : column;
    };
    parsed_.layout = {names[ends_.source], names[ends_.target], place(ends_.source),
                      place(ends_.target), type_ ? names[*type_] : ""};
  }

  void read_rows() {
    reserve_for_rows(*in_, parsed_.edges);
    record_reader& row = table_.row();
    const bool plain = ends_.source == 0 && ends_.target == 1 && !type_;
    const bool may_have_counts =
        table_.header().empty() && options_->header != false && !header_.vertices;
    while (table_.next()) {
      if (may_have_counts && parsed_.edges.empty() &&
          counts_.take(row, table_.line(), plain))
        continue;
      read_row(row);
      if (plain && !row.rest().empty() && is_digit(row.rest().front()))
        take_numeric_lines(row.rest(), table_.sample().separator, id_map::small_limit,
                           !properties_ && table_.header().size() != 2, parsed_.edges);
    }
  }

  void read_row(record_reader& row) {
    const std::string_view from = row.field(ends_.source);
    const std::string_view to = row.field(ends_.target);
    if (trim(from).empty()) refuse_short_row(*in_, row, ends_.source, "source");
    const vertex u = ids_.provisional(from, row.start());
    if (trim(to).empty()) {
      // "name," under a header is how a CSV holds a vertex without edges.
      const std::string_view record{row.start(), row.rest().data()};
      const bool lone = !table_.header().empty() &&
                        row.fields().size() == ends_.source + 1 &&
                        record.ends_with('\n') &&
                        record.find(table_.sample().separator) != std::string_view::npos;
      if (!lone) refuse_short_row(*in_, row, ends_.target, "target");
      ++lone_rows_;
      lone_.push_back(u);
      return;
    }
    if (type_) {
      const bool undirected = lower_case(row.field(*type_)) == "undirected";
      if (undirected) undirected_rows_.push_back(parsed_.edges.size());
      if (!row.field(*type_).empty())
        parsed_.directed = parsed_.directed.value_or(false) || !undirected;
    }
    if (properties_) properties_->read(row, parsed_.edge_cells, parsed_.edges.size());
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

  /// The first window may have shown no such name.
  void refuse_lost_hashtags() const {
    const std::uint64_t lines = table_.row().hashtags_passed();
    if (lines > 0 && !options_->comments &&
        std::ranges::any_of(parsed_.labels.words, is_hashtag))
      in_->fail("some names begin with #, and so do ", counted(lines, "line"),
                ", which may be comments (--comments yes) or rows (--comments no)");
  }

  /// It matters only if the two columns have an id in common, but KONECT's sides always
  /// get their prefixes.
  void settle_sides() {
    if (sides_ == vertex_sides::shared || (!header_.bipartite && !sides_meet(parsed_)))
      return;
    if (!sides_)
      in_->fail(
          "the two columns have ids in common, and may be the same vertices (--sides "
          "shared), or two kinds, such as users and films (--sides separate)");
    separate_sides(parsed_, lone_, prefixes_);
    in_->note("the two columns are separate kinds of vertex");
  }

  /// A vertex count in the header brings back the vertices that no edge names.
  void add_unnamed_vertices() {
    vertex_names& labels = parsed_.labels;
    if (!header_.vertices || *header_.vertices == labels.size()) return;
    const vertex claimed = claimed_vertices(*in_, header_, *options_);
    if (claimed < labels.size())
      in_->fail_on(header_.vertices_line, "the header claims ", claimed,
                   " vertices, but the edges name ", labels.size());
    std::vector<std::uint64_t>& numbers = labels.numbers;
    const std::uint64_t first = !numbers.empty() && numbers.back() == claimed ? 1 : 0;
    const auto is_within = [&](std::uint64_t id) { return id - first < claimed; };
    if (!labels.words.empty() || !std::ranges::all_of(numbers, is_within)) {
      in_->note("the header claims ", claimed, " vertices, but only the ", labels.size(),
                " that the edges name can be identified");
      return;
    }
    in_->note("the header adds ", claimed - labels.size(), " vertices that have no edge");
    ends_of(parsed_.edges)(
        [&](vertex& id) { id = static_cast<vertex>(numbers[id] - first); });
    numbers.resize(claimed);
    std::iota(numbers.begin(), numbers.end(), first);
  }

  source* in_;
  edges_header header_;
  const read_options* options_;
  table_reader table_;
  std::optional<std::size_t> type_;
  column_pair ends_;
  std::optional<row_properties> properties_;
  /// Unset: they may be either.
  std::optional<vertex_sides> sides_ = vertex_sides::shared;
  std::array<std::string, 2> prefixes_{"left_", "right_"};
  id_map ids_;
  count_line counts_;
  parsed_graph parsed_;
  std::vector<vertex> lone_;
  std::uint64_t lone_rows_ = 0;
  std::vector<std::size_t> undirected_rows_;
};

inline parsed_graph parse_edge_table(source& in, const read_options& options) {
  const edges_header header = read_edges_header(in);
  return header.ours ? parse_own_edges(in, header, options)
                     : edge_table_parser{in, header, options}.parse();
}

}  // namespace synthgraph::detail
