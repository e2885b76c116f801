#pragma once

// Stand-ins for real event logs. It is not in "synthgraph.hpp", which stays quick to
// compile.
#include "synthgraph/metrics/behaviour.hpp"
#include "synthgraph/models/temporal/timed_log.hpp"
