#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/error.hpp"

namespace synthgraph {

/// The formats of graph files.
enum class file_format : std::uint8_t {
  edges,          ///< Two ids on each line.
  csv,            ///< The same, with commas and a header.
  matrix_market,  ///< Matrix Market coordinates or arrays.
  metis,          ///< METIS's adjacency lists; undirected only.
  gml,            ///< The Graph Modelling Language.
  graphml,        ///< GraphML.
  pajek,          ///< Pajek's networks.
  dot,            ///< Graphviz's language; written only.
  tu,             ///< A folder with a collection; undirected only.
  binary,         ///< A header and rows of integers, which can be mapped.
};

/// Whether the name ends in ".gz", so that what is written there is compressed.
inline bool is_gzip_name(const std::filesystem::path& path) {
  return detail::lower_case(path.extension().string()) == ".gz";
}

namespace detail {

struct format_spelling {
  std::string_view name;
  std::string_view extensions;  // Each followed by a space.
};

inline constexpr std::array<format_spelling, 10> format_spellings{{
    {"edges", ".edges .edgelist .el .arcs .tsv "},
    {"csv", ".csv "},
    {"mtx", ".mtx .mm "},
    {"metis", ".graph .metis "},
    {"gml", ".gml "},
    {"graphml", ".graphml "},
    {"pajek", ".net .paj .pajek "},
    {"dot", ".dot .gv "},
    {"tu", ".tu "},
    {"binary", ".bin .binary "},
}};

/// In lower case, and from under any ".gz".
inline std::string extension_of(const std::filesystem::path& path) {
  return lower_case((is_gzip_name(path) ? path.stem() : path).extension().string());
}

}  // namespace detail

/// The name that the command line uses.
inline std::string_view format_name(file_format format) {
  return detail::format_spellings.at(static_cast<std::size_t>(format)).name;
}

/// The names of all formats, in their order.
inline constexpr auto format_names = [] {
  std::array<std::string_view, detail::format_spellings.size()> names{};
  for (std::size_t i = 0; i < names.size(); ++i)
    names[i] = detail::format_spellings[i].name;
  return names;
}();

/// The format that a file name suggests, if any.
inline std::optional<file_format> format_from_path(const std::filesystem::path& path) {
  const std::string extension = detail::extension_of(path);
  for (std::size_t i = 0; i < detail::format_spellings.size() && !extension.empty(); ++i)
    if (detail::contains(detail::format_spellings[i].extensions, extension + ' '))
      return static_cast<file_format>(i);
  return std::nullopt;
}

/// The inverse of `format_name`.
inline file_format format_from_name(std::string_view name) {
  std::string known;
  for (std::size_t i = 0; i < detail::format_spellings.size(); ++i) {
    if (detail::format_spellings[i].name == name) return static_cast<file_format>(i);
    known.append(i == 0 ? "" : ", ").append(detail::format_spellings[i].name);
  }
  detail::refuse("the format is '", name, "', but must be one of ", known);
}

}  // namespace synthgraph
