#pragma once

#include "synthgraph/core/stop.hpp"

namespace synthgraph::cli {

/// From now on, an interrupt removes half-written files before it ends the program. Call
/// it before any thread starts.
void clean_up_when_interrupted();

/// The next interrupt only requests a stop here. A second one ends the program.
stop_token stop_at_next_interrupt();

}  // namespace synthgraph::cli
