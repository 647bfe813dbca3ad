#pragma once

#include <string>
#include <vector>

#include "optbench/harness/solver.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

/// The solvers and problems that the command line knows. Add your own to the built-in ones.
struct Registry {
  std::vector<Solver> solvers;
  Catalogue problems;
  /// Lets one child process make several short runs, which saves a few milliseconds a run. Set it only if no
  /// solver or problem keeps state between runs: otherwise counts would depend on the number of workers.
  bool shares_processes = false;
  /// The words that start this command line on a cluster's node. Empty means this program.
  std::vector<std::string> command;

  static Registry built_in();
};

/// The whole `optbench` command line. Returns the exit status: 0 done, 2 a wrong call or input, 3 a failed
/// check, 1 otherwise.
int run_command_line(int argc, const char* const* argv, const Registry& registry);

}  // namespace optbench
