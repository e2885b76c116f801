#include "synthgraph/core/detail/memory.hpp"

#include "support/files.hpp"
#include "support/test.hpp"

TEST_CASE(
    "the memory limit is the least of the process's control group and those above it",
    "[core]") {
  test::scratch_folder folder;
  std::filesystem::create_directories(folder / "system.slice/job_7/step_0");
  std::filesystem::create_directories(folder / "memory/slurm/job_7");
  const auto limit_of = [&](const std::string& membership) {
    return sg::detail::cgroup_memory_limit(
        folder.write("membership", membership).string(), (folder / ".").string());
  };
  CHECK(std::isinf(limit_of("0::/system.slice/job_7/step_0\n")));

  folder.write("system.slice/job_7/step_0/memory.max", "max\n");
  folder.write("system.slice/job_7/memory.max", "2000\n");
  folder.write("system.slice/memory.max", "3000\n");
  CHECK(limit_of("0::/system.slice/job_7/step_0\n") == 2000);

  folder.write("memory/slurm/job_7/memory.limit_in_bytes", "1000\n");
  CHECK(limit_of("5:cpu:/other\n4:blkio,memory:/slurm/job_7\n0::/\n") == 1000);

  // A container sees its own group as the root, whatever the host calls it.
  folder.write("memory.max", "4000\n");
  CHECK(limit_of("0::/docker/abc\n") == 4000);
}
