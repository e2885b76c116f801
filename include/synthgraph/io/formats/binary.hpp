#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/io/detail/output_file.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

// A 64-byte header of eight little-endian words, then one row of ids for each edge. See
// docs/formats.md.
namespace synthgraph::detail {

inline constexpr std::string_view binary_magic{"\x89SGRAPH\n"};

struct binary_header {
  static constexpr std::uint64_t unknown = ~std::uint64_t{0};
  static constexpr std::size_t size = 64;
  /// A file without weights is still written as version 1, which all releases read.
  static constexpr std::uint64_t version_with_weights = 2;
  static constexpr std::uint64_t weighted = 4;
  static constexpr std::size_t edges_offset = 48;

  std::uint64_t version = 1;
  std::uint64_t id_bytes = 4;
  std::uint64_t columns = 2;
  std::uint64_t flags = 0;  // Bit 0: directed. Bit 1: bipartite. Bit 2: weighted.
  std::uint64_t vertices = 0;
  std::uint64_t edges = unknown;
  std::uint64_t first_side = 0;
};

template <std::unsigned_integral Word>
char* put_little_endian(char* at, Word value) {
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(at, &value, sizeof value);
  } else {
    for (std::size_t i = 0; i < sizeof value; ++i)
      at[i] = static_cast<char>(value >> 8 * i);
  }
  return at + sizeof value;
}

inline std::uint64_t get_little_endian(const char* at, std::size_t bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes; ++i)
    value |= std::uint64_t{static_cast<unsigned char>(at[i])} << 8 * i;
  return value;
}

/// Ids take 4 bytes if they all fit, and 8 otherwise.
inline bool needs_wide_ids(const graph_shape& shape) {
  return shape.vertices > no_vertex;
}

/// A weight is a double behind the other columns, and counts as those that it fills.
inline std::string binary_head(const graph_shape& shape, std::uint64_t columns,
                               bool weighted = false) {
  binary_header h{.id_bytes = needs_wide_ids(shape) ? 8U : 4U,
                  .columns = columns,
                  .flags = (shape.directed ? 1U : 0U) | (shape.first_side ? 2U : 0U),
                  .vertices = shape.vertices,
                  .edges = shape.edges.value_or(binary_header::unknown),
                  .first_side = shape.first_side.value_or(0)};
  if (weighted) {
    h.version = binary_header::version_with_weights;
    h.flags |= binary_header::weighted;
    h.columns += sizeof(double) / h.id_bytes;
  }
  std::string head{binary_magic};
  head.resize(binary_header::size);
  char* at = head.data() + binary_magic.size();
  for (const std::uint64_t word :
       {h.version, h.id_bytes, h.columns, h.flags, h.vertices, h.edges, h.first_side})
    at = put_little_endian(at, word);
  return head;
}

/// An event has two more columns than an edge: its snapshot and its label.
template <edge_like Edge>
inline constexpr std::size_t binary_columns = std::derived_from<Edge, event> ? 4 : 2;

template <vertex_id Id, std::size_t Columns, edge_like Edge>
char* put_binary_rows(char* at, std::span<const Edge> block) {
  for (const Edge& e : block) {
    at = put_little_endian(put_little_endian(at, static_cast<Id>(e.source)),
                           static_cast<Id>(e.target));
    if constexpr (Columns == 4)
      at = put_little_endian(put_little_endian(at, Id{e.snapshot}), Id{e.label()});
  }
  return at;
}

template <std::size_t Columns, edge_like Edge>
void write_binary_rows(output_file& out, const graph_shape& shape,
                       std::span<const Edge> block) {
  constexpr std::size_t step = 4096;
  for (std::size_t first = 0; first < block.size(); first += step) {
    const std::span<const Edge> rows =
        block.subspan(first, std::min(step, block.size() - first));
    char* const at = out.reserve(step * Columns * sizeof(std::uint64_t));
    out.advance(needs_wide_ids(shape)
                    ? put_binary_rows<std::uint64_t, Columns>(at, rows)
                    : put_binary_rows<std::uint32_t, Columns>(at, rows));
  }
}

