#pragma once

#include <mpi.h>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <fstream>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/models/any_generator.hpp"

// Generation over many processes. Link `synthgraph::mpi`. Every function here but
// `shard_of` is collective, and needs MPI to be initialised with at least
// MPI_THREAD_SERIALIZED.
/// Generation over many processes.
namespace synthgraph::mpi {

/// The part that belongs to this rank.
inline shard shard_of(MPI_Comm comm) {
  int rank = 0;
  int size = 1;
  MPI_Comm_rank(comm, &rank);
  MPI_Comm_size(comm, &size);
  return {static_cast<std::uint64_t>(rank), static_cast<std::uint64_t>(size)};
}

/// Runs `work` on each rank. If it throws on any, all throw an `error` with the message
/// of the lowest that failed.
template <std::invocable Work>
void all_or_none(MPI_Comm comm, const Work& work) {
  const shard part = shard_of(comm);
  auto failed = static_cast<int>(part.count);
  std::string message;
  try {
    work();
  } catch (const std::exception& failure) {
    failed = static_cast<int>(part.index);
    message = detail::concat("rank ", part.index, ": ", failure.what());
  }
  MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_MIN, comm);
  if (failed == static_cast<int>(part.count)) return;
  // All ranks must know the size in advance.
  constexpr std::size_t longest_message = 1024;
  message.resize(longest_message);
  MPI_Bcast(message.data(), static_cast<int>(message.size()), MPI_CHAR, failed, comm);
  throw error{message.substr(0, message.find('\0'))};
}

/// Each rank streams its shard into its own sink, with no communication until the end.
/// Returns the shape of the whole graph.
template <shardable_generator Model, edge_sink<edge_type_of<Model>> Sink>
graph_shape generate_into(MPI_Comm comm, Sink&& sink, const Model& model, seed from,
                          const run_options& run = {}) {
  graph_shape shape;
  all_or_none(
      comm, [&] { shape = generate_shard_into(sink, model, from, shard_of(comm), run); });
  std::uint64_t edges = shape.edges.value_or(0);
  MPI_Allreduce(MPI_IN_PLACE, &edges, 1, MPI_UINT64_T, MPI_SUM, comm);
  return {shape.vertices, shape.directed, edges, shape.first_side, shape.note};
}

}  // namespace synthgraph::mpi

namespace synthgraph::detail {

/// A sink that counts a shard's bytes in the binary format, and if it has a file, writes
/// them at their place.
struct binary_range_sink {
  /// Parallel file systems want writes of a few stripes, and MPI counts in `int`.
  static constexpr std::size_t usual_write = std::size_t{1} << 22U;
  static constexpr std::size_t largest_write = std::size_t{1} << 30U;

  std::string name;
  MPI_File file = MPI_FILE_NULL;
  std::uint64_t offset = 0;
  graph_shape shape{};

  std::vector<char> pending{};

  void check(int status) const {
    if (status == MPI_SUCCESS) return;
    std::string cause(MPI_MAX_ERROR_STRING, '\0');
    int length = 0;
    MPI_Error_string(status, cause.data(), &length);
    throw output_error(concat(
        name, ": cannot write: ", cause.substr(0, static_cast<std::size_t>(length))));
  }

  void begin(const graph_shape& given) { shape = given; }

  template <edge_like Edge>
  void write(std::span<const Edge> block) {
    const std::size_t bytes =
        block.size() * binary_columns<Edge> * (needs_wide_ids(shape) ? 8 : 4);
    if (file == MPI_FILE_NULL) {
      offset += bytes;
      return;
    }
    pending.resize(pending.size() + bytes);
    char* const at = pending.data() + pending.size() - bytes;
    if (needs_wide_ids(shape)) {
      put_binary_rows<std::uint64_t, binary_columns<Edge>>(at, block);
    } else {
      put_binary_rows<std::uint32_t, binary_columns<Edge>>(at, block);
    }
    if (pending.size() >= usual_write) end();
  }

