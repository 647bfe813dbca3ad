#pragma once

#include <string>
#include <vector>

#include "harness/analysis/judge.hpp"
#include "support/tables/table.hpp"

// Tables as papers print them. A solver is headed by its name in the judgement's costs.

namespace optbench {

enum class OverRepeats { median, mean, each };

struct MeasureRequest {
  std::vector<Cost> measures;
  /// Of the whole run, and not as they stood when it solved its problem.
  bool of_whole_runs = false;
  OverRepeats over_repeats = OverRepeats::each;
  /// A row a problem, where otherwise each run has one.
  bool is_wide = true;
  /// Successes as 3/5, and not as a share.
  bool is_for_reading = false;
};

/// Measures side by side. They are empty for a failure, and for a solver that lacks them.
Table measures_table(const RunSource& source, const Criterion& criterion, const Judgement& judgement,
                     const MeasureRequest& request);

/// The share of the runs that solve within each K(n+1) of `budgets`, at the tolerances of the `judgements`,
/// which have the same solvers: `solver,tau,within,share`, or a row a solver.
Table shares_table(const RunSource& source, const std::vector<Criterion>& criteria,
                   const std::vector<Judgement>& judgements, const std::vector<double>& budgets,
                   bool is_wide);

}  // namespace optbench
