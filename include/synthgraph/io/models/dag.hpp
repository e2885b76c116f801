#pragma once

// `read_model` and `write_model` for `dag_parameters`.
#include "synthgraph/io/model_file.hpp"
#include "synthgraph/models/dag/codec.hpp"
