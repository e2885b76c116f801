#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/sink.hpp"
#include "synthgraph/io/detail/write_checks.hpp"
#include "synthgraph/io/formats/adjacency_list.hpp"
#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/io/formats/csv.hpp"
#include "synthgraph/io/formats/dimacs.hpp"
#include "synthgraph/io/formats/dot.hpp"
#include "synthgraph/io/formats/edges.hpp"
#include "synthgraph/io/formats/gexf.hpp"
#include "synthgraph/io/formats/gml.hpp"
#include "synthgraph/io/formats/graph6.hpp"
#include "synthgraph/io/formats/graphml.hpp"
#include "synthgraph/io/formats/matrix_market.hpp"
#include "synthgraph/io/formats/metis.hpp"
#include "synthgraph/io/formats/node_link.hpp"
#include "synthgraph/io/formats/pajek.hpp"
#include "synthgraph/io/formats/tu.hpp"
#include "synthgraph/io/formats/tu_properties.hpp"

namespace synthgraph {

/// A sink that writes one graph to a file, or to standard output for "-".
///
/// Edges are streamed, except to the formats that list them by vertex, to Matrix Market
/// and DIMACS when their number is not known first, and to GML when the shape does not
/// say whether they repeat. A regular file appears only when `end()` succeeds; until
/// then, one that was there is left as it was. A shard gives its piece of the file: the
/// first has the head and the last the tail, so the pieces in order are the whole.
class graph_writer {
 public:
  /// Throws `output_error` if the path cannot be written.
  explicit graph_writer(const std::filesystem::path& path, write_options options = {})
      : options_(std::move(options)),
        format_(options_.format.value_or(
            format_from_path(path).value_or(file_format::edges))),
        tabs_(detail::extension_of(path) == ".tsv"),
        as_arcs_(format_ == file_format::dimacs && detail::extension_of(path) == ".gr") {
    detail::require(!detail::spelling_of(format_).extensions.empty(), "the ",
                    format_name(format_), " format is read, but not written");
    if (options_.properties.edge_rows) options_.properties.edge_rows({}, rows_);
    if (format_ == file_format::tu) {
      const table none;
      folder_ = std::make_unique<detail::tu_property_writer>(
          path, false,
          std::array<const table*, 3>{&none, &options_.properties.vertex_rows, &rows_},
          options_.on_note);
    } else {
      out_ = std::make_unique<detail::output_file>(path);
    }
  }

  /// Comes first. Throws `parameter_error` if the format or the labels do not suit the
  /// graph.
  void begin(const graph_shape& shape) {
    shape_ = shape;
    detail::require_one_for_each_vertex(options_, shape.vertices);
    detail::require(holds_direction(format_) || !shape.directed,
                    "the graph is directed, but the ", format_name(format_),
                    " format holds only undirected graphs");
    detail::note_lost_columns(format_, columns());
    if (!holds_edge_rows(format_) && (!holds_weights(format_) || !columns().weights())) {
      options_.properties.edge_rows = nullptr;
      rows_ = {};
    }
    const bool counts_first =
        format_ == file_format::matrix_market || format_ == file_format::dimacs;
    held_back_ = !holds_direction(format_) || format_ == file_format::adjacency_list ||
                 (counts_first && !shape.edges) || (as_arcs_ && !shape.directed);
    seeks_repeats_ =
        format_ == file_format::gml && !shape.repeats && shape.part.count == 1;
    if (!shape.note.empty()) options_.comments.push_back("note: " + shape.note);
    if (shape_.part.count > 1) {
      begin_piece();
    } else if (held_back_) {
      held_.begin(shape);
    } else {
      write_head();
    }
  }

  /// Throws `parameter_error` for an id beyond the shape's vertices.
  template <edge_like Edge>
  void write(std::span<const Edge> block) {
    decltype(Edge::source) largest = 0;
    for (const Edge& e : block) largest = std::max({largest, e.source, e.target});
    if (largest >= shape_.vertices)
      for (const Edge& e : block)
        detail::require_edge_within(e.source, e.target, shape_.vertices);
    edges_ += block.size();
    const bool has_rows = !rows_.columns.empty() || lines_.target_first;
    if (has_rows) take_rows(block);
    if (held_back_) {
      detail::append_rows(held_rows_, rows_);
      return held_.write(block);
    }
    if (format_ == file_format::binary && !has_rows)
      return detail::write_binary_rows<2>(*out_, shape_, block);
    if (seeks_repeats_)
      for (const Edge& e : block) seen_.push_back({e.source, e.target});
    if (!has_edge_.empty()) {
      for (const Edge& e : block) {
        has_edge_[e.source] = true;
        has_edge_[e.target] = true;
      }
    }
    if (has_rows) return write_rows();
    if (!block.empty() && !lines_.before_first.empty()) {
      std::swap(lines_.before, lines_.before_first);
      detail::write_edge_lines(*out_, lines_, block.first(1));
      lines_.before = std::exchange(lines_.before_first, {});
      block = block.subspan(1);
    }
    detail::write_edge_lines(*out_, lines_, block);
  }

