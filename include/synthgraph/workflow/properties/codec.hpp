#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/workflow/properties/overlay.hpp"

// An overlay in a model file.
namespace synthgraph::detail {

inline document stored_csv_layout(const csv_layout& layout) {
  return document::object{{"source", layout.source},
                          {"target", layout.target},
                          {"source_place", layout.source_place},
                          {"target_place", layout.target_place},
                          {"direction", layout.direction},
                          {"id", layout.id}};
}

inline csv_layout loaded_csv_layout(const document_reader& in) {
  return {in["source"].as<std::string>(),         in["target"].as<std::string>(),
          in["source_place"].as<std::uint64_t>(), in["target_place"].as<std::uint64_t>(),
          in["direction"].as<std::string>(),      in["id"].as<std::string>()};
}

/// A missing value, which can only be the last, is left out.
inline document stored_classes(const overlay::class_part& classes) {
  document out = stored_class_law(classes.law);
  out["column"] = stored_schema({{classes.values}});
  out["values"] = document::of(present_values(classes.values));
  out["place"] = classes.place;
  return out;
}

inline overlay::class_part loaded_classes(const document_reader& in) {
  overlay::class_part classes{loaded_class_law(in),
                              loaded_schema(in["column"]).columns[0],
                              in["place"].as<std::size_t>()};
  std::vector<double>& values = classes.values.values;
  values = in["values"].list<double>();
  if (values.size() < classes.law.count()) values.push_back(missing_value);
  in["values"].expect(values.size() == classes.law.count(), "one for each class");
  table{{classes.values}}.validate();
  return classes;
}

inline document stored_overlay(const overlay& learned) {
  document out = document::object{{"version", overlay::version},
                                  {"keeps_isolated", learned.keeps_isolated}};
  if (learned.layout) out["layout"] = stored_csv_layout(*learned.layout);
  if (learned.classes) out["classes"] = stored_classes(*learned.classes);
  if (learned.ways) out["direction"] = stored_direction_law(*learned.ways);
  if (learned.vertex_columns) out["vertex_columns"] = learned.vertex_columns->stored();
  if (learned.edge_columns) out["edge_columns"] = learned.edge_columns->stored();
  return out;
}

/// Throws `input_error` if it is damaged.
inline overlay loaded_overlay(const document& stored) {
  return reading_a_model([&] {
    const document_reader in{stored, "attributes"};
    in["version"].expect(in["version"].as<std::uint64_t>() == overlay::version,
                         "1, the version that this release reads");
    overlay learned{.keeps_isolated = in["keeps_isolated"].as<bool>()};
    if (in.has("layout")) learned.layout = loaded_csv_layout(in["layout"]);
    if (in.has("classes")) learned.classes = loaded_classes(in["classes"]);
    if (in.has("direction")) learned.ways = loaded_direction_law(in["direction"]);
    if (in.has("vertex_columns"))
      learned.vertex_columns = learned_columns::load(in["vertex_columns"]);
    if (in.has("edge_columns"))
      learned.edge_columns = learned_columns::load(in["edge_columns"]);
    return learned;
  });
}

}  // namespace synthgraph::detail
