#pragma once

#include <memory>
#include <string>
#include <vector>

#include "common_flags.hpp"

namespace synthgraph::cli {

/// One command. Its flags are set, `prepare` runs, the flags that then do not apply get a
/// note, and `run` runs.
struct command {
  virtual ~command() = default;
  virtual void declare(field_list& fields) = 0;
  /// A model's flags, whose values the command only passes on.
  [[nodiscard]] virtual std::vector<field> passed_on() const { return {}; }
  virtual void prepare() {}
  virtual void run() = 0;

  common_flags common;
  /// The values of the flags that are passed on.
  settings given;
};

struct listed_command {
  /// Its words: "generate poisson". One without an action only holds others.
  std::string name;
  std::string summary;
  /// What follows its words in an example.
  std::string example;
  std::shared_ptr<command> action{};
};

using command_list = std::vector<listed_command>;

/// Runs the named command. Returns 0, or after a message 1 (bad input) or 2 (bad usage).
int run_command(int argc, char** argv, const std::string& program,
                const command_list& commands);

// Each of these is defined in a file under commands/.
void add_imitate(command_list& commands);
void add_generate(command_list& commands);
void add_fit(command_list& commands);
void add_crawl_and_restore(command_list& commands);
void add_stats(command_list& commands);
void add_compare(command_list& commands);
void add_evaluate(command_list& commands);
void add_models(command_list& commands);
void add_convert(command_list& commands);
void add_join(command_list& commands);

}  // namespace synthgraph::cli
