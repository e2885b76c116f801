#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "comparison/comparison.hpp"

namespace synthgraph::cli {

/// One page that needs nothing else: no scripts, fonts or images from anywhere. The inputs must be ranked.
std::string render_report(const comparison& all);

// Its parts.

std::string escape_html(std::string_view text);
/// Colour 0 is the real data's.
std::string colour_of(std::size_t series);
/// The curves are overlaid in the colours of their positions.
std::string render_chart(const chart& frame, const std::vector<const curve*>& curves);
std::string render_drawing(const subject& shown, const std::string& colour);
/// A plain sentence on what a score means.
std::string explain(const std::string& key);

}  // namespace synthgraph::cli
