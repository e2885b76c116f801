#pragma once

#include <zlib.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/load.hpp"
#include "synthgraph/io/detail/scratch_path.hpp"
#include "synthgraph/io/detail/system_files.hpp"
#include "synthgraph/io/file_format.hpp"

namespace synthgraph::detail {

/// Renaming over a symbolic link would replace the link, and not the file that it names.
inline std::filesystem::path behind_links(std::filesystem::path path) {
  std::error_code ignored;
  // Linux gives up at the same depth.
  constexpr int most_links = 40;
  for (int depth = 0; depth < most_links && std::filesystem::is_symlink(path, ignored);
       ++depth)
    path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
  return path;
}

/// Buffered output to a path, or to standard output for "-", gzipped if the name ends in
/// ".gz". A regular file is written under another name and takes its place in `commit`;
/// anything else directly.
class output_file {
 public:
  explicit output_file(const std::filesystem::path& path)
      : name_(path == "-" ? "standard output" : path.string()) {
    if (is_gzip_name(path)) start_gzip();
    open(path);
  }
  output_file(const output_file&) = delete;
  output_file(output_file&&) = delete;
  output_file& operator=(const output_file&) = delete;
  output_file& operator=(output_file&&) = delete;
  ~output_file() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  template <printable... Parts>
  void print(const Parts&... parts) {
    if (!muted_) (put(parts), ...);
  }

  /// While it is muted, `print` does nothing.
  void mute(bool muted) { muted_ = muted; }
  [[nodiscard]] bool is_muted() const { return muted_; }

  /// Room for `size` bytes; `advance` then says how far they were used.
  char* reserve(std::size_t size) {
    if (used_ + size > buffer_.size()) {
      flush(Z_NO_FLUSH);
      buffer_.resize(std::max(buffer_.size(), size));
    }
    return buffer_.data() + used_;
  }
  void advance(const char* end) {
    used_ = static_cast<std::size_t>(end - buffer_.data());
  }

  /// Overwrites earlier bytes where that is possible: in a regular file that is not
  /// compressed.
  void patch(std::size_t offset, std::string_view bytes) {
    if (!scratch_ || gzip_) return;
    flush(Z_NO_FLUSH);
    if (!write_at(descriptor_, bytes, offset)) fail();
  }

  /// Writes all that is left. After this, only the rename in `commit` can fail.
  void close() {
    if (descriptor_ < 0) return;
    flush(Z_FINISH);
    if (::close(std::exchange(descriptor_, -1)) != 0) fail();
  }

  void commit() {
    close();
    if (!scratch_) return;
    std::error_code failure;
    std::filesystem::rename(scratch_->path(), target_, failure);
    if (failure) fail(failure.message());
    scratch_->keep();
  }

 private:
  /// Few system calls, and still within the cache.
  static constexpr std::size_t buffer_size = std::size_t{1} << 18U;

  /// Nearly the size of the default level, at several times its speed.
  static constexpr int gzip_level = 4;

  struct end_deflate {
    void operator()(z_stream* stream) const {
      deflateEnd(std::unique_ptr<z_stream>{stream}.get());
    }
  };

  void start_gzip() {
    gzip_.reset(new z_stream{});
    if (deflateInit2(gzip_.get(), gzip_level, Z_DEFLATED, 16 + MAX_WBITS, 8,
                     Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc{};
    // zlib would name the system that it runs on, and the bytes would differ by that.
    constexpr int unix_code = 3;
    gzip_header_.os = unix_code;
    deflateSetHeader(gzip_.get(), &gzip_header_);
  }

  [[noreturn]] void fail(const std::string& cause = system_message()) const {
    throw output_error(concat(name_, ": cannot write: ", cause));
  }

  void open(const std::filesystem::path& path) {
    std::error_code ignored;
    const std::filesystem::file_status old = std::filesystem::status(path, ignored);
    if (path == "-" || path == "/dev/stdout") {
      descriptor_ = copy_descriptor(STDOUT_FILENO);
    } else if (exists(old) && !is_regular_file(old)) {
      descriptor_ = open_descriptor(path, O_WRONLY);
    } else if (!exists(old) || may_write(path)) {
      target_ = behind_links(path);
      open_scratch();
      if (exists(old) && descriptor_ >= 0)
        set_permissions(descriptor_, old.permissions());
    }
    if (descriptor_ < 0) fail();
  }

  void open_scratch() {
    static std::atomic<unsigned> serial{0};
    // A name is taken only if a killed process with the same number left it.
    constexpr int most_attempts = 100;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      const auto name = target_.parent_path() /
                        concat(".synthgraph-", ::getpid(), "-", serial++, ".part");
      const auto create = [&] {
        descriptor_ = open_descriptor(name, O_WRONLY | O_CREAT | O_EXCL);
        return descriptor_ >= 0;
      };
      scratch_ = scratch_path::make(name, create);
      if (scratch_ || errno != EEXIST) return;
    }
  }

  template <printable Part>
  void put(const Part& part) {
    if constexpr (std::integral<Part>) {
      static_assert(sizeof(Part) > 1, "print characters as strings");
      char* const start = reserve(20);
      advance(std::to_chars(start, start + 20, part).ptr);
    } else {
      const std::string_view text{part};
      advance(std::ranges::copy(text, reserve(text.size())).out);
    }
  }

  void flush(int gzip_mode) {
    const std::size_t size = std::exchange(used_, 0);
    if (!gzip_) return write_all({buffer_.data(), size});
    std::vector<char> packed(buffer_.size());
    gzip_->next_in = reinterpret_cast<Bytef*>(buffer_.data());
    gzip_->avail_in = static_cast<uInt>(size);
    do {
      gzip_->next_out = reinterpret_cast<Bytef*>(packed.data());
      gzip_->avail_out = static_cast<uInt>(packed.size());
      deflate(gzip_.get(), gzip_mode);
      write_all({packed.data(), packed.size() - gzip_->avail_out});
    } while (gzip_->avail_out == 0);
  }

  void write_all(std::string_view bytes) const {
    while (!bytes.empty()) {
      const std::ptrdiff_t count = write_some(descriptor_, bytes);
      if (count < 0 && errno != EINTR) fail();
      bytes.remove_prefix(static_cast<std::size_t>(std::max<std::ptrdiff_t>(count, 0)));
    }
  }

  std::string name_;
  std::filesystem::path target_;
  std::unique_ptr<scratch_path> scratch_;
  gz_header gzip_header_{};
  std::unique_ptr<z_stream, end_deflate> gzip_;
  std::vector<char> buffer_ = std::vector<char>(buffer_size);
  std::size_t used_ = 0;
  int descriptor_ = -1;
  bool muted_ = false;
};

}  // namespace synthgraph::detail
