#pragma once

#include <filesystem>
#include <string>

#include "optbench/harness/main.hpp"

// A Python study gives names to functions, and other names to built-in solvers. Its folder records what each
// stands for, so that its rerun.conf and a cluster's nodes run the same again.
namespace optbench {

/// Stands for `meaning`, a solver of `built_in` with any settings.
Solver alias_solver(const Registry& built_in, const std::string& name, const std::string& meaning);
/// `digest` is that by which PythonHost::restore finds the function.
Solver python_solver(const std::string& name, const std::string& digest,
                     std::function<Method(Settings&)> configure);
/// For SolverRecord::stands_for: empty unless the solver is one of those two kinds.
std::string stands_for(const Solver& solver, const Method& method);

/// Takes the place of any solver of that name.
void put_solver(Registry& registry, Solver solver);

/// The registry, with each name that the folder's campaign defined meaning what it meant there. One that
/// cannot do so is refused when it is used. Throws std::invalid_argument if the folder has no results.
Registry with_definitions(Registry registry, const std::filesystem::path& folder);

}  // namespace optbench
