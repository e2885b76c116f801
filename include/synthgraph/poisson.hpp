#pragma once

#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/poisson/hierarchical_poisson.hpp"
