#pragma once

#include <cstdint>
#include <vector>

#include "synthgraph/core/edge.hpp"

namespace synthgraph {

struct block_membership {
  vertex id = 0;
  std::uint32_t block = 0;
  /// The vertex's share of the block's edge ends, relative to the other members'.
  double weight = 1;
};

struct block_link {
  std::uint32_t first = 0;
  std::uint32_t second = 0;
  /// Expected; see `exact_in_expectation`. Equal blocks mean the edges within one.
  double edges = 0;
};

struct block_model_parameters {
  std::uint64_t vertices = 0;
  /// One for each vertex gives Karrer and Newman's degree-corrected model. Several give mixed membership,
  /// in the Poisson form of Ball, Karrer and Newman.
  std::vector<block_membership> memberships{};
  std::vector<block_link> links{};
  /// The links count the edges that the graph is to have, and the rates are raised to meet them. If false
  /// they count hits, of which some are loops and repeats. `planted_partition` and the fits set it.
  bool exact_in_expectation = false;
};

}  // namespace synthgraph
