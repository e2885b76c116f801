#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/id_map.hpp"
#include "synthgraph/io/detail/table_reader.hpp"
#include "synthgraph/io/formats/edges_header.hpp"

// An edge list may begin with its numbers of vertices and edges. That line looks like an
// edge, and only all the other rows can tell.
namespace synthgraph::detail {

/// The vertex count, if `first` is "N M", "M N" or "N N M" for the edges in `rest`, whose
/// ids are provisional. Throws `input_error` if it may be either, or is the count of more
/// edges than there are.
inline std::optional<std::uint64_t> vertices_in_count_line(
    const source& in, std::uint64_t line, const std::vector<std::uint64_t>& first,
    std::span<edge> rest, bool shaped_like_an_edge) {
  // With more rows, a number that equals their count is no accident.
  constexpr std::size_t telling_rows = 20;
  const std::uint64_t rows = rest.size();
  if (rows < 2 || first.size() > 3 || (first.size() == 3 && first[0] != first[1]))
    return std::nullopt;
  const bool many = rows >= telling_rows;
  const bool reversed = many && first.size() == 2 && first[0] == rows && first[1] != rows;
  const std::uint64_t vertices = reversed ? first[1] : first[0];
  const std::uint64_t edges = reversed ? first[0] : first.back();
  const bool counts_rows = edges == rows || (many && 2 * edges == rows);
  if (vertices < 2 || (!counts_rows && edges <= std::max(rows, vertices)))
    return std::nullopt;

  vertex largest = 0;
  ends_of(rest)([&](vertex id) { largest = std::max(largest, id); });
  const bool tight = vertices == largest || vertices == largest + std::uint64_t{1};
  if (!counts_rows) {
    const bool may_be_cut = vertices == largest + std::uint64_t{1} || (many && tight);
    if (may_be_cut && edges <= vertices * vertices)
      in.fail_on(
          line, "this looks like the counts of ", vertices, " vertices and ", edges,
          " edges, but ", rows,
          " follow, so the file may be truncated; if it is an edge, give --header no");
    return std::nullopt;
  }
  const bool exact =
      tight || id_ranks{ends_of(rest), 2 * rest.size(), no_vertex}.size() == vertices;
  if (!exact && vertices < largest) return std::nullopt;
  // A graph that is listed from its last vertex down begins with just such an edge.
  const bool descends =
      std::ranges::is_sorted(rest, std::greater{}, &edge::source) &&
      std::ranges::all_of(rest, [](edge e) { return e.source > e.target; });
  if (shaped_like_an_edge && descends && tight && edges < vertices) return std::nullopt;
  const bool could_be_edge = edges <= largest && largest < id_map::small_limit &&
                             (!many || edges + 1 == vertices);
  if (shaped_like_an_edge && (could_be_edge || (!exact && !many)))
    in.fail_on(line,
               "this may be the counts of the vertices and edges (--header yes), or an "
               "edge (--header no)");
  return vertices;
}

/// Keeps what may be counts while the rows are read, and judges it after them.
class count_line {
 public:
  explicit count_line(const table_reader& table)
      : in_header_(numbers_in_row({table.header().begin(), table.header().end()})),
        width_(table.sample().width) {}

  /// For the rows up to the first edge. True if the row cannot be an edge, since it is
  /// one number. `ends_lead` says that the ends are the first two columns.
  bool take(const record_reader& row, std::uint64_t line, bool ends_lead) {
    const std::vector<std::uint64_t> numbers = numbers_in_row(row.fields());
    if (alone_.empty()) line_ = line;
    if (numbers.size() == 1 && alone_.size() < 2 && width_ > 1) {
      alone_.push_back(numbers[0]);
      return true;
    }
    if (ends_lead) first_row_ = numbers;
    return false;
  }

  /// If there were counts, it puts them in the header, takes their row off the edges, and
  /// returns true.
  bool settle(source& in, std::vector<edge>& edges, edges_header& header) const {
    std::optional<std::uint64_t> vertices;
    if (!alone_.empty()) {
      // One number alone may count either.
      if (alone_.size() == 2 || alone_[0] == edges.size()) header.edges = alone_.back();
      if (alone_.size() == 2 || alone_[0] != edges.size()) vertices = alone_[0];
    } else if (in_header_.size() == 2 && in_header_[1] == edges.size() &&
               in_header_[0] > 1) {
      vertices = in_header_[0];
    } else if (first_row_.size() > 1) {
      vertices =
          vertices_in_count_line(in, line_, first_row_, std::span{edges}.subspan(1),
                                 first_row_.size() == width_);
      if (vertices) edges.erase(edges.begin());
    }
    if (!vertices && alone_.empty()) return false;
    in.note("line ", line_, " gives the counts");
    header.vertices = vertices;
    header.vertices_line = line_;
    return true;
  }

 private:
  /// Empty unless all fields are such.
  static std::vector<std::uint64_t> numbers_in_row(
      const std::vector<std::string_view>& fields) {
    std::vector<std::uint64_t> numbers;
    for (const std::string_view field : fields) {
      const std::optional<std::uint64_t> number = plain_id(field);
      if (!number || *number >= id_map::small_limit) return {};
      numbers.push_back(*number);
    }
    return numbers;
  }

  std::vector<std::uint64_t> in_header_;
  std::size_t width_;
  std::vector<std::uint64_t> alone_;
  std::vector<std::uint64_t> first_row_;
  std::uint64_t line_ = 1;
};

}  // namespace synthgraph::detail
