#pragma once

#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/temporal/fit.hpp"
#include "synthgraph/models/temporal/presets.hpp"
#include "synthgraph/models/temporal/temporal_graph.hpp"
