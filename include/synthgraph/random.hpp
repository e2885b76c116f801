#pragma once

#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/rng_traits.hpp"
#include "synthgraph/random/uniform.hpp"
