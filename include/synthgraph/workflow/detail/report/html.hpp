#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "synthgraph/core/document.hpp"
#include "synthgraph/io/detail/entities.hpp"

namespace synthgraph::detail {

/// More curves than this cannot be told apart.
inline constexpr std::size_t most_shown = 4;

/// Significant digits in a report's tables.
inline constexpr int report_digits = 3;

inline std::string escape_html(std::string_view text) {
  return escape_entities(text, [](char32_t code) {
    return code == U'"' || code == U'&' || code == U'<' || code == U'>' || code == U'\'';
  });
}

/// Colour 0 is the real data's. They are safe for colour blindness.
inline std::string colour_of(std::size_t series) {
  constexpr std::array<const char*, most_shown + 1> colours{
      "#1c2430", "#d55e00", "#0072b2", "#009e73", "#cc79a7"};
  return colours.at(series);
}

/// Finer places would only lengthen the page.
inline double to_tenths(double pixels) { return std::round(10 * pixels) / 10; }

}  // namespace synthgraph::detail