  void end() {
    for (std::size_t done = 0; done < pending.size();) {
      MPI_Status status;
      int written = 0;
      check(MPI_File_write_at(
          file, static_cast<MPI_Offset>(offset), &pending[done],
          static_cast<int>(std::min(pending.size() - done, largest_write)), MPI_CHAR,
          &status));
      MPI_Get_count(&status, MPI_CHAR, &written);
      if (written <= 0) throw output_error(name + ": cannot write: the disk may be full");
      done += static_cast<std::size_t>(written);
      offset += static_cast<std::size_t>(written);
    }
    pending.clear();
  }
};

/// Generates twice: first to learn where each rank's range begins, and then to write.
/// That is cheaper than holding the edges, and keeps the memory constant.
template <std::invocable<binary_range_sink&, shard> Produce>
graph_shape write_binary_together(MPI_Comm comm, const std::filesystem::path& path,
                                  std::uint64_t columns, const Produce& produce) {
  const shard part = mpi::shard_of(comm);
  const std::filesystem::path target = behind_links(path);
  int tag = ::getpid();
  MPI_Bcast(&tag, 1, MPI_INT, 0, comm);
  const std::filesystem::path unfinished =
      target.parent_path() / concat(".synthgraph-", tag, "-mpi.part");
  binary_range_sink sink{path.string()};
  graph_shape shape;
  std::unique_ptr<scratch_path> scratch;
  mpi::all_or_none(comm, [&] {
    require(path != "-" && !is_gzip_name(path) &&
                (!exists(target) || is_regular_file(target)),
            "ranks can share only a regular, uncompressed file, which ", path, " is not");
    if (part.index == 0) {
      scratch = scratch_path::make(unfinished,
                                   [&] { return std::ofstream{unfinished}.good(); });
      if (!scratch)
        throw output_error(concat(sink.name, ": cannot write: ", system_message()));
    }
    shape = produce(sink, part);
  });
  std::uint64_t before = 0;
  std::uint64_t edges = shape.edges.value_or(0);
  MPI_Exscan(&sink.offset, &before, 1, MPI_UINT64_T, MPI_SUM, comm);
  MPI_Allreduce(MPI_IN_PLACE, &edges, 1, MPI_UINT64_T, MPI_SUM, comm);
  shape = {shape.vertices, shape.directed, edges, shape.first_side, shape.note};
  sink.offset = part.index == 0 ? 0 : binary_header::size + before;
  if (part.index == 0)
    std::ranges::copy(binary_head(shape, columns), std::back_inserter(sink.pending));

  mpi::all_or_none(comm, [&] {
    sink.check(MPI_File_open(comm, unfinished.c_str(), MPI_MODE_WRONLY, MPI_INFO_NULL,
                             &sink.file));
  });
  std::exception_ptr failure;
  try {
    produce(sink, part);
  } catch (const std::exception&) {
    failure = std::current_exception();  // Closing is collective, so it must come first.
  }
  const int closed = MPI_File_close(&sink.file);
  mpi::all_or_none(comm, [&] {
    if (failure) std::rethrow_exception(failure);
    sink.check(closed);
  });
  mpi::all_or_none(comm, [&] {
    if (!scratch) return;
    std::filesystem::rename(unfinished, target);
    scratch->keep();
  });
  return shape;
}

}  // namespace synthgraph::detail

namespace synthgraph::mpi {

/// Writes one file in the binary format through MPI-IO, with the same bytes as one
/// process would. It appears only if every rank succeeds.
template <shardable_generator Model>
graph_shape write_binary(MPI_Comm comm, const std::filesystem::path& path,
                         const Model& model, seed from, const run_options& run = {}) {
  run_options passes = run;
  const auto produce = [&](detail::binary_range_sink& sink, shard part) {
    graph_shape shape = generate_shard_into(sink, model, from, part, passes);
    passes.on_note = nullptr;  // The second pass would only repeat it.
    return shape;
  };
  return detail::write_binary_together(
      comm, path, detail::binary_columns<edge_type_of<Model>>, produce);
}

/// The same for a model behind `any_generator`. With more than one rank it must be
/// shardable.
inline graph_shape write_binary(MPI_Comm comm, const std::filesystem::path& path,
                                const any_generator& model, seed from,
                                const run_options& run = {}) {
  run_options passes = run;
  const auto produce = [&](detail::binary_range_sink& range, shard part) {
    any_sink sink = any_sink::of(range);
    graph_shape shape = model.edges(sink, random_streams<>{from}, part, passes);
    passes.on_note = nullptr;  // The second pass would only repeat it.
    return shape;
  };
  const std::uint64_t columns =
      model.makes_events ? detail::binary_columns<event> : detail::binary_columns<edge>;
  return detail::write_binary_together(comm, path, columns, produce);
}

}  // namespace synthgraph::mpi
