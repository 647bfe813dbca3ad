#include "harness/run/campaign/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <stdexcept>

#include <iterator>
#include <set>
#include "harness/run/campaign/definitions.hpp"
#include "harness/run/campaign/grids.hpp"
#include "harness/run/campaign/problem_selection.hpp"
#include "harness/run/external/external_solver.hpp"
#include "harness/run/pypi/python_host.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/store/python_versions.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

SolverVersion version_of(const Solver& solver, const Method& method, const CommandVersion* command) {
  SolverVersion version =
      command != nullptr ? command->version() : SolverVersion{.libraries = method.libraries};
  for (const auto& [part, text] : method.code) version.code[part] = text_digest(text);
  if (command == nullptr && solver.group == "user" && version.code.empty())
    version.code["this program"] = program_build();
  version.libraries["optbench"] =
      fmt::format("{} (build {})", program_version(), program_build().substr(0, 8));
  return version;
}

/// The registry's solvers and the external ones, whose commands go into `commands` by lower-case name.
Registry with_externals(const Registry& registry, const std::vector<std::string>& externals,
                        std::map<std::string, std::string>& commands) {
  Registry extended{.solvers = registry.solvers};
  for (const std::string& text : externals) {
    // A name may begin with a sign of equality, but not hold one.
    const auto equals = text.find('=', 1);
    const std::string name(trimmed(text.substr(0, equals)));
    const std::string command(equals == std::string::npos ? "" : trimmed(text.substr(equals + 1)));
    if (command.empty() || command.find_first_of("\r\n") != std::string::npos) {
      throw std::invalid_argument(fmt::format("--external takes NAME=COMMAND on one line, not '{}'", text));
    }
    extended.solvers.push_back(external_solver(name, command));
    commands[lower_case(name)] = command;
  }
  validate(extended);
  return extended;
}

}  // namespace

Plan::Plan(const Registry& registry, const CampaignRequest& request)
    : with_definitions_(request.definitions.empty()
                            ? std::nullopt
                            : std::optional(with_definitions(registry, request.definitions))),
      registry_(with_definitions_ ? *with_definitions_ : registry),
      features_(request.features),
      record_{request.budget,  features_.names(), request.seed,
              request.repeats, request.limits,    request.shard} {
  choose_solvers(request);
  record_.problems = select_problems(registry_.problems, request, features_);
  if (record_.problems.empty()) {
    throw std::invalid_argument(
        fmt::format("no problem of '{}' is left to run; see --min-n, --max-n, --constraints, "
                    "--classification, --exclude and --half",
                    joined(request.problems, ",")));
  }
}

void Plan::choose_solvers(const CampaignRequest& request) {
  std::map<std::string, std::string> commands;
  const Registry extended = with_externals(registry_, request.externals, commands);
  std::vector<std::string> known;
  known.reserve(extended.solvers.size());
  for (const Solver& solver : extended.solvers) known.push_back(solver.name);
  const std::vector externals(known.begin() + std::ssize(registry_.solvers), known.end());
  const auto names = request.solvers.empty() ? externals : expand_grids(split_names(request.solvers, known));
  for (const std::string& name : externals) {
    if (std::ranges::find(names, lower_case(name), plain_name) == names.end()) {
      std::cerr << fmt::format(
          "note: the external solver {} is not among the solvers named, and will not run\n", name);
    }
  }
  if (names.empty())
    throw std::invalid_argument("this command needs --solvers S,S; see `optbench list solvers`");
  std::map<std::string, std::shared_ptr<CommandVersion>> command_versions;
  for (const auto& [name, command] : commands)
    command_versions[name] = std::make_shared<CommandVersion>(command);
  for (const std::string& name : names) {
    ChosenSolver chosen = choose_solver(extended, name);
    if (record_.find_solver(chosen.name) >= 0) continue;
    const std::string plain = plain_name(chosen.name);
    record_.solvers.push_back({chosen.name, std::move(chosen.definition), commands[plain],
                               stands_for(find_solver(extended, plain), chosen.method)});
    commands_.push_back(command_versions[plain]);
    versions_[lower_case(chosen.name)] =
        version_of(find_solver(extended, plain), chosen.method, commands_.back().get());
    methods_.push_back(std::move(chosen.method));
  }
  redo_ = {named_solvers("redo", request.redo.solvers), request.redo.statuses};
  const Redo deterministic{named_solvers("deterministic", request.deterministic)};
  for (SolverRecord& solver : record_.solvers) solver.deterministic = deterministic.names(solver.name);
}

std::vector<std::string> Plan::named_solvers(const char* option,
                                             const std::vector<std::string>& lists) const {
  std::vector<std::string> known;
  for (const SolverRecord& solver : record_.solvers) {
    for (const std::string& name : {split(solver.name, ':').front(), solver.name}) {
      if (std::ranges::find(known, lower_case(name), lower_case) == known.end()) known.push_back(name);
    }
  }
  auto names = expand_grids(split_names(lists, known));
  if (names.empty() && !lists.empty()) throw std::invalid_argument(fmt::format("--{} names nothing", option));
  for (const std::string& name : names) {
    if (std::ranges::find(known, lower_case(name), lower_case) == known.end()) {
      throw std::invalid_argument(fmt::format("--{} takes solvers that this command runs: {}", option,
                                              unknown_name_message("solver", name, known)));
    }
  }
  return names;
}

std::vector<SourceFile> Plan::sources() const {
  std::vector<SourceFile> files = python_host != nullptr ? python_host->sources() : std::vector<SourceFile>();
  for (const auto& command : std::set(commands_.begin(), commands_.end())) {
    if (command) std::ranges::copy(command->sources(), std::back_inserter(files));
  }
  return files;
}

bool Plan::runs_once(int problem, int solver) const {
  // A Python function may draw random numbers of its own.
  return record_.solvers[solver].deterministic && !features_.is_random() &&
         !is_python_problem(record_.problems[problem]);
}

const SolverVersion* Plan::find_version(const std::string& solver) const {
  if (const auto same = versions_.find(lower_case(solver)); same != versions_.end()) return &same->second;
  for (const auto& [name, version] : versions_) {
    if (plain_name(name) == plain_name(solver)) return &version;
  }
  return nullptr;
}

std::optional<std::string> Plan::edited_file(int solver) const {
  return commands_[solver] ? commands_[solver]->edited_file() : std::nullopt;
}

RunOrder Plan::order(int problem, int solver, std::int64_t seed) const {
  const ProblemRecord& described = record_.problems[problem];
  return {.catalogue = &registry_.problems,
          .features = &features_,
          .method = &methods_[solver],
          .problem = described.name,
          .digest = described.digest,
          .n = described.n,
          .m = described.m,
          .budget = record_.budget,
          .seed = seed,
          .limits = record_.limits,
          .shares_process = registry_.shares_processes && !methods_[solver].needs_own_process};
}

}  // namespace optbench
