#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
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
  }
  /// Its ends may be declared later.
  void add_edge(pugi::xml_node element, bool is_arc) {
    edges_.emplace_back(element, is_arc);
  }

  /// Without labels.
  [[nodiscard]] parsed_graph finish() {
    if (!directed_) in_->fail_at(in_->last(), "there is no graph element");
    parsed_graph parsed{ids_.size(), directed_};
    std::vector<edge> undirected;
    for (const auto& [element, is_arc] : edges_) {
      const char* const here = file_.place_of(element);
      std::vector<edge>& list = is_arc ? parsed.edges : undirected;
      list.push_back({ids_.find(attribute(element, "source"), here),
                      ids_.find(attribute(element, "target"), here)});
    }
    if (!edges_.empty()) parsed.directed = !parsed.edges.empty();
    parsed.add_undirected(undirected);
    return parsed;
  }

 private:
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
