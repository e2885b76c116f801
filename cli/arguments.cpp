#include <algorithm>
#include <iostream>

#include <CLI/CLI.hpp>

#include "command.hpp"
#include "synthgraph/core/version.hpp"

namespace synthgraph::cli {
namespace {

/// CLI11 only gathers the texts, which the fields then read strictly.
void add_option(CLI::App& app, const field& one, bool required, settings& texts) {
  if (one.is_switch) {
    app.add_flag_function(
        one.flags,
        [&texts, one](std::int64_t count) {
          if (count > 0) texts.emplace_back(one.name, true);
        },
        one.help());
    return;
  }
  const CLI::callback_t take = [&texts, one](const CLI::results_t& values) {
    for (const std::string& value : values) texts.emplace_back(one.name, value);
    return true;
  };
  std::string value_name = one.value_name;
  for (const std::string& choice : one.choices)
    value_name += (value_name == one.value_name ? ":" : "|") + choice;
  CLI::Option* const added = app.add_option(one.flags, take, one.help());
  added->type_name(value_name)->required(required);
  if (one.is_list)
    added->expected(1, -1)->allow_extra_args(!one.flags.starts_with('-'))->take_all();
}

field_list fields_of(command& action) {
  field_list fields;
  action.declare(fields);
  action.common.declare(fields);
  return fields;
}

void execute(command& action, settings texts) {
  fields_of(action).assign(texts);
  const std::vector<field> passed_on = action.passed_on();
  for (const setting& one : texts)
    if (std::ranges::count(passed_on, one.name, &field::name) > 0)
      action.given.push_back(one);
  action.prepare();
  std::vector<std::string> notes;
  fields_of(action).drop_unused(texts, notes);
  action.common.say_all(notes);
  action.run();
}

void add_action(CLI::App& app, command& action, settings& texts) {
  const field_list own = fields_of(action);
  std::vector<std::string> added;
  for (const field& one : action.passed_on()) {
    if (own.has(one.name) || std::ranges::count(added, one.name) > 0) continue;
    add_option(app, one, false, texts);
    added.push_back(one.name);
  }
  for (const field& one : own.fields()) add_option(app, one, one.is_required, texts);
  app.require_subcommand(0, 0)->callback([&] { execute(action, texts); });
}

void add_commands(CLI::App& app, const command_list& commands, settings& texts) {
  for (const auto& [name, summary, example, action] : commands) {
    const std::size_t gap = name.find(' ');
    CLI::App* const parent =
        gap == std::string::npos ? &app : app.get_subcommand(name.substr(0, gap));
    CLI::App* const added = parent->add_subcommand(name.substr(gap + 1), summary);
    added->footer(text_of("Example:\n  synthgraph ", name, " ", example))
        ->require_subcommand(1);
    if (action) add_action(*added, *action, texts);
  }
}

int complain(int status, const std::string& cause) {
  clear_progress_bar();
  std::cerr << "synthgraph: " + cause + '\n';
  return status;
}

int complain_of_usage(const CLI::App& app, const std::string& problem) {
  std::string words = app.get_name();
  for (const CLI::App* at = &app; !at->get_subcommands().empty();) {
    at = at->get_subcommands().front();
    words += " " + at->get_name();
  }
  return complain(2, problem + "\nSee '" + words + " --help'.");
}

}  // namespace

int run_command(int argc, char** argv, const std::string& program,
                const command_list& commands) {
  constexpr std::size_t flag_column = 34;
  const std::string no_memory = "there is not enough memory for this request";
  CLI::App app{"Generates realistic graphs, and measures how realistic they are.",
               program};
  app.set_version_flag("--version", text_of("synthgraph ", version));
  app.footer(
      text_of("Example:\n  synthgraph ", commands[0].name, " ", commands[0].example));
  app.require_subcommand(1)->get_formatter()->column_width(flag_column);
  settings texts;
  try {
    add_commands(app, commands, texts);
    app.parse(argc, argv);
  } catch (const CLI::Success& help) {
    app.exit(help);
  } catch (const CLI::ParseError& failure) {
    const std::vector<std::string> unknown = app.remaining(true);
    return complain_of_usage(
        app, unknown.empty() ? failure.what() : "unknown argument '" + unknown[0] + "'");
  } catch (const setting_error& failure) {
    return complain_of_usage(app, failure.what());
  } catch (const std::bad_alloc&) {
    return complain(1, no_memory);
  } catch (const std::length_error&) {
    return complain(1, no_memory);
  } catch (const std::exception& failure) {
    return complain(1, failure.what());
  }
  clear_progress_bar();
  return std::cout.flush() ? 0 : complain(1, "standard output: cannot write");
}

}  // namespace synthgraph::cli
