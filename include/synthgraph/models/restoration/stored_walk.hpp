#pragma once

#include <cstddef>
#include <cstdint>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/models/restoration/walk.hpp"

namespace synthgraph {

namespace detail {

inline constexpr std::uint64_t stored_walk_version = 1;

/// Without the ids. Vertices are numbered as they were first seen, so visiting them again
/// gives the same numbers.
inline void write_walk_structure(const walk_structure& w, document& out) {
  out["crawl"] = crawl_method_names.at(static_cast<std::size_t>(w.method));
  out["steps"] = document::of(w.steps);
  document::list lists;
  std::vector<bool> listed(w.vertex_count());
  for (const vertex v : w.steps) {
    if (!listed[v]) lists.push_back(document::of(w.neighbours[v]));
    listed[v] = true;
  }
  out["neighbours"] = std::move(lists);
}

inline walk<vertex> read_walk_structure(const document_reader& in) {
  walk<vertex> sample{in["crawl"].choice<crawl_method>(crawl_method_names)};
  const std::vector<document_reader> lists = in["neighbours"].items();
  for (const vertex v : in["steps"].list<vertex>()) {
    if (sample.revisit(v)) continue;
    in["neighbours"].expect(sample.query_count() < lists.size(),
                            "a list for each vertex among the steps");
    sample.visit(v, lists[sample.query_count()].list<vertex>());
  }
  sample.validate();
  return sample;
}

}  // namespace detail

/// A walk as the stored form of the catalogue's model "restoration", which
/// `model_entry::load` takes.
template <external_id Id>
document as_stored_model(const walk<Id>& sample) {
  document stored = detail::model_head("restoration", detail::stored_walk_version);
  detail::write_walk_structure(sample.checked_structure(), stored);
  return stored;
}

/// The same walk, in which each vertex is called by its name. Throws `std::out_of_range`
/// if one has none.
template <compiled_on_use = void>
walk<std::string> with_names(const walk<vertex>& crawled,
                             const std::vector<std::string>& names) {
  const auto name_of = [&](vertex v) { return names.at(crawled.ids()[v]); };
  walk<std::string> named{crawled.method()};
  for (const vertex v : crawled.steps())
    if (!named.revisit(name_of(v)))
      named.visit(name_of(v), crawled.neighbours(v) | std::views::transform(name_of));
  return named;
}

}  // namespace synthgraph
