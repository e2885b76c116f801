#pragma once

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/load.hpp"
#include "synthgraph/io/file_format.hpp"

namespace synthgraph::detail {

/// The files of a folder or of an archive.
struct file_set {
  std::string name{};
  /// Their paths within it.
  std::vector<std::string> members{};
  /// One of those, with its first bytes read.
  std::function<source(const std::string&)> open{};

  /// Those whose names end so, with or without ".gz". What follows "/" is a whole name.
  [[nodiscard]] std::vector<std::string> ending_in(std::string_view suffix) const {
    std::vector<std::string> found;
    for (const std::string& member : members) {
      std::string path = '/' + member;
      if (is_gzip_name(path)) path.resize(path.rfind('.'));
      // macOS leaves a "._" twin beside each file.
      if (path.ends_with(suffix) && !contains(path, "/._")) found.push_back(member);
    }
    return found;
  }

  [[nodiscard]] bool has(std::string_view suffix) const {
    return !ending_in(suffix).empty();
  }

  /// `whole` names the kind of set, for a message.
  [[nodiscard]] source open_only(std::string_view suffix, std::string_view whole) const {
    const std::vector<std::string> found = ending_in(suffix);
    if (found.size() != 1)
      throw input_error(concat(name, ": ", whole, " has one file named *", suffix,
                               ", but there are ", found.size()));
    return open(found[0]);
  }
};

/// What `archive_support` points to.
struct archive_opener {
  /// Lists the files of an archive, from `path` if that is not empty, and else from the
  /// bytes of `in`. For a file that is only compressed, it makes `in` give its content,
  /// and returns nothing.
  std::optional<file_set> (*open)(source& in, const std::filesystem::path& path,
                                  const unpack_options& options);
};

inline file_set set_of_files(const std::string& name, const std::filesystem::path& folder,
                             std::vector<std::string> members,
                             const unpack_options& options) {
  std::ranges::sort(members);
  return {name, std::move(members), [folder, options](const std::string& member) {
            return open_file(folder / path_from(member), options);
          }};
}

/// `part` is empty, or a folder within the folder, with its slash.
inline file_set files_in(const std::filesystem::path& folder, const std::string& part,
                         const unpack_options& options) {
  std::vector<std::string> members;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator{folder / part, ignored})
    members.push_back(part + entry.path().filename().string());
  return set_of_files(folder.string(), folder, std::move(members), options);
}

/// "a zip archive", if the bytes are of a kind that needs libarchive; otherwise empty.
inline std::string_view archive_kind(std::string_view bytes) {
  constexpr std::size_t tar_mark = 257;
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"))
    return "a zip archive";
  if (bytes.starts_with("BZh") && bytes.size() > 4 &&
      (bytes.substr(4).starts_with("1AY&SY") || bytes.substr(4).starts_with("\x17rE8P")))
    return "bzip2 data";
  if (bytes.starts_with("\3757zXZ")) return "xz data";
  if (bytes.starts_with("\x28\xb5\x2f\xfd")) return "zstd data";
  const bool padded = bytes.size() > tar_mark && bytes[tar_mark - 1] == 0;
  return padded && bytes.substr(tar_mark).starts_with("ustar") ? "a tar archive" : "";
}

}  // namespace synthgraph::detail