inline void write_weighted_binary_rows(output_file& out, const graph_shape& shape,
                                       std::span<const edge64> block,
                                       std::span<const double> weights) {
  char* at = out.reserve(block.size() * 3 * sizeof(std::uint64_t));
  for (std::size_t i = 0; i < block.size(); ++i) {
    at = needs_wide_ids(shape)
             ? put_binary_rows<std::uint64_t, 2>(at, block.subspan(i, 1))
             : put_binary_rows<std::uint32_t, 2>(at, block.subspan(i, 1));
    at = put_little_endian(at, std::bit_cast<std::uint64_t>(weights[i]));
  }
  out.advance(at);
}

inline void end_binary(output_file& out, std::uint64_t edges) {
  std::string word(sizeof edges, '\0');
  put_little_endian(word.data(), edges);
  out.patch(binary_header::edges_offset, word);
}

inline binary_header read_binary_header(const source& in) {
  if (!in.text().starts_with(binary_magic))
    in.fail("this is not a synthgraph binary file: its first 8 bytes are wrong");
  if (in.content.size() < binary_header::size)
    in.fail("the file is truncated: it ends at byte ", in.content.size(),
            " of its 64-byte header");
  const auto word = [&](std::size_t number) {
    return get_little_endian(&in.content[8 * number], 8);
  };
  const binary_header h{word(1), word(2), word(3), word(4), word(5), word(6), word(7)};
  if (h.version < 1 || h.version > binary_header::version_with_weights)
    in.fail("the format version is ", h.version, ", but this release reads 1 and 2");
  const bool weighted = (h.flags & binary_header::weighted) != 0;
  const bool lacks_weights =
      weighted && (h.version == 1 || (h.columns - 2) * h.id_bytes < sizeof(double));
  if ((h.id_bytes != 4 && h.id_bytes != 8) || h.columns < 2 || h.columns > 255 ||
      h.flags > 7 || lacks_weights)
    in.fail("the header is damaged: it has ", h.columns, " columns of ", h.id_bytes,
            " bytes, and the flags ", h.flags);
  return h;
}

inline parsed_graph parse_binary(source& in, const read_options& options) {
  const binary_header h = read_binary_header(in);
  if (const std::string flaw = vertex_claim_flaw(in, h.vertices, options); !flaw.empty())
    in.fail(flaw);
  const std::size_t row_bytes = h.columns * h.id_bytes;
  const std::size_t rows = (in.content.size() - binary_header::size) / row_bytes;
  if ((in.content.size() - binary_header::size) % row_bytes != 0)
    in.fail("the file is truncated: it ends inside edge ", rows + 1);
  if (h.edges != binary_header::unknown && h.edges != rows)
    in.fail("the header claims ", h.edges, " edges, but the file has ", rows,
            rows < h.edges ? "; it may be truncated" : "");
  parsed_graph parsed{static_cast<vertex>(h.vertices), (h.flags & 1U) != 0};
  reserve_large(parsed.edges, rows);
  const bool reads_weights =
      in.keeps_properties && (h.flags & binary_header::weighted) != 0;
  for (std::size_t row = 0; row < rows; ++row) {
    const char* const at = &in.content[binary_header::size + row * row_bytes];
    const std::uint64_t u = get_little_endian(at, h.id_bytes);
    const std::uint64_t v = get_little_endian(at + h.id_bytes, h.id_bytes);
    if (std::max(u, v) >= h.vertices)
      in.fail("edge ", row + 1, ": id ", std::max(u, v),
              " is out of range: the header has ", h.vertices, " vertices");
    parsed.edges.push_back({static_cast<vertex>(u), static_cast<vertex>(v)});
    if (!reads_weights) continue;
    const auto weight = std::bit_cast<double>(
        get_little_endian(at + row_bytes - sizeof(double), sizeof(double)));
    parsed.edge_cells.set_weight(in, row, weight);
  }
  if (h.columns > 2 && !reads_weights)
    in.note("only the source and target columns were read");
  return parsed;
}

}  // namespace synthgraph::detail
