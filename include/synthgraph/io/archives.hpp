#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "synthgraph/io/detail/file_set.hpp"

// This header needs libarchive: link `synthgraph::archives`.
namespace synthgraph {

namespace detail {

/// An archive is read once for its list and again for each member, so one that came
/// through a pipe is kept, still packed.
struct packed_bytes {
  std::filesystem::path path{};
  std::shared_ptr<const std::vector<char>> held{};
  std::optional<std::uint64_t> max_unpacked{};
};

/// One pass over an archive's files. A file that is only compressed has one.
class archive_reader {
 public:
  explicit archive_reader(packed_bytes packed) : packed_(std::move(packed)) {
    if (!state_) throw std::bad_alloc{};
    archive* const a = state_.get();
    for (const auto support :
         {archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
          archive_read_support_filter_xz, archive_read_support_filter_zstd,
          archive_read_support_format_tar, archive_read_support_format_zip,
          archive_read_support_format_raw, archive_read_support_format_empty})
      support(a);
    const int status =
        packed_.held
            ? archive_read_open_memory(a, packed_.held->data(), packed_.held->size())
            : archive_read_open_filename(a, packed_.path.c_str(), source::step);
    if (status != ARCHIVE_OK) fail();
  }

  /// Moves to the next regular file, and returns its path; nothing at the end.
  std::optional<std::string> next() {
    while (true) {
      skip_content();
      archive_entry* entry = nullptr;
      const int status = archive_read_next_header(state_.get(), &entry);
      if (status == ARCHIVE_EOF) return std::nullopt;
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
      ++entries_;
      if (archive_entry_filetype(entry) != AE_IFREG) continue;
      // libarchive has no name for a file if the locale cannot spell it.
      const char* const name = archive_entry_pathname(entry);
      if (name == nullptr) return concat("file-", entries_);
      return std::string_view{name}.starts_with("./") ? name + 2 : name;
    }
  }

  [[nodiscard]] bool is_only_compressed() const { return format() == ARCHIVE_FORMAT_RAW; }

  std::size_t read(std::span<char> room) {
    const la_ssize_t count = archive_read_data(state_.get(), room.data(), room.size());
    if (count < 0) fail();
    bytes_out_ += static_cast<std::uint64_t>(count);
    const auto bytes_in = archive_filter_bytes(state_.get(), -1);
    require_within_limit(bytes_out_, static_cast<std::uint64_t>(bytes_in),
                         packed_.max_unpacked);
    return static_cast<std::size_t>(count);
  }

 private:
  [[nodiscard]] int format() const {
    return archive_format(state_.get()) & ARCHIVE_FORMAT_BASE_MASK;
  }

  /// In a compressed tar file, skipping is unpacking, so it counts against the limit.
  void skip_content() {
    if (format() != ARCHIVE_FORMAT_TAR || archive_filter_count(state_.get()) == 1) return;
    std::vector<char> room(source::step);
    while (read(room) > 0) {
    }
  }

  [[noreturn]] void fail() const {
    const char* const cause = archive_error_string(state_.get());
    throw input_error(concat("it cannot be unpacked, and may be damaged or truncated: ",
                             printable_text(cause != nullptr ? cause : "unknown cause")));
  }

  packed_bytes packed_;
  std::unique_ptr<archive, int (*)(archive*)> state_{archive_read_new(),
                                                     archive_read_free};
  std::uint64_t entries_ = 0;
  std::uint64_t bytes_out_ = 0;
};

inline source open_member(const packed_bytes& packed, const std::string& archive_name,
                          const std::string& member) {
  source in{concat(archive_name, "/", printable_text(member))};
  try {
    const auto reader = std::make_shared<archive_reader>(packed);
    for (auto name = reader->next(); name != member; name = reader->next())
      if (!name) throw input_error("the archive has changed while it was read");
    in.more = stream_of(reader);
  } catch (const input_error& failure) {
    in.fail(failure.what());
  }
  start_bytes(in, {.max_unpacked = packed.max_unpacked});
  return in;
}

inline std::optional<file_set> open_archive(source& in, const std::filesystem::path& path,
                                            const unpack_options& options) {
  packed_bytes packed{.path = path, .max_unpacked = options.max_unpacked};
  if (path.empty()) {
    in.read_all();
    packed.held = std::make_shared<std::vector<char>>(std::move(in.content));
  }
  in = {in.name};
  file_set files{in.name};
  try {
    const auto reader = std::make_shared<archive_reader>(packed);
    while (const std::optional<std::string> member = reader->next()) {
      if (reader->is_only_compressed()) {
        in.more = stream_of(reader);
        break;
      }
      files.members.push_back(*member);
    }
  } catch (const input_error& failure) {
    in.fail(failure.what());
  }
  if (in.more) {
    in.read_more(source::window);
    return std::nullopt;
  }
  files.open = [packed, name = in.name](const std::string& member) {
    return open_member(packed, name, member);
  };
  return files;
}

}  // namespace detail

/// For `unpack_options::archives`: zip, tar, bzip2, xz and zstd.
inline archive_support with_archives() {
  static constexpr detail::archive_opener opener{detail::open_archive};
  return {&opener};
}

}  // namespace synthgraph
