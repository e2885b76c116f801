#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <limits>
#include <string>
#include <string_view>

#if __has_include(<sys/resource.h>) && __has_include(<unistd.h>)
#include <sys/resource.h>
#include <unistd.h>
#endif

#include "synthgraph/core/error.hpp"

namespace synthgraph::detail {

/// The least limit in `file` of a control group and of the groups above it, each of which
/// binds it too.
template <compiled_on_use = void>
double least_limit_upward(const std::string& mount, std::string group,
                          std::string_view file) {
  double least = std::numeric_limits<double>::infinity();
  while (true) {
    std::ifstream in{concat(mount, group, "/", file)};
    if (double bytes = 0; in >> bytes)
      least = std::min(least, bytes);  // "max" is no number, and no limit.
    const std::size_t slash = group.rfind('/');
    if (slash == std::string::npos) return least;
    group.erase(slash);
  }
}

/// The limit that a container, Slurm or systemd has set. `membership` has a line
/// "number:controllers:group" for each hierarchy, in which version 2 names no
/// controllers.
template <compiled_on_use = void>
double cgroup_memory_limit(const std::string& membership = "/proc/self/cgroup",
                           const std::string& mount = "/sys/fs/cgroup") {
  std::string unified_group;
  std::string memory_group;
  std::ifstream in{membership};
  for (std::string number, controllers, group; std::getline(in, number, ':') &&
                                               std::getline(in, controllers, ':') &&
                                               std::getline(in, group);) {
    if (controllers.empty()) unified_group = group;
    if (concat(",", controllers, ",").find(",memory,") != std::string::npos)
      memory_group = group;
  }
  return std::min(
      least_limit_upward(mount, unified_group, "memory.max"),
      least_limit_upward(mount + "/memory", memory_group, "memory.limit_in_bytes"));
}

/// The bytes that this process may use: the machine's, or less under a control group's or
/// a shell's limit.
template <compiled_on_use = void>
double memory_limit() {
  double limit = std::numeric_limits<double>::infinity();
#if defined(_SC_PHYS_PAGES) && defined(RLIMIT_AS)
  limit = static_cast<double>(::sysconf(_SC_PHYS_PAGES)) *
          static_cast<double>(::sysconf(_SC_PAGESIZE));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit shell{}; ::getrlimit(resource, &shell) == 0)
      limit = std::min(limit, static_cast<double>(shell.rlim_cur));
  limit = std::min(limit, cgroup_memory_limit());
#endif
  return limit;
}

inline constexpr std::string_view streaming_models =
    "dag, temporal and the baselines with independent edges stream at any size";

/// Refuses, before any of it is allocated, work that cannot fit.
template <compiled_on_use = void>
void require_memory(double bytes, std::string_view what,
                    std::string_view alternative = streaming_models) {
  // Less is not worth asking the system about.
  constexpr double small_request = 1e8;
  if (bytes < small_request) return;
  const auto gigabytes = [](double count) { return std::round(count / 1e8) / 10; };
  const double limit = memory_limit();
  require(bytes <= limit, what, " needs about ", gigabytes(bytes),
          " GB of memory, but there are ", gigabytes(limit), " GB; ", alternative);
}

}  // namespace synthgraph::detail
