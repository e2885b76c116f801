#pragma once

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <string_view>

#include "synthgraph/io/detail/output_file.hpp"

namespace synthgraph {

/// Writes all of a text or nothing, gzipped if the name ends in ".gz"; "-" is standard
/// output.
inline void write_text_file(const std::filesystem::path& path, std::string_view text) {
  detail::output_file out{path};
  out.print(text);
  out.commit();
}

/// Throws `output_error` if the file could not be written, and leaves it as it is. Call
/// it before long work. Pipes and devices are not tried, since their readers would take
/// that for the end.
inline void require_writable(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_other(path, ignored)) return;
  const detail::output_file trial{path};
}

/// The same for a second file of one result. Throws `setting_error` if it is the first.
inline void require_writable_beside(const std::filesystem::path& path,
                                    const std::filesystem::path& first) {
  std::error_code ignored;
  const bool is_the_first = path.lexically_normal() == first.lexically_normal() ||
                            std::filesystem::equivalent(path, first, ignored);
  if (is_the_first)
    throw setting_error{detail::concat("two outputs would both go to ", path.string())};
  require_writable(path);
}

/// For a program that is about to end: removes the temporary files of all unfinished
/// writes. No write can begin or finish while the returned lock is held. It is not safe
/// in a signal handler.
[[nodiscard]] inline std::unique_lock<std::mutex> remove_unfinished_files() {
  return detail::scratch_path::remove_all();
}

}  // namespace synthgraph
