#pragma once

#include "synthgraph/core/roles.hpp"
