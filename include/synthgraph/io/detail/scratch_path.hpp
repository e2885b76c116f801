#pragma once

#include <concepts>
#include <filesystem>
#include <list>
#include <memory>
#include <mutex>
#include <system_error>
#include <utility>

namespace synthgraph::detail {

/// A file or empty folder that is removed unless it is kept.
/// All of them are listed, so that a program that is interrupted can remove them before
/// it ends.
class scratch_path {
 public:
  /// Null if `create()`, which is to make the path, returns false.
  template <std::predicate Create>
  static std::unique_ptr<scratch_path> make(const std::filesystem::path& path,
                                            const Create& create) {
    const std::scoped_lock lock{registry().mutex};
    return create() ? std::unique_ptr<scratch_path>{new scratch_path{path}} : nullptr;
  }

  /// Removes them all, the newest first. No more can be made or kept until the lock is
  /// released.
  [[nodiscard]] static std::unique_lock<std::mutex> remove_all() {
    std::unique_lock lock{registry().mutex};
    for (const scratch_path* scratch : registry().open) scratch->remove();
    return lock;
  }

  scratch_path(const scratch_path&) = delete;
  scratch_path(scratch_path&&) = delete;
  scratch_path& operator=(const scratch_path&) = delete;
  scratch_path& operator=(scratch_path&&) = delete;
  ~scratch_path() {
    const std::scoped_lock lock{registry().mutex};
    if (registry().open.remove(this) > 0) remove();
  }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  void keep() const {
    const std::scoped_lock lock{registry().mutex};
    registry().open.remove(this);
  }

 private:
  struct listing {
    std::mutex mutex;
    std::list<const scratch_path*> open;
  };

  static listing& registry() {
    static listing all;
    return all;
  }

  explicit scratch_path(std::filesystem::path path) : path_(std::move(path)) {
    registry().open.push_front(this);
  }

  void remove() const {
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
  }

  std::filesystem::path path_;
};

}  // namespace synthgraph::detail
