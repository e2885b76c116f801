#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"

namespace synthgraph::detail {

/// Gathers the elements of a GraphML document, those of nested graphs too. pugixml
/// neither recurses nor expands entities that a document defines, so depth and entity
/// bombs are harmless.
class graphml_parser : pugi::xml_tree_walker {
 public:
  explicit graphml_parser(source& in) : in_(&in), ids_(in) {}

  parsed_graph parse() && {
    const pugi::xml_parse_result result = document_.load_buffer(
        in_->content.data(), in_->content.size(),
        pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (!result)
      in_->fail_at(place(result.offset),
                   "the XML is damaged or truncated: ", result.description());
    pugi::xml_node root = document_.document_element();
    if (local_name(root) != "graphml")
      in_->fail_at(place(root.offset_debug()), "the root element is ",
                   excerpt(root.name()), ", not 'graphml'");
    root.traverse(*this);
    if (!parsed_.directed) in_->fail_at(in_->last(), "there is no graph element");
    read_edges();
    parsed_.vertices = ids_.size();
    // Ids such as "n12" are made up by the tool that wrote the file; then the names are
    // the real labels.
    const bool made_up = std::ranges::all_of(ids_.ids(), [](std::string_view id) {
      return all_digits(id.substr(id.starts_with('n') ? 1 : 0));
    });
    parsed_.labels =
        made_up ? names_or_ids(*in_, std::move(names_), ids_.ids()) : ids_.ids();
    return std::move(parsed_);
  }

 private:
  static std::string_view local_name(pugi::xml_node element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
  }
  static std::string_view attribute(pugi::xml_node element, const char* name) {
    return element.attribute(name).value();
  }

  [[nodiscard]] const char* place(std::ptrdiff_t offset) const {
    return in_->content.data() +
           std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(in_->content));
  }

  bool for_each(pugi::xml_node& element) override {
    const std::string_view name = local_name(element);
    const char* const here = place(element.offset_debug());
    if (name == "key" && attribute(element, "for") != "edge" &&
        attribute(element, "for") != "graph") {
      const std::string meaning = lower_case(attribute(element, "attr.name"));
      if (meaning == "label" || (meaning == "name" && name_key_.empty()))
        name_key_ = attribute(element, "id");
    } else if (name == "graph" && depth() == 0) {
      if (parsed_.directed) in_->fail_at(here, "the file holds more than one graph");
      parsed_.directed = attribute(element, "edgedefault") == "directed";
    } else if (name == "hyperedge") {
      in_->fail_at(here, "hyperedges cannot be read as a graph");
    } else if (name == "node" && local_name(element.parent()) == "graph") {
      if (attribute(element, "id").empty()) in_->fail_at(here, "the node has no id");
      ids_.declare(attribute(element, "id"), here);
      names_.emplace_back(
          element.find_child_by_attribute("key", name_key_.c_str()).text().get());
    } else if (name == "edge" && local_name(element.parent()) == "graph") {
      edges_.push_back(element);
    }
    return true;
  }

  void read_edges() {
    std::vector<edge> undirected;
    for (const pugi::xml_node element : edges_) {
      const char* const here = place(element.offset_debug());
      const bool arc =
          element.attribute("directed")
              .as_bool(attribute(element.parent(), "edgedefault") == "directed");
      (arc ? parsed_.edges : undirected)
          .push_back({ids_.find(attribute(element, "source"), here),
                      ids_.find(attribute(element, "target"), here)});
    }
    if (!edges_.empty()) parsed_.directed = !parsed_.edges.empty();
    parsed_.add_undirected(undirected);
  }

  source* in_;
  pugi::xml_document document_;
  declared_ids ids_;
  std::string name_key_;
  std::vector<std::string> names_;
  std::vector<pugi::xml_node> edges_;
  parsed_graph parsed_;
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

/// A label is both the node's id, which networkx reads, and its "label" data, which
/// igraph and Gephi read.
inline edge_lines begin_graphml(output_file& out, const graph_shape& shape,
                                const write_options& options) {
  edge_lines lines{.before = "    <edge source=\"",
                   .between = "\" target=\"",
                   .after = "\"/>\n",
                   .names = quoted_labels(options, escape_xml),
                   .tail = "  </graph>\n</graphml>\n"};
  out.print(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
      "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  if (!options.comments.empty()) {
    out.print("  <desc>\n");
    for (const std::string& comment : options.comments)
      out.print("    ", escape_xml(comment), "\n");
    out.print("  </desc>\n");
  }
  if (!lines.names.empty())
    out.print(
        "  <key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n");
  out.print("  <graph edgedefault=\"", shape.directed ? "directed" : "undirected",
            "\">\n");
  for (const std::string& name : lines.names)
    out.print("    <node id=\"", name, "\"><data key=\"label\">", name,
              "</data></node>\n");
  for (std::uint64_t v = lines.names.size(); v < shape.vertices; ++v)
    out.print("    <node id=\"", v, "\"/>\n");
  return lines;
}

}  // namespace synthgraph::detail
