#pragma once

#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/restoration/crawl.hpp"
#include "synthgraph/models/restoration/dk_series.hpp"
#include "synthgraph/models/restoration/estimators.hpp"
#include "synthgraph/models/restoration/intervals.hpp"
#include "synthgraph/models/restoration/restoration.hpp"
