#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/io/text_file.hpp"

// Files that are written in parts, by shards or ranks.
namespace synthgraph {

namespace detail {

inline constexpr std::string_view manifest_signature = "# synthgraph manifest, format 1";

inline std::filesystem::path without_last_slash(const std::filesystem::path& path) {
  return (path / "").parent_path();
}

inline std::vector<std::string> parse_manifest(const source& in) {
  std::string_view text = in.text();
  if (take_line(text) != manifest_signature)
    in.fail_at(in.content.data(), "the first line must be '", manifest_signature, "'");
  std::vector<std::string> names;
  while (!text.empty()) names.emplace_back(take_line(text));
  if (names.empty()) in.fail("the manifest lists no parts");
  return names;
}

/// Gives a file's bytes, unpacked if they are gzipped, to `take` a piece at a time.
template <std::invocable<std::string_view> Take>
void stream_file(const std::filesystem::path& path, const Take& take) {
  // Nothing is held, so any size may be unpacked.
  source in =
      open_file(path, {.max_unpacked = std::numeric_limits<std::uint64_t>::max()});
  while (!in.content.empty()) {
    take(in.text());
    in.content.clear();
    in.read_more(source::window);
  }
}

}  // namespace detail

/// Where part `index` of a file or folder goes: "g.edges.gz" becomes
/// "g.part00003.edges.gz", which keeps its format.
inline std::filesystem::path part_path(const std::filesystem::path& whole,
                                       std::uint64_t index) {
  constexpr std::size_t digits = 5;
  std::filesystem::path path = detail::without_last_slash(whole);
  std::string number = std::to_string(index);
  number.insert(0, digits - std::min(number.size(), digits), '0');
  std::string name = path.filename().string();
  name.insert(std::min(name.find('.', 1), name.size()), ".part" + number);
  return path.replace_filename(detail::path_from(name));
}

/// Where the list of its parts goes.
inline std::filesystem::path manifest_path(const std::filesystem::path& whole) {
  return detail::without_last_slash(whole) += ".manifest";
}

/// Lists `count` parts at `manifest_path(whole)`. Call it once they are all whole.
inline void write_manifest(const std::filesystem::path& whole, std::uint64_t count) {
  std::string text = detail::concat(detail::manifest_signature, "\n");
  for (std::uint64_t index = 0; index < count; ++index)
    text += part_path(whole, index).filename().string() + '\n';
  write_text_file(manifest_path(whole), text);
}

/// Writes one process's part of a whole, through `write_one(path, part)`, and with the
/// first part the manifest, which is there only with all its parts. `all_or_none(work)`
/// runs the work, and throws in every process if it does in any.
inline void write_own_part(
    const std::filesystem::path& whole, shard part,
    const std::function<void(const std::string&, shard)>& write_one,
    const std::function<void(const std::function<void()>&)>& all_or_none) {
  const std::filesystem::path own = part_path(whole, part.index);
  all_or_none([&] {
    if (part.index == 0) std::filesystem::remove(manifest_path(whole));
  });
  bool written = false;
  try {
    all_or_none([&] {
      write_one(own.string(), part);
      written = true;
    });
  } catch (const std::exception&) {
    std::error_code ignored;
    if (written && is_regular_file(own, ignored)) std::filesystem::remove(own, ignored);
    throw;
  }
  all_or_none([&] {
    if (part.index == 0) write_manifest(whole, part.count);
  });
}

/// The parts that a manifest lists, in order. Throws `input_error` if it is no manifest.
inline std::vector<std::filesystem::path> read_manifest(
    const std::filesystem::path& manifest) {
  std::vector<std::filesystem::path> parts;
  for (const std::string& name : detail::parse_manifest(detail::load(manifest)))
    parts.push_back(manifest.parent_path() / detail::path_from(std::string{name}));
  return parts;
}

/// Writes shards' files, given in order, as the one that a single process would have
/// written, in constant memory. Throws `input_error` if one cannot be read, or if those
/// of a binary file do not add up.
inline void join_files(const std::vector<std::filesystem::path>& parts,
                       const std::filesystem::path& whole) {
  using detail::binary_header;
  detail::require(!parts.empty(), "there are 0 parts, but joining needs at least 1");
  detail::output_file out{whole};
  detail::source head{parts[0].string()};
  std::uint64_t size = 0;
  for (const std::filesystem::path& part : parts) {
    detail::stream_file(part, [&](std::string_view bytes) {
      if (size == 0) head.content.assign(bytes.begin(), bytes.end());
      out.print(bytes);
      size += bytes.size();
    });
  }
  // No single shard of a binary file could know the count.
  if (head.text().starts_with(detail::binary_magic)) {
    const binary_header header = detail::read_binary_header(head);
    const std::uint64_t row_bytes = header.columns * header.id_bytes;
    const std::uint64_t rows = (size - binary_header::size) / row_bytes;
    const bool whole_rows = (size - binary_header::size) % row_bytes == 0;
    if (!whole_rows || (header.edges != binary_header::unknown && header.edges != rows))
      head.fail(
          "the parts do not add up to whole rows, as many as the header claims; one is "
          "missing or truncated");
    detail::end_binary(out, rows);
  }
  out.commit();
}

/// From "I/K", which is part I of K. Throws `setting_error` for any other text.
inline shard shard_from_text(std::string_view text) {
  const std::size_t slash = std::min(text.find('/'), text.size());
  const auto index = detail::parse_number<std::uint64_t>(text.substr(0, slash));
  const auto count =
      detail::parse_number<std::uint64_t>(text.substr(std::min(slash + 1, text.size())));
  if (!index || !count || *index >= *count)
    throw setting_error{detail::concat("--shard is '", text,
                                       "', but must be I/K with I from 0 to K - 1")};
  return {*index, *count};
}

}  // namespace synthgraph
