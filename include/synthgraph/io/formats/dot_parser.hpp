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

  struct setting {
    std::string key;
    std::string value;
    bool is_quoted = false;
    const char* place = nullptr;
  };
  using settings = std::vector<setting>;

  /// They hold to the end of their subgraph.
  struct defaults {
    settings of_vertices;
    settings of_edges;
  };

  void read_statement(int depth) {
    const bool of_vertices = tokens_.is("node");
    const bool of_edges = tokens_.is("edge");
    if (tokens_.take("graph") || tokens_.take("node") || tokens_.take("edge")) {
      for (const setting& one : read_settings()) {
        if (of_vertices) override_in(usual_.of_vertices, one);
        if (of_edges) override_in(usual_.of_edges, one);
      }
      return;
    }
    const bool lists_vertices = !at_subgraph();
    std::vector<vertex> from = read_operand(depth);
    if (!at_arrow()) {
      const settings own = read_settings();
      if (!lists_vertices) return;
      for (const vertex v : from) describe(parsed_.vertex_cells, v, own);
      if (from.size() == 1) take_name(own, names_[from[0]]);
      return;
    }
    std::vector<std::pair<std::size_t, std::size_t>> made;
    while (at_arrow()) {
      tokens_.expect(parsed_.directed == true ? "->" : "--");
      std::vector<vertex> to = read_operand(depth);
      const std::size_t first = parsed_.edges.size();
      join(from, to);
      made.emplace_back(first, parsed_.edges.size());
      from = std::move(to);
    }
    const settings own = read_settings();
    for (const auto& [first, last] : made) {
      for (std::size_t row = first; row < last; ++row) {
        describe(parsed_.edge_cells, row, usual_.of_edges);
        describe(parsed_.edge_cells, row, own);
      }
    }
  }

  /// A default loses its place, since going back to it would count the lines anew.
  void override_in(settings& usual, setting one) const {
    if (!in_->keeps_properties) return;
    std::erase_if(usual, [&](const setting& other) { return other.key == one.key; });
    one.place = nullptr;
    usual.push_back(std::move(one));
  }

  void describe(property_cells& cells, std::size_t row, const settings& all) const {
    for (const auto& [key, value, is_quoted, place] : all)
      cells.set(*in_, row,
                {key, value, is_quoted ? value_sort::text : value_sort::unstated},
                place != nullptr ? place : in_->content.data() + in_->counted_bytes);
  }

  /// The label, or else the name, which igraph writes.
  static void take_name(const settings& all, std::string& name) {
    std::string found;
    for (const setting& one : all)
      if (one.key == "label" || (one.key == "name" && found.empty())) found = one.value;
    if (!found.empty()) name = std::move(found);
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
    defaults outside = usual_;
    read_block(depth + 1);
    usual_ = std::move(outside);
    if (reopened && at_arrow())
      in_->fail_at(place, "an edge from a subgraph that was opened before is not read");
    std::vector<vertex> members(mentioned_.begin() + first, mentioned_.end());
    std::ranges::sort(members);
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
  }

  settings read_settings() {
    settings all;
    while (tokens_.take("[")) {
      while (!tokens_.take("]")) {
        setting& one =
            all.emplace_back(setting{unescape_entities(tokens_.take_id()), ""});
        const bool has_value = tokens_.take("=");
        one.place = tokens_.place();
        one.is_quoted = has_value && tokens_.token().starts_with('"');
        if (has_value) one.value = unescape_entities(tokens_.take_id());
        if (!tokens_.take(",")) tokens_.take(";");
      }
    }
    return all;
  }

  vertex vertex_called(std::string id) {
    if (id.empty()) in_->fail_at(tokens_.place(), "a vertex has an empty name");
    const auto [entry, added] = index_.try_emplace(id, static_cast<vertex>(ids_.size()));
    if (added) {
      ids_.push_back(std::move(id));
      names_.emplace_back();
      describe(parsed_.vertex_cells, entry->second, usual_.of_vertices);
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
  defaults usual_;
  parsed_graph parsed_;
};

}  // namespace synthgraph::detail
