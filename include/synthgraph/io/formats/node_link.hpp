#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/parse_json.hpp"

// {"nodes": [{"id": 0}, ...], "links": [{"source": 0, "target": 1}, ...]}
namespace synthgraph::detail {

class node_link_parser {
 public:
  explicit node_link_parser(source& in) : in_(&in), top_(parse_json(in)) {}

  parsed_graph parse() && {
    const json* const nodes = list_in(top_, {"nodes", "vertices"});
    const json* const links = list_in(top_, {"links", "edges"});
    const json* const adjacency = list_in(top_, {"adjacency"});
    if (nodes == nullptr || (links == nullptr && adjacency == nullptr))
      refuse_other_json();
    if (const json* const directed = member(top_, {"directed"});
        directed != nullptr && directed->is_boolean())
      parsed_.directed = directed->get<bool>();
    for (const json& node : *nodes) read_node(node);
    if (links != nullptr) {
      read_links(*links);
    } else {
      read_adjacency(*adjacency);
    }
    parsed_.vertices = static_cast<vertex>(ids_.size());
    parsed_.labels.words = ids_unless_made_up(*in_, std::move(names_), ids_);
    return std::move(parsed_);
  }

 private:
  using json = nlohmann::json;

  /// The first of these that an object has, or null.
  static const json* member(const json& object, std::initializer_list<const char*> keys) {
    for (const char* const key : keys)
      if (const auto found = object.find(key); found != object.end()) return &*found;
    return nullptr;
  }

  static const json* list_in(const json& object,
                             std::initializer_list<const char*> keys) {
    const json* const found = member(object, keys);
    return found != nullptr && found->is_array() ? found : nullptr;
  }

  [[noreturn]] void refuse_other_json() const {
    std::string_view kind = "JSON";
    if (member(top_, {"elements"}) != nullptr) kind = "Cytoscape's JSON";
    if (member(top_, {"children"}) != nullptr) kind = "a tree in JSON";
    if (member(top_, {"model"}) != nullptr && member(top_, {"format"}) != nullptr)
      in_->fail("this is a model, and not data; 'generate --model' takes it");
    in_->fail("this is ", kind,
              ", of which only the node-link form is read: an object "
              "with the lists \"nodes\" and \"links\"");
  }

  /// networkx writes a tuple as a list. Empty for what cannot be an id.
  static std::string text_of(const json* value) {
    if (value == nullptr || value->is_null() || value->is_object()) return {};
    if (value->is_string()) return value->get<std::string>();
    const bool flat =
        std::ranges::all_of(*value, [](const json& part) { return part.is_primitive(); });
    return flat ? value->dump() : "";
  }

  void read_node(const json& node) {
    const auto number = static_cast<vertex>(ids_.size());
    const json* const id = node.is_object() ? member(node, {"id", "key"}) : &node;
    names_.push_back(text_of(member(node, {"name", "label"})));
    ids_.push_back(id == nullptr ? std::to_string(number) : text_of(id));
    if (ids_.back().empty())
      in_->fail("the id of node ", number + 1, " is not a number or a text");
    if (!by_id_.emplace(ids_.back(), number).second)
      in_->fail("the vertex ", excerpt(ids_.back()), " is declared twice");
    if (id == nullptr && !names_.back().empty()) by_name_.emplace(names_.back(), number);
    if (id != nullptr && !id->is_string()) has_text_ids_ = false;
    describe(node, {node.contains("id") ? "id" : "key"}, parsed_.vertex_cells, number);
  }

  /// The members of an object, but for `others`, are a row's properties.
  void describe(const json& object, std::initializer_list<std::string_view> others,
                property_cells& cells, std::size_t row) {
    if (!in_->keeps_properties || !object.is_object()) return;
    for (auto member = object.begin(); member != object.end(); ++member) {
      if (is_one_of(member.key(), others) || member->is_null()) continue;
      if (!member->is_primitive()) {
        in_->note_once("properties that hold lists or objects were not read");
        continue;
      }
      value_sort sort =
          member->is_number_float() ? value_sort::real : value_sort::integer;
      if (member->is_boolean()) sort = value_sort::truth;
      if (member->is_string()) sort = value_sort::text;
      cells.set(*in_, row, {member.key(), text_of(&*member), sort},
                place_of(member.key(), *member));
    }
  }

  /// The parser keeps no places, so that of a bad weight is searched for.
  [[nodiscard]] const char* place_of(const std::string& key, const json& value) {
    const std::string_view text = in_->text();
    const bool is_bad = !value.is_number() && is_weight_name(key) &&
                        !is_blank_number(text_of(&value)) &&
                        !looks_numeric(text_of(&value));
    if (!is_bad || std::exchange(has_searched_, true)) return text.data();
    const std::size_t found = text.find(value.dump(), text.find('"' + key + '"'));
    return text.data() + (found == std::string_view::npos ? 0 : found);
  }

