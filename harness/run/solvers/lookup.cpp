#include "harness/run/solvers/lookup.hpp"

#include <fmt/format.h>

#include <set>
#include <stdexcept>

#include "harness/run/pypi/pypi_solvers.hpp"
#include "harness/run/solvers/built_in.hpp"
#include "support/text/text.hpp"

namespace optbench {

Registry Registry::built_in() { return {built_in_solvers(), Catalogue::built_in()}; }

const Solver& find_solver(const Registry& registry, std::string_view name) {
  std::vector<std::string> names;
  const Solver* last = nullptr;
  for (const Solver& solver : registry.solvers) {
    if (lower_case(solver.name) == lower_case(name)) last = &solver;
    names.push_back(solver.name);
  }
  if (last != nullptr) return *last;
  throw std::invalid_argument(unknown_name_message("solver", name, names));
}

ChosenSolver choose_solver(const Registry& registry, std::string_view text) {
  Settings settings(text);
  const Solver& solver = find_solver(registry, settings.name());
  if (!solver.why_missing.empty()) {
    throw std::invalid_argument(fmt::format("solver {} is missing: {}", solver.name, solver.why_missing));
  }
  ChosenSolver chosen{.name = std::string(trimmed(text))};
  try {
    chosen.method = solver.configure(settings);
  } catch (const std::invalid_argument& error) {
    if (std::string_view(error.what()).starts_with(settings.name())) throw;
    throw std::invalid_argument(fmt::format("{}: {}", settings.name(), error.what()));
  }
  settings.reject_unknown();
  for (const auto& option : settings.options()) chosen.definition[option.key] = option.value;
  return chosen;
}

void validate(const Registry& registry) {
  std::set<std::string> seen;
  for (const Solver& solver : registry.solvers) {
    if (solver.name.empty() || solver.name.find_first_of(":\n") != std::string::npos) {
      throw std::invalid_argument(
          fmt::format("'{}' cannot name a solver: a name is not empty and has no colon", solver.name));
    }
    if (!solver.configure && solver.why_missing.empty()) {
      throw std::invalid_argument(fmt::format("solver {} has no `configure` function", solver.name));
    }
    // People have adapters of their own under these names, which then take the place of ours.
    if (solver.group == "peer" && (is_pypi_peer(solver.name) || solver.name == "powell-newuoa")) continue;
    if (!seen.insert(lower_case(solver.name)).second) {
      throw std::invalid_argument(fmt::format("two solvers are named {}", solver.name));
    }
  }
}

}  // namespace optbench
