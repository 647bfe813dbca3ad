#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "harness/api/option_table.hpp"
#include "harness/cli/arguments.hpp"
#include "optbench/harness/main.hpp"

namespace optbench {

/// Data goes to std::cout and messages to std::cerr. A failure is an exception: std::invalid_argument for a
/// wrong call or input.
struct Command {
  std::string name;
  std::string operands;  ///< What follows the name in the usage line.
  std::string summary;
  std::string example;
  std::vector<OptionSpec> options;
  void (*run)(Arguments&, const Registry&) = nullptr;
};

/// The command did its work, and the answer is no. The exit status is 3.
struct FailedCheck : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Each is defined in the file of its name, and listed in command_line.cpp.
Command list_command();
Command eval_command();
Command convert_command();
Command solve_command();
Command run_command();
Command export_command();
Command profile_command();
Command compare_command();
Command rank_command();
Command report_command();
Command reproduce_command();
Command suite_command();  // In reproduce_command.cpp.
Command merge_command();
Command best_command();
Command archive_command();
Command verify_command();  // In archive_command.cpp.

}  // namespace optbench
