#pragma once

#include <optional>
#include <vector>

#include "synthgraph/io/detail/recognition/layout_claims.hpp"
#include "synthgraph/io/detail/recognition/marked_formats.hpp"
#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/io/formats/edge_columns.hpp"

// Which format a file is in: by its mark, then by its name, and then by the claims on it.
namespace synthgraph::detail {

/// Starts the text, unless the file is binary. Returns the format if it is given or
/// declared, and nothing for a table or a text like one.
inline std::optional<file_format> start_reading(source& in,
                                                std::optional<file_format> given = {}) {
  if (given ? given == file_format::binary
            : in.text().starts_with(binary_magic.substr(0, 4)))
    return file_format::binary;
  refuse_foreign_bytes(in);
  start_text(in);
  if (given) return given;
  const std::optional<file_format> marked = marked_format(in);
  return marked ? marked : named_format(in);
}

/// `format` is what `start_reading` gave, and `wanted` is such as "a table".
inline void require_table(const source& in, std::optional<file_format> format,
                          std::string_view wanted) {
  if (!format || format == file_format::edges) return;
  in.fail("this is ",
          format == file_format::node_link ? "JSON" : format_in_words(*format), ", but ",
          wanted, " is read only from CSV and the like");
}

/// The claims of all formats but the edge list. It may widen the window.
inline std::vector<claim> layout_claims(source& in, const read_options& options) {
  const edges_header header = read_edges_header(in);
  if (options.source_column || options.target_column || header.published) return {};
  table_sample sample = sample_table(in.text());
  sample.is_whole = sample.is_whole && !in.more;
  if (sample.rows.empty()) return {};
  if (has_tagged_lines(sample))
    refuse_format(in, "a list of lines that are tagged v and e");
  if (is_valid_metis(in, sample)) return {claim_as(file_format::metis, evidence::strong)};
  std::vector<claim> claims;
  const auto add = [&](file_format format, std::optional<evidence> strength) {
    if (strength) claims.push_back(claim_as(format, *strength));
  };
  add(file_format::lgl, weigh_lgl(in.text()));
  const std::optional<evidence> as_lists = weigh_adjacency_list(in, sample);
  if (as_lists == evidence::strong)
    return {claim_as(file_format::adjacency_list, *as_lists)};
  if (as_lists && table_reader{in, edge_list_hints(in, header, options)}.header().empty())
    add(file_format::adjacency_list, as_lists);
  add(file_format::matrix, weigh_matrix(in, sample, options.header));
  if (claims.empty() && is_transposed(sample))
    in.fail(
        "this is a row of sources above a row of targets, which is not read; transpose "
        "it, so that each row is an edge");
  return claims;
}

/// For text that has been started and declares no format.
inline file_format claimed_format(source& in, const read_options& options) {
  const std::vector<claim> layouts = layout_claims(in, options);
  if (has_strong_claim(layouts)) return winner(in, {layouts}).format;
  file_format format = file_format::edges;
  if (!layouts.empty()) {
    const table_reader table{in, edge_list_hints(in, read_edges_header(in), options)};
    hearing heard = hear_edges(in, table, profile_table(in, table), false);
    heard.claims.insert(heard.claims.end(), layouts.begin(), layouts.end());
    format = winner(in, heard).format;
  }
  return format == file_format::edges && is_csv_name(in.name) ? file_format::csv : format;
}

}  // namespace synthgraph::detail
