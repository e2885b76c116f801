#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/core/field_list.hpp"
#include "synthgraph/core/run_options.hpp"
#include "synthgraph/random/engine.hpp"
#include "text.hpp"
#include "usage.hpp"

namespace synthgraph::cli {

using namespace front;

/// The flags that every command takes, and the messages that they govern.
class common_flags : public listener {
 public:
  void declare(field_list& fields);

  /// With a progress bar if standard error is a terminal.
  [[nodiscard]] run_options run() const;
  /// The given seed; otherwise one is drawn, once, and reported.
  [[nodiscard]] synthgraph::seed seed();
  /// For measurements that sample: they repeat from run to run unless a seed is given.
  [[nodiscard]] synthgraph::seed sampling_seed() const { return {seed_.value_or(0)}; }
  [[nodiscard]] bool was_given_a_seed() const { return seed_.has_value(); }

  void say(const std::string& message) const override;
  /// Prints results as text or JSON: to standard error if `data_path` has taken standard
  /// output.
  void print(const document& found, const std::string& data_path = "") const;
  /// The same, with a text of its own.
  void print(const document& found, const std::string& text,
             const std::string& data_path) const;
  /// Reports on a command whose main output went to `path`: a sentence, or with --json
  /// the results.
  void summarise(const document& found, const std::string& path,
                 const std::string& sentence) const;

 private:
  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> drawn_seed_;
  std::optional<std::uint64_t> threads_;
  bool json_ = false;
  bool quiet_ = false;
};

void clear_progress_bar();

}  // namespace synthgraph::cli
