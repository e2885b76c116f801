#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "synthgraph/models/any_generator.hpp"

// The processes that run one command: one in job/alone.cpp, or many in job/mpi.cpp.
namespace synthgraph::cli::job {

/// Sets up the job, runs the command, and returns the exit status.
int run(int argc, char** argv);

shard own_shard();
/// The first process's value, on all of them.
std::uint64_t agree_on(std::uint64_t value);
std::uint64_t sum(std::uint64_t value);
/// If `work` throws in any process, this throws in all.
void all_or_none(const std::function<void()>& work);
/// All processes write their ranges of one binary file.
graph_shape write_together(const std::string& path, const any_generator& model, seed from,
                           const run_options& run);

}  // namespace synthgraph::cli::job
