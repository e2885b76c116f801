#pragma once

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/source.hpp"
#include "synthgraph/io/detail/system_files.hpp"

// The kinds of `byte_stream`.
namespace synthgraph::detail {

inline std::string system_message() { return std::generic_category().message(errno); }

template <class Reader>
  requires requires(Reader& reader, std::span<char> room) { reader.read(room); }
byte_stream stream_of(const std::shared_ptr<Reader>& reader) {
  return [reader](std::span<char> room) { return reader->read(room); };
}

/// A file, or standard input for "-".
class file_reader {
 public:
  explicit file_reader(const std::filesystem::path& path)
      : descriptor_(path == "-" ? copy_descriptor(STDIN_FILENO)
                                : open_descriptor(path, O_RDONLY)) {
    if (descriptor_ < 0)
      throw input_error(concat(path.string(), ": cannot open: ", system_message()));
  }
  file_reader(const file_reader&) = delete;
  file_reader& operator=(const file_reader&) = delete;
  ~file_reader() { ::close(descriptor_); }

  /// 0 for a pipe.
  [[nodiscard]] std::uint64_t size() const {
    struct stat status{};
    if (::fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return 0;
    return static_cast<std::uint64_t>(status.st_size);
  }

  [[nodiscard]] std::size_t read(std::span<char> room) const {
    while (true) {
      const std::ptrdiff_t count = read_some(descriptor_, room);
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR) throw input_error("cannot read: " + system_message());
    }
  }

 private:
  int descriptor_;
};

/// Moves as many bytes as fit from `held`, after the `used` ones, and counts them.
inline std::size_t drain(std::span<const char> held, std::size_t& used,
                         std::span<char> room) {
  const std::size_t count = std::min(room.size(), held.size() - used);
  std::copy_n(held.data() + used, count, room.data());
  used += count;
  return count;
}

/// Takes over all bytes of a source: those that it has looked at, then the others.
class rereader {
 public:
  explicit rereader(source& in)
      : seen_(std::exchange(in.content, {})), more_(std::exchange(in.more, {})) {}

  std::size_t read(std::span<char> room) {
    if (used_ == seen_.size()) return more_ ? more_(room) : 0;
    return drain(seen_, used_, room);
  }

 private:
  std::vector<char> seen_;
  byte_stream more_;
  std::size_t used_ = 0;
};

/// Stops a small file that unpacks to a huge one, long before memory runs out.
inline void require_within_limit(std::uint64_t unpacked, std::uint64_t packed,
                                 std::optional<std::uint64_t> chosen_limit) {
  // Any machine has room for this much, and it is unpacked in about a second.
  constexpr std::uint64_t free_bytes = std::uint64_t{128} << 20U;
  // Edge lists shrink 3 to 10 times, and XML up to 50 times.
  constexpr std::uint64_t largest_ratio = 100;
  const std::uint64_t limit = chosen_limit.value_or(free_bytes + largest_ratio * packed);
  if (unpacked > limit)
    throw input_error(concat("it unpacks to more than the limit of ", limit,
                             " bytes; if that is meant, raise --max-unpacked or unpack "
                             "it first"));
}

/// gzip, of one member or several.
class gzip_reader {
 public:
  gzip_reader(source& packed, std::optional<std::uint64_t> limit)
      : packed_(packed), limit_(limit) {
    if (inflateInit2(&state_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc{};
  }
  gzip_reader(const gzip_reader&) = delete;
  gzip_reader& operator=(const gzip_reader&) = delete;
  ~gzip_reader() { inflateEnd(&state_); }

  std::size_t read(std::span<char> room) {
    state_.next_out = reinterpret_cast<Bytef*>(room.data());
    state_.avail_out = static_cast<uInt>(room.size());
    while (state_.avail_out == room.size()) {
      if (between_members_ && !start_member()) return 0;
      refill();
      const int status = inflate(&state_, Z_NO_FLUSH);
      between_members_ = status == Z_STREAM_END;
      if (status == Z_BUF_ERROR) throw input_error("the gzip stream is truncated");
      if (status != Z_OK && status != Z_STREAM_END)
        throw input_error(concat("the gzip stream is damaged: ",
                                 state_.msg != nullptr ? state_.msg : "unknown cause"));
    }
    const std::size_t count = room.size() - state_.avail_out;
    bytes_out_ += count;
    require_within_limit(bytes_out_, bytes_in_ - state_.avail_in, limit_);
    return count;
  }

 private:
  /// False if no packed byte is left.
  bool refill() {
    if (state_.avail_in > 0) return true;
    state_.next_in = reinterpret_cast<Bytef*>(buffer_.data());
    state_.avail_in = static_cast<uInt>(packed_.read(buffer_));
    bytes_in_ += state_.avail_in;
    return state_.avail_in > 0;
  }

  /// Zeros may pad a file to a whole block.
  bool start_member() {
    while (refill() && *state_.next_in == 0) {
      ++state_.next_in;
      --state_.avail_in;
    }
    inflateReset(&state_);
    return state_.avail_in > 0;
  }

  rereader packed_;
  std::optional<std::uint64_t> limit_;
  std::vector<char> buffer_ = std::vector<char>(source::step);
  z_stream state_{};
  std::uint64_t bytes_in_ = 0;
  std::uint64_t bytes_out_ = 0;
  bool between_members_ = false;
};

}  // namespace synthgraph::detail
