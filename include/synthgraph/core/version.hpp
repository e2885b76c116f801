#pragma once

#include <string_view>

/// The whole library. Whatever is in a namespace `detail` may change.
namespace synthgraph {

/// The build reads the package's version from this line.
inline constexpr std::string_view version = "0.2.0";

}  // namespace synthgraph
