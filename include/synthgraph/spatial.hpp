#pragma once

// Graphs whose vertices have places.
#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/spatial/delaunay.hpp"
#include "synthgraph/models/spatial/fit_delaunay.hpp"
#include "synthgraph/models/spatial/geometric.hpp"
#include "synthgraph/models/spatial/hyperbolic.hpp"
