#pragma once

#include "synthgraph/models/attributes/conditions.hpp"
#include "synthgraph/models/attributes/fit.hpp"
