#pragma once

// `read_model` and `write_model` for `attribute_model`.
#include "synthgraph/io/model_file.hpp"
#include "synthgraph/models/attributes/codec.hpp"
