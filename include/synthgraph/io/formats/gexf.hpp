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
  bool for_each(pugi::xml_node& element) override {
    const std::string_view name = local_name(element);
    if (name == "graph" && depth() == 0) {
      directed_ = attribute(element, "defaultedgetype") == "directed";
      found_.add_graph(element, directed_);
    } else if (name == "node" && local_name(element.parent()) == "nodes") {
      found_.add_node(element);
      names_.emplace_back(attribute(element, "label"));
    } else if (name == "edge" && local_name(element.parent()) == "edges") {
      const std::string_view type = attribute(element, "type");
      found_.add_edge(element, type.empty() ? directed_ : type == "directed");
    }
    return true;
  }

  source* in_;
  xml_graph found_;
  bool directed_ = false;
  std::vector<std::string> names_;
};

/// Version 1.2, which is the latest that networkx reads.
inline edge_lines begin_gexf(output_file& out, const graph_shape& shape,
                             const write_options& options) {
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
            "\">\n    <nodes>\n");
  for (std::uint64_t v = 0; v < shape.vertices; ++v) {
    const std::string name = lines.names.empty() ? std::to_string(v) : lines.names[v];
    out.print("      <node id=\"", name, "\" label=\"", name, "\"/>\n");
  }
  out.print("    </nodes>\n    <edges>\n");
  return lines;
}

}  // namespace synthgraph::detail
