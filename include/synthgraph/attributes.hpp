#pragma once

#include "synthgraph/models/attributes/fit.hpp"
