#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

namespace synthgraph::detail {

/// The first line in lower case if it is a Matrix Market banner, with one % or two;
/// otherwise empty.
inline std::string matrix_market_banner(std::string_view text) {
  const std::string line = lower_case(trim(take_line(text)).substr(0, 200));
  const std::size_t word = line.find_first_not_of("% ");
  return line.starts_with('%') && word != std::string::npos &&
                 line.substr(word).starts_with("matrixmarket")
             ? line
             : "";
}

struct matrix_size {
  vertex rows = 0;
  vertex columns = 0;
  vertex first_column = 0;  // The vertex of column 1: rows and columns are separate
                            // unless the matrix is square.
};

inline void read_matrix_entries(const source& in, std::string_view text, matrix_size size,
                                std::uint64_t claimed, parsed_graph& parsed) {
  constexpr std::size_t shortest_line = 4;
  reserve_large(parsed.edges,
                std::min<std::uint64_t>(claimed, text.size() / shortest_line));
  for (std::string_view line = take_content_line(text); !line.empty();
       line = take_content_line(text)) {
    const vertex row = id_from_one(in, take_word(line), size.rows);
    parsed.edges.push_back(
        {row, size.first_column + id_from_one(in, take_word(line), size.columns)});
    if (in.keeps_properties) parsed.weigh_edge(in, take_word(line));
  }
  check_edge_count(in, claimed, parsed.edges.size());
}

/// Dense values come column by column; a symmetric matrix lists only its lower triangle.
inline void read_matrix_array(const source& in, std::string_view text, matrix_size size,
                              std::string_view banner, parsed_graph& parsed) {
  const bool triangle = parsed.directed == false && size.first_column == 0;
  const vertex below = contains(banner, "skew") ? 1 : 0;
  for (vertex column = 0; column < size.columns; ++column) {
    for (vertex row = triangle ? column + below : 0; row < size.rows; ++row) {
      std::string_view line = take_content_line(text);
      if (line.empty())
        in.fail_at(in.last(), "the matrix ends in column ", column + 1, " of ",
                   size.columns, "; the file may be truncated");
      std::string_view first_word = line;
      bool zero = true;
      for (std::string_view word = take_word(line); !word.empty();
           word = take_word(line)) {
        const auto value = parse_number<double>(word);
        if (!value)
          in.fail_at(word.data(), "expected a number, but found ", excerpt(word));
        zero = zero && *value == 0;
      }
      if (zero) continue;
      parsed.edges.push_back({row, size.first_column + column});
      parsed.weigh_edge(in, take_word(first_word));
    }
  }
  if (const std::string_view more = take_content_line(text); !more.empty())
    in.fail_at(more.data(), "there are more values than the header claims");
}

/// Takes the line with the sizes, which some archives have made a comment.
inline std::string_view take_size_line(std::string_view& text, std::string_view banner) {
  const auto is_three_counts = [](std::string_view line) {
    for (int i = 0; i < 3; ++i)
      if (!all_digits(take_word(line))) return false;
    return line.empty();
  };
  const std::vector<std::string_view> comments = leading_comments(text);
  std::string_view rest = text;
  if (contains(banner, "pattern") && is_three_counts(comments.back()) &&
      !is_three_counts(take_content_line(rest)))
    return comments.back();
  return take_content_line(text);
}

inline parsed_graph parse_matrix_market(source& in, const read_options& options) {
  std::string_view text = in.text();
  const std::string banner = matrix_market_banner(text);
  std::string_view line = take_size_line(text, banner);
  const char* const place = line.data();
  matrix_size size;
  size.rows = claimed_vertices(
      in, place, in.whole_number(take_word(line), "the number of rows"), options);
  size.columns = claimed_vertices(
      in, place, in.whole_number(take_word(line), "the number of columns"), options);
  parsed_graph parsed{size.rows};
  if (!banner.empty())
    parsed.directed = !contains(banner, "symmetric") && !contains(banner, "hermitian");
  if (size.rows == size.columns) {
    parsed.labels.words = labels_from_comments(in, parsed.vertices);
  } else {
    if (parsed.directed == false)
      in.fail_at(place, "the banner says symmetric, but the matrix is ", size.rows,
                 " by ", size.columns);
    parsed = {
        claimed_vertices(in, place, std::uint64_t{size.rows} + size.columns, options),
        false};
    size.first_column = size.rows;
    in.note(
        "the matrix is not square, so its rows and columns are the two sides of a "
        "bipartite graph");
  }
  if (contains(banner, "array")) {
    read_matrix_array(in, text, size, banner, parsed);
    parsed.edge_cells.drop_unit_weights();
  } else {
    read_matrix_entries(in, text, size,
                        in.whole_number(take_word(line), "the number of entries"),
                        parsed);
  }
  if (!in.keeps_properties && !banner.empty() && !contains(banner, "pattern"))
    in.note("the values of the entries were not read");
  if (in.keeps_properties && (contains(banner, "complex") || contains(banner, "skew")))
    in.note("the weights are the real parts of the entries that are listed");
  return parsed;
}

/// The number of edges must be known.
inline edge_lines begin_matrix_market(output_file& out, const graph_shape& shape,
                                      const write_options& options,
                                      const written_columns& columns) {
  std::string_view field = "pattern ";
  if (const auto place = columns.weights())
    field = columns.of_edges.columns[*place].type == column_type::integer ? "integer "
                                                                          : "real ";
  out.print("%%MatrixMarket matrix coordinate ", field,
            shape.directed ? "general" : "symmetric", "\n");
  write_comments(out, "%", options);
  write_label_comments(out, "%", options);
  out.print(shape.vertices, " ", shape.vertices, " ", shape.edges.value_or(0), "\n");
  edge_lines lines{.first_id = 1, .larger_first = !shape.directed};
  lines.properties[2] = columns.weight_printer(" ", " 1");
  return lines;
}

}  // namespace synthgraph::detail
