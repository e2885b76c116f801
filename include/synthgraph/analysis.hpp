#pragma once

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/analysis/orbits.hpp"
#include "synthgraph/analysis/triangles.hpp"
