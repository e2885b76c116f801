#pragma once

#include "synthgraph/core/edge_list.hpp"
#include "synthgraph/core/error.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/core/roles.hpp"
#include "synthgraph/core/sink.hpp"
#include "synthgraph/core/table.hpp"
#include "synthgraph/core/version.hpp"
