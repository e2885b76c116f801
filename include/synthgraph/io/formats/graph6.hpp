#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/io/detail/output_file.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

// McKay's graph6 and sparse6. A line is a graph, and each character holds six bits, plus
// 63. graph6 has a bit for each pair; sparse6 begins with ':', and lists the edges.
namespace synthgraph::detail {

inline constexpr unsigned sextet_bits = 6;
inline constexpr char least_sextet = '?';
inline constexpr char largest_sextet = '~';

class sextet_reader {
 public:
  explicit sextet_reader(std::string_view text) : text_(text) {}

  [[nodiscard]] std::uint64_t bits_left() const {
    return sextet_bits * text_.size() - used_;
  }

  /// There must be that many.
  std::uint64_t take(unsigned bits) {
    std::uint64_t value = 0;
    for (; bits > 0; --bits, ++used_) {
      const auto sextet =
          static_cast<unsigned>(text_[used_ / sextet_bits] - least_sextet);
      value = value << 1U | (sextet >> (sextet_bits - 1 - used_ % sextet_bits) & 1U);
    }
    return value;
  }

  /// It has one character, or three after a '~', or six after two. Nothing if the line
  /// is too short.
  std::optional<std::uint64_t> take_vertex_count() {
    unsigned marks = 0;
    while (marks < 2 && marks < text_.size() && text_[marks] == largest_sextet) ++marks;
    used_ = sextet_bits * marks;
    const unsigned bits = sextet_bits * std::max(3 * marks, 1U);
    return bits_left() < bits ? std::nullopt : std::optional{take(bits)};
  }

 private:
  std::string_view text_;
  std::uint64_t used_ = 0;
};

inline bool are_sextets(std::string_view text) {
  return std::ranges::all_of(
      text, [](char c) { return c >= least_sextet && c <= largest_sextet; });
}

/// Whether the bits that are left are one for each pair, and their padding.
inline bool has_bit_for_each_pair(const sextet_reader& bits, std::uint64_t vertices) {
  if (vertices > no_vertex) return false;
  const std::uint64_t pairs = vertices * (vertices - 1) / 2;
  return bits.bits_left() >= pairs && bits.bits_left() < pairs + sextet_bits;
}

/// The bits of a vertex in sparse6.
inline unsigned sparse6_id_bits(std::uint64_t vertices) {
  return static_cast<unsigned>(std::bit_width(std::max<std::uint64_t>(vertices, 2) - 1));
}

/// By its header, or since each of the first lines is a graph.
inline std::optional<file_format> six_bit_format(std::string_view text) {
  constexpr int telling_lines = 20;
  if (text.starts_with(">>graph6<<")) return file_format::graph6;
  if (text.starts_with(">>sparse6<<")) return file_format::sparse6;
  const bool sparse = text.starts_with(':');
  int lines = 0;
  for (; lines < telling_lines && !text.empty(); ++lines) {
    std::string_view line = take_line(text);
    if (line.starts_with(':') != sparse) return std::nullopt;
    line.remove_prefix(sparse ? 1 : 0);
    if (!are_sextets(line)) return std::nullopt;
    sextet_reader bits{line};
    const std::optional<std::uint64_t> vertices = bits.take_vertex_count();
    if (!vertices || (!sparse && !has_bit_for_each_pair(bits, *vertices)))
      return std::nullopt;
  }
  if (lines == 0) return std::nullopt;
  return sparse ? file_format::sparse6 : file_format::graph6;
}

inline void read_pair_bits(sextet_reader& bits, edge_list& g) {
  for (vertex v = 1; v < g.vertices; ++v)
    for (vertex u = 0; u < v; ++u)
      if (bits.take(1) != 0) g.edges.push_back({u, v});
}

/// Each step is a bit that moves to the next vertex, and an id: a later one is moved to,
/// and any other is a neighbour.
inline void read_edge_steps(sextet_reader& bits, edge_list& g) {
  const unsigned id_bits = sparse6_id_bits(g.vertices);
  for (std::uint64_t v = 0; bits.bits_left() > id_bits;) {
    v += bits.take(1);
    const std::uint64_t id = bits.take(id_bits);
    if (std::max(id, v) >= g.vertices) return;  // The padding.
    if (id > v) {
      v = id;
    } else {
      g.edges.push_back({static_cast<vertex>(id), static_cast<vertex>(v)});
    }
  }
}

/// Lines of both formats may be mixed.
inline std::vector<edge_list> parse_graph6(const source& in,
                                           const read_options& options) {
  std::vector<edge_list> graphs;
  std::uint64_t all_vertices = 0;
  for (std::string_view text = in.text(); !text.empty();) {
    std::string_view line = trim(take_line(text));
    const char* const place = line.data();
    for (const std::string_view header : {">>graph6<<", ">>sparse6<<"})
      if (line.starts_with(header)) line.remove_prefix(header.size());
    if (line.empty()) continue;
    const bool sparse = line.starts_with(':');
    line.remove_prefix(sparse ? 1 : 0);
    if (!are_sextets(line))
      in.fail_at(place,
                 "graph6 and sparse6 have only the characters from ? to ~; digraph6 "
                 "and incremental sparse6 are not read");
    sextet_reader bits{line};
    const std::optional<std::uint64_t> vertices = bits.take_vertex_count();
    if (!vertices || (!sparse && !has_bit_for_each_pair(bits, *vertices)))
      in.fail_at(place,
                 "the line's length does not suit its vertex count; it may be truncated");
    all_vertices += *vertices;
    claimed_vertices(in, place, all_vertices, options);
    edge_list& g = graphs.emplace_back(edge_list{*vertices});
    if (sparse) {
      read_edge_steps(bits, g);
    } else {
      read_pair_bits(bits, g);
    }
  }
  if (graphs.empty()) in.fail_at(in.last(), "the file is empty");
  return graphs;
}

class sextet_writer {
 public:
  explicit sextet_writer(output_file& out) : out_(&out) {}

