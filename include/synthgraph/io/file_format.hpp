#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/core/error.hpp"
#include "synthgraph/io/detail/strings.hpp"

namespace synthgraph {

enum class file_format : std::uint8_t {
  edges,
  csv,
  matrix_market,
  metis,
  gml,
  graphml,
  pajek,
  dot,
  tu,
  binary
};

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

inline bool named_gzip(const std::filesystem::path& path) {
  return lower_case(path.extension().string()) == ".gz";
}

/// In lower case, and from under any ".gz".
inline std::string extension_of(const std::filesystem::path& path) {
  return lower_case((named_gzip(path) ? path.stem() : path).extension().string());
}

}  // namespace detail

/// The name that the command line uses.
inline std::string_view format_name(file_format format) {
  return detail::format_spellings.at(static_cast<std::size_t>(format)).name;
}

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
