#pragma once

#include <cstdint>

// How models cut their work into blocks. Streams belong to blocks, so a change here
// changes the graph of each seed.
namespace synthgraph::detail {

/// Enough blocks for any number of threads or shards to split them evenly.
inline constexpr std::uint64_t usual_block_count = 1024;
/// A block of so many edges still fits the cache.
inline constexpr std::uint64_t most_edges_in_a_block = 16384;
/// Where a block takes a while to set up, fewer are not worth it.
inline constexpr std::uint64_t least_edges_in_a_block = 256;
/// For models whose blocks are cheap but uneven: this many, and more only to keep them
/// within the cache.
inline constexpr std::uint64_t least_block_count = 256;

}  // namespace synthgraph::detail
