#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/xml.hpp"

namespace synthgraph::detail {

/// Gathers the nodes of a GEXF document, nested ones too, and the edges of all times.
class gexf_parser : pugi::xml_tree_walker {
 public:
  explicit gexf_parser(source& in) : in_(&in), found_(in, "gexf") {}

  parsed_graph parse() && {
    found_.root().traverse(*this);
    parsed_graph parsed = found_.finish();
    parsed.labels.words = names_or_ids(*in_, std::move(names_), found_.ids().ids());
    return parsed;
  }

 private:
  void add_key(pugi::xml_node key) {
    const std::string_view id = attribute(key, "id");
    const std::string_view title = attribute(key, "title");
    found_.add_key(attribute(key.parent(), "class") == "edge", id,
                   {title.empty() ? id : title, child_text(key, "default"),
                    sort_of_type(attribute(key, "type"))});
  }

  void read_values(pugi::xml_node element, bool of_edge) {
    if (!found_.keeps_properties()) return;
    if (const std::string_view weight = attribute(element, "weight"); !weight.empty())
      found_.describe(of_edge, {"weight", weight}, element);
    if (const std::string_view label = attribute(element, "label"); !label.empty())
      found_.describe(of_edge, {"label", label, value_sort::text}, element);
    for (const pugi::xml_node part : element) {
      if (!is_one_of(local_name(part), {"attvalues", "nodes", "edges", ""}))
        in_->note_once("colours, positions, sizes and times were not read");
      for (const pugi::xml_node value : part)
        if (local_name(value) == "attvalue")
          found_.describe_by_key(of_edge, attribute(value, "for"),
                                 attribute(value, "value"), value);
    }
  }

  bool for_each(pugi::xml_node& element) override {
    const std::string_view name = local_name(element);
    if (name == "graph" && depth() == 0) {
      directed_ = attribute(element, "defaultedgetype") == "directed";
      found_.add_graph(element, directed_);
    } else if (name == "node" && local_name(element.parent()) == "nodes") {
      found_.add_node(element);
      names_.emplace_back(attribute(element, "label"));
      read_values(element, false);
    } else if (name == "attribute") {
      add_key(element);
    } else if (name == "edge" && local_name(element.parent()) == "edges") {
      const std::string_view type = attribute(element, "type");
      found_.add_edge(element, type.empty() ? directed_ : type == "directed");
      read_values(element, true);
    }
    return true;
  }

  source* in_;
  xml_graph found_;
  bool directed_ = false;
  std::vector<std::string> names_;
};

/// Declares the attributes of the nodes or the edges, and returns the printer of what
/// follows their ids. The column at `weights` is the element's own weight.
inline property_printer write_gexf_keys(output_file& out, const written_columns& columns,
                                        const table& rows, std::string_view owner,
                                        std::optional<std::size_t> weights) {
  const std::vector<std::string> names = columns.names_of(rows, {"id", "label"});
  property_printer printer;
  if (weights) printer = columns.weight_printer(" weight=\"", "", "\"");
  if (names.size() == (weights ? 1 : 0)) {
    printer.add_text("/>");
    return printer;
  }
  printer.add_text("><attvalues>");
  out.print("    <attributes class=\"", owner, "\">\n");
  for (std::size_t c = 0; c < names.size(); ++c) {
    if (c == weights) continue;
    out.print("      <attribute id=\"", c, "\" title=\"", escape_xml(names[c]),
              "\" type=\"", type_name_of(rows.columns[c]), "\"/>\n");
    printer.add(rows.columns[c], c,
                {concat("<attvalue for=\"", c, "\" value=\""), "\"/>"}, escape_xml, true);
  }
  out.print("    </attributes>\n");
  printer.add_text(concat("</attvalues></", owner, ">"));
  return printer;
}

/// Version 1.2, which is the latest that networkx reads.
inline edge_lines begin_gexf(output_file& out, const graph_shape& shape,
                             const write_options& options,
                             const written_columns& columns) {
  edge_lines lines{.before = "      <edge source=\"",
                   .between = "\" target=\"",
                   .after = "\"/>\n",
                   .names = quoted_labels(options, escape_xml),
                   .tail = "    </edges>\n  </graph>\n</gexf>\n"};
  out.print("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
            "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n");
  if (!options.comments.empty()) {
    out.print("  <meta><description>\n");
    for (const std::string& comment : options.comments)
      out.print("    ", escape_xml(comment), "\n");
    out.print("  </description></meta>\n");
  }
  out.print("  <graph defaultedgetype=\"", shape.directed ? "directed" : "undirected",
            "\">\n");
  const table& rows = *columns.of_vertices;
  const property_printer of_vertex =
      write_gexf_keys(out, columns, rows, "node", std::nullopt);
  if (!columns.of_edges.columns.empty()) {
    lines.properties[2] =
        write_gexf_keys(out, columns, columns.of_edges, "edge", columns.weights());
    lines.before_properties = "\"";
    lines.after = "\n";
  }
  out.print("    <nodes>\n");
  for (std::uint64_t v = 0; v < shape.vertices; ++v) {
    const std::string name = lines.names.empty() ? std::to_string(v) : lines.names[v];
    out.print("      <node id=\"", name, "\" label=\"", name, "\"");
    of_vertex.print(out, rows, v);
    out.print("\n");
  }
  out.print("    </nodes>\n    <edges>\n");
  return lines;
}

}  // namespace synthgraph::detail
