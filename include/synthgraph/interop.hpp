#pragma once

#include "synthgraph/interop/boost_graph.hpp"
#include "synthgraph/interop/eigen.hpp"