  void put(std::uint64_t value, unsigned bits) {
    while (bits-- > 0) {
      sextet_ = sextet_ << 1U | (value >> bits & 1U);
      if (++held_ < sextet_bits) continue;
      const auto c = static_cast<char>(sextet_ + least_sextet);
      out_->print(std::string_view{&c, 1});
      sextet_ = 0;
      held_ = 0;
    }
  }

  void put_vertex_count(std::uint64_t vertices) {
    // The first character of the count itself must not be a '~'.
    constexpr std::uint64_t most_in_one = 62;
    constexpr std::uint64_t most_in_three = 258'047;
    unsigned marks = vertices > most_in_one ? 1 : 0;
    if (vertices > most_in_three) marks = 2;
    put(~std::uint64_t{0}, sextet_bits * marks);
    put(vertices, sextet_bits * std::max(3 * marks, 1U));
  }

  /// The bits that the last character lacks.
  [[nodiscard]] unsigned padding() const { return (sextet_bits - held_) % sextet_bits; }

 private:
  output_file* out_;
  std::uint64_t sextet_ = 0;
  unsigned held_ = 0;
};

inline void write_graph6(output_file& out, const graph& g) {
  // Such a line has 360 MB.
  constexpr vertex most_vertices = 1U << 16U;
  require(g.vertex_count() <= most_vertices, "the graph has ", g.vertex_count(),
          " vertices, but graph6, with a bit for each pair, is written for at most ",
          most_vertices, "; use sparse6");
  sextet_writer bits{out};
  bits.put_vertex_count(g.vertex_count());
  for (vertex v = 1; v < g.vertex_count(); ++v) {
    std::span<const vertex> around = g.neighbours(v);
    for (vertex u = 0; u < v; ++u) {
      const bool joined = !around.empty() && around.front() == u;
      bits.put(joined ? 1 : 0, 1);
      if (joined) around = around.subspan(1);
    }
  }
  bits.put(0, bits.padding());
  out.print("\n");
}

inline void write_sparse6(output_file& out, const graph& g) {
  const std::uint64_t vertices = g.vertex_count();
  const unsigned id_bits = sparse6_id_bits(vertices);
  out.print(":");
  sextet_writer bits{out};
  bits.put_vertex_count(vertices);
  const auto put_step = [&](bool moves_on, vertex id) {
    bits.put(moves_on ? 1 : 0, 1);
    bits.put(id, id_bits);
  };
  vertex current = 0;
  for (vertex v = 0; v < vertices; ++v) {
    for (const vertex u : g.neighbours(v)) {
      if (u > v) break;
      if (v > current + 1) put_step(true, v);
      put_step(v == current + 1, u);
      current = v;
    }
  }
  // Ones alone would here be read as a loop at the last vertex.
  if (vertices == std::uint64_t{1} << id_bits && current + 2 == vertices &&
      bits.padding() > id_bits)
    bits.put(0, 1);
  bits.put(~std::uint64_t{0}, bits.padding());
  out.print("\n");
}

inline void write_six_bit_line(output_file& out, const graph& g, file_format format) {
  if (format == file_format::graph6) {
    write_graph6(out, g);
  } else {
    write_sparse6(out, g);
  }
}

}  // namespace synthgraph::detail
