#include "harness/api/regression.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <tuple>

#include "profiles/costs/operations.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

// Shorter times say more of the caches than of the solver, and a busy machine stretches longer ones.
constexpr double least_telling_seconds = 0.01;
constexpr double noise_in_times = 0.5;

bool is_crash(Status status) { return status == Status::crashed || status == Status::error; }

bool is_broken(Status status) { return is_crash(status) || status == Status::timeout; }

std::vector<std::string> distinct_neighbours(std::vector<std::string> names) {
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

// Below five problems there is no interval, and each problem must show the rise.
bool is_clearly_dearer(const Comparison& comparison, double allowed) {
  if (comparison.ratio_interval) return comparison.ratio_interval->lower > 1 + allowed;
  return comparison.ratio && std::ranges::all_of(comparison.problems, [&](const ProblemDifference& problem) {
           return problem.a.solved == 0 || problem.b.solved == 0 ||
                  problem.a.cost > (1 + allowed) * problem.b.cost;
         });
}

}  // namespace

std::vector<StatusChange> status_changes(const GatheredCosts& costs, const Endings& endings) {
  const auto of_a = endings.find(name_key(costs.table.solvers[0]));
  const auto of_b = endings.find(name_key(costs.table.solvers[1]));
  std::vector<StatusChange> changes;
  if (of_a == endings.end() || of_b == endings.end()) return changes;
  for (const std::string& problem : costs.table.problems) {
    const auto a = of_a->second.find(name_key(problem));
    const auto b = of_b->second.find(name_key(problem));
    if (a == of_a->second.end() || b == of_b->second.end()) continue;
    for (int repeat = 0; repeat < costs.table.repeats; ++repeat) {
      // A single run stands for every repeat.
      const Status first = a->second[repeat % a->second.size()];
      const Status second = b->second[repeat % b->second.size()];
      if (first != second) changes.push_back({costs.title(problem), repeat, first, second});
    }
  }
  return changes;
}

std::vector<std::string> status_change_lines(const std::vector<StatusChange>& changes,
                                             const Comparison& comparison) {
  std::map<std::tuple<bool, Status, Status>, std::vector<std::string>> groups;
  for (const StatusChange& change : changes)
    groups[{!is_broken(change.a) && !is_broken(change.b), change.a, change.b}].push_back(change.problem);
  std::vector<std::string> lines;
  lines.reserve(groups.size());
  for (const auto& [group, problems] : groups) {
    const auto& [is_orderly, a, b] = group;
    const std::vector<std::string> names = distinct_neighbours(problems);
    lines.push_back(fmt::format("Status {} for {}, but {} for {}, in {}: {}.", to_string(a), comparison.a,
                                to_string(b), comparison.b, counted(std::ssize(problems), "run"),
                                is_orderly ? first_few(names) : joined(names)));
  }
  return lines;
}

std::vector<std::string> regressions(const GatheredCosts& costs, const Comparison& comparison,
                                     const std::vector<StatusChange>& changes,
                                     const ComparisonOptions& options, bool costs_are_times) {
  std::vector<std::string> found;
  const auto note = [&](const char* what, const std::vector<std::string>& problems) {
    if (!problems.empty())
      found.push_back(
          fmt::format("{} {} ({})", what, counted(std::ssize(problems), "problem"), first_few(problems)));
  };
  std::vector<std::string> lost;
  for (const ProblemDifference& problem : comparison.problems) {
    if (problem.a.solved < problem.b.solved) lost.push_back(costs.title(problem.problem));
  }
  note("it loses", lost);
  std::vector<std::string> crashed;
  for (const StatusChange& change : changes) {
    if (is_crash(change.a) && !is_crash(change.b)) crashed.push_back(change.problem);
  }
  note("it has a new crash or error on", distinct_neighbours(crashed));
  Comparison of_costs = comparison;
  if (costs_are_times) {
    CostTable times = costs.table;
    raise_to_floor(times, least_telling_seconds);
    of_costs = compare_solvers(times, 0, 1, options);
  }
  if (is_clearly_dearer(of_costs, std::max(options.draw, costs_are_times ? noise_in_times : 0)))
    found.push_back(fmt::format("it costs {:.3g} times as much", comparison.ratio.value_or(not_a_number)));
  return found;
}

}  // namespace optbench
