#pragma once

#include <vector>

#include "harness/analysis/judge.hpp"
#include "profiles/figures/figure.hpp"

namespace optbench {

/// Step curves of a run against its cost, kept between 1e-16 and 1e16.
struct Convergence {
  /// Of the best feasible value so far above the target, scaled as the test scales it.
  std::vector<figures::Point> gap;
  /// The least so far.
  std::vector<figures::Point> violation;
};

/// Each curve has about `points` steps at most. The step that passes the test is always among them.
Convergence convergence_of(const RunRecord& run, const Standard& standard, const Cost& cost, int points);

}  // namespace optbench
