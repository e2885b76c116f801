#include "interrupts.hpp"

#include <pthread.h>

#include <atomic>
#include <csignal>
#include <thread>

#include "synthgraph/io/text_file.hpp"

namespace synthgraph::cli {
namespace {

struct gentle_stop {
  stop_source source;
  std::atomic<bool> wanted{false};
};

gentle_stop& the_gentle_stop() {
  static gentle_stop stop;
  return stop;
}

/// A thread waits for the signals, since a signal handler could not safely remove files.
void wait_for_signals(sigset_t signals) {
  int number = 0;
  while (sigwait(&signals, &number) == 0 && number == SIGINT &&
         the_gentle_stop().wanted.exchange(false))
    the_gentle_stop().source.request_stop();
  const auto no_new_files = remove_unfinished_files();
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(number);
}

}  // namespace

void clean_up_when_interrupted() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited{};
    if (sigaction(number, nullptr, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
      sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread{wait_for_signals, signals}.detach();
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit is then a failed write.
}

stop_token stop_at_next_interrupt() {
  the_gentle_stop().wanted = true;
  return the_gentle_stop().source.get_token();
}

}  // namespace synthgraph::cli
