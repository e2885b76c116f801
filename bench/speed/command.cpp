// The command as it is installed, beside the same work in the library: it should add next
// to nothing.
#include <spawn.h>
#include <sys/wait.h>

#include "harness.hpp"
#include "scratch_file.hpp"
#include "synthgraph/dag.hpp"
#include "synthgraph/io/read.hpp"
#include "synthgraph/io/read_events.hpp"
#include "synthgraph/io/write.hpp"
#include "synthgraph/poisson.hpp"

namespace bench {
namespace {

constexpr std::uint64_t command_vertices = 1'000'000;
constexpr std::uint64_t command_edges = 10'000'000;

/// The one that SYNTHGRAPH names, or else the one that was built beside this program.
std::string command_path() {
  if (const char* const named = std::getenv("SYNTHGRAPH")) return named;
  const auto beside =
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("synthgraph");
  if (!exists(beside)) throw cannot_run{"skipped: the command is not built"};
  return beside.string();
}

work running(std::vector<std::string> words, std::vector<scratch_file> files) {
  words.insert(words.begin(), command_path());
  words.insert(words.end(), {"--threads", "1", "--seed", "1", "--quiet"});
  return [words = std::move(words), files = std::move(files)]() mutable {
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(),
                           [](std::string& word) { return word.data(); });
    remove(*files.back());
    pid_t child = 0;
    int status = 1;
    if (::posix_spawn(&child, arguments[0], nullptr, nullptr, arguments.data(),
                      environ) == 0)
      ::waitpid(child, &status, 0);
    if (status != 0) throw std::runtime_error{words[0] + " failed"};
    return command_edges;
  };
}

/// `words` are the command's name for the model, and its flags beyond the size.
template <sg::generator Model>
void add_generating(const Model& model, std::vector<std::string> words) {
  const std::string name = "command/" + words[0];
  words.insert(words.begin(), "generate");
  words.insert(words.end(), {"--vertices", std::to_string(command_vertices), "--edges",
                             std::to_string(command_edges)});
  const auto by_command = [words] {
    const scratch_file out = make_scratch_file(".edges");
    std::vector<std::string> all = words;
    all.insert(all.end(), {"-o", out->string()});
    return running(all, {out});
  };
  const auto by_library = [model]() -> work {
    return [model, out = make_scratch_file(".edges")] {
      remove(*out);
      return sg::generate_into(sg::graph_writer{*out}, model, sg::seed{1}, {.threads = 1})
          .edges.value_or(0);
    };
  };
  add(to_file, {name, by_command, name + "_in_library"});
  add(to_file, {name + "_in_library", by_library});
}

sg::fast_dag command_dag() {
  return sg::fast_dag{
      {.vertices = command_vertices, .exponent = 0.7, .edges = command_edges}};
}

scratch_file dag_file() {
  scratch_file file = make_scratch_file(".edges");
  sg::generate_into(sg::graph_writer{*file}, command_dag(), sg::seed{1});
  return file;
}

work converting_by_command() {
  const scratch_file in = dag_file();
  const scratch_file out = make_scratch_file(".bin");
  return running({"convert", in->string(), out->string()}, {in, out});
}

work converting_by_library() {
  return [in = dag_file(), out = make_scratch_file(".bin")] {
    remove(*out);
    sg::write_graph(*out, sg::read_graph(*in).graph);
    return command_edges;
  };
}

/// From the flags, or from a model that `imitate` makes of a real log.
void add_events(const std::string& name, const char* log, const char* sides) {
  const auto by_command = [=] {
    const scratch_file model = make_scratch_file(".json");
    const scratch_file out = make_scratch_file(".csv");
    const std::string edges = std::to_string(command_edges);
    std::vector<std::string> words{"generate",    "temporal", "-o",
                                   out->string(), "--edges",  edges};
    if (log == nullptr) {
      words.insert(words.end(),
                   {"--sources", "200000", "--targets", "20000", "--snapshots", "144"});
      return running(words, {out});
    }
    const std::string real = data_path(log).string();
    running({"imitate", real, "--sides", sides, "--save-model", model->string(), "-o",
             out->string()},
            {out})();
    const auto events = static_cast<double>(sg::read_events(real).log.events.size());
    words.insert(words.end(), {"--model", model->string(), "--scale",
                               std::to_string(command_edges / events)});
    return running(words, {model, out});
  };
  add(to_file, {"command/events_" + name, by_command});
}

bool add_commands() {
  add_events("preset", nullptr, nullptr);
  add_events("wikipedia", "temporal/jodie_wikipedia.csv.gz", "separate");
  add_events("college", "temporal/college_messages.csv.gz", "shared");
  add_events("darpa", "temporal/darpa_weeks1to5.csv.gz", "shared");
  add_generating(command_dag(), {"dag", "--exponent", "0.7"});
  add_generating(sg::hierarchical_poisson{{command_vertices, command_edges, 60}},
                 {"poisson", "--max-degree", "60"});
  add(to_file, {"command/convert", converting_by_command, "command/convert_in_library"});
  add(to_file, {"command/convert_in_library", converting_by_library});
  return true;
}

const bool command_cases = add_commands();

}  // namespace
}  // namespace bench
