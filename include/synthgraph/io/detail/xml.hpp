#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <pugixml.hpp>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/entities.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"
#include "synthgraph/io/detail/source.hpp"

// What GraphML and GEXF share.
namespace synthgraph::detail {

/// Without its namespace's prefix.
inline std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

inline std::string_view attribute(pugi::xml_node element, const char* name) {
  return element.attribute(name).value();
}

/// The text of the first child of that name; empty without one.
inline std::string_view child_text(pugi::xml_node element, std::string_view name) {
  for (const pugi::xml_node child : element)
    if (local_name(child) == name) return child.text().get();
  return {};
}

/// A whole document. pugixml neither recurses nor expands entities that a document
/// defines, so depth and entity bombs are harmless.
class xml_file {
 public:
  /// Throws `input_error` unless it is one element of that name.
  xml_file(const source& in, std::string_view root_name) : in_(&in) {
    const pugi::xml_parse_result result = document_.load_buffer(
        in.content.data(), in.content.size(),
        pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (!result)
      in.fail_at(place_at(result.offset),
                 "the XML is damaged or truncated: ", result.description());
    if (local_name(root()) != root_name)
      in.fail_at(place_of(root()), "the root element is ", excerpt(root().name()),
                 ", not ", excerpt(root_name));
    if (const pugi::xml_node second = root().next_sibling(); !second.empty())
      in.fail_at(place_of(second), "a second document begins here");
  }

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] const char* place_of(pugi::xml_node element) const {
    return place_at(element.offset_debug());
  }

 private:
  [[nodiscard]] const char* place_at(std::ptrdiff_t offset) const {
    return in_->content.data() +
           std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(in_->content));
  }

  const source* in_;
  pugi::xml_document document_;
};

/// The graph that a walk over the elements of a document finds.
class xml_graph {
 public:
  xml_graph(source& in, std::string_view root_name)
      : in_(&in), file_(in, root_name), ids_(in) {}

  [[nodiscard]] pugi::xml_node root() const { return file_.root(); }
  [[nodiscard]] const declared_ids& ids() const { return ids_; }

  [[noreturn]] void fail_at(pugi::xml_node element, std::string_view cause) const {
    in_->fail_at(file_.place_of(element), cause);
  }

  void add_graph(pugi::xml_node element, bool directed) {
    if (directed_) fail_at(element, "the file holds more than one graph");
    directed_ = directed;
  }
  void add_node(pugi::xml_node element) {
    if (attribute(element, "id").empty()) fail_at(element, "the node has no id");
    ids_.declare(attribute(element, "id"), file_.place_of(element));
    give_defaults(false, element);
  }
  /// Its ends may be declared later.
  void add_edge(pugi::xml_node element, bool is_arc) {
    edges_.emplace_back(element, is_arc);
    give_defaults(true, element);
  }

  [[nodiscard]] bool keeps_properties() const { return in_->keeps_properties; }

  /// Declares a property, of the vertices or of the edges, with its value where none is
  /// given.
  void add_key(bool of_edges, std::string_view id, property_cell usual) {
    keys_.at(of_edges ? 1 : 0).emplace(id, usual);
    if (!usual.text.empty()) defaults_.at(of_edges ? 1 : 0).push_back(usual);
  }

  /// Of the node or the edge that came last.
  void describe(bool of_edge, property_cell cell, pugi::xml_node where) {
    property_cells& cells = of_edge ? parsed_.edge_cells : parsed_.vertex_cells;
    cells.set(*in_, (of_edge ? edges_.size() : ids_.size()) - 1, cell,
              file_.place_of(where));
  }

  /// The same, under a key. One that is not declared is its own name.
  void describe_by_key(bool of_edge, std::string_view id, std::string_view text,
                       pugi::xml_node where) {
    const auto& keys = keys_.at(of_edge ? 1 : 0);
    const auto key = keys.find(id);
    property_cell cell = key != keys.end() ? key->second : property_cell{id, ""};
    cell.text = text;
    describe(of_edge, cell, where);
  }

  /// Without labels.
  [[nodiscard]] parsed_graph finish() {
    if (!directed_) in_->fail_at(in_->last(), "there is no graph element");
    parsed_.vertices = ids_.size();
    std::vector<std::size_t> undirected;
    for (const auto& [element, is_arc] : edges_) {
      const char* const here = file_.place_of(element);
      if (!is_arc) undirected.push_back(parsed_.edges.size());
      parsed_.edges.push_back({ids_.find(attribute(element, "source"), here),
                               ids_.find(attribute(element, "target"), here)});
    }
    parsed_.directed = edges_.empty() ? *directed_ : undirected.size() < edges_.size();
    parsed_.add_reverses(undirected);
    return std::move(parsed_);
  }

 private:
  void give_defaults(bool of_edge, pugi::xml_node element) {
    for (const property_cell usual : defaults_.at(of_edge ? 1 : 0))
      describe(of_edge, usual, element);
  }

  parsed_graph parsed_;
  /// Of the vertices, and of the edges. The texts lie in the document.
  std::array<std::unordered_map<std::string_view, property_cell>, 2> keys_;
  std::array<std::vector<property_cell>, 2> defaults_;
  source* in_;
  xml_file file_;
  declared_ids ids_;
  std::optional<bool> directed_;
  std::vector<std::pair<pugi::xml_node, bool>> edges_;
};

inline std::string escape_xml(std::string_view text) {
  const auto forbidden = [](char c) {
    return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' && c != '\r';
  };
  require(std::ranges::none_of(text, forbidden), "the text ", excerpt(text),
          " has a control character, which XML cannot hold");
  return escape_entities(text, [](char32_t code) {
    return code == U'"' || code == U'&' || code == U'<' || code == U'>';
  });
}

}  // namespace synthgraph::detail
