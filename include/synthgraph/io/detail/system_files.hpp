#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

// What differs between POSIX and Windows about files. A call that fails sets `errno`.
namespace synthgraph::detail {

#if defined(_WIN32)

/// The inverse of `path::string()`. That gives UTF-8, which `path` would not expect here.
inline std::filesystem::path path_from(const std::string& name) {
  return std::u8string{name.begin(), name.end()};
}

/// Windows would otherwise change line ends, and take Ctrl-Z for the end of a file.
inline int open_descriptor(const std::filesystem::path& path, int flags) {
  return ::_wopen(path.c_str(), flags | O_BINARY | O_NOINHERIT, S_IREAD | S_IWRITE);
}

inline int copy_descriptor(int standard) {
  const int copy = ::dup(standard);
  if (copy >= 0) ::_setmode(copy, O_BINARY);
  return copy;
}

inline bool may_write(const std::filesystem::path& path) {
  return ::_waccess(path.c_str(), W_OK) == 0;
}

/// A file that may be written has no others there.
inline void set_permissions(int /*descriptor*/, std::filesystem::perms /*allowed*/) {}

inline bool write_at(int descriptor, std::string_view bytes, std::size_t offset) {
  const auto size = static_cast<unsigned>(bytes.size());
  return ::_lseeki64(descriptor, static_cast<std::int64_t>(offset), SEEK_SET) >= 0 &&
         ::write(descriptor, bytes.data(), size) == std::ssize(bytes) &&
         ::_lseeki64(descriptor, 0, SEEK_END) >= 0;
}

#else

inline std::filesystem::path path_from(const std::string& name) { return name; }

inline int open_descriptor(const std::filesystem::path& path, int flags) {
  return ::open(path.c_str(), flags | O_CLOEXEC, 0666);
}

inline int copy_descriptor(int standard) { return ::dup(standard); }

inline bool may_write(const std::filesystem::path& path) {
  return ::access(path.c_str(), W_OK) == 0;
}

inline void set_permissions(int descriptor, std::filesystem::perms allowed) {
  ::fchmod(descriptor, static_cast<mode_t>(allowed & std::filesystem::perms::all));
}

inline bool write_at(int descriptor, std::string_view bytes, std::size_t offset) {
  return ::pwrite(descriptor, bytes.data(), bytes.size(), static_cast<off_t>(offset)) ==
         std::ssize(bytes);
}

#endif

/// Windows counts the bytes of one call in an `int`.
inline unsigned bytes_for_one_call(std::size_t wanted) {
  return static_cast<unsigned>(std::min(wanted, std::size_t{1} << 30U));
}

inline std::ptrdiff_t read_some(int descriptor, std::span<char> room) {
  return ::read(descriptor, room.data(), bytes_for_one_call(room.size()));
}

inline std::ptrdiff_t write_some(int descriptor, std::string_view bytes) {
  return ::write(descriptor, bytes.data(), bytes_for_one_call(bytes.size()));
}

}  // namespace synthgraph::detail
