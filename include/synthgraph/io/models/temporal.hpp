#pragma once

// `read_model` and `write_model` for `temporal_parameters`.
#include "synthgraph/io/model_file.hpp"
#include "synthgraph/models/temporal/codec.hpp"
