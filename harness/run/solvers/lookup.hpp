#pragma once

#include <map>
#include <string>
#include <string_view>

#include "optbench/harness/main.hpp"

namespace optbench {

/// A solver as the user named it, ready to run.
struct ChosenSolver {
  std::string name;
  Method method;
  std::map<std::string, std::string> definition;  ///< Every option's value.
};

/// The last entry of that name, in any case. Throws std::invalid_argument with the valid choices.
const Solver& find_solver(const Registry& registry, std::string_view name);

/// Applies `NAME:key=value`. Throws std::invalid_argument for a wrong name or setting, or a missing solver.
ChosenSolver choose_solver(const Registry& registry, std::string_view text);

/// Throws std::invalid_argument if two solvers share a name, or one has a name that cannot be typed.
void validate(const Registry& registry);

}  // namespace optbench
