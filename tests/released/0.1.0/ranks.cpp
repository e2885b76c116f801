// Generation under MPI, in a job of one rank.
#include <synthgraph/interop/mpi.hpp>
#include <synthgraph/models/classic/grid.hpp>

#include "expect.hpp"

int main() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  const sg::grid model{{3, 4}};
  sg::edge_list own;
  EXPECT(sg::mpi::shard_of(MPI_COMM_WORLD) == sg::shard{0, 1});
  EXPECT(sg::mpi::generate_into(MPI_COMM_WORLD, own, model, sg::seed{1}).edges == 17U);
  EXPECT(own.edges.size() == 17);
  EXPECT(sg::mpi::write_binary(MPI_COMM_WORLD, "grid.bin", model, sg::seed{1}, {.threads = 1}).edges == 17U);
  EXPECT(std::filesystem::file_size("grid.bin") == 64 + 8 * 17);
  EXPECT(released::throws<sg::error>(
      [] { sg::mpi::all_or_none(MPI_COMM_WORLD, [] { throw std::runtime_error{"no"}; }); }));
  MPI_Finalize();
  return 0;
}
