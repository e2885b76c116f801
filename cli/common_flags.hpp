#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "arguments.hpp"
#include "results.hpp"
#include "synthgraph/core/run_options.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::cli {

/// The flags that every command takes, and the messages that they govern.
class common_flags {
 public:
  void declare(command& to);

  /// With a progress bar if standard error is a terminal.
  [[nodiscard]] run_options run() const;
  /// The given seed; otherwise one is drawn, once, and reported.
  [[nodiscard]] synthgraph::seed seed();
  /// For measurements that sample: they repeat from run to run unless a seed is given.
  [[nodiscard]] synthgraph::seed sampling_seed() const { return {seed_.value_or(0)}; }
  [[nodiscard]] bool has_seed() const { return seed_.has_value(); }
  [[nodiscard]] bool json() const { return json_; }

  void say(const std::string& message) const;
  void say_about(const std::string& path, const std::vector<std::string>& notes) const;
  /// Prints results as text or JSON: to standard error if `data_path` has taken standard output.
  void print(const results& found, const std::string& data_path = "") const;
  /// Reports on a command whose main output went to `path`: a sentence, or with --json the results.
  void summarise(const results& found, const std::string& path, const std::string& sentence) const;

 private:
  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> threads_;
  bool json_ = false;
  bool quiet_ = false;
};

void clear_progress_bar();

}  // namespace synthgraph::cli
