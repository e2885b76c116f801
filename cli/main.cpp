#include <pthread.h>

#include <csignal>
#include <iostream>
#include <new>
#include <thread>

#include "commands.hpp"
#include "common_flags.hpp"
#include "synthgraph/io/detail/scratch_path.hpp"

namespace synthgraph::cli {
namespace {

/// A thread waits for the signals, so that it is free to remove half-written files before the end.
void clean_up_when_interrupted() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited{};
    if (sigaction(number, nullptr, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
      sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread{[signals] {
    int number = 0;
    if (sigwait(&signals, &number) != 0) return;
    const auto no_new_files = detail::scratch_path::remove_all();
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(number);
  }}.detach();
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit is then a failed write like any other.
}

void declare_commands(command& root) {
  command generate = root.group("generate", "Generate a graph from a model",
                                "synthgraph generate poisson --vertices 1000 --edges 4000");
  command fit =
      root.group("fit", "Learn a model from real data", "synthgraph fit dag citations.edges -o dag.json");
  add_poisson_commands(generate);
  add_dag_commands(generate, fit);
  add_stats(root);
  add_compare(root);
  add_convert(root);
}

int fail(const char* cause) {
  clear_progress_bar();
  std::cerr << "synthgraph: " << cause << '\n';
  return 1;
}

}  // namespace
}  // namespace synthgraph::cli

int main(int argc, char** argv) {
  namespace cli = synthgraph::cli;
  try {
    cli::clean_up_when_interrupted();
    const int status = cli::dispatch(argc, argv, cli::declare_commands);
    cli::clear_progress_bar();
    return std::cout.flush() ? status : cli::fail("standard output: cannot write");
  } catch (const std::bad_alloc&) {
    return cli::fail("there is not enough memory for this request");
  } catch (const std::length_error&) {
    return cli::fail("there is not enough memory for this request");
  } catch (const std::exception& failure) {
    return cli::fail(failure.what());
  }
}
