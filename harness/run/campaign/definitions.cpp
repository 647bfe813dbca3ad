#include "harness/run/campaign/definitions.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <stdexcept>

#include "harness/run/pypi/python_host.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/store/python_versions.hpp"
#include "harness/store/store.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

constexpr const char* alias_part = "the solver that it stands for";
constexpr std::string_view function_mark = "Python function ";

bool is_callers(const std::string& name) {
  return python_host != nullptr && python_host->is_callers_name(name);
}

/// Returns why the functions that are still lacking afterwards cannot be had.
std::string restore_functions(Registry& registry, const Store& store,
                              const std::map<std::string, std::string>& digests) {
  const std::string origin = "it is Python code of the study in " + store.folder().string();
  if (python_host == nullptr)
    return origin + ". Use the optbench command that pip installs, or run the study's script";
  try {
    python_host->restore(registry, store.sources(), digests);
  } catch (const std::invalid_argument& error) {
    return fmt::format("{}, and {}. Run the study's script instead", origin, error.what());
  }
  return origin + ", which could not be packed or was too large to keep. Run the study's script instead";
}

}  // namespace

Solver alias_solver(const Registry& built_in, const std::string& name, const std::string& meaning) {
  const Solver& meant = find_solver(built_in, Settings(meaning).name());
  const auto configure = [meant, meaning](Settings&) {
    Method method = choose_solver({.solvers = {meant}}, meaning).method;
    method.code[alias_part] = meaning;
    return method;
  };
  return {name, meaning, configure, meant.group};
}

Solver python_solver(const std::string& name, const std::string& digest,
                     std::function<Method(Settings&)> configure) {
  return {name, std::string(function_mark) + digest, std::move(configure)};
}

std::string stands_for(const Solver& solver, const Method& method) {
  return method.code.contains(alias_part) || method.code.contains(python_code_part) ? solver.description : "";
}

void put_solver(Registry& registry, Solver solver) {
  std::erase_if(registry.solvers,
                [&](const Solver& other) { return lower_case(other.name) == lower_case(solver.name); });
  registry.solvers.push_back(std::move(solver));
}

Registry with_definitions(Registry registry, const std::filesystem::path& folder) {
  if (!Store::exists_in(folder)) {
    throw std::invalid_argument(
        fmt::format("`definitions` names {}, which holds no results. It must be the folder of the study that "
                    "is run again",
                    std::filesystem::absolute(folder).string()));
  }
  const Store store(folder);
  std::map<std::string, std::set<std::string>> meanings;
  for (const SolverRecord& solver : store.campaign().solvers) {
    if (!is_callers(plain_name(solver.name))) meanings[plain_name(solver.name)].insert(solver.stands_for);
  }
  const Registry built_in = Registry::built_in();
  std::map<std::string, std::string> digests;
  for (const auto& [name, some] : meanings) {
    const std::string& meaning = *some.begin();
    if (some.size() > 1) {
      put_solver(registry, {.name = name,
                            .why_missing = "its settings stand for different solvers in " + folder.string()});
    } else if (meaning.starts_with(function_mark)) {
      digests[name] = meaning.substr(function_mark.size());
    } else if (!meaning.empty()) {
      put_solver(registry, alias_solver(built_in, name, meaning));
    }
  }
  for (const ProblemRecord& problem : store.campaign().problems) {
    if (is_python_problem(problem) && !is_callers(problem.name))
      digests[lower_case(problem.name)] = problem.digest;
  }
  const std::string cause = restore_functions(registry, store, digests);
  for (const auto& lacking : digests) {
    if (is_callers(lacking.first)) continue;
    if (meanings.contains(lacking.first)) {
      put_solver(registry, {.name = lacking.first, .why_missing = cause});
    } else {
      const std::string message = fmt::format("problem {} is missing: {}", lacking.first, cause);
      registry.problems.add(lacking.first,
                            [message](Settings&) -> TestProblem { throw std::invalid_argument(message); });
    }
  }
  return registry;
}

}  // namespace optbench
