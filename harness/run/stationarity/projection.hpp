#pragma once

#include <Eigen/Core>

#include "harness/run/stationarity/linearisation.hpp"

namespace optbench {

/// The step d = -(g + J'y + z) for the best multipliers y and z.
struct Projection {
  double length = not_a_number;  ///< NaN if the method did not converge.
  Eigen::VectorXd multipliers;   ///< Of the rows of length 1. Their signs are right even then.
};

/// Projects -g onto the steps that stay within every room. The gradient is not 0.
Projection project_within_rooms(const Linearisation& point);

/// Minimises the sum of the squares of d and of each multiplier times its side's distance, which is measured
/// in units of `reach`. A side beyond that gets no multiplier. The gradient is not 0.
Projection fit_multipliers(const Linearisation& point, double reach);

}  // namespace optbench
