#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>

#include "synthgraph/core/document_reader.hpp"
#include "synthgraph/models/attributes/detail/value_range.hpp"

// The parts of a model file that all methods share.
namespace synthgraph::detail {

/// Nine digits name a float exactly, and are half as long as its value as a double.
inline double stored_float(float value) {
  constexpr int digits = std::numeric_limits<float>::max_digits10;
  std::array<char, 32> text{};
  const auto written = std::to_chars(text.data(), text.data() + text.size(), value,
                                     std::chars_format::general, digits);
  return parse_number<double>({text.data(), written.ptr}).value_or(0);
}

inline document stored_range(const value_range& range) {
  return document::list{range.low, range.high, range.steps};
}

inline value_range loaded_range(const document_reader& in) {
  const auto values = in.list<double>();
  in.expect(values.size() == 3 && values[0] <= values[1] && values[2] >= 0,
            "[low, high, steps]");
  return {values[0], values[1], values[2]};
}

inline document stored_spelling(const column_spelling& spelling) {
  document out =
      document::object{{"prefix", spelling.prefix},     {"suffix", spelling.suffix},
                       {"decimals", spelling.decimals}, {"origin", spelling.origin},
                       {"step", spelling.step},         {"digits", spelling.digits},
                       {"pattern", spelling.pattern}};
  if (spelling.is_truth) out["is_truth"] = true;
  return out;
}

inline column_spelling loaded_spelling(const document_reader& in) {
  column_spelling spelling{
      in["prefix"].as<std::string>(),     in["suffix"].as<std::string>(),
      in["decimals"].as<std::uint32_t>(), in["origin"].as<std::string>(),
      in["step"].as<std::uint64_t>(),     in["digits"].as<std::uint32_t>(),
      in["pattern"].as<std::string>()};
  if (in.has("is_truth")) spelling.is_truth = in["is_truth"].as<bool>();
  in.expect(spelling.is_valid(), "within the bounds of a spelling");
  return spelling;
}

inline document stored_schema(const table& schema) {
  document all = document::list{};
  for (const column& c : schema.columns) {
    document own =
        document::object{{"name", c.name},
                         {"type", column_type_names.at(static_cast<std::size_t>(c.type))},
                         {"categories", document::of(c.categories)}};
    if (c.spelling != column_spelling{}) own["spelling"] = stored_spelling(c.spelling);
    all.add(own);
  }
  return all;
}

inline table loaded_schema(const document_reader& in) {
  table schema;
  for (const document_reader& c : in.items()) {
    schema.columns.push_back({c["name"].as<std::string>(),
                              c["type"].choice<column_type>(column_type_names),
                              {},
                              c["categories"].list<std::string>()});
    if (c.has("spelling"))
      schema.columns.back().spelling = loaded_spelling(c["spelling"]);
  }
  in.expect(!schema.columns.empty(), "a list of at least one column");
  return schema;
}

}  // namespace synthgraph::detail
