#pragma once

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/analysis/ks_distance.hpp"
#include "synthgraph/analysis/orbits.hpp"
#include "synthgraph/analysis/power_law.hpp"
#include "synthgraph/analysis/triangles.hpp"
