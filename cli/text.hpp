#pragma once

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <sstream>
#include <string>

#include "synthgraph/core/document.hpp"

namespace synthgraph::cli {

template <class Part>
concept printable = requires(std::ostream& out, const Part& part) { out << part; };

template <printable... Parts>
std::string text_of(const Parts&... parts) {
  std::ostringstream text;
  (text << ... << parts);
  return text.str();
}

/// "1 edge", "2 edges".
inline std::string counted(std::uint64_t count, const std::string& noun) {
  return text_of(count, " ", noun, count == 1 ? "" : "s");
}

}  // namespace synthgraph::cli
