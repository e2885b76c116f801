#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "synthgraph/core/stop.hpp"

namespace synthgraph {

namespace detail {
struct archive_opener;
}  // namespace detail

/// The means to read zip, tar, bzip2, xz and zstd, for code that must build without
/// libarchive. By default it is missing, and such a file is refused by name.
/// `with_archives()` in "synthgraph/io/archives.hpp" supplies it.
struct archive_support {
  /// Null if it is missing.
  const detail::archive_opener* opener = nullptr;
};

/// How a compressed file or an archive is opened. Nothing is unpacked to disk.
struct unpack_options {
  /// gzip needs none.
  archive_support archives{};
  /// The file or folder to read from an archive. Unset: its only data file.
  std::optional<std::string> member{};
  /// The most bytes that a file may unpack to. Unset: 128 MiB, plus 100 for each packed
  /// byte that has been read.
  std::optional<std::uint64_t> max_unpacked{};
  /// A stop request ends the reading with `cancelled`, at the next bytes from the file.
  stop_token stop{};
};

}  // namespace synthgraph
