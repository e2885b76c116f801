#pragma once

#include <algorithm>

#include <nlohmann/json.hpp>

#include "synthgraph/io/detail/source.hpp"

namespace synthgraph::detail {

/// Of text that is held whole. The parser does not recurse.
inline nlohmann::json parse_json(const source& in) {
  try {
    return nlohmann::json::parse(in.content);
  } catch (const nlohmann::json::parse_error& failure) {
    in.fail_at(in.content.data() + std::min(failure.byte - 1, in.content.size()),
               "the JSON is damaged or truncated");
  } catch (const nlohmann::json::out_of_range&) {
    in.fail("the JSON is damaged: a number is too large");
  }
}

}  // namespace synthgraph::detail
