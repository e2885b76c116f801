#pragma once

#include <functional>
#include <span>
#include <string>

#include "synthgraph/core/event.hpp"
#include "synthgraph/core/table.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::cli {

/// Loads an attribute model for `event_writer`. It is defined in commands/attributes.cpp, so that Eigen is
/// compiled once.
std::function<table(std::span<const event>)> load_attribute_source(const std::string& path, seed from);

}  // namespace synthgraph::cli
