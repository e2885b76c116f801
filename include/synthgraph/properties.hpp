#pragma once

// Graphs with weights and other properties: how to make, measure and convert them. Files
// are in "synthgraph/io.hpp", and imitations in "synthgraph/catalogue.hpp".
#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/interop/boost_properties.hpp"
#include "synthgraph/interop/eigen_weights.hpp"
#include "synthgraph/metrics/property_distances.hpp"
#include "synthgraph/models/properties/weights.hpp"
