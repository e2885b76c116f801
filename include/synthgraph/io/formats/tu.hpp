#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/io/detail/file_set.hpp"
#include "synthgraph/io/detail/output_file.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

// A TU collection is a folder. NAME_graph_indicator.txt gives the graph of each vertex,
// and NAME_A.txt lists each edge in both directions; both count from 1.
namespace synthgraph::detail {

inline constexpr std::string_view tu_edges_suffix = "_A.txt";
inline constexpr std::string_view tu_indicator_suffix = "_graph_indicator.txt";
/// The files that say more about each graph, vertex or edge, by its line number.
inline constexpr std::array<std::string_view, 6> tu_companion_suffixes{
    "_graph_labels.txt",     "_node_labels.txt",     "_edge_labels.txt",
    "_graph_attributes.txt", "_node_attributes.txt", "_edge_attributes.txt"};

/// The files of a folder whose names end in `suffix`, with or without ".gz".
inline std::vector<std::filesystem::path> tu_files(const std::filesystem::path& folder,
                                                   std::string_view suffix) {
  std::vector<std::filesystem::path> found;
  for (const std::string& member : files_in(folder, "", {}).ending_in(suffix))
    found.push_back(folder / path_from(member));
  return found;
}

/// The rows of each graph's vertices and edges in the files, counted from 0.
struct tu_rows {
  std::vector<std::size_t> of_vertices;
  std::vector<std::size_t> of_edges;
};

/// It fills in `rows` unless that is null.
inline std::vector<edge_list> parse_tu(const source& indicator, const source& adjacency,
                                       std::vector<tu_rows>* rows = nullptr) {
  std::vector<std::int64_t> owners;
  std::map<std::int64_t, vertex> numbers;
  std::string_view text = indicator.text();
  for (std::string_view line = take_content_line(text); !line.empty();
       line = take_content_line(text)) {
    const auto owner = parse_number<std::int64_t>(line);
    if (!owner)
      indicator.fail_at(line.data(), "expected a graph number, but found ",
                        excerpt(line));
    owners.push_back(*owner);
    numbers.try_emplace(numbers.end(), *owner);
  }
  if (owners.empty()) indicator.fail("the file is empty");
  std::vector<edge_list> graphs;
  for (auto& [owner, number] : numbers) {
    number = static_cast<vertex>(graphs.size());
    graphs.emplace_back();
  }
  struct position {
    vertex graph;
    vertex id;
  };
  std::vector<position> positions;
  positions.reserve(owners.size());
  for (const std::int64_t owner : owners)
    positions.push_back(
        {numbers[owner], static_cast<vertex>(graphs[numbers[owner]].vertices++)});

  if (rows != nullptr) {
    rows->resize(graphs.size());
    for (std::size_t row = 0; row < positions.size(); ++row)
      (*rows)[positions[row].graph].of_vertices.push_back(row);
  }
  std::size_t edges = 0;
  text = adjacency.text();
  for (std::string_view line = take_content_line(text); !line.empty();
       line = take_content_line(text)) {
    const std::size_t gap =
        std::min(line.find_first_of(contains(line, ",") ? "," : " \t"), line.size());
    const position u =
        positions[id_from_one(adjacency, trim(line.substr(0, gap)), positions.size())];
    const position v = positions[id_from_one(
        adjacency, trim(line.substr(std::min(gap + 1, line.size()))), positions.size())];
    if (u.graph != v.graph)
      adjacency.fail_at(line.data(), "the edge ", excerpt(line),
                        " joins two different graphs");
    graphs[u.graph].edges.push_back({u.id, v.id});
    if (rows != nullptr) (*rows)[u.graph].of_edges.push_back(edges++);
  }
  return graphs;
}

/// Writes a collection a graph at a time. Nothing appears, not even the folder, unless
/// `commit` is reached.
class tu_writer {
 public:
  /// The files take the folder's name. PyTorch Geometric keeps them in NAME/raw, so there
  /// they take NAME. It will also write the `companions` with these suffixes.
  tu_writer(const std::filesystem::path& folder, bool gzip,
            const std::vector<std::string_view>& companions = {})
      : folder_(folder), ending_(gzip ? ".gz" : "") {
    require(folder != "-", "a collection is a folder, and cannot go to standard output");
    const std::filesystem::path full =
        (std::filesystem::absolute(folder) / "").lexically_normal().parent_path();
    own_name_ = full.filename().string();
    name_ = own_name_;
    if (own_name_ == "raw" && full.parent_path().has_filename()) {
      name_ = full.parent_path().filename().string();
      made_parent_ = make_folder(full.parent_path());
    }
    made_folder_ = make_folder(full);
    for (const std::string_view suffix : companions) companions_[suffix] = open(suffix);
    require_no_companions();
    adjacency_ = open(tu_edges_suffix);
    indicator_ = open(tu_indicator_suffix);
  }

