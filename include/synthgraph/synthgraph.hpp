#pragma once

// The five papers' models, their baselines and the metrics, which need only Boost and
// Eigen. To keep this quick to compile, "spatial.hpp", "prescribed.hpp" and
// "timed_log.hpp" stand apart. Files are in "io.hpp".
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
