#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "data.hpp"
#include "synthgraph/models/generate.hpp"

namespace bench {

/// The case is skipped, with this message.
struct cannot_run : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The timed part of a case. It returns how many edges it dealt with.
using work = std::function<std::uint64_t()>;

/// What a case leaves behind.
enum class output : std::uint8_t {
  held,      // A graph in memory, with its neighbours indexed.
  streamed,  // Nothing: each edge is read once and dropped.
  file,
  result,  // A model or some figures.
};

/// The conditions of a case. Two cases are set against each other only if these are
/// equal.
struct terms {
  unsigned threads;
  output leaves;

  friend bool operator==(const terms&, const terms&) = default;
};

inline constexpr terms held{1, output::held};
inline constexpr terms to_file{1, output::file};
inline constexpr terms computed{1, output::result};

struct speed_case {
  std::string name;
  /// Does what is not timed, and returns what is.
  std::function<work()> prepare;
  /// Another case, whose time over this one's is printed at the end.
  std::string peer{};
  /// The same work at a tenth of the size.
  std::string tenth{};
};

/// Registers a case. It returns a value so that it can be called while a file's globals
/// are set up.
bool add(terms conditions, speed_case added);

/// A case for each model of the catalogue, which is whole only once `main` has started.
void add_catalogue_cases();

/// Generates the compact graph on one thread, as igraph's generators do theirs.
template <sg::generator Model>
std::uint64_t hold(const Model& model) {
  return sg::generate(model, sg::seed{1}, {.threads = 1}).edge_count();
}

/// For a case with nothing to prepare.
inline std::function<work()> just(work timed) {
  return [timed = std::move(timed)] { return timed; };
}

/// Generates into a sink that reads every edge and keeps none, and returns the number of
/// edges.
template <sg::shardable_generator Model>
std::uint64_t stream(const Model& model, unsigned threads, sg::shard part = {}) {
  volatile std::uint64_t checksum = 0;
  const auto read = [&](std::span<const sg::edge_type_of<Model>> block) {
    decltype(block[0].source + 0) sum = 0;
    for (const auto& e : block) sum += e.source ^ e.target;
    checksum = checksum + sum;
  };
  return sg::generate_shard_into(read, model, sg::seed{1}, part, {.threads = threads})
      .edges.value_or(0);
}

}  // namespace bench
