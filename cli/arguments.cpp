#include "arguments.hpp"

#include <cmath>
#include <iostream>

#include <CLI/CLI.hpp>

#include "synthgraph/core/error.hpp"
#include "synthgraph/core/version.hpp"
#include "synthgraph/io/detail/strings.hpp"

namespace synthgraph::cli {

void parse_value(const std::string& text, std::string& value) { value = text; }

void parse_value(const std::string& text, std::uint64_t& value) {
  const double scientific = detail::parse_number<double>(text).value_or(-1);
  if (const auto whole = detail::parse_number<std::uint64_t>(text)) {
    value = *whole;
  } else if (scientific >= 0 && scientific <= 0x1p53 && scientific == std::floor(scientific)) {
    value = static_cast<std::uint64_t>(scientific);
  } else {
    throw std::invalid_argument{"a whole number from 0 to 18446744073709551615"};
  }
}

void parse_value(const std::string& text, double& value) {
  const auto number = detail::parse_number<double>(text);
  if (!number) throw std::invalid_argument{"a number"};
  value = *number;
}

void parse_value(const std::string& text, bool& value) {
  value = text == "yes";
  if (!value && text != "no") throw std::invalid_argument{"yes or no"};
}

option option::required() { return option{option_->required()}; }
option option::one_of(const std::vector<std::string>& choices) {
  return option{option_->check(CLI::IsMember(choices))};
}
option option::excludes(option other) { return option{option_->excludes(other.option_)}; }
option option::needs(option other) { return option{option_->needs(other.option_)}; }
option option::with_commas() { return option{option_->delimiter(',')}; }

command command::group(const std::string& name, const std::string& summary, const std::string& example) {
  return command{
      app_->add_subcommand(name, summary)->footer("Example:\n  " + example)->require_subcommand(1)};
}

command command::leaf(const std::string& name, const std::string& summary, const std::string& example,
                      std::function<void()> run) {
  return command{group(name, summary, example).app_->require_subcommand(0, 0)->callback(std::move(run))};
}

void command::flag(const std::string& name, bool& target, const std::string& help) {
  app_->add_flag(name, target, help);
}

option command::add_option(const std::string& spec, const std::string& help, bool many,
                           const std::function<void(const std::string&)>& take) {
  const std::size_t gap = spec.find(' ');
  const std::string name = spec.substr(0, gap);
  const auto take_all = [=](const CLI::results_t& texts) {
    for (const std::string& text : texts) {
      try {
        take(text);
      } catch (const std::invalid_argument& expected) {
        throw CLI::ValidationError{detail::concat(name, " is '", text, "', but must be ", expected.what())};
      }
    }
    return true;
  };
  CLI::Option* const added = app_->add_option(name, CLI::callback_t{take_all}, help);
  added->type_name(gap == std::string::npos ? "" : spec.substr(gap + 1));
  if (many) added->expected(1, -1)->allow_extra_args(!name.starts_with('-'))->take_all();
  return option{added};
}

int dispatch(int argc, char** argv, const std::string& program,
             const std::function<void(command&)>& declare) {
  CLI::App app{"Generates realistic graphs, and measures how realistic they are.", program};
  app.set_version_flag("--version", "synthgraph " + std::string{version});
  app.footer(
      "Example:\n  synthgraph generate poisson --vertices 1000 --edges 4000 --max-degree 40 -o graph.edges");
  app.require_subcommand(1);
  app.get_formatter()->column_width(34);
  command root{&app};
  declare(root);
  std::string problem;
  try {
    app.parse(argc, argv);
    return 0;
  } catch (const CLI::Success& help) {
    return app.exit(help);
  } catch (const CLI::ParseError& failure) {
    const std::vector<std::string> unknown = app.remaining(true);
    problem = unknown.empty() ? failure.what() : "unknown argument '" + unknown.front() + "'";
  } catch (const usage_error& failure) {
    problem = failure.what();
  }
  std::string path = program;
  for (const CLI::App* at = &app; !at->get_subcommands().empty();) {
    at = at->get_subcommands().front();
    path += " " + at->get_name();
  }
  std::cerr << "synthgraph: " << problem << "\nSee '" << path << " --help'.\n";
  return 2;
}

}  // namespace synthgraph::cli
