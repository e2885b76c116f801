#include "command.hpp"
#include "job.hpp"

namespace synthgraph::cli::job {

int run(int argc, char** argv) {
  command_list commands;
  for (const auto add :
       {add_imitate, add_generate, add_fit, add_crawl_and_restore, add_stats, add_compare,
        add_evaluate, add_models, add_convert, add_join})
    add(commands);
  return run_command(argc, argv, "synthgraph", commands);
}

shard own_shard() { return {}; }
std::uint64_t agree_on(std::uint64_t value) { return value; }
std::uint64_t sum(std::uint64_t value) { return value; }
void all_or_none(const std::function<void()>& work) { work(); }

graph_shape write_together(const std::string& /*path*/, const any_generator& /*model*/,
                           seed /*from*/, const run_options& /*run*/) {
  throw error{"a single process writes its file alone"};
}

}  // namespace synthgraph::cli::job
