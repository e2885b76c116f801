#include <iostream>
#include <new>

#include "commands.hpp"
#include "common_flags.hpp"
#include "interrupts.hpp"
#include "job.hpp"

namespace synthgraph::cli {

int run_commands(int argc, char** argv, const std::string& program,
                 const std::function<void(command&)>& declare) {
  std::string cause = "there is not enough memory for this request";
  try {
    const int status = dispatch(argc, argv, program, declare);
    clear_progress_bar();
    if (std::cout.flush()) return status;
    cause = "standard output: cannot write";
  } catch (const std::exception& failure) {
    if (dynamic_cast<const std::bad_alloc*>(&failure) == nullptr &&
        dynamic_cast<const std::length_error*>(&failure) == nullptr)
      cause = failure.what();
  }
  clear_progress_bar();
  std::cerr << "synthgraph: " + cause + '\n';
  return 1;
}

command add_generate_group(command& root) {
  return root.group("generate", "Generate a graph from a model",
                    "synthgraph generate poisson --vertices 1000 --edges 4000");
}

void add_generators(command& generate) {
  add_generate_poisson(generate);
  add_generate_dag(generate);
  add_generate_grammar(generate);
  add_generate_temporal(generate);
  add_generate_attributes(generate);
  add_generate_dk(generate);
  add_generate_classics(generate);
}

}  // namespace synthgraph::cli

int main(int argc, char** argv) {
  synthgraph::cli::clean_up_when_interrupted();
  return synthgraph::cli::job::run(argc, argv);
}
