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
  explicit gexf_parser(source& in) : in_(&in), file_(in, "gexf"), ids_(in) {}

  parsed_graph parse() && {
    file_.root().traverse(*this);
    if (!parsed_.directed) in_->fail_at(in_->last(), "there is no graph element");
    std::vector<edge> undirected;
    for (const pugi::xml_node element : edges_) {
      const char* const here = file_.place_of(element);
      const std::string_view type = attribute(element, "type");
      const bool arc = type.empty() ? *parsed_.directed : type == "directed";
      (arc ? parsed_.edges : undirected)
          .push_back({ids_.find(attribute(element, "source"), here),
                      ids_.find(attribute(element, "target"), here)});
    }
    if (!edges_.empty()) parsed_.directed = !parsed_.edges.empty();
    parsed_.add_undirected(undirected);
    parsed_.vertices = ids_.size();
    parsed_.labels.words = names_or_ids(*in_, std::move(names_), ids_.ids());
    return std::move(parsed_);
  }

 private:
  bool for_each(pugi::xml_node& element) override {
    const std::string_view name = local_name(element);
    const char* const here = file_.place_of(element);
    if (name == "graph" && depth() == 0) {
      if (parsed_.directed) in_->fail_at(here, "the file holds more than one graph");
      parsed_.directed = attribute(element, "defaultedgetype") == "directed";
    } else if (name == "node" && local_name(element.parent()) == "nodes") {
      if (attribute(element, "id").empty()) in_->fail_at(here, "the node has no id");
      ids_.declare(attribute(element, "id"), here);
      names_.emplace_back(attribute(element, "label"));
    } else if (name == "edge" && local_name(element.parent()) == "edges") {
      edges_.push_back(element);
    }
    return true;
  }

  source* in_;
  xml_file file_;
  declared_ids ids_;
  std::vector<std::string> names_;
  std::vector<pugi::xml_node> edges_;
  parsed_graph parsed_;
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
