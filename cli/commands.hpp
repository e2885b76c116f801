#pragma once

#include "arguments.hpp"

// Each of these adds one command, and is defined in the file of its name under commands/.
namespace synthgraph::cli {

void add_generate_poisson(command& generate);
void add_stats(command& root);
void add_compare(command& root);
void add_convert(command& root);

}  // namespace synthgraph::cli
