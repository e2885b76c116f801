#pragma once

#include <vector>

#include <boost/align/aligned_allocator.hpp>

namespace synthgraph::detail {

/// It starts on a cache line, so that no wide register is loaded from two.
using wide_vector = std::vector<double, boost::alignment::aligned_allocator<double, 64>>;

}  // namespace synthgraph::detail
