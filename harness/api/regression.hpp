#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/analysis/sources/gathering.hpp"
#include "optbench/profiles/comparison.hpp"

// What a mean hides: runs that ended differently, and whether a change made a solver worse.

namespace optbench {

/// How each run ended, by solver and problem, in the order of the repeats.
using Endings = std::map<std::string, std::map<std::string, std::vector<Status>>>;

struct StatusChange {
  std::string problem;
  int repeat = 0;  ///< From 0.
  Status a = Status::error;
  Status b = Status::error;
};

/// Between the two solvers of `costs`. None if one of them has no statuses.
std::vector<StatusChange> status_changes(const GatheredCosts& costs, const Endings& endings);
/// A line for each pair of statuses, those with a fault first.
std::vector<std::string> status_change_lines(const std::vector<StatusChange>& changes,
                                             const Comparison& comparison);

/// The ways in which A is worse than B; none if it passes. Costs may rise by the share `draw`, and times by
/// what a busy machine adds.
std::vector<std::string> regressions(const GatheredCosts& costs, const Comparison& comparison,
                                     const std::vector<StatusChange>& changes,
                                     const ComparisonOptions& options, bool costs_are_times);

}  // namespace optbench
