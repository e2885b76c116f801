#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <string>
#include <system_error>
#include <utility>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/io/detail/source.hpp"

namespace synthgraph::detail {

inline std::string system_message() { return std::generic_category().message(errno); }

/// Replaces gzipped content, of one member or several, with what it holds.
inline void gunzip(source& in) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc{};
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup{&stream, inflateEnd};
  std::vector<char> packed = std::exchange(in.content, {});
  constexpr std::size_t step = std::size_t{1} << 18U;
  std::size_t used = 0;
  while (true) {
    const std::size_t size = in.content.size();
    const std::size_t offered = std::min(packed.size() - used, step);
    in.content.resize(size + step);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data() + used);
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(in.content.data() + size);
    stream.avail_out = step;
    const int status = inflate(&stream, Z_NO_FLUSH);
    used += offered - stream.avail_in;
    in.content.resize(size + step - stream.avail_out);
    if (status == Z_STREAM_END) {
      if (std::all_of(packed.data() + used, packed.data() + packed.size(),
                      [](char c) { return c == 0; }))
        return;
      inflateReset(&stream);
    } else if (status == Z_BUF_ERROR) {
      in.fail_at(in.last(), "the gzip stream is truncated");
    } else if (status != Z_OK) {
      in.fail_at(in.last(), "the gzip stream is damaged: ",
                 stream.msg != nullptr ? stream.msg : "unknown cause");
    }
  }
}

inline void unpack(source& in) {
  if (in.text().starts_with("\x1f\x8b")) gunzip(in);
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> others{
      {{"PK\x03\x04", "a zip archive or a spreadsheet"},
       {"BZh91AY", "bzip2 data"},
       {"\xfd"
        "7zXZ",
        "xz data"},
       {"\x28\xb5\x2f\xfd", "zstd data"}}};
  for (const auto& [magic, kind] : others)
    if (in.text().starts_with(magic))
      in.fail("this is ", kind, "; only plain and gzipped files can be read");
}

/// The bytes of a file, or of standard input for "-", gunzipped if need be.
inline source load(const std::filesystem::path& path) {
  const bool standard = path == "-";
  source in{standard ? "standard input" : path.string()};
  const int descriptor =
      standard ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) in.fail("cannot open: ", system_message());
  const std::unique_ptr<const int, void (*)(const int*)> cleanup{
      &descriptor, [](const int* open) { ::close(*open); }};
  constexpr std::size_t step = std::size_t{1} << 16U;
  if (struct stat status{}; ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
    reserve_large(in.content, static_cast<std::size_t>(status.st_size) + step);
  while (true) {
    const std::size_t size = in.content.size();
    in.content.resize(size + step);
    const ssize_t count = ::read(descriptor, in.content.data() + size, step);
    if (count < 0 && errno != EINTR) in.fail("cannot read: ", system_message());
    in.content.resize(size + static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    if (count == 0) break;
  }
  unpack(in);
  return in;
}

}  // namespace synthgraph::detail
