#pragma once

#include <unistd.h>

#include <filesystem>
#include <memory>
#include <string>

namespace bench {

/// A path in the temporary folder, whose file goes with its last owner.
using scratch_file = std::shared_ptr<const std::filesystem::path>;

inline scratch_file make_scratch_file(const std::string& ending = "") {
  return {new std::filesystem::path{
              std::filesystem::temp_directory_path() /
              ("synthgraph-bench-" + std::to_string(::getpid()) + ending)},
          [](const std::filesystem::path* path) {
            remove(*path);
            delete path;
          }};
}

}  // namespace bench
