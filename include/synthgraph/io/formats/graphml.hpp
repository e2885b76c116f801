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
  explicit graphml_parser(source& in) : in_(&in), found_(in, "graphml") {}

  parsed_graph parse() && {
    found_.root().traverse(*this);
    parsed_graph parsed = found_.finish();
    parsed.labels.words = ids_unless_made_up(*in_, std::move(names_), found_.ids().ids());
    return parsed;
  }

 private:
  static bool has_arcs(pugi::xml_node graph) {
    return attribute(graph, "edgedefault") == "directed";
  }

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
    if (name == "key" && attribute(element, "for") != "edge" &&
        attribute(element, "for") != "graph") {
      const std::string meaning = lower_case(attribute(element, "attr.name"));
      if (meaning == "label" || (meaning == "name" && name_key_.empty()))
        name_key_ = attribute(element, "id");
    } else if (name == "graph" && depth() == 0) {
      found_.add_graph(element, has_arcs(element));
    } else if (name == "hyperedge") {
      found_.fail_at(element, "hyperedges cannot be read as a graph");
    } else if (name == "node" && local_name(element.parent()) == "graph") {
      found_.add_node(element);
      names_.emplace_back(
          element.find_child_by_attribute("key", name_key_.c_str()).text().get());
      if (names_.back().empty()) names_.back() = drawn_label(element);
    } else if (name == "edge" && local_name(element.parent()) == "graph") {
      found_.add_edge(element,
                      element.attribute("directed").as_bool(has_arcs(element.parent())));
    }
    return true;
  }

  source* in_;
  xml_graph found_;
  std::string name_key_;
  std::vector<std::string> names_;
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
