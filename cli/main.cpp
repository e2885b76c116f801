#include "interrupts.hpp"
#include "job.hpp"

int main(int argc, char** argv) {
  synthgraph::cli::clean_up_when_interrupted();
  return synthgraph::cli::job::run(argc, argv);
}
