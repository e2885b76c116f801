#pragma once

#include <functional>
#include <string>

#include "arguments.hpp"

namespace synthgraph::cli {

/// Runs the command that the arguments name, and turns any failure into a message and an exit status.
int run_commands(int argc, char** argv, const std::string& program,
                 const std::function<void(command&)>& declare);
command add_generate_group(command& root);
void add_generators(command& generate);

// Each of these is defined in a file under commands/.
void add_generate_poisson(command& generate);
void add_generate_dag(command& generate);
void add_generate_dk(command& generate);
void add_generate_grammar(command& generate);
void add_generate_temporal(command& generate);
void add_generate_attributes(command& generate);
void add_generate_classics(command& generate);
void add_fit_dag(command& fit);
void add_fit_grammar(command& fit);
void add_fit_temporal(command& fit);
void add_fit_attributes(command& fit);
void add_crawl_and_restore(command& root);
void add_stats(command& root);
void add_compare(command& root);
void add_evaluate(command& root);
void add_convert(command& root);
void add_join(command& root);

}  // namespace synthgraph::cli
