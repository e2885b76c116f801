#include "synthgraph/interop/mpi.hpp"

#include <iostream>
#include <sstream>

#include "command.hpp"
#include "job.hpp"

namespace synthgraph::cli::job {
namespace {

/// Whether the last failure was one that all ranks know of.
bool& failed_together() {
  static bool known = false;
  return known;
}

void collectively(const std::function<void()>& work) {
  failed_together() = true;
  work();
  failed_together() = false;
}

}  // namespace

int run(int argc, char** argv) {
  int support = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &support);
  std::vector<char*> words{argv, argv + argc};
  std::string generate = "generate";
  if (argc > 1 && argv[1][0] != '-' && argv[1] != generate)
    words.insert(words.begin() + 1, generate.data());

  // Only the first rank speaks, unless another fails on its own.
  std::ostringstream held_back;
  std::streambuf* const out =
      std::cout.rdbuf(own_shard().index == 0 ? std::cout.rdbuf() : held_back.rdbuf());
  std::streambuf* const err =
      std::cerr.rdbuf(own_shard().index == 0 ? std::cerr.rdbuf() : held_back.rdbuf());
  command_list commands;
  add_generate(commands);
  const int status = run_command(static_cast<int>(words.size()), words.data(),
                                 "synthgraph-mpi", commands);
  std::cout.rdbuf(out);
  std::cerr.rdbuf(err);
  if (status == 1 && !failed_together()) {
    const std::string said = held_back.str();
    std::cerr << said.substr(std::min(said.rfind("synthgraph: "), said.size()));
    MPI_Abort(MPI_COMM_WORLD, status);
  }
  MPI_Finalize();
  return status;
}

shard own_shard() { return mpi::shard_of(MPI_COMM_WORLD); }

std::uint64_t agree_on(std::uint64_t value) {
  MPI_Bcast(&value, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  return value;
}

std::uint64_t sum(std::uint64_t value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
  return value;
}

void all_or_none(const std::function<void()>& work) {
  collectively([&] { mpi::all_or_none(MPI_COMM_WORLD, work); });
}

graph_shape write_together(const std::string& path, const any_generator& model, seed from,
                           const run_options& run) {
  graph_shape shape;
  collectively(
      [&] { shape = mpi::write_binary(MPI_COMM_WORLD, path, model, from, run); });
  return shape;
}

}  // namespace synthgraph::cli::job
