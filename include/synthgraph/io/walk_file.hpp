#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/decode.hpp"
#include "synthgraph/io/detail/load.hpp"
#include "synthgraph/io/detail/output_file.hpp"
#include "synthgraph/io/detail/record_reader.hpp"
#include "synthgraph/models/restoration/walk.hpp"

// A line for each step: the vertex, and at its first visit its neighbours. See
// docs/restoration.md.
namespace synthgraph {

/// What `read_walk` found.
struct walk_file {
  /// With the ids as the file spells them.
  synthgraph::walk<std::string> walk;
  /// Each guess that reading made, as a sentence for a person.
  std::vector<std::string> notes;
};

namespace detail {

inline constexpr std::string_view walk_signature = "synthgraph walk, format ";
inline constexpr std::uint64_t walk_version = 1;

struct walk_header {
  crawl_method method = crawl_method::random_walk;
  std::optional<std::uint64_t> steps;
};

inline walk_header read_walk_header(const source& in) {
  const std::vector<std::string_view> comments = leading_comments(in.text());
  if (comments.empty() || !comments[0].starts_with(walk_signature))
    in.fail_at(in.content.data(), "this is not a walk: the first line must be '# ",
               walk_signature, walk_version, "'");
  const std::uint64_t version =
      in.whole_number(comments[0].substr(walk_signature.size()), "a format version");
  if (version != walk_version)
    in.fail_at(comments[0].data(), "the format version is ", version,
               ", but this release reads ", walk_version);
  walk_header header;
  for (std::string_view comment : comments) {
    const std::string_view key = take_word(comment);
    if (key == "steps:")
      header.steps = in.whole_number(trim(comment), "the number of steps");
    if (key != "method:") continue;
    const auto* const known = std::ranges::find(crawl_method_names, trim(comment));
    if (known == crawl_method_names.end())
      in.fail_at(key.data(), "unknown method ", excerpt(trim(comment)));
    header.method = static_cast<crawl_method>(known - crawl_method_names.begin());
  }
  return header;
}

inline void add_step(walk<std::string>& w, const std::vector<std::string_view>& fields) {
  const std::string id{fields[0]};
  if (w.method() == crawl_method::random_walk && !w.steps().empty()) {
    const std::vector<vertex>& around = w.neighbours(w.steps().back());
    const std::optional<vertex> next = w.find(id);
    if (!next || !std::ranges::binary_search(around, *next))
      throw input_error(concat("the step goes from ", excerpt(w.ids()[w.steps().back()]),
                               " to ", excerpt(id), ", which is not its neighbour"));
  }
  if (fields.size() > 1 || !w.revisit(id)) w.visit(id, std::span{fields}.subspan(1));
}

inline walk_file parse_walk(source in) {
  decode_text(in);
  const walk_header header = read_walk_header(in);
  std::string_view text = in.text();
  if (!header.steps &&
      !text.ends_with('\n')) {  // A crawler that died may have left half a list.
    text = text.substr(0, text.rfind('\n') + 1);
    in.note("line ", in.line_of(in.last()),
            " has no line end, so it may be cut short, and was left out");
  }
  walk<std::string> w{header.method};
  for (record_reader row{text, ' '}; row.next();) {
    if (!row.flaw().empty()) in.fail_at(row.start(), row.flaw());
    try {
      add_step(w, row.fields());
    } catch (const input_error& failure) {
      in.fail_at(row.start(), failure.what());
    }
  }
  if (header.steps.value_or(w.steps().size()) != w.steps().size() ||
      !text.ends_with('\n'))
    in.fail_at(in.last(), "the header claims ", header.steps.value_or(0),
               " steps, but the file has ", w.steps().size(), " and may be truncated");
  try {
    w.validate();
  } catch (const input_error& failure) {
    in.fail(failure.what());
  }
  return {std::move(w), std::move(in.notes)};
}

}  // namespace detail

/// Reads a walk, plain or gzipped, and checks that it could be a crawl of an undirected
/// graph.
inline walk_file read_walk(const std::filesystem::path& path) {
  return detail::parse_walk(detail::load(path));
}

/// Writes any walk, even one that would not pass `validate()`, so that nothing crawled is
/// lost.
template <external_id Id>
  requires detail::printable<Id>
void write_walk(const std::filesystem::path& path, const walk<Id>& w) {
  std::vector<std::string> names;
  names.reserve(w.ids().size());
  for (const Id& id : w.ids()) {
    if constexpr (std::integral<Id>) {
      names.push_back(std::to_string(id));
    } else {
      names.push_back(detail::quote_field(detail::concat(id)));
      detail::require(names.back() != "\"\"",
                      "an id is empty, which a walk file cannot hold");
    }
  }
  detail::output_file out{path};
  out.print("# ", detail::walk_signature, detail::walk_version,
            "\n# method: ", crawl_method_names.at(static_cast<std::size_t>(w.method())),
            "\n# steps: ", w.steps().size(), "\n");
  std::vector<bool> listed(names.size());
  for (const vertex v : w.steps()) {
    out.print(names[v]);
    if (!listed[v])
      for (const vertex other : w.neighbours(v)) out.print(" ", names[other]);
    listed[v] = true;
    out.print("\n");
  }
  out.commit();
}

}  // namespace synthgraph
