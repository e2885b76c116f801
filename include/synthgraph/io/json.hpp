#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

#include "synthgraph/core/document.hpp"
#include "synthgraph/io/detail/decode.hpp"
#include "synthgraph/io/detail/load.hpp"
#include "synthgraph/io/detail/output_file.hpp"
#include "synthgraph/io/detail/parse_json.hpp"

namespace synthgraph {

namespace detail {

inline document from_json(const nlohmann::json& value, const source& in, int depth = 0) {
  // Far beyond any model, and far below what would overflow the stack.
  constexpr int deepest = 64;
  if (depth > deepest)
    in.fail("this is not a synthgraph model file: it is nested too deeply");
  if (value.is_boolean()) return value.get<bool>();
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  if (value.is_number()) return value.get<double>();
  if (value.is_string()) return value.get<std::string>();
  if (value.is_array()) {
    document::list items;
    items.reserve(value.size());
    for (const nlohmann::json& item : value)
      items.push_back(from_json(item, in, depth + 1));
    return items;
  }
  if (!value.is_object()) return {};
  document::object entries;
  for (const auto& [key, member] : value.items())
    entries.push_back({key, from_json(member, in, depth + 1)});
  return entries;
}

inline document parse_document(source& in) {
  decode_text(in);
  return from_json(parse_json(in), in);
}

inline nlohmann::ordered_json as_json(const document& value) {
  using json = nlohmann::ordered_json;
  if (const auto* const truth = value.get_if<bool>()) return *truth;
  if (const auto* const count = value.get_if<std::uint64_t>()) return *count;
  if (const auto* const number = value.get_if<double>()) return *number;
  if (const auto* const text = value.get_if<std::string>()) return *text;
  if (!value.has_value()) return nullptr;
  json all = value.get_if<document::list>() != nullptr ? json::array() : json::object();
  for (const document& item : value.items()) all.push_back(as_json(item));
  for (const auto& [key, member] : value.entries()) all[key] = as_json(member);
  return all;
}

inline std::string spell_json(const document& value, int indent) {
  return as_json(value).dump(indent, ' ', false,
                             nlohmann::ordered_json::error_handler_t::replace);
}

/// A line for each key, and for each object in a list: readable, and still compact.
inline void write_document(const std::filesystem::path& path, const document& object) {
  constexpr int one_line = -1;
  output_file out{path};
  std::string_view before = "{\n";
  for (const auto& [key, value] : object.entries()) {
    out.print(before, "  ", spell_json(key, one_line), ": ");
    before = ",\n";
    if (value.items().empty() || value.items()[0].entries().empty()) {
      out.print(spell_json(value, one_line));
      continue;
    }
    std::string_view gap = "[\n    ";
    for (const document& item : value.items()) {
      out.print(gap, spell_json(item, one_line));
      gap = ",\n    ";
    }
    out.print("\n  ]");
  }
  out.print("\n}\n");
  out.commit();
}

}  // namespace detail

/// Indented JSON, without a last line end. Bytes that are not UTF-8 are replaced.
inline std::string to_json(const document& value) { return detail::spell_json(value, 2); }

}  // namespace synthgraph
