#pragma once

#include "arguments.hpp"

// Each of these is defined in a file under commands/.
namespace synthgraph::cli {

void add_poisson_commands(command& generate);
void add_dag_commands(command& generate, command& fit);
void add_stats(command& root);
void add_compare(command& root);
void add_convert(command& root);

}  // namespace synthgraph::cli
