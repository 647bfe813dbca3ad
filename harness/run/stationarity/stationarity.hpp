#pragma once

#include <span>

#include "harness/run/stationarity/linearisation.hpp"

// How near a point is to a first-order solution. None of this shares code with a solver, so that a solver's
// fault cannot pass for convergence. docs/optimality.md has the definitions.

namespace optbench {

/// The 2-norm of the projection of -∇f onto the steps that keep the linearised constraints and bounds no
/// more violated than they are. NaN if it cannot be had.
double stationarity(const Linearisation& point);
double stationarity(Problem& problem, std::span<const double> x);

/// The largest entries of g + J'y + z, and of the multipliers times the slacks of their sides.
struct KktError {
  double dual_residual = not_a_number;
  double complementarity = not_a_number;
};

/// For the constraints' multipliers as given, whatever they are: one whose sign names an absent side counts
/// as 0. NaN unless there is a finite one for each constraint. The bounds' multipliers are chosen here.
///
/// The dual residual is taken to be allowed `dual_scale` times as much as the complementarity.
KktError checked_kkt_error(const Linearisation& point, std::span<const double> multipliers,
                           double dual_scale = 1);

/// By the better of those multipliers and the harness's own. NaN if neither can be had.
KktError kkt_error(const Linearisation& point, std::span<const double> multipliers, double dual_scale = 1);

}  // namespace optbench
