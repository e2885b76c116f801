#pragma once

#include "synthgraph/models/dag/fast_dag.hpp"
#include "synthgraph/models/dag/fit.hpp"
#include "synthgraph/models/generate.hpp"
