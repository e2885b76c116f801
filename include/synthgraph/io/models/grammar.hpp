#pragma once

#include <cstdint>
#include <filesystem>

#include "synthgraph/io/model_file.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/models/grammar/codec.hpp"
#include "synthgraph/models/grammar/detail/drawing.hpp"

// `read_model` and `write_model` for `grammar`, and drawings of its rules.
namespace synthgraph {

/// Draws a grammar's most frequent rules in Graphviz's DOT language. Circles are
/// terminals, boxes are nonterminals with their sizes, and the number beside a vertex is
/// its boundary degree.
inline void draw_rules(const std::filesystem::path& path, const grammar& model,
                       std::uint64_t count = 12) {
  write_text_file(path, detail::rules_as_dot(model.rules(), count));
}

}  // namespace synthgraph
