#pragma once

#include <filesystem>
#include <string>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/core/property_graph.hpp"

namespace sg = synthgraph;

// The models and the files are compiled apart, since only the former need optimising.
namespace platforms {

/// Each writes one file of that name into the current folder.
void keep(const std::string& name, const sg::property_graph& g);
void keep(const std::string& name, const sg::collection& graphs);
void keep(const std::string& name, const sg::event_log& log);
void keep(const std::string& name, const sg::table& rows);

void sample_models();

}  // namespace platforms
