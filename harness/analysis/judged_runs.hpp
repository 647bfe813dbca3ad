#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "harness/analysis/judge.hpp"

namespace optbench {

/// The column of the run's solver in the judgement's costs, or -1.
inline int column_of(const Judgement& judgement, const RunRecord& run) {
  const auto found = std::find(judgement.solvers.begin(), judgement.solvers.end(), run.solver);
  return found == judgement.solvers.end() ? -1 : static_cast<int>(found - judgement.solvers.begin());
}

/// The runs of the judgement's solvers on the problem at this place in the campaign.
inline std::vector<RunRecord> selected_runs(const RunSource& store, const Judgement& judgement, int problem) {
  std::vector<RunRecord> runs = store.runs_of(problem);
  std::erase_if(runs, [&](const RunRecord& run) { return column_of(judgement, run) < 0; });
  return runs;
}

/// The tolerances in force, which may differ between problems with and without constraints.
inline std::set<double> tolerances_used(const RunSource& store, const Criterion& criterion,
                                        const Judgement& judgement) {
  std::set<double> tolerances;
  for (const int place : judgement.problems)
    tolerances.insert(Standard(criterion, store.campaign().problems[place], {}).tau);
  return tolerances;
}

}  // namespace optbench
