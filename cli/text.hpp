#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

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

using text_rows = std::vector<std::vector<std::string>>;

/// Prints rows of cells in aligned columns.
inline void print_table(std::ostream& out, const text_rows& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], row[i].size());
  }
  for (const auto& row : rows) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i)
      out << row[i] << std::string(widths[i] + 2 - row[i].size(), ' ');
    out << row.back() << '\n';
  }
}

}  // namespace synthgraph::cli
