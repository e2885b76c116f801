#pragma once

#include <string_view>

namespace synthgraph {

/// The build reads the package's version from this line.
inline constexpr std::string_view version = "0.2.0";

}  // namespace synthgraph
