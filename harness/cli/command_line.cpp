#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <iostream>
#include <new>
#include <stdexcept>

#include "harness/cli/commands.hpp"
#include "harness/cli/manual.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/store/provenance.hpp"

namespace optbench {
namespace {

std::vector<Command> all_commands() {
  return {
      list_command(),   eval_command(),      solve_command(),   run_command(),
      export_command(), profile_command(),   compare_command(), rank_command(),
      report_command(), reproduce_command(), suite_command(),   merge_command(),
      best_command(),   archive_command(),   verify_command(),  convert_command(),
  };
}

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "optbench: benchmarks of solvers for nonlinear optimization\n\n"
      "Usage: optbench COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands) text += fmt::format("  {:<10} {}\n", command.name, command.summary);
  return text +
         "\n`optbench COMMAND --help` shows a command's options and an example.\n"
         "`optbench help man|bash-completion|options` prints the man page, the completion, or all options.\n"
         "`optbench --version` shows the version.\n";
}

std::string command_help(const Command& command) {
  return fmt::format("Usage: optbench {} {}\n\n{}.\n\n{}\nExample:\n  {}\n", command.name, command.operands,
                     command.summary, describe_options(command.options), command.example);
}

const Command& find_command(const std::vector<Command>& commands, const std::string& typed) {
  std::vector<std::string> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.push_back(command.name);
  return *std::ranges::find(commands, one_of("command", typed, names), &Command::name);
}

std::string help_on(const std::string& topic, const std::vector<Command>& commands,
                    const Registry& registry) {
  if (topic == "man") return man_page(commands);
  if (topic == "bash-completion") return bash_completion(commands);
  if (topic == "options") return options_page(registry);
  return command_help(find_command(commands, topic));
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

void dispatch(std::vector<std::string> words, const Registry& registry) {
  const auto commands = all_commands();
  if (words.empty()) throw std::invalid_argument("no command given\n\n" + overview(commands));
  const std::string first = words.front();
  words.erase(words.begin());
  if (first == "--version") {
    std::cout << "optbench " << program_version() << '\n';
  } else if (first == "help" || asks_for_help(first)) {
    std::cout << (words.empty() ? overview(commands) : help_on(words.front(), commands, registry));
  } else if (const Command& command = find_command(commands, first);
             std::ranges::any_of(words, asks_for_help)) {
    std::cout << command_help(command);
  } else {
    validate(registry);
    Arguments arguments(command.options, words);
    command.run(arguments, registry);
  }
}

}  // namespace

int run_command_line(int argc, const char* const* argv, const Registry& registry) {
  // A file that outgrows its limit then fails as on a full disk, with a message.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    dispatch({argv + std::min(argc, 1), argv + argc}, registry);
    if (!std::cout.flush()) throw std::runtime_error("could not write to standard output");
    return 0;
  } catch (const std::bad_alloc&) {
    std::cerr
        << "optbench: out of memory; allow it more (see `ulimit -v`), or select fewer problems or solvers\n";
    return 1;
  } catch (const std::exception& error) {
    std::cout.flush();
    std::cerr << "optbench: " << error.what() << '\n';
    if (dynamic_cast<const FailedCheck*>(&error) != nullptr) return 3;
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 2 : 1;
  }
}

}  // namespace optbench
