#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

// A thin face on CLI11, so that only one file pays for compiling it and every number is parsed strictly.
namespace CLI {
class App;     // NOLINT(readability-identifier-naming)
class Option;  // NOLINT(readability-identifier-naming)
}  // namespace CLI

namespace synthgraph::cli {

/// Flags that make no sense together. The exit status is 2.
struct usage_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require_usage(bool condition, const std::string& message) {
  if (!condition) throw usage_error{message};
}

/// Each throws `std::invalid_argument` with what it expected.
void parse_value(const std::string& text, std::string& value);
void parse_value(const std::string& text, std::uint64_t& value);
void parse_value(const std::string& text, double& value);
void parse_value(const std::string& text, bool& value);

template <class Value>
concept argument_value = requires(const std::string& text, Value& value) { parse_value(text, value); };

/// The enumerator in the position of a name that `one_of` has checked.
template <class Enum, std::size_t Count>
  requires std::is_enum_v<Enum>
Enum choice(const std::array<std::string_view, Count>& names, const std::string& name) {
  return static_cast<Enum>(std::ranges::find(names, name) - names.begin());
}

class option {
 public:
  explicit option(CLI::Option* added) : option_(added) {}
  option required();
  option one_of(const std::vector<std::string>& choices);
  template <std::size_t Count>
  option one_of(const std::array<std::string_view, Count>& choices) {
    return one_of(std::vector<std::string>(choices.begin(), choices.end()));
  }
  option excludes(option other);
  option needs(option other);
  /// Accepts several values, with commas between them.
  option with_commas();

 private:
  CLI::Option* option_;
};

/// A command or subcommand. `spec` is an option's names and the word for its value: "-o,--output PATH".
class command {
 public:
  explicit command(CLI::App* app) : app_(app) {}

  /// A command that only holds others.
  command group(const std::string& name, const std::string& summary, const std::string& example);

  command leaf(const std::string& name, const std::string& summary, const std::string& example,
               std::function<void()> run);

  /// A command that fills an `Arguments` through `declare`, and then calls its `run()`.
  template <std::default_initializable Arguments>
  void add(const std::string& name, const std::string& summary, const std::string& example) {
    const auto arguments = std::make_shared<Arguments>();
    command added = leaf(name, summary, example, [arguments] { arguments->run(); });
    arguments->declare(added);
  }

  void flag(const std::string& name, bool& target, const std::string& help);

  template <argument_value Value>
  option value(const std::string& spec, Value& target, const std::string& help) {
    return add_option(spec, help, false, [&target](const std::string& text) { parse_value(text, target); });
  }
  template <argument_value Value>
  option value(const std::string& spec, std::optional<Value>& target, const std::string& help) {
    return add_option(spec, help, false,
                      [&target](const std::string& text) { parse_value(text, target.emplace()); });
  }
  template <argument_value Value>
  option value(const std::string& spec, std::vector<Value>& target, const std::string& help) {
    return add_option(spec, help, true,
                      [&target](const std::string& text) { parse_value(text, target.emplace_back()); });
  }

 private:
  option add_option(const std::string& spec, const std::string& help, bool many,
                    const std::function<void(const std::string&)>& take);

  CLI::App* app_;
};

/// Parses the arguments and runs the command that they name. Returns 0, or 2 after a usage message.
int dispatch(int argc, char** argv, const std::string& program, const std::function<void(command&)>& declare);

}  // namespace synthgraph::cli
