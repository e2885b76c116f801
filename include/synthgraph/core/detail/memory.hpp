#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <limits>
#include <string_view>

#if __has_include(<sys/resource.h>) && __has_include(<unistd.h>)
#include <sys/resource.h>
#include <unistd.h>
#endif

#include "synthgraph/core/error.hpp"

namespace synthgraph::detail {

/// The bytes that this process may use: the machine's, or less under a container's or a shell's limit.
inline double memory_limit() {
  double limit = std::numeric_limits<double>::infinity();
#if defined(_SC_PHYS_PAGES) && defined(RLIMIT_AS)
  limit = static_cast<double>(::sysconf(_SC_PHYS_PAGES)) * static_cast<double>(::sysconf(_SC_PAGESIZE));
  if (rlimit shell{}; ::getrlimit(RLIMIT_AS, &shell) == 0)
    limit = std::min(limit, static_cast<double>(shell.rlim_cur));
  for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
    if (double container = 0; std::ifstream{path} >> container) limit = std::min(limit, container);
#endif
  return limit;
}

inline constexpr std::string_view streaming_models =
    "dag, temporal and the baselines with independent edges stream at any size";

/// Refuses, before any of it is allocated, work that cannot fit.
inline void require_memory(double bytes, std::string_view what,
                           std::string_view alternative = streaming_models) {
  if (bytes < 1e8) return;  // Not worth asking the system.
  const auto gigabytes = [](double count) { return std::round(count / 1e8) / 10; };
  const double limit = memory_limit();
  require(bytes <= limit, what, " needs about ", gigabytes(bytes), " GB of memory, but there are ",
          gigabytes(limit), " GB; ", alternative);
}

}  // namespace synthgraph::detail
