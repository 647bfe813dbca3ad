#include "harness/store/campaign_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <unordered_map>

#include "harness/store/problem_identity.hpp"
#include "harness/store/python_versions.hpp"
#include "support/random/random.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

struct Comparison {
  const std::string& whole_name;
  const std::string& part_name;
  std::string remedy;

  template <typename Value>
  void require_equal(const std::string& what, const Value& in_whole, const Value& in_part) const {
    if (in_whole == in_part) return;
    throw std::invalid_argument(
        fmt::format("{} differs: it is {} in {}, but {} in {}. Such runs cannot share a results folder{}",
                    what, in_whole, whole_name, in_part, part_name, remedy));
  }
};

std::string or_none(const std::string& text) { return text.empty() ? "none" : "'" + text + "'"; }

void require_same_problem(const Comparison& compare, const ProblemRecord& old, const ProblemRecord& added) {
  if (!have_same_content(old, added))
    compare.require_equal(
        fmt::format("the content of {} (its digest)", old.file.empty() ? old.name : old.file),
        or_none(old.digest), or_none(added.digest));
  compare.require_equal("n of " + old.name, old.n, added.n);
  compare.require_equal("m of " + old.name, old.m, added.m);
}

/// An option that only one side knows came with a later version, and keeps the earlier behaviour by default.
std::optional<std::string> differing_option(const SolverRecord& first, const SolverRecord& second) {
  for (const auto& [key, value] : first.definition) {
    if (second.definition.contains(key) && second.definition.at(key) != value) return key;
  }
  return std::nullopt;
}

/// All the settings of one external solver share its command.
void require_same_solver(Comparison compare, const SolverRecord& old, const SolverRecord& added) {
  if (plain_name(old.name) != plain_name(added.name)) return;
  compare.remedy = fmt::format("; `run --redo {}` sets the old ones aside", quote_shell(old.name));
  compare.require_equal("the command of " + old.name, or_none(old.command), or_none(added.command));
  if (lower_case(old.name) != lower_case(added.name)) return;
  if (const auto key = differing_option(old, added)) {
    compare.require_equal(fmt::format("the option {} of {}", *key, old.name), old.definition.at(*key),
                          added.definition.at(*key));
  }
}

}  // namespace

bool is_same_solver(const SolverRecord& first, const SolverRecord& second) {
  return first.command == second.command && !differing_option(first, second);
}

void redefine_solvers(CampaignRecord& campaign, const CampaignRecord& other,
                      const std::function<bool(const std::string&)>& has_no_runs) {
  for (SolverRecord& solver : campaign.solvers) {
    if (!has_no_runs(solver.name)) continue;
    for (const SolverRecord& model : other.solvers) {
      if (plain_name(model.name) == plain_name(solver.name)) solver.command = model.command;
      if (lower_case(model.name) == lower_case(solver.name)) solver.definition = model.definition;
    }
  }
}

bool CampaignRecord::has_place_for(int problem, int solver, std::int64_t run_seed) const {
  return problem >= 0 && problem < std::ssize(problems) && solver >= 0 && solver < std::ssize(solvers) &&
         run_seed >= seed && run_seed < seed + repeats;
}

int CampaignRecord::find_solver(std::string_view name) const {
  const auto found = std::ranges::find(solvers, lower_case(name),
                                       [](const SolverRecord& solver) { return lower_case(solver.name); });
  return found == solvers.end() ? -1 : static_cast<int>(found - solvers.begin());
}

int CampaignRecord::shard_of(int problem, int solver, std::int64_t run_seed, int shards) const {
  const auto hash =
      stable_hash(lower_case(solvers[solver].name), stable_hash(problems[problem].seeding_key(), run_seed));
  return static_cast<int>(hash % shards) + 1;
}

Placement extend(CampaignRecord& whole, const CampaignRecord& part, const std::string& whole_name,
                 const std::string& part_name) {
  const Comparison compare{whole_name, part_name};
  compare.require_equal("the budget", whole.budget, part.budget);
  compare.require_equal("the list of features", or_none(joined(whole.features)),
                        or_none(joined(part.features)));
  compare.require_equal("the seed", whole.seed, part.seed);
  whole.repeats = std::max(whole.repeats, part.repeats);
  whole.limits = part.limits;

  Placement placement;
  // A file is the same problem by any path, and one path cannot stand for two.
  std::unordered_map<std::string, int> by_identity;
  std::unordered_map<std::string, int> by_name;
  const auto list = [&](int place) {
    by_identity.emplace(identity(whole.problems[place]), place);
    by_name.emplace(whole.problems[place].name, place);
  };
  for (int place = 0; place < std::ssize(whole.problems); ++place) list(place);
  for (const ProblemRecord& problem : part.problems) {
    const std::string id = identity(problem);
    if (!by_name.contains(problem.name) && !by_identity.contains(id)) {
      whole.problems.push_back(problem);
      list(static_cast<int>(whole.problems.size()) - 1);
    }
    placement.problems.push_back(by_name.contains(problem.name) ? by_name[problem.name] : by_identity[id]);
    require_same_problem(compare, whole.problems[placement.problems.back()], problem);
  }
  for (const SolverRecord& solver : part.solvers) {
    for (const SolverRecord& old : whole.solvers) require_same_solver(compare, old, solver);
    if (whole.find_solver(solver.name) < 0) whole.solvers.push_back(solver);
    placement.solvers.push_back(whole.find_solver(solver.name));
  }
  return placement;
}

}  // namespace optbench