  /// Puts the file in its place, if as many edges came as were announced.
  void end() {
    detail::require(shape_.edges.value_or(edges_) == edges_, "the shape announced ",
                    shape_.edges.value_or(0), " edges, but ", edges_, " were written");
    if (folder_) {
      folder_->add(held_graph(), {}, 0);
      return folder_->commit();
    }
    if (format_ == file_format::binary && shape_.part.count == 1)
      detail::end_binary(*out_, edges_);
    if (held_back_) write_held();
    for (std::uint64_t v = 0; v < has_edge_.size(); ++v)
      if (!has_edge_[v])
        out_->print(lines_.before_isolated,
                    lines_.names.empty() ? std::to_string(v) : lines_.names[v],
                    lines_.after_isolated);
    if (shape_.part.index + 1 == shape_.part.count) write_tail();
    out_->commit();
  }

 private:
  [[nodiscard]] detail::written_columns columns() const {
    return {&options_.properties.vertex_rows, detail::schema_of(rows_), options_.on_note};
  }

  template <edge_like Edge>
  void take_rows(std::span<const Edge> block) {
    wide_.resize(block.size());
    for (std::size_t i = 0; i < block.size(); ++i)
      wide_[i] = {block[i].source, block[i].target};
    if (rows_.columns.empty()) return;
    const std::size_t width = rows_.columns.size();
    options_.properties.edge_rows(wide_, rows_);
    const auto is_whole = [&](const column& c) {
      return c.values.size() == block.size();
    };
    detail::require(
        rows_.columns.size() == width && std::ranges::all_of(rows_.columns, is_whole),
        "the edges' properties must have the same columns, and a row for each edge");
  }

  void write_rows() {
    if (wide_.empty()) return;
    if (format_ == file_format::matrix_market || format_ == file_format::dimacs)
      note_missing_weights();
    if (format_ == file_format::binary) {
      detail::write_weighted_binary_rows(*out_, shape_, wide_,
                                         find_weights(rows_)->values);
    } else if (detail::are_weighted_lines(lines_, rows_)) {
      detail::write_weighted_lines(*out_, lines_, wide_, rows_);
    } else {
      detail::write_property_lines(*out_, lines_, wide_, rows_,
                                   std::exchange(lines_.before_first, {}));
    }
  }

  void note_missing_weights() {
    const auto is_missing = [](double weight) { return std::isnan(weight); };
    if (has_noted_missing_ ||
        std::ranges::none_of(find_weights(rows_)->values, is_missing))
      return;
    has_noted_missing_ = true;
    columns().note("this format needs a weight for each edge, so the missing ones are 1");
  }

  [[nodiscard]] property_graph held_graph() const {
    property_graph g = held_rows_.columns.empty() ? property_graph{graph{held_}}
                                                  : with_edge_rows(held_, held_rows_);
    g.vertex_rows = options_.properties.vertex_rows;
    return g;
  }

  void write_held() {
    if (format_ == file_format::metis) {
      detail::write_metis(*out_, held_graph(), options_, columns());
    } else if (format_ == file_format::adjacency_list) {
      detail::write_adjacency_list(*out_, std::move(held_), options_);
    } else if (holds_collections(format_)) {
      detail::write_six_bit_line(*out_, graph{held_}, format_);
    } else {
      wide_.clear();
      if (as_arcs_ && !shape_.directed) {
        for (std::size_t i = 0; i < edges_; ++i)
          held_.edges.push_back({held_.edges[i].target, held_.edges[i].source});
        detail::append_rows(held_rows_, table{held_rows_});
        shape_.directed = true;
      }
      shape_.edges = held_.edges.size();
      write_head();
      if (rows_.columns.empty())
        return detail::write_edge_lines<edge>(*out_, lines_, held_.edges);
      for (const auto [u, v] : held_.edges) wide_.push_back({u, v});
      rows_ = std::move(held_rows_);
      write_rows();
    }
  }

