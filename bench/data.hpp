#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

#include "synthgraph/core/graph.hpp"

namespace sg = synthgraph;

// Real data, from the folder that SYNTHGRAPH_DATA names. docs/data.md has its layout and
// sources.
namespace bench {

/// Whatever needs the missing data is left out without a word, until the end.
struct missing_data : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// If any data was missing: says how much, and how to get it.
void advise_on_missing_data();

std::filesystem::path data_path(const std::string& relative);
sg::graph network(const std::string& name);
std::vector<sg::graph> collection(const std::string& name);

}  // namespace bench
