#pragma once

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/file_set.hpp"

// From a path to the data behind it: through compression, archives and folders.
namespace synthgraph::detail {

struct located_data {
  /// `tu`, `ogb` or `graphalytics` if the data is spread over `files`.
  std::optional<file_format> spread{};
  file_set files{};
  /// Otherwise the one file.
  source file{};
};

/// READMEs, licences, pictures, code, and KONECT's notes on a network.
inline bool accompanies_data(const std::string& member) {
  const std::string name = lower_case(std::filesystem::path{member}.filename().string());
  for (const std::string_view start : {".", "release_", "meta.", "ent."})
    if (name.starts_with(start)) return true;
  // The whole first word, since "citations.txt" and "licensees.csv" are data.
  const std::string first_word = name.substr(0, name.find_first_of(".-"));
  const bool is_paperwork = is_one_of(
      first_word,
      {"license", "licence", "copying", "citation", "changelog", "changes", "notice"});
  const bool names_a_licence =
      name.starts_with("license_") || name.starts_with("licence_");
  const bool is_plain = is_one_of(extension_of(name), {"", ".txt", ".cff", ".lesser"});
  if ((is_paperwork || names_a_licence) && is_plain) return true;
  return contains(name, "readme") || contains(member, "__MACOSX/") ||
         is_one_of(extension_of(name),
                   {".md",  ".rst", ".pdf",   ".html",       ".doc", ".docx",  ".bib",
                    ".png", ".jpg", ".svg",   ".py",         ".r",   ".m",     ".sh",
                    ".pl",  ".ini", ".names", ".properties", ".md5", ".sha256"});
}

inline std::string some_of(const std::vector<std::string>& members) {
  // A screenful.
  constexpr std::size_t most_listed = 20;
  std::string text;
  for (std::size_t i = 0; i < std::min(members.size(), most_listed); ++i)
    text += "\n  " + printable_text(members[i]);
  if (members.size() > most_listed)
    text += concat("\n  and ", members.size() - most_listed, " more");
  return text;
}

/// The choice is a whole path, or its last parts, or a folder.
inline void keep_chosen(file_set& files, const std::string& choice) {
  const std::string wanted = (std::filesystem::path{'/' + choice} / "").string();
  std::vector<std::string> kept;
  for (const std::string& member : files.members)
    if (contains('/' + member + '/', wanted)) kept.push_back(member);
  if (std::ranges::count(kept, choice) > 0) kept = {choice};
  if (kept.empty())
    throw input_error(concat(files.name, ": the archive has no ", excerpt(choice),
                             ", but these:", some_of(files.members)));
  files.members = std::move(kept);
}

inline std::optional<file_format> spread_format(const file_set& files) {
  const auto has_one = [&](std::string_view suffix) {
    return files.ending_in(suffix).size() == 1;
  };
  if (has_one("_graph_indicator.txt")) return file_format::tu;
  if (has_one("/num-node-list.csv")) return file_format::ogb;
  if (has_one(".v") && has_one(".e")) return file_format::graphalytics;
  return std::nullopt;
}

inline located_data locate_in_archive(file_set files, const unpack_options& options) {
  if (files.has("/[Content_Types].xml") || files.has("/mimetype"))
    throw input_error(files.name +
                      ": this is a spreadsheet or another office document, which is not "
                      "read; save the sheet as CSV");
  if (!files.members.empty() && files.ending_in(".npy").size() == files.members.size())
    throw input_error(files.name +
                      ": this is NumPy's npz format, which is not read; write it with "
                      "numpy.savetxt or scipy.io.mmwrite");
  if (options.member) keep_chosen(files, *options.member);
  if (const auto format = spread_format(files)) return {format, std::move(files)};
  std::vector<std::string> data = files.members;
  if (data.size() > 1 || !options.member) std::erase_if(data, accompanies_data);
  if (data.empty())
    throw input_error(concat(files.name, ": the archive seems to hold no data",
                             files.members.empty() ? "" : "; --member NAME reads one of:",
                             some_of(files.members)));
  if (data.size() > 1)
    throw input_error(
        concat(files.name, ": the archive holds ", data.size(),
               " data files; choose one with --member NAME:", some_of(data)));
  source file = files.open(data[0]);
  if (const std::string_view kind = archive_kind(file.text()); !kind.empty())
    file.fail("this is ", kind, " within an archive; unpack the outer one first");
  return {.file = std::move(file)};
}

/// `path` is empty unless the same bytes can be read from there again.
inline located_data locate_in(source in, const std::filesystem::path& path,
                              const unpack_options& options) {
  if (const std::string_view kind = archive_kind(in.text()); !kind.empty()) {
    if (options.archives.opener == nullptr)
      in.fail("this is ", kind, ", which needs libarchive: set the option 'archives' to ",
              "with_archives(), from synthgraph/io/archives.hpp");
    if (std::optional<file_set> files = options.archives.opener->open(in, path, options))
      return locate_in_archive(std::move(*files), options);
  }
  if (options.member) in.note("--member was not used, since this is no archive");
  return {.file = std::move(in)};
}

/// Either file of a Graphalytics pair stands for both.
inline file_set pair_beside(const std::filesystem::path& path,
                            const unpack_options& options) {
  std::vector<std::string> members;
  if (is_one_of(extension_of(path), {".v", ".e"})) {
    const std::string stem = (is_gzip_name(path) ? path.stem() : path).stem().string();
    std::error_code ignored;
    for (const char* const ending : {".v", ".v.gz", ".e", ".e.gz", ".properties"})
      if (std::filesystem::exists(path.parent_path() / path_from(stem + ending), ignored))
        members.push_back(stem + ending);
  }
  return set_of_files(path.string(), path.parent_path(), std::move(members), options);
}

inline bool can_be_reread(const std::filesystem::path& path) {
  std::error_code ignored;
  return path != "-" && (is_regular_file(path, ignored) || is_directory(path, ignored));
}

/// Throws `input_error` if there is no data, or several to choose from.
inline located_data locate(const std::filesystem::path& path,
                           const unpack_options& options) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    file_set files = files_in(path, "", options);
    // OGB and PyTorch Geometric keep their files one level down.
    if (files.has("/raw") && !files.has("_A.txt"))
      files = files_in(path, "raw/", options);
    const std::optional<file_format> format = spread_format(files);
    if (!format && !files.has("_A.txt"))
      throw input_error(files.name +
                        ": a folder must hold one TU collection (*_A.txt and "
                        "*_graph_indicator.txt), one OGB data set (edge.csv and "
                        "num-node-list.csv) or one Graphalytics pair (*.v and *.e)");
    return {format.value_or(file_format::tu), std::move(files)};
  }
  source in = open_file(path, options);
  if (file_set pair = pair_beside(path, options); spread_format(pair))
    return {file_format::graphalytics, std::move(pair), std::move(in)};
  return locate_in(std::move(in), can_be_reread(path) ? path : "", options);
}

/// For data that is always one file, such as `what`.
inline source locate_file(const std::filesystem::path& path,
                          const unpack_options& options, std::string_view what) {
  located_data data = locate(path, options);
  if (data.file.name.empty())
    throw input_error(concat(path.string(), ": this is ", format_in_words(*data.spread),
                             ", and not ", what));
  return std::move(data.file);
}

}  // namespace synthgraph::detail
