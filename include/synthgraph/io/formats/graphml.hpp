#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/xml.hpp"

namespace synthgraph::detail {

/// Gathers the elements of a GraphML document, those of nested graphs too.
class graphml_parser : pugi::xml_tree_walker {
 public:
  explicit graphml_parser(source& in) : in_(&in), file_(in, "graphml"), ids_(in) {}

  parsed_graph parse() && {
    file_.root().traverse(*this);
    if (!parsed_.directed) in_->fail_at(in_->last(), "there is no graph element");
    read_edges();
    parsed_.vertices = ids_.size();
    parsed_.labels.words = ids_unless_made_up(*in_, std::move(names_), ids_.ids());
    return std::move(parsed_);
  }

 private:
  /// yEd keeps the name in its drawing of the node.
  static std::string_view drawn_label(pugi::xml_node node) {
    for (const pugi::xml_node data : node)
      for (const pugi::xml_node shape : data)
        for (const pugi::xml_node part : shape)
          if (local_name(part) == "NodeLabel") return trim(part.text().get());
    return {};
  }

  bool for_each(pugi::xml_node& element) override {
    const std::string_view name = local_name(element);
    const char* const here = file_.place_of(element);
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
      if (names_.back().empty()) names_.back() = drawn_label(element);
    } else if (name == "edge" && local_name(element.parent()) == "graph") {
      edges_.push_back(element);
    }
    return true;
  }

  void read_edges() {
    std::vector<edge> undirected;
    for (const pugi::xml_node element : edges_) {
      const char* const here = file_.place_of(element);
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
  xml_file file_;
  declared_ids ids_;
  std::string name_key_;
  std::vector<std::string> names_;
  std::vector<pugi::xml_node> edges_;
  parsed_graph parsed_;
};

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
