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

  void add_key(pugi::xml_node key) {
    const std::string_view id = attribute(key, "id");
    const std::string_view name = attribute(key, "attr.name");
    const std::string_view type = attribute(key, "attr.type");
    const property_cell usual{name.empty() ? id : name, child_text(key, "default"),
                              type.empty() ? value_sort::unstated : sort_of_type(type)};
    const std::string_view owner = attribute(key, "for");
    if (is_one_of(owner, {"node", "all", ""})) found_.add_key(false, id, usual);
    if (is_one_of(owner, {"edge", "all", ""})) found_.add_key(true, id, usual);
  }

  void read_data(pugi::xml_node element, bool of_edge) {
    if (!found_.keeps_properties()) return;
    for (const pugi::xml_node data : element) {
      if (local_name(data) != "data") continue;
      if (data.first_child().type() == pugi::node_element) {
        in_->note_once("properties that hold elements, such as drawings, were not read");
      } else {
        found_.describe_by_key(of_edge, attribute(data, "key"), data.text().get(), data);
      }
    }
  }

  bool for_each(pugi::xml_node& element) override {
    const std::string_view name = local_name(element);
    if (name == "key") add_key(element);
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
      read_data(element, false);
    } else if (name == "edge" && local_name(element.parent()) == "graph") {
      found_.add_edge(element,
                      element.attribute("directed").as_bool(has_arcs(element.parent())));
      read_data(element, true);
    }
    return true;
  }

  source* in_;
  xml_graph found_;
  std::string name_key_;
  std::vector<std::string> names_;
};

/// Declares the keys of the nodes or the edges, and returns the printer of their data.
inline property_printer write_graphml_keys(output_file& out, const table& rows,
                                           std::string_view owner) {
  property_printer printer;
  for (std::size_t c = 0; c < rows.columns.size(); ++c) {
    const column& own = rows.columns[c];
    const std::string key = concat(owner[0], c);
    out.print("  <key id=\"", key, "\" for=\"", owner, "\" attr.name=\"",
              escape_xml(own.name), "\" attr.type=\"", type_name_of(own), "\"/>\n");
    printer.add(own, c, {concat("<data key=\"", key, "\">"), "</data>"}, escape_xml,
                true);
  }
  return printer;
}

/// Unless a property has that name, a label is both the node's id, which networkx reads,
/// and its "label" data, which igraph and Gephi read.
inline edge_lines begin_graphml(output_file& out, const graph_shape& shape,
                                const write_options& options,
                                const written_columns& columns) {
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
  const table& rows = *columns.of_vertices;
  const bool has_labels = !lines.names.empty() && rows.find("label") == nullptr;
  if (has_labels)
    out.print(
        "  <key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n");
  const property_printer of_vertex = write_graphml_keys(out, rows, "node");
  lines.properties[2] = write_graphml_keys(out, columns.of_edges, "edge");
  if (!lines.properties[2].empty()) {
    lines.before_properties = "\">";
    lines.after = "</edge>\n";
  }
  out.print("  <graph edgedefault=\"", shape.directed ? "directed" : "undirected",
            "\">\n");
  for (std::uint64_t v = 0; v < shape.vertices; ++v) {
    const std::string name = lines.names.empty() ? std::to_string(v) : lines.names[v];
    if (!has_labels && of_vertex.empty()) {
      out.print("    <node id=\"", name, "\"/>\n");
      continue;
    }
    out.print("    <node id=\"", name, "\">");
    if (has_labels) out.print("<data key=\"label\">", name, "</data>");
    of_vertex.print(out, rows, v);
    out.print("</node>\n");
  }
  return lines;
}

}  // namespace synthgraph::detail