  void add(const graph& g) {
    ++graphs_;
    require(g.vertex_count() > 0, "graph ", graphs_,
            " has no vertices, which a TU collection cannot hold");
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      indicator_->print(graphs_, "\n");
      for (const vertex w : g.neighbours(v))
        adjacency_->print(first_id_ + v, ", ", first_id_ + w, "\n");
    }
    first_id_ += g.vertex_count();
  }

  output_file& companion(std::string_view suffix) { return *companions_.at(suffix); }

  void commit() {
    require(graphs_ > 0, "there are 0 graphs, but a TU collection needs at least 1");
    // All files are whole before any replaces an older one.
    indicator_->close();
    for (const auto& [suffix, file] : companions_) file->close();
    adjacency_->commit();
    indicator_->commit();
    for (const auto& [suffix, file] : companions_) file->commit();
    if (made_folder_) made_folder_->keep();
    if (made_parent_) made_parent_->keep();
    if (name_ == own_name_) return;
    // An older collection under the name "raw" has been replaced too.
    for (const std::string_view suffix : {tu_edges_suffix, tu_indicator_suffix})
      std::filesystem::remove(path_of(own_name_, suffix));
  }

 private:
  [[nodiscard]] std::filesystem::path path_of(const std::string& name,
                                              std::string_view suffix) const {
    return folder_ / path_from(concat(name, suffix, ending_));
  }

  /// Null if it was there already.
  [[nodiscard]] std::unique_ptr<scratch_path> make_folder(
      const std::filesystem::path& path) const {
    std::error_code failure;
    auto made = scratch_path::make(
        path, [&] { return std::filesystem::create_directory(path, failure); });
    if (failure)
      throw output_error(
          concat(folder_.string(), ": cannot make the folder: ", failure.message()));
    return made;
  }

  /// Readers would take them for the new graphs' own, and they are not ours to delete.
  void require_no_companions() const {
    for (const std::string_view suffix : tu_companion_suffixes)
      for (const std::filesystem::path& other : tu_files(folder_, suffix))
        if (!companions_.contains(suffix) || other != path_of(name_, suffix))
          throw output_error(
              concat(folder_.string(), ": the folder holds ", other.filename().string(),
                     ", which would not match the new graphs; remove it, or "
                     "write to another folder"));
  }

  [[nodiscard]] std::unique_ptr<output_file> open(std::string_view suffix) const {
    for (const std::filesystem::path& other : tu_files(folder_, suffix))
      if (other != path_of(name_, suffix) && other != path_of(own_name_, suffix))
        throw output_error(concat(folder_.string(),
                                  ": the folder already holds another collection: ",
                                  other.filename().string()));
    return std::make_unique<output_file>(path_of(name_, suffix));
  }

  std::filesystem::path folder_;
  std::string ending_;
  std::string own_name_;
  std::string name_;
  std::unique_ptr<scratch_path> made_parent_;
  std::unique_ptr<scratch_path> made_folder_;
  std::unique_ptr<output_file> adjacency_;
  std::unique_ptr<output_file> indicator_;
  std::map<std::string_view, std::unique_ptr<output_file>> companions_;
  std::uint64_t graphs_ = 0;
  std::uint64_t first_id_ = 1;
};

}  // namespace synthgraph::detail
