#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/formats/dot_tokens.hpp"

namespace synthgraph::detail {

/// Graphviz's language. Boost.Graph's reader needs its compiled library, so it is not
/// used.
class dot_parser {
 public:
  explicit dot_parser(source& in) : in_(&in), tokens_(in) {}

  parsed_graph parse() && {
    tokens_.take("strict");
    parsed_.directed = tokens_.take("digraph");
    if (parsed_.directed == false) tokens_.expect("graph");
    if (tokens_.at_id()) tokens_.take_id();
    read_block(0);
    tokens_.take(";");
    if (!tokens_.token().empty())
      in_->fail_at(tokens_.place(),
                   "more follows the graph; only one is read from a file");
    parsed_.vertices = static_cast<vertex>(ids_.size());
    parsed_.labels.words = ids_unless_made_up(*in_, std::move(names_), ids_);
    return std::move(parsed_);
  }

 private:
  /// Far beyond any drawing, and far below what would overflow the stack.
  static constexpr int deepest = 100;

  void read_block(int depth) {
    if (depth > deepest)
      in_->fail_at(tokens_.place(), "subgraphs are nested more than ", deepest, " deep");
    tokens_.expect("{");
    while (!tokens_.take("}")) {
      read_statement(depth);
      if (!tokens_.take(";")) tokens_.take(",");
      if (depth == 0) mentioned_.clear();
    }
  }

  void read_statement(int depth) {
    if (tokens_.take("graph") || tokens_.take("node") || tokens_.take("edge")) {
      read_attributes();
      return;
    }
    const bool of_one_vertex = !at_subgraph();
    std::vector<vertex> from = read_operand(depth);
    if (!at_arrow()) {
      std::string name = read_attributes();
      if (of_one_vertex && from.size() == 1 && !name.empty())
        names_[from[0]] = std::move(name);
      return;
    }
    while (at_arrow()) {
      tokens_.expect(parsed_.directed == true ? "->" : "--");
      std::vector<vertex> to = read_operand(depth);
      join(from, to);
      from = std::move(to);
    }
    read_attributes();
  }

  [[nodiscard]] bool at_arrow() const { return tokens_.is("--") || tokens_.is("->"); }
  [[nodiscard]] bool at_subgraph() const {
    return tokens_.is("{") || tokens_.is("subgraph");
  }

  /// The vertices that it stands for: none if it is a setting, "name = value".
  std::vector<vertex> read_operand(int depth) {
    if (at_subgraph()) return read_subgraph(depth);
    std::vector<vertex> listed;
    while (true) {
      std::string id = tokens_.take_id();
      if (tokens_.take("=")) {
        tokens_.take_id();
        return listed;
      }
      while (tokens_.take(":")) tokens_.take_id();  // A port.
      listed.push_back(vertex_called(std::move(id)));
      if (!tokens_.take(",") || !tokens_.at_id()) return listed;
    }
  }

  std::vector<vertex> read_subgraph(int depth) {
    const char* const place = tokens_.place();
    const bool named = tokens_.take("subgraph") && tokens_.at_id();
    const bool reopened = named && !subgraphs_.insert(tokens_.take_id()).second;
    const auto first = std::ssize(mentioned_);
    read_block(depth + 1);
    if (reopened && at_arrow())
      in_->fail_at(place, "an edge from a subgraph that was opened before is not read");
    std::vector<vertex> members(mentioned_.begin() + first, mentioned_.end());
    std::ranges::sort(members);
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
  }

  /// Returns the label, or else the name, which igraph writes.
  std::string read_attributes() {
    std::string name;
    while (tokens_.take("[")) {
      while (!tokens_.take("]")) {
        const std::string key = tokens_.take_id();
        const std::string value = tokens_.take("=") ? tokens_.take_id() : "";
        if (key == "label" || (key == "name" && name.empty()))
          name = unescape_entities(value);
        if (!tokens_.take(",")) tokens_.take(";");
      }
    }
    return name;
  }

  vertex vertex_called(std::string id) {
    if (id.empty()) in_->fail_at(tokens_.place(), "a vertex has an empty name");
    const auto [entry, added] = index_.try_emplace(id, static_cast<vertex>(ids_.size()));
    if (added) {
      ids_.push_back(std::move(id));
      names_.emplace_back();
    }
    return mentioned_.emplace_back(entry->second);
  }

  void join(const std::vector<vertex>& from, const std::vector<vertex>& to) {
    // Two lists give the product of their lengths, so a small file could take all memory.
    const std::uint64_t most_edges = (std::uint64_t{1} << 24U) + in_->content.size();
    if (parsed_.edges.size() + from.size() * to.size() > most_edges)
      in_->fail_at(tokens_.place(), "edges between subgraphs make more than ", most_edges,
                   " edges, which is the limit for a file of this size");
    for (const vertex u : from)
      for (const vertex v : to) parsed_.edges.push_back({u, v});
  }

  source* in_;
  dot_tokens tokens_;
  std::unordered_map<std::string, vertex> index_;
  std::vector<std::string> ids_;
  std::vector<std::string> names_;
  /// The vertices of the statement so far, of which each open subgraph has a tail.
  std::vector<vertex> mentioned_;
  std::unordered_set<std::string> subgraphs_;
  parsed_graph parsed_;
};

}  // namespace synthgraph::detail
