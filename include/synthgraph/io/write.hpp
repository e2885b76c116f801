#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/sink.hpp"
#include "synthgraph/io/formats/adjacency_list.hpp"
#include "synthgraph/io/formats/binary.hpp"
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
    if (format_ == file_format::tu) {
      folder_ = std::make_unique<detail::tu_writer>(path, false);
    } else {
      out_ = std::make_unique<detail::output_file>(path);
    }
  }

  /// Comes first. Throws `parameter_error` if the format or the labels do not suit the
  /// graph.
  void begin(const graph_shape& shape) {
    shape_ = shape;
    detail::require(options_.labels.empty() || options_.labels.size() == shape.vertices,
                    "there are ", options_.labels.size(), " labels, but ", shape.vertices,
                    " vertices");
    detail::require(detail::all_distinct(options_.labels),
                    "labels must be distinct and not empty");
    detail::require(holds_direction(format_) || !shape.directed,
                    "the graph is directed, but the ", format_name(format_),
                    " format holds only undirected graphs");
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
    if (held_back_) return held_.write(block);
    if (format_ == file_format::binary)
      return detail::write_binary_rows<2>(*out_, shape_, block);
    if (seeks_repeats_)
      for (const Edge& e : block) seen_.push_back({e.source, e.target});
    if (!has_edge_.empty()) {
      for (const Edge& e : block) {
        has_edge_[e.source] = true;
        has_edge_[e.target] = true;
      }
    }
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
      folder_->add(graph{held_});
      return folder_->commit();
    }
    if (format_ == file_format::binary && shape_.part.count == 1)
      detail::end_binary(*out_, edges_);
    if (held_back_) write_held();
    for (std::uint64_t v = 0; v < has_edge_.size(); ++v)
      if (!has_edge_[v])
        out_->print(lines_.names.empty() ? std::to_string(v) : lines_.names[v],
                    lines_.after_isolated);
    if (shape_.part.index + 1 == shape_.part.count) write_tail();
    out_->commit();
  }

 private:
  void write_held() {
    if (format_ == file_format::metis) {
      detail::write_metis(*out_, graph{held_}, options_);
    } else if (format_ == file_format::adjacency_list) {
      detail::write_adjacency_list(*out_, std::move(held_), options_);
    } else if (holds_collections(format_)) {
      detail::write_six_bit_line(*out_, graph{held_}, format_);
    } else {
      if (as_arcs_ && !shape_.directed) {
        for (std::size_t i = 0; i < edges_; ++i)
          held_.edges.push_back({held_.edges[i].target, held_.edges[i].source});
        shape_.directed = true;
      }
      shape_.edges = held_.edges.size();
      write_head();
      detail::write_edge_lines<edge>(*out_, lines_, held_.edges);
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
    switch (format_) {
      case file_format::edges:
        lines_ = detail::begin_edges(*out_, shape_, options_, tabs_ ? "\t" : " ");
        break;
      case file_format::csv: lines_ = detail::begin_csv(*out_, shape_, options_); break;
      case file_format::matrix_market:
        lines_ = detail::begin_matrix_market(*out_, shape_, options_);
        break;
      case file_format::gml: lines_ = detail::begin_gml(*out_, shape_, options_); break;
      case file_format::graphml:
        lines_ = detail::begin_graphml(*out_, shape_, options_);
        break;
      case file_format::pajek:
        lines_ = detail::begin_pajek(*out_, shape_, options_);
        break;
      case file_format::dot: lines_ = detail::begin_dot(*out_, shape_, options_); break;
      case file_format::binary: out_->print(detail::binary_head(shape_, 2)); break;
      case file_format::dimacs:
        lines_ = detail::begin_dimacs(*out_, shape_, options_, as_arcs_);
        break;
      case file_format::gexf: lines_ = detail::begin_gexf(*out_, shape_, options_); break;
      case file_format::node_link:
        lines_ = detail::begin_node_link(*out_, shape_, options_);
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
  std::vector<edge64> seen_;
  std::unique_ptr<detail::output_file> out_;
  std::unique_ptr<detail::tu_writer> folder_;
  graph_shape shape_;
  detail::edge_lines lines_;
  edge_list held_;
  std::vector<bool> has_edge_;
  std::uint64_t edges_ = 0;
};

/// Writes any graph through a `graph_writer`.
template <graph_like Graph>
void write_graph(const std::filesystem::path& path, const Graph& g,
                 write_options options = {}) {
  copy_into<std::uint64_t>(graph_writer{path, std::move(options)}, g);
}

}  // namespace synthgraph