  /// D3 gives the place in the list of nodes where their ids are texts, or their names.
  [[nodiscard]] vertex vertex_at(const json* end) const {
    const std::string id = text_of(end);
    if (id.empty())
      in_->fail("link ", parsed_.edges.size() + 1, " lacks a source or a target");
    if (by_place_ && end->is_number_unsigned() && end->get<std::uint64_t>() < ids_.size())
      return end->get<vertex>();
    for (const auto* const index : {&by_name_, &by_id_})
      if (const auto found = index->find(id); found != index->end()) return found->second;
    in_->fail("link ", parsed_.edges.size() + 1, " names the vertex ", excerpt(id),
              ", which is not declared");
  }

  void read_links(const json& links) {
    const auto end_of = [](const json& link, std::size_t side) {
      if (link.is_array()) return link.size() >= 2 ? &link[side] : nullptr;
      return side == 0 ? member(link, {"source", "from"})
                       : member(link, {"target", "to"});
    };
    const auto has_unknown_id = [&](const json& link) {
      return !by_id_.contains(text_of(end_of(link, 0))) ||
             !by_id_.contains(text_of(end_of(link, 1)));
    };
    by_place_ = has_text_ids_ && std::ranges::any_of(links, has_unknown_id);
    has_searched_ = false;
    for (const json& link : links) {
      const bool has_source = link.contains("source");
      describe(link, {has_source ? "source" : "from", has_source ? "target" : "to"},
               parsed_.edge_cells, parsed_.edges.size());
      parsed_.edges.push_back({vertex_at(end_of(link, 0)), vertex_at(end_of(link, 1))});
    }
  }

  /// networkx's other form has a list of neighbours for each node.
  void read_adjacency(const json& lists) {
    if (lists.size() != ids_.size())
      in_->fail("there are ", ids_.size(), " nodes, but ", lists.size(),
                " lists of neighbours");
    for (vertex v = 0; v < ids_.size(); ++v) {
      for (const json& neighbour : lists[v]) {
        const vertex w = vertex_at(member(neighbour, {"id"}));
        if (parsed_.directed == false && v > w) continue;
        describe(neighbour, {"id"}, parsed_.edge_cells, parsed_.edges.size());
        parsed_.edges.push_back({v, w});
      }
    }
  }

  source* in_;
  json top_;
  std::vector<std::string> ids_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, vertex> by_id_;
  std::unordered_map<std::string, vertex> by_name_;
  bool has_text_ids_ = true;
  bool by_place_ = false;
  bool has_searched_ = false;
  parsed_graph parsed_;
};

inline std::string quote_json(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false,
                                   nlohmann::json::error_handler_t::replace);
}

inline property_printer json_printer(const table& rows,
                                     const std::vector<std::string>& names) {
  property_printer printer;
  for (std::size_t c = 0; c < names.size(); ++c)
    printer.add(rows.columns[c], c, {concat(", ", quote_json(names[c]), ": ")},
                quote_json, true);
  return printer;
}

inline edge_lines begin_node_link(output_file& out, const graph_shape& shape,
                                  const write_options& options,
                                  const written_columns& columns) {
  edge_lines lines{.before = ",\n    {\"source\": ",
                   .between = ", \"target\": ",
                   .after = "}",
                   .names = quoted_labels(options, quote_json),
                   .tail = "\n  ]\n}\n",
                   .before_first = "\n    {\"source\": "};
  out.print("{\n  \"directed\": ", shape.directed ? "true" : "false",
            ",\n  \"multigraph\": ", shape.repeats == true ? "true" : "false",
            ",\n  \"graph\": {");
  std::string_view gap = "\"comments\": [";
  for (const std::string& comment : options.comments)
    out.print(std::exchange(gap, ", "), quote_json(comment));
  out.print(options.comments.empty() ? "" : "]", "},\n  \"nodes\": [");
  const table& rows = *columns.of_vertices;
  const property_printer of_vertex = json_printer(rows, columns.names_of(rows, {"id"}));
  for (std::uint64_t v = 0; v < shape.vertices; ++v) {
    out.print(v == 0 ? "" : ",", "\n    {\"id\": ",
              lines.names.empty() ? std::to_string(v) : lines.names[v]);
    of_vertex.print(out, rows, v);
    out.print("}");
  }
  lines.properties[2] = json_printer(
      columns.of_edges, columns.names_of(columns.of_edges, {"source", "target"}));
  out.print("\n  ],\n  \"links\": [");
  return lines;
}

}  // namespace synthgraph::detail
