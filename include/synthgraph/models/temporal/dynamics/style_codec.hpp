#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "synthgraph/core/document_reader.hpp"
#include "synthgraph/core/log_style.hpp"

// A log's style in a model file.
namespace synthgraph::detail {

inline constexpr std::array<std::string_view, 7> column_use_names{
    "source", "target", "time", "clock", "label", "attribute", "blank"};

inline document stored_layout(const log_layout& layout) {
  document::list columns;
  for (const log_column& c : layout.columns)
    columns.emplace_back(
        document::object{{"use", column_use_names.at(static_cast<std::size_t>(c.use))},
                         {"name", c.name},
                         {"attribute", c.attribute}});
  // A document has no negative whole numbers.
  return document::object{{"columns", columns},
                          {"header", layout.has_header},
                          {"separator", std::string{layout.separator}},
                          {"ids_overlap", layout.ids_overlap},
                          {"normal", layout.labels[0]},
                          {"anomalous", layout.labels[1]},
                          {"origin", std::to_string(layout.times.origin)},
                          {"step", layout.times.step},
                          {"decimals", layout.times.decimals},
                          {"day", layout.times.day},
                          {"time_of_day", layout.times.time_of_day}};
}

inline log_layout loaded_layout(const document_reader& in) {
  const auto separator = in["separator"].as<std::string>();
  in["separator"].expect(separator.size() == 1, "one character");
  const auto origin = parse_number<std::int64_t>(in["origin"].as<std::string>());
  in["origin"].expect(origin.has_value(), "a whole number in quotes");
  log_layout layout{
      .has_header = in["header"].as<bool>(),
      .separator = separator[0],
      .ids_overlap = in["ids_overlap"].as<bool>(),
      .labels = {in["normal"].as<std::string>(), in["anomalous"].as<std::string>()},
      .times = {origin.value_or(0), in["step"].as<std::uint64_t>(),
                in["decimals"].as<std::uint32_t>(), in["day"].as<std::string>(),
                in["time_of_day"].as<std::string>()}};
  for (const document_reader& c : in["columns"].items())
    layout.columns.push_back({c["use"].choice<column_use>(column_use_names),
                              c["name"].as<std::string>(),
                              c["attribute"].as<std::string>()});
  return layout;
}

inline document stored_style(const log_style& style) {
  document out = document::object{{"shared", style.shared},
                                  {"tick_length", style.clock.tick_length},
                                  {"snapshot_ticks", style.clock.snapshot_ticks},
                                  {"phase", style.clock.phase}};
  if (style.layout) out["layout"] = stored_layout(*style.layout);
  return out;
}

inline log_style loaded_style(const document_reader& in) {
  log_style style{in["shared"].as<bool>(),
                  {in["tick_length"].as<double>(), in["snapshot_ticks"].as<double>(),
                   in["phase"].as<double>()}};
  if (in.has("layout")) style.layout = loaded_layout(in["layout"]);
  return style;
}

}  // namespace synthgraph::detail
