#pragma once

// The classic models, to measure the others against.
#include "synthgraph/models/classic/bter.hpp"
#include "synthgraph/models/classic/chung_lu.hpp"
#include "synthgraph/models/classic/fit_block_models.hpp"
#include "synthgraph/models/classic/gnm.hpp"
#include "synthgraph/models/classic/gnp.hpp"
#include "synthgraph/models/classic/grid.hpp"
#include "synthgraph/models/classic/kronecker.hpp"
#include "synthgraph/models/classic/preferential.hpp"
#include "synthgraph/models/classic/random_tree.hpp"
#include "synthgraph/models/classic/rmat.hpp"
#include "synthgraph/models/classic/watts_strogatz.hpp"
#include "synthgraph/models/generate.hpp"
