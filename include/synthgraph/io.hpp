#pragma once

// Graph files. Link `synthgraph::io`, which adds zlib and pugixml.
#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/models/dag.hpp"
#include "synthgraph/io/read.hpp"
#include "synthgraph/io/write.hpp"
