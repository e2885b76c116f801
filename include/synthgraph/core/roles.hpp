#pragma once

#include <compare>
#include <cstdint>

#include "synthgraph/core/edge.hpp"

namespace synthgraph {

/// What a vertex does in an anomaly.
enum class role : std::uint8_t {
  attacker,  ///< It attacks from the start.
  victim,    ///< It is attacked.
  infected,  ///< A victim that has begun to attack.
};

/// The ground truth about one vertex. An infected vertex has a `victim` entry too.
struct vertex_role {
  /// The anomaly's number, from 1.
  std::uint32_t anomaly = 0;
  /// As in the events.
  vertex id = 0;
  /// What it does in that anomaly.
  synthgraph::role role = role::attacker;
  /// The snapshot of an attacker's first attack or a victim's first hit, or the first in
  /// which an infected vertex may attack.
  std::uint32_t since = 0;

  /// Orders by the members, the first one first.
  friend auto operator<=>(const vertex_role&, const vertex_role&) = default;
};

}  // namespace synthgraph
