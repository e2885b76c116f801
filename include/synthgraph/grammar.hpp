#pragma once

#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/grammar/fit.hpp"
