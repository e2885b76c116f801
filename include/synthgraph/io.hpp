#pragma once

// Files of graphs, events, tables and models. Link `synthgraph::io`, which adds zlib,
// pugixml and nlohmann-json. Archives are in "synthgraph/io/archives.hpp".
#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/json.hpp"
#include "synthgraph/io/labels.hpp"
#include "synthgraph/io/models/attributes.hpp"
#include "synthgraph/io/models/dag.hpp"
#include "synthgraph/io/models/grammar.hpp"
#include "synthgraph/io/models/temporal.hpp"
#include "synthgraph/io/parts.hpp"
#include "synthgraph/io/read.hpp"
#include "synthgraph/io/read_events.hpp"
#include "synthgraph/io/read_properties.hpp"
#include "synthgraph/io/recognise.hpp"
#include "synthgraph/io/table_file.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/io/walk_file.hpp"
#include "synthgraph/io/write.hpp"
#include "synthgraph/io/write_events.hpp"
#include "synthgraph/io/write_properties.hpp"
