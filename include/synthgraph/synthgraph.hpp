#pragma once

// Everything that needs only Boost and Eigen. Files are in "synthgraph/io.hpp".
#include "synthgraph/analysis.hpp"
#include "synthgraph/attributes.hpp"
#include "synthgraph/classic.hpp"
#include "synthgraph/core.hpp"
#include "synthgraph/dag.hpp"
#include "synthgraph/grammar.hpp"
#include "synthgraph/interop.hpp"
#include "synthgraph/metrics.hpp"
#include "synthgraph/poisson.hpp"
#include "synthgraph/random.hpp"
#include "synthgraph/restoration.hpp"
#include "synthgraph/temporal.hpp"
