#pragma once

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/settings.hpp"
#include "synthgraph/io/table_file.hpp"

namespace synthgraph {

/// What `read_degrees` found.
struct degree_file {
  /// In the file's order.
  std::vector<std::uint64_t> degrees;
  /// What was read, and each guess that reading made, in one line.
  std::string summary;
};

namespace detail {

/// Null if it has none of them. Case, punctuation and a plural do not matter.
inline const column* column_named(const table& rows,
                                  const std::vector<std::string>& names) {
  for (const std::string& name : names)
    for (const column& c : rows.columns)
      if (is_one_of(skeleton(c.name), {skeleton(name), skeleton(name) + 's'})) return &c;
  return nullptr;
}

}  // namespace detail

/// Reads whole numbers from a file with one column or one row, or from the first column
/// of a table that has one of the names. Throws `input_error` for any other file.
inline degree_file read_degrees(const std::filesystem::path& path,
                                const std::vector<std::string>& names = {"degree"}) {
  table_file file = read_table(path);
  const auto require = [&](bool condition, const auto&... cause) {
    if (!condition) throw input_error{detail::concat(path.string(), ": ", cause...)};
  };
  const column* const named = detail::column_named(file.table, names);
  if (named != nullptr) file.table = {{*named}};
  require(file.table.columns.size() == 1 || file.table.row_count() == 1, "it has ",
          file.table.columns.size(),
          " columns; keep only the degrees, or name their column ",
          detail::listed(names, "or"));
  std::vector<std::uint64_t> degrees;
  for (const column& c : file.table.columns) {
    const bool is_plain =
        c.type != column_type::categorical && c.spelling == column_spelling{};
    require(is_plain, "the column ", detail::excerpt(c.name),
            " does not hold plain numbers");
    for (const double value : c.values) {
      require(!std::isnan(value), "degree number ", degrees.size() + 1, " is missing");
      require(value >= 0 && value == std::floor(value) && value <= detail::no_vertex,
              "degree number ", degrees.size() + 1, " is ", value,
              ", but must be a whole number from 0 to ", detail::no_vertex);
      degrees.push_back(static_cast<std::uint64_t>(value));
    }
  }
  return {std::move(degrees), std::move(file.summary)};
}

}  // namespace synthgraph
