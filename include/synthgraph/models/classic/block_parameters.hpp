#pragma once

#include <cstdint>
#include <vector>

#include "synthgraph/core/edge.hpp"

namespace synthgraph {

/// That a vertex belongs to a block.
struct block_membership {
  /// Below the model's vertices.
  vertex id = 0;
  /// From 0, and below the number of memberships.
  std::uint32_t block = 0;
  /// The vertex's share of the block's edge ends, relative to the other members'.
  double weight = 1;
};

/// The edges between two blocks, in either order.
struct block_link {
  /// A block with members.
  std::uint32_t first = 0;
  /// Another, or the same.
  std::uint32_t second = 0;
  /// Expected; see `exact_in_expectation`. Equal blocks mean the edges within one.
  double edges = 0;
};

/// Defines a `block_model`.
struct block_model_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// One for each vertex gives Karrer and Newman's degree-corrected model. Several give
  /// mixed membership, in the Poisson form of Ball, Karrer and Newman.
  std::vector<block_membership> memberships{};
  /// Blocks without a link have no edges between them.
  std::vector<block_link> links{};
  /// The links count the edges that the graph is to have, and the rates are raised to
  /// meet them. If false they count hits, of which some are loops and repeats.
  /// `planted_partition` and the fits set it.
  bool exact_in_expectation = false;
};

}  // namespace synthgraph
