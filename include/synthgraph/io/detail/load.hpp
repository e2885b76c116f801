#pragma once

#include <filesystem>
#include <memory>

#include "synthgraph/io/detail/byte_stream.hpp"
#include "synthgraph/io/unpack_options.hpp"

namespace synthgraph::detail {

/// Reads the first bytes, from under gzip if they are gzipped.
inline void start_bytes(source& in, const unpack_options& options = {}) {
  in.read_more(source::window);
  if (!in.text().starts_with("\x1f\x8b")) return;
  const auto reader = std::make_shared<gzip_reader>(in, options.max_unpacked);
  in.more = stream_of(reader);
  in.expected_bytes = 0;
  in.read_more(source::window);
}

/// A file, or standard input for "-", with its first bytes read.
inline source open_file(const std::filesystem::path& path,
                        const unpack_options& options = {}) {
  const auto file = std::make_shared<file_reader>(path);
  const auto read = [file, stop = options.stop](std::span<char> room) {
    if (stop.stop_requested()) throw cancelled{};
    return file->read(room);
  };
  source in{.name = path == "-" ? "standard input" : path.string(),
            .more = read,
            .expected_bytes = file->size()};
  start_bytes(in, options);
  return in;
}

/// The same with all its bytes.
inline source load(const std::filesystem::path& path) {
  source in = open_file(path);
  in.read_all();
  return in;
}

}  // namespace synthgraph::detail
