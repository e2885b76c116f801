#include "commands.hpp"
#include "job.hpp"
#include "output.hpp"

namespace synthgraph::cli::job {

int run(int argc, char** argv) {
  return run_commands(argc, argv, "synthgraph", [](command& root) {
    command generate = add_generate_group(root);
    command fit = root.group("fit", "Learn a model from real data",
                             "synthgraph fit grammar graph.edges -o grammar.json");
    add_generators(generate);
    add_fit_dag(fit);
    add_fit_grammar(fit);
    add_fit_temporal(fit);
    add_fit_attributes(fit);
    add_crawl_and_restore(root);
    add_stats(root);
    add_compare(root);
    add_evaluate(root);
    add_convert(root);
    add_join(root);
  });
}

shard own_shard() { return {}; }
std::uint64_t agree_on(std::uint64_t value) { return value; }
std::uint64_t sum(std::uint64_t value) { return value; }
void all_or_none(const std::function<void()>& work) { work(); }

graph_shape write_binary(const std::string& path, std::uint64_t columns,
                         const std::function<graph_shape(any_sink&, shard)>& produce) {
  any_sink sink =
      columns == 2 ? open_graph_sink(path, {.format = file_format::binary}) : open_binary_event_sink(path);
  return produce(sink, {});
}

}  // namespace synthgraph::cli::job
