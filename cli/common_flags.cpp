#include "common_flags.hpp"

#include <unistd.h>

#include <chrono>
#include <iostream>
#include <random>

#include "job.hpp"

namespace synthgraph::cli {
namespace {

bool is_standard_output(const std::string& path) { return path == "-" || path == "/dev/stdout"; }

struct progress_bar {
  std::chrono::steady_clock::time_point drawn = std::chrono::steady_clock::now();
  bool visible = false;
};

progress_bar& the_progress_bar() {
  static progress_bar bar;
  return bar;
}

void draw_progress_bar(const progress& state) {
  progress_bar& bar = the_progress_bar();
  const auto now = std::chrono::steady_clock::now();
  if (now - bar.drawn < std::chrono::milliseconds{200} || state.total == 0) return;
  bar = {now, true};
  constexpr std::size_t width = 25;
  const auto percent = std::min<std::size_t>(
      static_cast<std::size_t>(100.0 * static_cast<double>(state.done) / static_cast<double>(state.total)),
      100);
  const std::size_t filled = percent * width / 100;
  std::cerr << detail::concat("\r[", std::string(filled, '#'), std::string(width - filled, ' '), "] ",
                              percent, "% ", state.stage, "\x1b[K");
}

}  // namespace

void clear_progress_bar() {
  if (std::exchange(the_progress_bar().visible, false)) std::cerr << "\r\x1b[K";
}

void common_flags::declare(command& to) {
  to.value("--seed N", seed_, "Makes the result repeatable, at any number of threads");
  to.value("--threads N", threads_, "Threads to use (default: one for each core)");
  to.flag("--json", json_, "Print the results as JSON");
  to.flag("--quiet", quiet_, "Print no messages but errors");
}

run_options common_flags::run() const {
  run_options options;
  require_usage(threads_ != 0U && threads_ <= 1024U, "--threads must be from 1 to 1024");
  if (threads_) options.threads = static_cast<unsigned>(*threads_);
  if (!quiet_ && ::isatty(STDERR_FILENO) == 1) options.on_progress = draw_progress_bar;
  return options;
}

seed common_flags::seed() {
  if (!seed_) {
    seed_ = job::agree_on(std::random_device{}());
    say(detail::concat("using --seed ", *seed_));
  }
  return {*seed_};
}

void common_flags::say(const std::string& message) const {
  clear_progress_bar();
  if (!quiet_) std::cerr << message + '\n';
}

void common_flags::say_about(const std::string& path, const std::vector<std::string>& notes) const {
  for (const std::string& note : notes)
    say(detail::concat(path == "-" ? "standard input" : path, ": ", note));
}

void common_flags::print(const results& found, const std::string& data_path) const {
  clear_progress_bar();
  std::ostream& out = is_standard_output(data_path) ? std::cerr : std::cout;
  json_ ? found.print_json(out) : found.print_text(out);
}

void common_flags::summarise(const results& found, const std::string& path,
                             const std::string& sentence) const {
  json_ ? print(found, path) : say(sentence + " to " + (is_standard_output(path) ? "standard output" : path));
}

}  // namespace synthgraph::cli