  /// CSV lists the vertices without edges, and JSON has no comma before its first edge;
  /// no single shard knows those.
  void begin_piece() {
    detail::require(!held_back_ && format_ != file_format::matrix_market &&
                        format_ != file_format::csv && format_ != file_format::dimacs &&
                        format_ != file_format::node_link,
                    "the ", format_name(format_),
                    " format needs the whole graph, so it cannot be written in shards; "
                    "use edges or binary");
    shape_.edges = shape_.total_edges;
    out_->mute(shape_.part.index > 0);
    write_head();
    out_->mute(false);
    shape_.edges.reset();
  }

  void write_head() {
    const detail::written_columns written = columns();
    switch (format_) {
      case file_format::edges:
        lines_ =
            detail::begin_edges(*out_, shape_, options_, written, tabs_ ? "\t" : " ");
        break;
      case file_format::csv:
        lines_ = detail::begin_csv(*out_, shape_, options_, written);
        break;
      case file_format::matrix_market:
        lines_ = detail::begin_matrix_market(*out_, shape_, options_, written);
        break;
      case file_format::gml:
        lines_ = detail::begin_gml(*out_, shape_, options_, written);
        break;
      case file_format::graphml:
        lines_ = detail::begin_graphml(*out_, shape_, options_, written);
        break;
      case file_format::pajek:
        lines_ = detail::begin_pajek(*out_, shape_, options_, written);
        break;
      case file_format::dot:
        lines_ = detail::begin_dot(*out_, shape_, options_, written);
        break;
      case file_format::binary:
        out_->print(detail::binary_head(shape_, 2, written.weights().has_value()));
        break;
      case file_format::dimacs:
        lines_ = detail::begin_dimacs(*out_, shape_, options_, written, as_arcs_);
        break;
      case file_format::gexf:
        lines_ = detail::begin_gexf(*out_, shape_, options_, written);
        break;
      case file_format::node_link:
        lines_ = detail::begin_node_link(*out_, shape_, options_, written);
        break;
      case file_format::neo4j:
        lines_ = detail::begin_neo4j(*out_, shape_, options_, written);
        break;
      default: break;
    }
    if (!lines_.after_isolated.empty()) has_edge_.resize(shape_.vertices);
  }

  void write_tail() {
    // A shard cannot see the others' edges, so it must allow for repeats unless its model
    // rules them out.
    const bool repeats = seeks_repeats_
                             ? detail::has_repeats(std::move(seen_), shape_.directed)
                             : shape_.repeats.value_or(true);
    if (format_ == file_format::gml && repeats) out_->print(detail::gml_multigraph_line);
    out_->print(lines_.tail);
  }

  write_options options_;
  file_format format_;
  bool tabs_;
  /// A ".gr" file has only arcs, so an undirected edge is two.
  bool as_arcs_;
  bool held_back_ = false;
  bool seeks_repeats_ = false;
  bool has_noted_missing_ = false;
  std::vector<edge64> seen_;
  std::unique_ptr<detail::output_file> out_;
  std::unique_ptr<detail::tu_property_writer> folder_;
  graph_shape shape_;
  detail::edge_lines lines_;
  edge_list held_;
  table held_rows_;
  /// The last block, and its properties. Before the first, they are the columns alone.
  std::vector<edge64> wide_;
  table rows_;
  std::vector<bool> has_edge_;
  std::uint64_t edges_ = 0;
};

/// Writes any graph through a `graph_writer`, and a `property_graph` with its properties.
template <graph_like Graph>
void write_graph(const std::filesystem::path& path, const Graph& g,
                 write_options options = {}) {
  if constexpr (std::derived_from<Graph, property_graph>) {
    const std::optional<csv_layout> layout = options.properties.layout;
    options.properties = properties_of(g);
    options.properties.layout = layout;
    write_graph(path, g.structure(), std::move(options));
  } else {
    copy_into<std::uint64_t>(graph_writer{path, std::move(options)}, g);
  }
}

/// Writes CSV with each vertex's label or id, and its row of the options' properties. If
/// their format is `neo4j`, it has the header of Neo4j's nodes. Throws `parameter_error`
/// if the labels or the rows are not as many as the vertices.
inline void write_vertex_table(const std::filesystem::path& path, std::uint64_t vertices,
                               const write_options& options) {
  detail::require_one_for_each_vertex(options, vertices);
  detail::output_file out{path};
  detail::write_vertex_rows(out, vertices, options);
  out.commit();
}

}  // namespace synthgraph
