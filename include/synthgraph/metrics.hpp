#pragma once

#include "synthgraph/metrics/deltacon.hpp"
#include "synthgraph/metrics/event_distances.hpp"
#include "synthgraph/metrics/gcd.hpp"
#include "synthgraph/metrics/l1.hpp"
#include "synthgraph/metrics/mmd.hpp"
#include "synthgraph/metrics/shape.hpp"
#include "synthgraph/metrics/table_distances.hpp"
#include "synthgraph/metrics/table_likeness.hpp"
