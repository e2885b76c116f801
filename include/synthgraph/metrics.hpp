#pragma once

#include "synthgraph/metrics/mmd.hpp"
