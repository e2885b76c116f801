#include "common_flags.hpp"

#include <algorithm>
#include <chrono>
#include <iostream>

#include <unistd.h>
#include <random>

#include "job.hpp"
#include "models.hpp"
#include "synthgraph/workflow/text_report.hpp"

namespace synthgraph::cli {
namespace {

bool is_standard_output(const std::string& path) {
  return path == "-" || path == "/dev/stdout";
}

struct progress_bar {
  std::chrono::steady_clock::time_point drawn = std::chrono::steady_clock::now();
  bool visible = false;
};

progress_bar& the_progress_bar() {
  static progress_bar bar;
  return bar;
}

void draw_progress_bar(const progress& state) {
  constexpr std::chrono::milliseconds pause{200};  // Quick commands show no bar.
  constexpr std::size_t width = 25;
  progress_bar& bar = the_progress_bar();
  const auto now = std::chrono::steady_clock::now();
  if (now - bar.drawn < pause || state.total == 0) return;
  bar = {now, true};
  const double share = static_cast<double>(state.done) / static_cast<double>(state.total);
  const auto percent = static_cast<std::size_t>(100 * std::min(share, 1.0));
  std::string filled(percent * width / 100, '#');
  filled.resize(width, ' ');
  std::cerr << text_of("\r[", filled, "] ", percent, "% ", state.stage, "\x1b[K");
}

}  // namespace

void clear_progress_bar() {
  if (std::exchange(the_progress_bar().visible, false)) std::cerr << "\r\x1b[K";
}

void common_flags::declare(field_list& fields) {
  fields.add("--seed N", seed_, "Makes the result repeatable, at any number of threads");
  fields.add("--threads N", threads_, "Threads to use").usually("one for each core");
  fields.add("--json", json_, "Print the results as JSON");
  fields.add("--quiet", quiet_, "Print no messages but errors");
}

run_options common_flags::run() const {
  run_options options;
  require_usage(threads_ != 0U && threads_ <= 1024U, "--threads must be from 1 to 1024");
  if (threads_) options.threads = static_cast<unsigned>(*threads_);
  if (!quiet_ && ::isatty(STDERR_FILENO) == 1) options.on_progress = draw_progress_bar;
  return options;
}

seed common_flags::seed() {
  if (seed_) return {*seed_};
  if (!drawn_seed_) {
    drawn_seed_ = job::agree_on(std::random_device{}());
    say(text_of("using --seed ", *drawn_seed_));
  }
  return {*drawn_seed_};
}

void common_flags::say(const std::string& message) const {
  clear_progress_bar();
  if (!quiet_) std::cerr << message + '\n';
}

void common_flags::print(const document& found, const std::string& data_path) const {
  print(found, text_report(found), data_path);
}

void common_flags::print(const document& found, const std::string& text,
                         const std::string& data_path) const {
  clear_progress_bar();
  std::ostream& out = is_standard_output(data_path) ? std::cerr : std::cout;
  out << (json_ ? json_of(found) + '\n' : text);
}

void common_flags::summarise(const document& found, const std::string& path,
                             const std::string& sentence) const {
  if (json_) {
    print(found, path);
  } else {
    say(sentence + " to " + (is_standard_output(path) ? "standard output" : path));
  }
}

}  // namespace synthgraph::cli
