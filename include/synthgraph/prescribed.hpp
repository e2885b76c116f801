#pragma once

// Graphs with prescribed degrees, and with prescribed communities too.
#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/prescribed/exact_degrees.hpp"
#include "synthgraph/models/prescribed/fit_lfr.hpp"
